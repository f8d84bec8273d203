import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Aedes } from "aedes";
import { connectAsync } from "mqtt";
import { pino } from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";
import { openDatabase } from "../../src/history/database.js";
import { start } from "../../src/roles/logger.js";

const until = (condition) => vi.waitUntil(condition, { timeout: 30_000 });

test("the logger stores what the broker delivers, and tells when it cannot", async () => {
  const dataDir = mkdtempSync(join(tmpdir(), "reefline-logger-"));
  const broker = await Aedes.createBroker();
  const server = createServer(broker.handle).listen(0, "127.0.0.1");
  await once(server, "listening");
  const { vessel } = loadVessel("rotor-bulker");
  Object.assign(vessel.network, { host: "127.0.0.1", mqttPort: server.address().port });
  const peer = await connectAsync(`mqtt://127.0.0.1:${vessel.network.mqttPort}`);
  const log = pino({ enabled: false });
  const logger = await start({ role: "logger", vessel, vesselHash: "", version: "", dataDir, log });
  onTestFinished(async () => {
    await logger.stop();
    await peer.endAsync(true);
    broker.close();
    server.close();
    rmSync(dataDir, { recursive: true });
  });

  let health;
  peer.on("message", (topic, bytes) => (health = JSON.parse(bytes).links.history));
  await peer.subscribeAsync("reefline/rotor-bulker/signals/logger");
  await until(() => health?.up);

  const database = openDatabase(join(dataDir, "history.sqlite"));
  database.script("BEGIN IMMEDIATE");
  const time = new Date().toISOString();
  const publish = (topic, payload) => peer.publish(`reefline/rotor-bulker/${topic}`, JSON.stringify(payload));
  publish("events/safety", { time, run: "a", sequence: 1, type: "started" });
  publish("signals/safety", { time, values: { heelDeg: { value: 3, quality: "good" } } });
  await until(() => !health.up);
  database.script("ROLLBACK");
  await until(() => health.up && database.rows("SELECT * FROM readings").length > 0);
  expect(database.rows("SELECT type FROM events")).toEqual([{ type: "started" }]);
  expect(database.rows("SELECT name, high FROM readings")).toEqual([{ name: "heelDeg", high: 3 }]);
});
