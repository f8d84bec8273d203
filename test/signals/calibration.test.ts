import fc from "fast-check";
import { expect, test } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";
import { openDevices } from "../../src/roles/devices.js";
import { calibrator, miscalibrator } from "../../src/signals/calibration.js";
import { calibrationSchema } from "../../src/vessel/calibration-schema.js";
import { consistencyProblems } from "../../src/vessel/consistency.js";

const given = (fields) => calibrationSchema.parse(fields);
const TABLE = [
  [0, 0],
  [20, 18],
  [80, 78],
];

test("table, gain, offset, sign and mounting angle apply in that order", () => {
  expect(calibrator("heelDeg", given({ table: TABLE, gain: 2, offset: 1, invert: true, mountingDeg: 4 }))(10)).toBe(
    -15,
  );
  expect(calibrator("apparentWindAngleDeg", given({ mountingDeg: 20 }))(170)).toBe(-170);
  expect(calibrator("headingTrueDeg", given({ mountingDeg: -20 }))(10)).toBe(350);
  expect([-1, 0, 50, 80, 81].map(calibrator("apparentWindSpeedMps", given({ table: TABLE })))).toEqual([
    NaN,
    0,
    48,
    78,
    NaN,
  ]);
});

test("the simulator's error is what the calibration takes out", () => {
  const number = (min, max) => fc.double({ min, max, noNaN: true });
  const fields = fc.record({ gain: number(0.5, 2), offset: number(-5, 5), invert: fc.boolean() });
  fc.assert(
    fc.property(fields, number(-20, 20), (each, truth) => {
      const calibration = given({
        ...each,
        table: [
          [-90, 80],
          [0, 1],
          [90, -70],
        ],
      });
      expect(calibrator("heelDeg", calibration)(miscalibrator("heelDeg", calibration)(truth))).toBeCloseTo(truth, 6);
    }),
  );
});

test("a table that turns back, a gain of nothing and a mounting angle on a speed are refused", () => {
  const refusal = (fields) => calibrationSchema.safeParse(fields).error?.issues[0].message;
  expect(
    refusal({
      table: [
        [1, 0],
        [0, 1],
      ],
    }),
  ).toMatch(/first column/);
  expect(
    refusal({
      table: [
        [0, 0],
        [1, 2],
        [2, 1],
      ],
    }),
  ).toMatch(/second column/);
  expect(refusal({ gain: 0 })).toMatch(/use invert/);
  const vessel = structuredClone(loadVessel("rotor-bulker").vessel);
  vessel.devices[0].signals[0].calibration = given({ mountingDeg: 3 });
  expect([...consistencyProblems(vessel)].map(({ message }) => message)).toEqual([expect.stringMatching(/for angles/)]);
});

test("a role's frame holds calibrated values, and its links tell their rate", () => {
  const signals = [{ measures: "apparentWindSpeedMps", calibration: given({ table: TABLE }) }];
  let [port, nowMs, received] = [null, 0, 0];
  const open = (_, opened) => ((port = opened), { health: () => ({ up: true, received, errors: 0, lastFault: null }) });
  const devices = openDevices({ devices: [{ id: "mast", owner: "safety", signals }] }, "safety", open, () => nowMs);
  const read = (value) => (port.report(0, value, "good"), { ...devices.frame.samples[0] });
  expect([read(20), read(90)]).toMatchObject([{ value: 18 }, { value: NaN, quality: "out-of-range" }]);
  expect(devices.health().mast.rateHz).toBeNull();
  [nowMs, received] = [5000, 20];
  expect(devices.health().mast).toMatchObject({ rateHz: 4, latencyMs: null });
});
