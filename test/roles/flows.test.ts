import { copyFileSync, existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { connectAsync } from "mqtt";
import { expect, onTestFinished, test } from "vitest";
import { CATALOGUE } from "../../src/alarms/catalogue.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { writeMosquittoRules } from "../../src/hub/mosquitto.js";
import { rolePassword } from "../../src/messages/credentials.js";
import { noteStart } from "../../src/roles/flows-guard.js";
import { readMemory } from "../../src/roles/flows-memory.js";
import { PREFIX } from "../support/hub.js";
import { freePort, startMosquitto } from "../support/mosquitto.js";
import { scratchFile, scratchFolder } from "../support/scratch.js";
import { editedExample } from "../support/vessels.js";

const sample = (name) => new URL(`../formats/${name}`, import.meta.url);
const withFlows = (text) =>
  loadVessel(editedExample("rotor-bulker", [/^devices:/m, `flows: ${text}\ndevices:`])).vessel;

test("the vessel file switches the flows on, and a bad webhook or port is named", () => {
  expect(withFlows("{ enabled: true }").flows).toEqual({ enabled: true, port: 1880 });
  expect(() => withFlows("{ webhook: office }")).toThrow(/flows\.webhook.*is not an address/);
  expect(() => withFlows("{ port: 8080 }")).toThrow(/flows\.port.*the hub's ports/);
});

test("the caution exists only with the flows on, and stands while they are silent, stopped or cannot save", () => {
  const { subjects, when } = CATALOGUE.find(({ id }) => id === "flows-silent");
  expect([undefined, { enabled: false }, { enabled: true }].map((flows) => subjects({ flows }).length)).toEqual([
    0, 0, 1,
  ]);
  const stands = (nowMs, flows, running = true, saving = true) => {
    const links = { "flows-runtime": { up: running }, "flows-memory": { up: saving } };
    return when({ nowMs, starting: false, peers: { heardMs: { hub: nowMs, flows }, links } });
  };
  expect([stands(9000, 8000), stands(9000, 5000)]).toEqual([false, true]);
  expect([stands(9000, 8000, false), stands(9000, 8000, true, false)]).toEqual([true, true]);
  expect([stands(30_000, -Infinity), stands(61_000, -Infinity)]).toEqual([undefined, true]);
});

test("the flows' memory opens in format 1, a later format is refused, and a torn file is kept aside", () => {
  const text = readFileSync(sample("flows-memory-1.json"), "utf8");
  const warnings = [];
  const open = (path) => readMemory(path, (warning) => warnings.push(warning));
  expect(open(scratchFile("memory.json", text)).maintenance.jobs["service/rotor-1"].told).toBe(500);
  expect(() => open(scratchFile("memory.json", '{"format": 2}'))).toThrow("format 2 is from a later release");
  const torn = scratchFile("memory.json", text.slice(0, 50));
  expect(open(torn)).toEqual({});
  expect(warnings).toHaveLength(1);
  expect(existsSync(join(dirname(torn), "memory.json.unreadable"))).toBe(true);
});

test("two starts that ended badly keep the flows stopped, until an orderly stop or ten minutes", async () => {
  const folder = scratchFolder();
  const startAt = (minutes) => noteStart(folder, Date.parse("2026-03-01T00:00:00Z") + 60_000 * minutes);
  copyFileSync(sample("flows-starts-1.json"), join(folder, "starts.json"));
  const third = await startAt(2);
  expect(third.keepsFailing).toBe(true);
  third.forget();
  const later = [await startAt(3), await startAt(4), await startAt(15)];
  expect(later.map(({ keepsFailing }) => keepsFailing)).toEqual([false, false, false]);
});

test("on Mosquitto the flows' account reads, and may publish nothing", async (context) => {
  const [dataDir, port] = [scratchFolder(), await freePort()];
  const { vessel } = loadVessel("rotor-bulker");
  vessel.network.broker = `mqtt://127.0.0.1:${port}`;
  const { config } = await writeMosquittoRules(vessel, dataDir, dataDir);
  const broker = await startMosquitto(context, readFileSync(config, "utf8").replace(/^listener.*/m, ""), port);
  const [reader, role] = await Promise.all(
    ["flows-reader", "flows"].map(async (name) => {
      const login = { username: `role-${name}`, password: rolePassword(dataDir, name), protocolVersion: 5 };
      const client = await connectAsync(broker.url, login);
      onTestFinished(() => client.endAsync(true));
      return client;
    }),
  );
  await reader.subscribeAsync(`${PREFIX}#`);
  const first = new Promise((resolve) => reader.once("message", resolve));
  const publish = (client, topic) => client.publishAsync(PREFIX + topic, "{}", { qos: 1 });
  for (const topic of ["request/role-flows-reader", "request/bridge", "state/safety", "signals/flows"])
    await expect(publish(reader, topic), topic).rejects.toThrow("Not authorized");
  await expect(publish(role, "request/bridge")).rejects.toThrow("Not authorized");
  await publish(role, "signals/flows");
  expect(await first).toBe(`${PREFIX}signals/flows`);
});
