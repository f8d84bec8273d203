import { execFileSync, spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { recorderSentences } from "../../src/outputs/nmea-sentences.js";
import { portView } from "../support/port-view.js";
import { missing } from "../support/requires.js";
import { example, sailing } from "../support/sailing.js";

const PYTHON = "/usr/bin/python3";
const PARSE = `
import json, sys, pynmea2
parsed = [pynmea2.parse(line, check=True) for line in sys.stdin]
print(json.dumps([{field[1]: getattr(m, field[1]) for field in m.fields} for m in parsed], default=float))`;

const ship = sailing();
const wind = {
  apparentWindSpeedMps: 12.5,
  apparentWindAngleDeg: -45,
  trueWindSpeedMps: 10,
  trueWindAngleDeg: -0.01,
  trueWindDirectionDeg: 270,
};

test("pynmea2 reads the wind and the loads, and finds no number in what is unknown", (context) => {
  if (spawnSync(PYTHON, ["-c", "import pynmea2"]).status !== 0) missing(context, "pynmea2");
  const parsed = (view) => {
    const input = recorderSentences(example())(view).join("");
    return JSON.parse(execFileSync(PYTHON, ["-c", PARSE], { input, encoding: "utf8" }));
  };
  const known = parsed(portView(ship, { ...wind, "rotor-1.tower.momentKNm": -1234.5 }));
  expect(known.slice(0, 3)).toMatchObject([
    { wind_angle: 315, reference: "R", wind_speed: 12.5, wind_speed_units: "M", status: "A" },
    { wind_angle: 0, reference: "T", wind_speed: 10, status: "A" },
    { direction_true: 270, direction_magnetic: null, wind_speed_knots: 19.4, wind_speed_meters: 10 },
  ]);
  expect(known).toContainEqual({ type: "G", value: "-1234.5", units: "", id: "rotor-1.tower.KNM" });

  const [apparent, overGround, direction, ...loads] = parsed({ ...portView(ship), readings: {}, safety: null });
  for (const mwv of [apparent, overGround])
    expect(mwv).toMatchObject({ wind_angle: null, wind_speed: null, status: "V" });
  expect(direction).toMatchObject({ direction_true: null, wind_speed_meters: null });
  expect(new Set(loads.map(({ value }) => value))).toEqual(new Set([""]));
});

test("a speed without its angle is not valid", () => {
  const [line] = recorderSentences(example())(portView(ship, { ...wind, apparentWindAngleDeg: NaN }));
  expect(line).toMatch(/^\$WIMWV,,R,12.5,M,V\*/);
});

test("forces are in newtons, and the longest ids and values fit a sentence", () => {
  const vessel = example("sailing-cargo");
  const [unit] = vessel.units;
  const at = unit.parts.findIndex(({ kind }) => kind !== "steel-tube");
  unit.id = "u".repeat(40);
  const lineFor = (id) => {
    unit.parts[at].id = id;
    const lines = recorderSentences(vessel)(portView(ship, { [`${unit.id}.${id}.loadKN`]: -1e6 }));
    return lines.find((line) => line.includes(",N,-1000000000,N,"));
  };
  expect(lineFor("p".repeat(7)).length).toBeLessThanOrEqual(82);
  expect(lineFor("p".repeat(40))).toContain(`,U1.P${at + 1}*`);
});

test("on a slow line the wind goes every round, and every load gets its turn", () => {
  const view = portView(ship);
  const all = recorderSentences(example())(view);
  const slow = recorderSentences(example(), 200);
  const rounds = all.map(() => slow(view));
  for (const round of rounds) {
    expect(round.slice(0, 3)).toEqual(all.slice(0, 3));
    expect(round.join("").length).toBeLessThanOrEqual(200);
  }
  expect(new Set(rounds.flat())).toEqual(new Set(all));
});
