import { spawn } from "node:child_process";
import { once } from "node:events";
import { readFileSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { parse, stringify } from "yaml";
import { serveShip } from "../../simulators/serve.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { changeUsers, hashPassword } from "../../src/hub/users.js";
import { freePorts, PASSWORD } from "../support/hub.js";
import { CLI, station, until } from "../support/live.js";
import { scratchFolder } from "../support/scratch.js";
import { sentence } from "../support/sentences.js";
import { pymodbusRtu, serialCable } from "../support/serial.js";

const LOAD = "kite.tether.loadKN";
const WIND = "apparentWindSpeedMps";

/** A talker that sends sound sentences as fast as they are taken, once it is told to. */
async function flooder() {
  const burst = `${sentence("HEHDT,100.0,T")}\r\n`.repeat(3000);
  const talker = { flooding: false, port: 0 };
  const server = createServer((socket) => {
    const pour = () => talker.flooding && socket.write(burst, (error) => error || setImmediate(pour));
    const waiting = setInterval(() => (talker.flooding ? (clearInterval(waiting), pour()) : socket.write("\r\n")), 100);
    socket.on("error", () => {}).on("close", () => clearInterval(waiting));
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => void server.close());
  return Object.assign(talker, { port: server.address().port });
}

/** The kite tanker's file, with its one anemometer and its load cell on serial ports, and the rest on the simulator. */
function vesselFile(example, served, network, { windPath, loadPath, floodPort }) {
  const file = parse(readFileSync(example.path, "utf8"));
  for (const [index, device] of file.devices.entries()) {
    device.port = served.devices[index].port;
    device.signals = device.signals.filter(({ measures }) => measures !== LOAD);
  }
  const [wind, , ...others] = file.devices;
  const cell = { owner: "safety", protocol: "modbus-rtu", path: loadPath, baud: 115_200, timeoutMs: 200, pollMs: 200 };
  const devices = [
    { ...wind, transport: "serial", path: windPath, baud: 4800, host: undefined, port: undefined },
    { ...cell, id: "load-cell", unitId: 1, signals: [{ measures: LOAD, address: 0, staleMs: 1500 }] },
    { ...cell, id: "dead-cell", unitId: 2, signals: [{ measures: LOAD, address: 0 }] },
    {
      ...{ id: "babbler", owner: "safety", protocol: "nmea0183", transport: "tcp", host: "127.0.0.1", port: floodPort },
      signals: [{ measures: "rudderAngleDeg" }],
    },
    ...others,
  ];
  return stringify({ ...file, network, devices });
}

async function run(makeFile) {
  const data = scratchFolder();
  const [webPort, mqttPort] = await freePorts(2);
  const path = join(data, "ship.yaml");
  writeFileSync(path, makeFile({ webPort, mqttPort }));
  const scrypt = await hashPassword(PASSWORD);
  await changeUsers(data, () => [{ name: "mate", role: "operator", scrypt }]);
  const child = spawn(process.execPath, [CLI, "run", path, "--data", data]);
  const ended = once(child, "close");
  onTestFinished(async () => void (child.kill("SIGINT"), await ended));
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (text) => (output += text));
  await until("Reefline to run", () => {
    if (child.exitCode !== null) throw new Error(output);
    return output.includes("is running");
  });
  const bridge = await station(JSON.parse(readFileSync(join(data, "run.json"), "utf8")), {
    name: "mate",
    password: PASSWORD,
  });
  onTestFinished(bridge.close);
  return bridge;
}

test("on serial lines, an overload trips beside a dead unit and a flood, and readings return with the lines", async (context) => {
  const [windCable, loadCable] = [serialCable(context), serialCable(context)];
  const example = loadVessel("kite-tanker");
  const ship = await serveShip(example.vessel, { scenario: "steady", freePorts: true });
  onTestFinished(ship.close);
  const talker = await flooder();
  async function plugIn(loadKN) {
    await Promise.all([windCable.plug(ship.vessel.devices[0].port), loadCable.plug()]);
    return pymodbusRtu(context, loadCable.far, { 1: [loadKN] });
  }
  const cell = await plugIn(5);
  const lines = { windPath: windCable.path, loadPath: loadCable.path, floodPort: talker.port };
  const { latest, order } = await run((network) => vesselFile(example, ship.vessel, network, lines));
  const reading = (channel) => latest["signals/safety"]?.values[channel];
  const link = (id) => latest["signals/safety"].links[id];
  const guard = () => latest["state/safety"]?.units.kite;
  const permit = async () => (await (await fetch(`${ship.url}state`)).json()).units.kite.permit;
  async function readsAndPermits(loadKN) {
    await until("both readings", () => reading(LOAD)?.value === loadKN && reading(WIND)?.quality === "good");
    await until(
      "a reset",
      async () => guard()?.causes.length === 0 && (await order({ command: "reset", unit: "all" })) && (await permit()),
    );
  }

  await until("the load", () => reading(LOAD)?.quality === "good" && link("load-cell").up);
  expect(link("load-cell").latencyMs).toBeGreaterThan(0);
  expect(link("dead-cell").up).toBe(false);

  // Had the flood held up the ticks or the polls, a stall or a lost reading would be the first cause.
  talker.flooding = true;
  await until("the flood", () => link("babbler").received > 50_000 && link("babbler").errors > 0);
  await readsAndPermits(5);
  cell.set(1, [950]);
  await until("the trip", async () => reading(LOAD).value === 950 && !(await permit()) && guard().firstCause);
  expect(["overload", "load-surge"]).toContain(guard().firstCause);
  await until("the overload", () => JSON.stringify(guard().causes).includes("overload"));
  talker.flooding = false;

  await cell.end();
  await Promise.all([windCable.pull(), loadCable.pull()]);
  await until("both readings to be lost", () => reading(LOAD).value === null && reading(WIND).value === null);
  expect([link("wind-fore").up, link("load-cell").up]).toEqual([false, false]);
  await plugIn(7);
  await readsAndPermits(7);
});
