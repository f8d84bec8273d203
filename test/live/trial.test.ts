import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { CLI, startDemo, until } from "../support/live.js";
import { reefline, scratchFolder } from "../support/scratch.js";
import { editedExample } from "../support/vessels.js";

const [CONNECT, PUBLISH] = [1, 3];

test("against real processes, a welded relay fails its own line", () => {
  const { status, stdout } = reefline(
    "trial",
    "rotor-bulker",
    "--json",
    "--only",
    "relay",
    "--fault",
    "welded-relay:rotor-2",
  );
  const verdicts = JSON.parse(stdout).lines.map(({ outcome }) => outcome.verdict);
  expect(verdicts.slice(0, 4)).toEqual(["pass", "fail", "pass", "open"]);
  expect(status).toBe(1);
});

/** Stands before the broker, and gives the type of each MQTT packet that its one client has sent. */
async function tap(mqttUrl) {
  const chunks = [];
  const server = createServer((client) => {
    const broker = connect(Number(new URL(mqttUrl).port), "127.0.0.1");
    for (const socket of [client, broker]) socket.on("error", () => {});
    client
      .on("data", (chunk) => chunks.push(chunk))
      .pipe(broker)
      .pipe(client);
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  function types() {
    const bytes = Buffer.concat(chunks);
    const found = [];
    for (let at = 0; at < bytes.length;) {
      found.push(bytes[at++] >> 4);
      let length = 0;
      for (let shift = 0; shift === 0 || bytes[at - 1] > 127; shift += 7) length += (bytes[at++] & 127) << shift;
      at += length;
    }
    return found;
  }
  return { url: `mqtt://127.0.0.1:${(server.address() as AddressInfo).port}`, types };
}

test("on a ship it watches as a viewer, publishes nothing, reports at Ctrl-C, resumes, and refuses another file", async () => {
  const demo = await startDemo(["kite-tanker", "--scenario", "steady"]);
  onTestFinished(demo.stop);
  const password = "only looking";
  const added = spawnSync(
    process.execPath,
    [CLI, "user", "add", "surveyor", "--role", "viewer", "--data", demo.dataDir],
    { input: password },
  );
  expect(added.status).toBe(0);
  const wire = await tap(demo.run.mqttUrl);
  const cwd = scratchFolder();
  function trial(vessel, ...args) {
    const env = { ...process.env, REEFLINE_PASSWORD: password };
    const child = spawn(
      process.execPath,
      [CLI, "trial", vessel, "--ship", "--user", "surveyor", "--data", demo.dataDir, ...args],
      { cwd, env },
    );
    onTestFinished(() => void child.kill());
    let output = "";
    for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
    return { child, ended: once(child, "close"), says: (words) => until(words, () => output.includes(words)) };
  }

  const first = trial(
    "kite-tanker",
    "--broker",
    wire.url,
    "--only",
    "alarm/drive-watchdog",
    "witness",
    "--report",
    "trial.html",
  );
  first.child.stdin.write("\n");
  await first.says("Watching");
  await demo.fault("drive-watchdog");
  await first.says("PASS");
  first.child.kill("SIGINT");
  expect(await first.ended).toEqual([0, null]);
  expect(readFileSync(join(cwd, "trial.html"), "utf8")).toMatch(/Rehearsal on the simulator[^]*1 passed, 0 failed/);
  expect(wire.types()[0]).toBe(CONNECT);
  expect(wire.types()).not.toContain(PUBLISH);

  const resumed = trial("kite-tanker");
  const other = trial(editedExample("kite-tanker", [/^name: .*/m, "name: Another"]));
  resumed.child.stdin.end();
  await resumed.says("1 passed, 0 failed");
  await other.says("runs vessel file");
  expect([await resumed.ended, await other.ended]).toEqual([
    [0, null],
    [2, null],
  ]);
});
