import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { deriveLimits, gustLimitMps } from "../../src/vessel/limits.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { editedExample } from "../support/vessels.js";

const text = readFileSync(new URL("../../config/rotor-bulker.yaml", import.meta.url), "utf8");
const edited = (from, to) => loadVessel(editedExample("rotor-bulker", [from, to])).vessel;

test("a misspelt key is an error with its file, line, key and remedy", () => {
  const line = text.split("\n").findIndex((row) => row.includes("beamM")) + 1;
  expect(() => edited("beamM", "beemM")).toThrow(new RegExp(`rotor-bulker.yaml:${line}:3 +ship.beemM: .*beamM`));
});

test.each([
  ["format: 1", "format: 9", /format/],
  ["id: rotor-2", "id: rotor-1", /units\[1\].id: "rotor-1" is used twice/],
  ["measures: heelDeg", "measures: heelDegs", /Did you mean heelDeg/],
  ["drives: rotor-2.permit", "drives: rotor-1.permit", /nothing drives rotor-2.permit/],
  ["drives: sounderQuiet", "drives: rotor-1.permit", /is driven by safety/],
  ["rotor-1.noReduce, address: 2", "rotor-1.noReduce, address: 1", /coil 1 already drives rotor-1.permit/],
  [/ +- \{ drives: heartbeat.*\n/, "", /no heartbeat/],
  ["at20mA: 600", "at20mA: 300", /overload could not be seen/],
  ["maxGustMps: 25", "maxGustMps: 15", /configurations\[1\].maxGustMps/],
  ["wallMm: 15", "wallMm: 900", /more than half/],
  [/^devices:/m, "settings: { loadLevels: { reduce: 0.95 } }\ndevices:", /must ascend/],
  [/^devices:/m, "settings: { loadLevels: { release: 1.1 } }\ndevices:", /end at 1/],
  ["  beamM", "\tbeamM", /not valid YAML/],
])("changing %s to %s is refused", (from, to, message) => {
  expect(() => edited(from, to)).toThrow(message);
});

test("trip levels follow from the rule's factors", () => {
  const { units, strictest } = deriveLimits(loadVessel("rotor-bulker").vessel);
  expect(Object.values(units[0].levels).map((level) => level.toFixed(4))).toEqual([
    "0.7826",
    "0.8696",
    "0.9130",
    "0.9565",
  ]);
  expect(units[0].parts.map(({ permissible }) => Math.round(permissible))).toEqual([6886, 375]);
  expect(strictest.heelDeg).toBeCloseTo(17.1);
  const withoutRelease = deriveLimits(edited("automaticRelease: true", "automaticRelease: false"));
  expect(withoutRelease.units[0].levels.reduce).toBeCloseTo(1 / 1.3);
});

test("a sector lowers the wind limit on both sides, and applies when the angle is unknown", () => {
  const configuration = { maxGustMps: 20, sectors: [{ fromDeg: 0, toDeg: 30, maxGustMps: 15 }] };
  expect([20, -20, 90, NaN].map((angleDeg) => gustLimitMps(configuration, angleDeg))).toEqual([15, 15, 20, 15]);
});
