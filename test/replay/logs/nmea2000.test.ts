import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { loadVessel } from "../../../src/files/vessel-file.js";
import { replayLogs } from "../../../src/replay/foreign.js";
import { openLogs } from "../../../src/replay/logs/index.js";
import { sharedFile } from "../../support/requires.js";
import { scratchFile } from "../../support/scratch.js";

const PATIENT = { timeout: 30_000 };
const susteranna = (context) => sharedFile(context, "data/nmea2000/susteranna-actisense-serial.raw");

async function read(path) {
  const logs = openLogs([path]);
  const readings = [];
  for await (const batch of logs.batches) readings.push(...batch);
  const of = (name) => readings.filter(({ signal }) => signal === name).map(({ value }) => value);
  return { readings, of, ...logs.summary() };
}

const replay = (path, vessel = "rotor-bulker") =>
  replayLogs(loadVessel(vessel).vessel, openLogs([path]), { windScale: 1, staleAfterS: 15, autoReset: false });

test(
  "the Actisense log has 814 apparent winds up to 5.70 m/s, and one frame of 51 degrees",
  PATIENT,
  async (context) => {
    const log = await read(susteranna(context));
    const speeds = log.of("apparentWindSpeedMps");
    expect([speeds.length, Math.max(...speeds)]).toEqual([814, 5.7]);
    expect(log.of("heelDeg").filter((deg) => Math.abs(deg) > 15)).toEqual([expect.closeTo(51.3, 1)]);
    expect(log.readings[0].timeMs).toBe(Date.parse("2016-04-09T16:41:09.078Z"));
  },
);

test("the Yacht Devices log is read without a rejected line", PATIENT, async (context) => {
  const log = await read(sharedFile(context, "data/nmea2000/merrimac-ydwg-2020.raw"));
  expect(log).toMatchObject({ linesRead: 914, linesRejected: 0, warnings: [] });
  expect(log.of("rudderAngleDeg")).toEqual(Array(13).fill(expect.closeTo(12.8, 1)));
  expect(["apparentWindSpeedMps", "heelDeg"].map((signal) => log.of(signal).length)).toEqual([38, 26]);
});

test.for(["rotor-bulker", "sailing-cargo"])(
  "the shifted frame trips nothing on %s",
  PATIENT,
  async (vessel, context) => {
    const { actions, signals } = await replay(susteranna(context), vessel);
    expect([actions, signals.logged.includes("heelDeg")]).toEqual([[], true]);
  },
);

test("the shifted frame trips nothing when a tick sees it, and trips when it persists", PATIENT, async (context) => {
  const lines = readFileSync(susteranna(context), "latin1").split("\n");
  const [sound, shifted] = [lines[0], lines[135]].map((line) => line.slice(line.indexOf(",")));
  const log = (isShifted) => {
    const at = (second) => `${new Date(1.7e12 + 1000 * second).toISOString()}${isShifted(second) ? shifted : sound}`;
    return scratchFile("heel.raw", Array.from({ length: 30 }, (_, second) => at(second)).join("\n"));
  };
  expect((await replay(log((second) => second === 10))).actions).toEqual([]);
  expect((await replay(log((second) => second >= 10))).actions[0].cause).toMatch(/heel/);
});
