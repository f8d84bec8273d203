import { expect, test } from "vitest";
import { openLogs } from "../../../src/replay/logs/index.js";
import { sharedFile } from "../../support/requires.js";

async function read(context, name) {
  const logs = openLogs([sharedFile(context, `data/${name}`)]);
  const readings = [];
  for await (const batch of logs.batches) for (const reading of batch) readings.push(reading);
  const of = (signal, ...messages) => readings.filter((r) => r.signal === signal && messages.includes(r.message));
  return { readings, of, ...logs.summary() };
}
const values = (readings) => readings.map(({ value }) => value);

test.for([
  ["ship/wind_mast_port.log", 5000, 8.283, 6.627],
  ["ship/wind_gill_fwdmast.log", 5000, 8.24, 6.24],
  ["yachts/psaros33-20140822.nmea", 11_094, 16.051, 6.7],
  ["yachts/bandg-zeus.log", 150, 7.665],
  ["yachts/avnav-lowercase.nmea", 19, 10.001],
])("the wind in %s", { timeout: 30_000 }, async ([name, count, max, mean], context) => {
  const speeds = values((await read(context, name)).of("apparentWindSpeedMps", "MWV", "GILL"));
  expect(speeds.length).toBe(count);
  expect(Math.max(...speeds)).toBeCloseTo(max, 3);
  if (mean) expect(speeds.reduce((sum, speed) => sum + speed) / count).toBeCloseTo(mean, 3);
});

test("psaros33 is timed by its RMC sentences", { timeout: 30_000 }, async (context) => {
  const log = await read(context, "yachts/psaros33-20140822.nmea");
  expect(log).toMatchObject({ linesRead: 110_931, linesRejected: 0, warnings: [] });
  expect(log.readings[0].timeMs).toBe(Date.parse("2014-08-22T16:08:56Z"));
  expect(log.readings.at(-1).timeMs - log.readings[0].timeMs).toBe(12_602_000);
  expect(Math.max(...values(log.of("apparentWindSpeedMps", "MWV", "VWR")))).toBeCloseTo(16.051, 3);
  const gaps = (readings) => readings.slice(1).map(({ timeMs }, index) => timeMs - readings[index].timeMs);
  expect(gaps(log.readings).some((gapMs) => gapMs < 0)).toBe(false);
  expect(Math.max(...gaps(log.of("apparentWindSpeedMps", "MWV")))).toBeLessThanOrEqual(6000);
});

test("the research ship's attitude, heading, speed and true wind", { timeout: 30_000 }, async (context) => {
  const roll = values((await read(context, "ship/ins_seapath_position.log")).of("heelDeg", "PSXN"));
  expect([roll.length, Math.min(...roll), Math.max(...roll)]).toEqual([500, -0.64, 1.12]);
  expect((await read(context, "ship/gyro_1.log")).of("headingTrueDeg", "HDT").length).toBe(2000);
  const speedLog = await read(context, "ship/speedlog.log");
  expect(speedLog.of("speedThroughWaterMps", "VBW")[0].value).toBeCloseTo(4.99, 2);
  expect(speedLog.of("speedOverGroundMps", "VBW")[0].value).toBeCloseTo(4.42, 2);
  expect((await read(context, "ship/wind_mast_port_true.log")).of("trueWindDirectionDeg", "MWD").length).toBe(5000);
});

test("numeric talkers, MWV with no status, and XDR heel are read", async (context) => {
  expect((await read(context, "yachts/n2kd-183-merrimac.log")).of("apparentWindSpeedMps", "MWV").length).toBe(147);
  expect((await read(context, "yachts/bandg-zeus.log")).of("heelDeg", "XDR").length).toBe(148);
});

test("a log of wrong checksums is refused, not shown as a calm", async (context) => {
  const { batches } = openLogs([sharedFile(context, "data/yachts/irene-bad-checksums.nmea")]);
  await expect(batches[Symbol.asyncIterator]().next()).rejects.toThrow("5264 of 5470 sentences have a wrong checksum");
});
