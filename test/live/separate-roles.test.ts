import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { setTimeout as sleep } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { connectAsync } from "mqtt";
import { expect, onTestFinished, test } from "vitest";
import { parse, stringify } from "yaml";
import { PACKAGE_DIR } from "../../src/files/package.js";
import { rolePassword } from "../../src/messages/credentials.js";
import { ROLES } from "../../src/messages/topics.js";
import { livePids } from "../../src/roles/run-file.js";
import { ROLE_NODE_FLAGS } from "../../src/roles/supervisor.js";
import { CLI, until } from "../support/live.js";
import { program } from "../support/requires.js";
import { scratchFolder } from "../support/scratch.js";

const LISTENER = `
import socket, sys
own = socket.socket(socket.AF_UNIX, socket.SOCK_DGRAM)
own.bind(sys.argv[1])
print("bound", flush=True)
while True: print(own.recv(999).decode(), flush=True)`;

function started(command, args, env = {}) {
  const child = spawn(command, args, { env: { ...process.env, ...env }, stdio: ["ignore", "pipe", "ignore"] });
  onTestFinished(() => void child.kill("SIGKILL"));
  return child;
}

async function silentServer() {
  const server = createServer((socket) => socket.on("error", () => {}).resume());
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return { server, port: server.address().port };
}

/** An example whose hub has free ports, and whose devices never answer. */
async function ship() {
  const vessel = parse(readFileSync(join(PACKAGE_DIR, "config/kite-tanker.yaml"), "utf8"));
  for (const device of vessel.devices) device.port = (await silentServer()).port;
  const free = [await silentServer(), await silentServer()];
  const [mqttPort, webPort] = free.map(({ server, port }) => server.close() && port);
  vessel.network = { host: "127.0.0.1", mqttPort, webPort };
  const folder = scratchFolder();
  const [file, data] = [join(folder, "vessel.yaml"), join(folder, "data")];
  writeFileSync(file, stringify(vessel));
  const run = (role, env, flags = []) =>
    started(process.execPath, [...ROLE_NODE_FLAGS, ...flags, CLI, "run", file, "--role", role, "--data", data], env);
  return { id: vessel.id, folder, data, mqttPort, run };
}

async function standInForSystemd(context, folder) {
  program(context, "systemd-notify");
  const path = join(folder, "notify");
  const words = [];
  createInterface(started(program(context, "python3"), ["-c", LISTENER, path]).stdout).on("line", (word) =>
    words.push(word),
  );
  await until("the socket", () => words.includes("bound"));
  const count = (word) => words.filter((heard) => heard === word).length;
  return { env: { NOTIFY_SOCKET: path, WATCHDOG_USEC: "200000" }, count };
}

test("roles started at once on an empty folder find each other; safety feeds systemd only while it ticks", async (context) => {
  const { id, folder, data, mqttPort, run } = await ship();
  const { env, count } = await standInForSystemd(context, folder);
  const roles = Object.fromEntries(ROLES.map((role) => [role, run(role, role === "safety" ? env : {})]));
  await until("every role in run.json", () => ROLES.every((role) => livePids(data)[role] === roles[role].pid));

  const login = { username: "role-flows-reader", password: rolePassword(data, "flows-reader") };
  const client = await connectAsync(`mqtt://127.0.0.1:${mqttPort}`, login);
  const heard = new Set();
  await client.on("message", (topic) => heard.add(topic.split("/").at(-1))).subscribeAsync(`reefline/${id}/status/+`);
  await until("every role on the bus", () => ROLES.every((role) => heard.has(role)));
  await client.endAsync(true);

  await until("feeds", () => count("READY=1") === 1 && count("WATCHDOG=1") >= 3);
  roles.safety.kill("SIGSTOP");
  await sleep(300);
  const fed = count("WATCHDOG=1");
  await sleep(500);
  expect(count("WATCHDOG=1")).toBeLessThanOrEqual(fed + 1);
  roles.safety.kill("SIGCONT");
  await until("further feeds", () => count("WATCHDOG=1") > fed + 2);

  const stop = async (role) => roles[role].kill("SIGTERM") && (await once(roles[role], "exit"))[0];
  expect(await Promise.all(ROLES.filter((role) => role !== "hub").map(stop))).toEqual([0, 0, 0, 0]);
  expect(await stop("hub")).toBe(0);
  expect(JSON.parse(readFileSync(join(data, "safety-latch.json"), "utf8")).clean).toBe(true);
});

test("a safety core that throws feeds nothing", async (context) => {
  const { folder, run } = await ship();
  const { env, count } = await standInForSystemd(context, folder);
  const [hooks, register] = [join(folder, "hooks.mjs"), join(folder, "register.mjs")];
  writeFileSync(
    hooks,
    `export async function load(url, context, next) {
      const loaded = await next(url, context);
      if (!url.endsWith("/safety/system.js")) return loaded;
      return { ...loaded, source: loaded.source + "; stepSafety = () => { throw new Error('broken'); };" };
    }`,
  );
  writeFileSync(register, `import { register } from "node:module"; register("${pathToFileURL(hooks)}");`);
  const safety = run("safety", { ...env, WATCHDOG_USEC: "1" }, ["--import", register]);
  expect((await once(safety, "exit"))[0]).toBe(1);
  await until("its start", () => count("READY=1") === 1);
  expect(count("WATCHDOG=1")).toBe(0);
});
