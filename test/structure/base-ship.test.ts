import { expect, test } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";
import { foundations } from "../../src/structure/foundations.js";
import { stability } from "../../src/structure/stability.js";
import { readVessel } from "../../src/vessel/read.js";
import { conditionLimits, stabilityCurves } from "../../src/vessel/stability-limits.js";

const bulker = loadVessel("rotor-bulker").vessel;
const read = (change) => readVessel(JSON.stringify({ ...bulker, ...change }), "ship.yaml");
const straight = (perDegM, offsetM = 0, angles = [0, 30, 60]) =>
  angles.map((heelDeg) => ({ heelDeg, gzM: offsetM + perDegM * heelDeg }));
const CONDITION = {
  id: "laden",
  name: "Laden",
  displacementT: 3000,
  draughtM: 6,
  gmM: 1.1,
  deckImmersionDeg: 20,
  downfloodingDeg: 50,
  gz: straight(0.02),
  weather: { rollDeg: 20, gustFactor: 1.5, steadyHeelLimitDeg: 16, areaEndDeg: 50 },
};
const lifts = (liftMomentKNm) => ["full", "intermediate", "reduced"].map((id) => ({ id, liftMomentKNm }));
function ship(condition = {}, block = {}) {
  const conditions = [{ ...CONDITION, ...condition }];
  const windage = [{ areaM2: 450, heightM: 4 }];
  return read({ stability: { grossTonnage: 2000, windage, configurations: lifts(0), conditions, ...block } });
}
const idsOf = (checks, status) => checks.filter((check) => check.status === status).map(({ id }) => id);
const failures = (vessel) => idsOf(stability.checks(vessel), "fail");

test("a stiff ship passes, and its wind limit is moved to the anemometer", () => {
  expect(idsOf(stability.checks(ship()), "pass")).toHaveLength(9);
  // GZ 0.36 m at 18°; 495 m² of hull and 247.5 m² of rotors, centred 14 + 3 m above half draught.
  const leverM = 0.36 / Math.cos(Math.PI / 10) ** 1.3;
  const gustMps = Math.sqrt((leverM * 9810 * 3000) / (0.611 * 742.5 * 17)) * 3 ** 0.14;
  const [limits] = conditionLimits(ship());
  expect(limits.heelDeg).toBe(18);
  expect(limits.windMps["rotor-2"]).toEqual(Array(3).fill(expect.closeTo(gustMps, 1)));
});

test("a lowered wind limit passes with a note, unless the file claims the manual's", () => {
  const tender = (condition) => ship(condition, { configurations: lifts(7000) });
  expect(failures(tender({}))).toEqual([]);
  const heel = stability.checks(tender({})).find(({ id }) => id === "stability.laden.reduced.heel");
  expect(heel).toMatchObject({ note: expect.stringContaining("lowers"), utilisation: expect.closeTo(1) });
  expect(failures(tender({ holdsManualWind: true }))).toEqual(["stability.laden.reduced.heel"]);
  const [{ heelDeg, gzM, configurations }] = stabilityCurves(tender({}));
  expect(configurations[2].leverM[heelDeg.indexOf(18)]).toBeCloseTo(gzM[heelDeg.indexOf(18)], 3);
});

test("a condition that cannot meet the rule fails, and is allowed no wind", () => {
  expect(failures(ship({ gmM: 0.2 }))).toEqual(["stability.laden.gm"]);
  expect(failures(ship({ downfloodingDeg: 15 }))).toContain("stability.laden.full.area");
  expect(conditionLimits(ship({ gmM: 0.2 }))[0].windMps["rotor-1"]).toEqual([0, 0, 0]);
  expect(failures(ship({ weather: { ...CONDITION.weather, areaEndDeg: 30 } }))).toEqual([
    "stability.laden.stowed-area",
  ]);
  const counterHeelingGz = straight(0.02, 0.9, [-60, 0, 60]);
  expect(failures(ship({ counterHeelingGz }))).toContain("stability.laden.reduced.counter-heeling");
});

test("what the file leaves out is not assessed", () => {
  expect(idsOf(stability.checks(ship({ weather: undefined })), "not-assessed")).toHaveLength(2);
  expect(conditionLimits(read({ stability: undefined }))).toMatchObject([
    { id: "default", heelDeg: 17.1, windMps: {} },
  ]);
});

test("a block that gives no limits is refused", () => {
  expect(() => ship({ downfloodingDeg: 70 })).toThrow(/conditions\[0\].*ends at 60/);
  expect(() => ship({ gz: straight(0.02, 0.1) })).toThrow("weaker side");
  expect(() => ship({}, { conditions: [CONDITION, CONDITION] })).toThrow("used twice");
  expect(() => ship({}, { configurations: [] })).toThrow("List full, intermediate and reduced");
});

const STEEL = { yieldMPa: 355, tensileMPa: 490, method: "direct", bucklingUtilisation: 0.4 };
function founded(change = {}, more = {}) {
  const loads = { part: "tower", designMomentKNm: 7000, stress: { sigma1MPa: -120 }, hullGirderMPa: 60 };
  const foundation = { ...STEEL, ...loads, fatigue: { slope: 3, referenceRangeMPa: 90 }, ...change };
  const units = bulker.units.map((unit, index) => ({ ...unit, foundation: index ? undefined : foundation }));
  return read({ units, keel: undefined, anchoring: undefined, stability: undefined, ...more });
}

test("a foundation's gauge meets its check at the design load, on either side", () => {
  const [[check], [gauge]] = [foundations.checks(founded()), foundations.gauges(founded())];
  expect(check).toMatchObject({ demand: 180, capacity: expect.closeTo(240, 0), status: "pass" });
  expect(gauge).toMatchObject({ id: "rotor-1.foundation", channels: ["rotor-1.tower.momentKNm"] });
  const readings = [0, 3500, 7000, -7000].map((load) => gauge.utilisation([load]) / check.utilisation);
  expect(readings).toEqual([1 / 3, 2 / 3, 1, 1].map((share) => expect.closeTo(share)));
  expect(gauge.fatigue.stressMPa([-3500])).toBeCloseTo(-60);
});

test("a weak foundation, keel or anchor fails on its clause", () => {
  const keel = { ...STEEL, purpose: "stability", stress: { sigma1MPa: 190 } };
  const masts = [{ count: 3, mast: "cylindrical", heightM: 30, breadthM: 5 }];
  const anchoring = { rules: "nr467", windMps: 25, masts, equipmentNumber: 3000, fittedNumber: 3600 };
  const checks = foundations.checks(founded({ yieldMPa: 235 }, { keel, anchoring }));
  const clauses = checks.filter(({ status }) => status === "fail").map(({ clause }) => clause);
  expect(clauses).toEqual(["4.3.1", "5.2.1", "5.3.1"].map((clause) => `NR206 Sec 8 [${clause}]`));
  expect(checks.at(-1).demand).toBeCloseTo(3600.47);
});

test("a foundation must name a part, and that part's kind of load", () => {
  expect(() => founded({ part: "towr" })).toThrow("Did you mean tower?");
  expect(() => founded({ part: "bearing" })).toThrow("Give designLoadKN");
});
