import { appendFileSync, readdirSync, rmSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connectAsync } from "mqtt";
import { expect, onTestFinished, test } from "vitest";
import { decodeMessage } from "../../src/fleet/format.js";
import { shoreSchema } from "../../src/vessel/shore-schema.js";
import { fleetShip } from "../support/fleet.js";
import { until } from "../support/live.js";
import { freePort, startMosquitto } from "../support/mosquitto.js";
import { scratchFolder } from "../support/scratch.js";

const absentBroker = async () => `mqtt://127.0.0.1:${await freePort()}`;

test("a long time offline fills the queue to its bound, counts the drops and keeps the events [fault 18]", async (context) => {
  const port = await freePort();
  const ship = fleetShip("anna", { broker: `mqtt://127.0.0.1:${port}`, intervalS: 1, queueMB: 2 });
  const names = Array.from({ length: 100 }, (_, at) => `${"signal".repeat(30)}${at}`);
  const values = Object.fromEntries(names.map((name) => [name, { value: 1, quality: "good" }]));
  ship.raise();
  for (let second = 0; second < 300; second++)
    ship.uplink.receive("signals/safety", { time: new Date(1000 * second).toISOString(), values });
  ship.uplink.save();
  const folder = join(ship.dataDir, "shore-queue");
  const files = readdirSync(folder).map((name) => join(folder, name));
  expect(files.reduce((sum, path) => sum + statSync(path).size, 0)).toBeLessThanOrEqual(2e6);
  expect(ship.uplink.health()["shore-queue"].lastFault).toMatch(/^0 events and \d{3} roll-ups were dropped/);

  appendFileSync(files[0], '{"format":1,"kind":"ev\n');
  const broker = await startMosquitto(context, undefined, port);
  const shore = await connectAsync(broker.url);
  onTestFinished(() => shore.endAsync(true));
  const heard = [];
  shore.on("message", (_, message) => heard.push(decodeMessage(message)));
  await shore.subscribeAsync("reefline-fleet/#");
  await ship.restart();
  await until("a message", () => heard.length > 0);
  expect(heard[0]).toMatchObject([{ event: { sequence: 1 } }]);
  expect(ship.uplink.health()["shore-queue"].lastFault).toMatch("1 damaged records");
});

test("a queue that cannot be opened is reported, and its events wait until it can", async () => {
  const dataDir = scratchFolder();
  writeFileSync(join(dataDir, "shore-queue"), "");
  const ship = fleetShip("anna", { broker: await absentBroker() }, dataDir);
  ship.raise();
  ship.uplink.save();
  expect(ship.uplink.health()["shore-queue"]).toMatchObject({ up: false, received: 0 });
  rmSync(join(dataDir, "shore-queue"));
  ship.uplink.save();
  expect(ship.uplink.health()["shore-queue"]).toMatchObject({ up: true, received: 1 });
});

test("the setting takes no password, and no cleartext beyond this machine unless it says so", () => {
  const problem = (settings) => shoreSchema.safeParse(settings).error?.issues[0].message;
  expect(problem({ broker: "mqtts://anna:secret@shore.example" })).toMatch("no name or password");
  expect(problem({ broker: "mqtt://shore.example" })).toMatch("in the clear");
  expect(problem({ broker: "mqtt://shore.example", cleartext: true })).toBeUndefined();
});
