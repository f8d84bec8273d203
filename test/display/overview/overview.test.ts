import { expect, test } from "vitest";
import { deckPlan, poseOf, settingText } from "../../../src/display/overview/deck-plan.js";
import { timeToLimit, total, verdictOf } from "../../../src/display/overview/situation.js";

const rotor = (number, xM = 0, yM = 0) => ({
  id: `r${number}`,
  name: `Rotor ${number}`,
  rig: "rotor-sail",
  xM,
  yM,
  maxRpm: 180,
});
const UNITS = [rotor(1), rotor(2), rotor(3)];
const SHIP = { lengthM: 200, beamM: 32 };
const ARMED = {
  state: "armed",
  action: "none",
  utilisation: 0.4,
  overrides: [],
  levels: { warn: 0.78, reduce: 0.87, secure: 0.91, release: 0.96 },
  windLimitMps: 20,
  secureWindMps: 30,
};

/** Three rotors sailing. A signal given as null is frozen at 12. */
function sailing({ units = {}, signals = {}, control = {} } = {}) {
  const values = Object.entries({ apparentWindGustMps: 12, staticHeelDeg: 2, ...signals }).map(([id, value]) => [
    id,
    { value: value ?? 12, quality: value === null ? "frozen" : "good" },
  ]);
  const feed = { values: Object.fromEntries(values) };
  const each = (make) => Object.fromEntries(UNITS.map(({ id }) => [id, make(id)]));
  return {
    signals: feed,
    lost: [],
    signalsOf: (role) => (role === "safety" ? feed : null),
    safety: { heelLimitDeg: 17, units: each((id) => ({ ...ARMED, ...units[id] })) },
    control: { timeToLimitS: null, units: each(() => ({ state: "running", thrustKN: 50 })), ...control },
  };
}

test.each([
  [{}, "Within limits", "normal"],
  [{ control: { timeToLimitS: 40 } }, "Nearing the wind limit", "caution"],
  [{ signals: { apparentWindGustMps: 21 } }, "Wind over the limit", "warning"],
  [{ signals: { apparentWindGustMps: null } }, "Wind not known", "caution"],
  [{ signals: { staticHeelDeg: -18 } }, "Heel over the limit", "alarm"],
  [{ signals: { staticHeelDeg: null } }, "Heel not known", "caution"],
  [{ units: { r2: { utilisation: null } } }, "Rotor 2 load not known", "caution"],
  [{ units: { r2: { utilisation: 0.8 } } }, "Rotor 2 near the load limit", "caution"],
  [{ units: { r1: { overrides: [{}] } } }, "A trip is overridden", "caution"],
  [{ units: { r1: { state: "secured" }, r2: { state: "secured" } } }, "2 of 3 units secured", "warning"],
  [{ units: { r1: { state: "secured" }, r3: { state: "failed" } } }, "Rotor 3 failed to secure", "alarm"],
])("the verdict on %j is %s", (changes, text, tone) => {
  expect(verdictOf(UNITS, sailing(changes))).toEqual({ text, tone });
});

test("nothing is called safe while the safety system is silent, or says nothing of a unit", () => {
  expect(verdictOf(UNITS, { ...sailing(), safety: null }).text).toBe("State not known");
  expect(verdictOf([...UNITS, rotor(4)], sailing()).text).toBe("State not known");
});

test("a vessel with no units is judged by its structure", () => {
  const verdict = (utilisation) =>
    verdictOf([], { ...sailing(), structure: { parts: { keel: { utilisation } } } }).text;
  expect([0.5, 1.1, null].map(verdict)).toEqual(["Within limits", "Structure overloaded", "Load not known"]);
});

test("no time to the limit is told apart from no wind reading", () => {
  expect(timeToLimit(sailing()).note).toBe("none in sight");
  expect(timeToLimit(sailing({ signals: { apparentWindGustMps: null } })).note).toBe("no wind reading");
  expect(timeToLimit(sailing({ control: { timeToLimitS: 240 } }))).toEqual({ figure: "4", note: "min" });
});

test("one unknown thrust leaves the total unknown", () => {
  const view = sailing();
  expect(total(view, "thrustKN").value).toBe(150);
  view.control.units.r2.thrustKN = null;
  expect(total(view, "thrustKN").value).toBeNull();
});

test("units are drawn to the hull's scale, with sixteen symbols clear of each other", () => {
  const units = Array.from({ length: 16 }, (_, at) => rotor(at, 70 - 20 * (at >> 1), at % 2 ? 8 : -8));
  const { hull, places, symbolSize } = deckPlan({ ship: SHIP, units });
  expect(places[0].y / hull.length).toBeCloseTo(-70 / 200);
  expect(places[1].x / hull.beam).toBeCloseTo(8 / 32);
  expect(2 * symbolSize).toBeLessThanOrEqual(places[1].x - places[0].x);
});

test("a unit is drawn by its own sensors, and not at all from a frozen one", () => {
  const wing = { id: "w", rig: "rigid-wing" };
  const signals = { "r1.rpm": -90, "r2.rpm": null, "w.setPercent": 80, "w.angleDeg": 175, apparentWindAngleDeg: -170 };
  const view = sailing({ signals });
  expect(poseOf(UNITS[0], view)).toMatchObject({ set: 0.5, side: -1 });
  expect(poseOf(wing, view)).toMatchObject({ set: 0.8, angleDeg: 175, side: 1 });
  expect(poseOf(UNITS[1], view)).toBeNull();
  expect([UNITS[0], UNITS[1], wing].map((unit) => settingText(unit, view))).toEqual([
    "90 rpm",
    "– – frozen",
    "80% · 175° S",
  ]);
});
