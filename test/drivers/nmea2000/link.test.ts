import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test, vi } from "vitest";
import { DECODED_PER_SLICE, GatewayInput } from "../../../drivers/nmea2000/gateway.js";
import { ngtPacket } from "../../../drivers/nmea2000/ngt.js";
import { HAND_OVER_MS, routeFrames } from "../../../drivers/nmea2000/routing.js";
import { loadDrivers } from "../../../drivers/open.js";
import { serveShip } from "../../../simulators/serve.js";
import { PACKAGE_DIR } from "../../../src/files/package.js";
import { loadVessel } from "../../../src/files/vessel-file.js";
import { deviceSchema } from "../../../src/vessel/device-schema.js";
import { scratchFile } from "../../support/scratch.js";
import { editedExample } from "../../support/vessels.js";

const until = (check) => vi.waitFor(check, { timeout: 15_000, interval: 20 });
const BUS = { id: "bus", owner: "safety", protocol: "nmea2000", transport: "tcp", host: "127.0.0.1", port: 1 };
const wind = (source, speed = "E2 04") => `10:15:00.250 R 09FD02${source} 01 ${speed} C2 D6 FA FF FF\r\n`;

function routed(...signals) {
  const bus = { nowMs: 0, reports: [] };
  const port = { report: (signal, value) => bus.reports.push([signal, value]) };
  const nowMs = () => bus.nowMs;
  const input = new GatewayInput("text", routeFrames(deviceSchema.parse({ ...BUS, signals }), port, nowMs), nowMs);
  return Object.assign(bus, { input, hear: (text) => input.bytes(Buffer.from(text), "") });
}

async function open(device) {
  const values = [];
  const link = (await loadDrivers([device]))(device, { report: (at, value) => (values[at] = value), readBack() {} });
  onTestFinished(() => link.close());
  return { link, values };
}

test("a signal stays with one sender until that one falls silent", () => {
  const bus = routed({ measures: "apparentWindSpeedMps" });
  bus.hear(wind("01") + wind("02", "64 00") + wind("01"));
  bus.nowMs += HAND_OVER_MS;
  bus.hear(wind("02", "64 00") + wind("01"));
  expect(bus.reports.map(([, value]) => value)).toEqual([12.5, 12.5, 1]);
});

test("source and instance pick the sender and the engine", () => {
  const bus = routed(
    { measures: "apparentWindSpeedMps", source: 2 },
    { measures: "shaftRpm", from: "engineRpm", instance: 1 },
  );
  const rpm = (bytes) => `10:15:00.250 R 09F20005 ${bytes} FF FF 7F FF FF\n`;
  bus.hear(wind("01") + wind("02", "64 00") + rpm("00 20 1C") + rpm("01 90 01"));
  expect(bus.reports).toEqual([
    [0, 1],
    [1, 100],
  ]);
});

test("a flood is decoded only up to the budget, and counted", () => {
  const bus = routed({ measures: "apparentWindSpeedMps" });
  bus.hear(wind("01").repeat(20_000));
  expect([bus.reports.length, bus.input.lastFault]).toEqual([DECODED_PER_SLICE, "flooding: input dropped"]);
  bus.nowMs += 50;
  bus.hear(wind("01", "64 00"));
  expect(bus.reports.at(-1)).toEqual([0, 1]);
});

test("an NGT-1 is asked for every PGN, again after a lost connection", { timeout: 40_000 }, async () => {
  const speeds = ["e204", "1010"];
  const server = createServer((socket) => {
    socket.on("error", () => {});
    socket.once("data", (order) => {
      if (order.toString("hex") !== "1002a103110200491003" || speeds.length === 0) return;
      socket.end(ngtPacket(130306, 16, Buffer.from(`01${speeds.shift()}c2d6faffff`, "hex")));
    });
  }).listen(0, "127.0.0.1");
  await once(server, "listening");
  onTestFinished(() => void server.close());
  const signals = [{ measures: "apparentWindSpeedMps" }];
  const { values, link } = await open(
    deviceSchema.parse({ ...BUS, gateway: "ngt-1", port: server.address().port, signals }),
  );
  await until(() => expect([values, link.health().received]).toEqual([[41.12], 2]));
});

const NAVIGATION = /protocol: nmea0183\n {4}transport: udp\n.*\n.*\n {4}signals:\n/;
const onBus = (line, ...signals) => {
  const keys = ["protocol: nmea2000", ...line, "signals:", ...signals.map((signal) => `  - { ${signal} }`)];
  return loadVessel(editedExample("rotor-bulker", [NAVIGATION, `${keys.join("\n    ")}\n`])).vessel;
};
const NETWORK = ["transport: udp", "host: 127.0.0.1", "port: 10112"];

test.for([
  ["a network gateway", NETWORK],
  ["a serial NGT-1", ["gateway: ngt-1", "transport: serial", "path: ./no-such-port", "baud: 115200"]],
])("the demo's simulator stands in for %s", { timeout: 30_000 }, async ([, line]) => {
  const ship = await serveShip(onBus(line), { scenario: "steady", freePorts: true });
  onTestFinished(() => ship.close());
  const device = ship.vessel.devices.find(({ id }) => id === "navigation");
  expect([device.host, device.path]).toEqual(["127.0.0.1", undefined]);
  const { values, link } = await open(device);
  await until(() => expect(values.filter(Number.isFinite).length).toBe(6));
  expect(values[1]).toBeGreaterThan(3);
  expect(link.health()).toMatchObject({ up: true, errors: 0 });
});

test.each([
  ["measures: supplyVoltageV", 'NMEA 2000 does not carry "supplyVoltageV"'],
  ["measures: supplyVoltageV, from: engineRpm", "is not in the unit of supplyVoltageV"],
  ["measures: heelDeg, id: spare, source: 3", "would then vote twice"],
  ["measures: airTemperatureC, instance: 1", "is for engines and rudders only"],
])("a vessel file is refused for %s", (signal, message) => {
  expect(() => onBus(NETWORK, signal)).toThrow(message);
});

test.each([
  ["$HEHDT,90.0,T*16", false],
  [wind("01"), true],
])("only NMEA 2000 loads canboatjs, and never a native addon: %j", (line, loads) => {
  const listing = scratchFile(
    "listing.cjs",
    'process.on("exit", () => console.error(Object.keys(require.cache).join("\\n")));',
  );
  const main = join(PACKAGE_DIR, "dist/src/cli/main.js");
  const run = spawnSync(process.execPath, ["-r", listing, main, "decode", "-"], { input: line, encoding: "utf8" });
  expect([run.status, run.stderr.includes("canboatjs"), /\.node$/m.test(run.stderr)]).toEqual([0, loads, false]);
});
