import { createRequire } from "node:module";
import { describe, expect, test } from "vitest";
import { LogClock } from "../../../src/replay/logs/clock.js";
import { LogReader } from "../../../src/replay/logs/reader.js";

function read(...lines) {
  const [clock, readings] = [new LogClock(), []];
  const reader = new LogReader("log", "required", clock, (found) => readings.push(...found));
  reader.push(`${lines.join("\r\n")}\r\n`);
  const values = Object.fromEntries(readings.map(({ signal, value }) => [signal, Number(value.toFixed(2))]));
  return { readings, values, clock, rejected: Object.fromEntries(reader.tally.rejected) };
}
const plain = (pgn, hex) =>
  `2026-03-15T10:15:00.250Z,2,${pgn},35,255,${hex.split(" ").length},${hex.replaceAll(" ", ",")}`;
const WIND = { apparentWindSpeedMps: 12.5, apparentWindAngleDeg: -45 };

test.each([
  [130306, "01 e2 04 c2 d6 fa ff ff", WIND],
  [130306, "01 e2 04 c2 d6 fb ff ff", { trueWindSpeedMps: 12.5, trueWindAngleDeg: -45 }],
  [130306, "01 e2 04 c2 d6 f8 ff ff", { trueWindSpeedMps: 12.5, trueWindDirectionDeg: 315 }],
  [130306, "01 e2 04 c2 d6 ff ff ff", {}],
  [130306, "01 ff ff ff ff fa ff ff", {}],
  [130306, "01 fe ff fe ff fa ff ff", {}],
  [127257, "01 ff 7f 2f ff 11 03 ff", { heelDeg: 4.5, pitchDeg: -1.2 }],
  [127257, "01 ff 7f ff 7f fe 7f ff", {}],
  [127250, "01 5c 3d ff 7f ff 7f fc", { headingTrueDeg: 90 }],
  [127250, "01 5c 3d ff 7f ff 7f fd", { headingMagneticDeg: 90 }],
  [127250, "01 5c 3d 5d 01 2f f9 fd", { headingMagneticDeg: 92, headingTrueDeg: 82 }],
  [128259, "01 69 02 ff ff 02 f0 ff", { speedThroughWaterMps: 6.17 }],
  [129026, "01 fc 0a 3e 7e 02 ff ff", { courseOverGroundDeg: 91, speedOverGroundMps: 6.38 }],
  [127245, "00 ff ff 7f 2f f9 ff ff", { rudderAngleDeg: -10 }],
  [127488, "00 20 1c ff ff 7f ff ff", { engineRpm: 1800 }],
  [130312, "00 00 01 bf 68 ff ff ff", { airTemperatureC: -5 }],
  [130312, "00 00 03 bf 68 ff ff ff", {}],
])("PGN %i: %s", (pgn, hex, values) => {
  expect(read(plain(pgn, hex)).values).toEqual(values);
});

test("a magnetic heading takes the variation that the bus stated", () => {
  const { values } = read(plain(127258, "01 f1 ff ff 2f f9 ff ff"), plain(127250, "01 5c 3d ff 7f ff 7f fd"));
  expect(values.headingTrueDeg).toBe(80);
});

const DATED = Date.parse("2026-03-15T10:15:00.250Z");
test.each([
  ["2026-03-15T10:15:00.250Z,2,130306,35,255,8,01,e2,04,c2,d6,fa,ff,ff", DATED],
  ["2026-03-15-10:15:00.250,2,130306,35,255,8,01,e2,04,c2,d6,fa,ff,ff", DATED],
  ["10:15:00.250 R 09FD0223 01 E2 04 C2 D6 FA FF FF", DATED % 86_400_000],
  ["A101500.250 23FF2 1FD02 01E204C2D6FAFFFF", DATED % 86_400_000],
  [`(${DATED / 1000}000) can0 09FD0223#01E204C2D6FAFFFF`, DATED],
  [" (2026-03-15 10:15:00.250000)  can0  09FD0223   [8]  01 E2 04 C2 D6 FA FF FF", DATED],
  ["  can0  09FD0223   [8]  01 E2 04 C2 D6 FA FF FF   '........'", NaN],
  ["<0x09fd0223> [8] 01 e2 04 c2 d6 fa ff ff", NaN],
  [`${DATED};A;2020-01-01T00:00:00.000Z,2,130306,35,255,8,01,e2,04,c2,d6,fa,ff,ff`, DATED],
  [`${DATED};A;00:00:01.000 R 09FD0223 01 E2 04 C2 D6 FA FF FF`, DATED],
])("the format and time of %s", (line, timeMs) => {
  const { values, readings, clock } = read(line);
  expect([values, clock.timeMs]).toEqual([WIND, timeMs]);
  expect(readings[0]).toMatchObject({ source: "35", message: "130306" });
});

test("a log without stamps is timed by the bus's system time", () => {
  const { clock } = read("can0 0DF01023 [8] 01 F0 2F 50 40 F7 FE 15", "can0 0DF01023 [8] 01 F0 FF FF FF FF FF FF");
  expect(new Date(clock.timeMs).toISOString()).toBe("2026-03-15T10:15:03.097Z");
});

test("a multiplexed log mixes both protocols, and its deltas are counted", () => {
  const { values, rejected } = read(
    `${DATED};N;$HEHDT,90.0,T*16`,
    `${DATED};I;{"updates":[{"$source":"x"}]}`,
    `${DATED};A;${plain(130306, "01 e2 04 c2 d6 fa ff ff")}`,
  );
  expect([values, rejected]).toEqual([{ ...WIND, headingTrueDeg: 90 }, { "signal-k-delta": 1 }]);
});

test.each([
  "2026-03-15T10:15:00.250Z,2,130306,35,255,8,01,04,c2,d6,fa,ff,ff",
  "2026-03-15T10:15:00.250Z,2,130306,35,255,9,01,00,e2,04,c2,d6,fa,ff,ff",
  "10:15:00.250 R 09FD0223 01 04 C2 D6 FA FF FF",
  "can0 09FD0223 [8] 01 E2 04 C2 D6 FA",
])("a frame that lost or gained a byte is rejected: %s", (line) => {
  expect(read(line)).toMatchObject({ readings: [], rejected: { "wrong-length": 1 } });
});

describe("an engine's long message, as canboatjs writes it", () => {
  const require = createRequire(import.meta.url);
  const { toPgn } = require("@canboat/canboatjs/dist/toPgn.js");
  const { encodeActisense, encodeYDRAWFull } = require("@canboat/canboatjs/dist/stringMsg.js");
  const fields = { instance: 1, oilPressure: 420_000, temperature: 355.15, engineLoad: 64 };
  const message = { pgn: 127489, src: 9, dst: 255, prio: 2, data: toPgn({ pgn: 127489, fields }) };
  const frames = encodeYDRAWFull(message);
  const ENGINE = { engineLoadPercent: 64, engineOilPressureBar: 4.2, engineCoolantTemperatureC: 82 };

  test("is read whole, or from frames among others", () => {
    expect(read(encodeActisense(message)).values).toEqual(ENGINE);
    const other = encodeYDRAWFull({ ...message, src: 10 });
    const { values, readings } = read(...frames.flatMap((frame, at) => [frame, other[at]]));
    expect([values, readings.length, readings[0].transducer]).toEqual([ENGINE, 6, "E1"]);
  });

  test.each([0, 1, 2, 3])("gives nothing without frame %i, and the next is read", (lost) => {
    const cut = frames.filter((_, at) => at !== lost);
    expect(read(...cut).readings).toEqual([]);
    expect(read(...cut, ...frames).readings.length).toBe(3);
  });
});
