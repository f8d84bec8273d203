import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { connectAsync } from "mqtt";
import { pino } from "pino";
import { onTestFinished } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";
import { changeUsers, hashPassword } from "../../src/hub/users.js";
import { rolePassword } from "../../src/messages/credentials.js";
import { start } from "../../src/roles/hub.js";

export const PREFIX = "reefline/rotor-bulker/";
export const PASSWORD = "close-hauled";

export async function freePorts(count) {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => server.address().port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

/** The hub role in this process, on free ports, with an `operator` and a `viewer`. It stops when the test ends. */
export async function startHub({ network = {}, demo = undefined, edit = () => {} } = {}) {
  const dataDir = mkdtempSync(join(tmpdir(), "reefline-hub-"));
  onTestFinished(() => rmSync(dataDir, { recursive: true, force: true }));
  const scrypt = await hashPassword(PASSWORD);
  await changeUsers(dataDir, () => ["operator", "viewer"].map((role) => ({ name: role, role, scrypt })));
  const { vessel, hash } = loadVessel("rotor-bulker");
  const [webPort, mqttPort] = await freePorts(2);
  vessel.network = { host: "127.0.0.1", webPort, mqttPort, ...network };
  edit(vessel);
  const logged = [];
  const events = [];
  function write(line) {
    const { msg, event } = JSON.parse(line);
    if (event) events.push(event);
    else logged.push(msg);
  }
  const log = pino({}, { write });
  const context = { role: "hub", vessel, vesselHash: hash, version: "0.0.0", dataDir, demo, log };
  let running = await start(context);
  onTestFinished(() => running.stop());
  const mqttUrl = `mqtt://127.0.0.1:${mqttPort}`;

  /** `heard` collects the messages of every subscription. */
  async function client(options = {}, url = mqttUrl) {
    const opened = await connectAsync(url, { reconnectPeriod: 0, ...options }, false);
    onTestFinished(() => void opened.end(true));
    const heard = [];
    opened.on("error", () => {});
    opened.on("message", (topic, bytes, { retain }) =>
      heard.push({ topic: topic.slice(PREFIX.length), text: String(bytes), retain }),
    );
    return Object.assign(opened, { heard });
  }

  return {
    dataDir,
    vessel,
    events,
    logged,
    webPort,
    mqttPort,
    mqttUrl,
    displayUrl: `http://127.0.0.1:${webPort}/`,
    socketUrl: `ws://127.0.0.1:${webPort}/mqtt`,
    client,
    user: (username, url = mqttUrl) => client({ username, password: PASSWORD }, url),
    role: (role, options = {}) =>
      client({
        username: `role-${role}`,
        password: rolePassword(dataDir, role),
        clientId: `reefline-rotor-bulker-${role}`,
        ...options,
      }),
    stop: () => running.stop(),
    start: async () => void (running = await start(context)),
  };
}
