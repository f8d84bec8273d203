import { assert, expect, test } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";
import { metalPropeller } from "../../src/structure/metal-propeller.js";
import { metalPropellerSchema } from "../../src/vessel/metal-propeller-schema.js";

const bulker = loadVessel("rotor-bulker").vessel;

/** The propeller of the chapter's Example 5, which advances at 7 m/s, with a drawing and class sections added. */
const block = {
  kind: "metal",
  powerKW: 5000,
  rpm: 120,
  diameterM: 5,
  blades: 4,
  pitchRatio: 0.95,
  bladeAreaRatio: 0.55,
  rakeDeg: 10,
  skewDeg: 15,
  rootChordMm: 1145,
  rootThicknessMm: 183.5,
  tipThicknessMm: 17.5,
  maxChordMm: 1505,
  outline: "normal",
  section: "aerofoil",
  material: { densityKgM3: 7600, tensileMPa: 700, safetyFactor: 10 },
  efficiency: 0.69,
  wakeFraction: 0.3,
  drawing: {
    areasM2: [0.152, 0.14, 0.11, 0.06, 0],
    inertiaXM4: 3.1e-4,
    inertiaYM4: 0.011,
    thickestFromLeadingEdgeMm: 400,
    centroidFromLeadingEdgeMm: 500,
    centroidFromFaceMm: 80,
    rakeOffsetMm: 120,
    skewOffsetMm: 40,
  },
  classThickness: {
    allowableMPa: 56,
    at025R: { chordMm: 1200, thicknessMm: 173, coefficientM: 7.6 },
    at060R: { chordMm: 1505, thicknessMm: 100, coefficientM: 7.9 },
  },
  fatigue: { slope: 8, referenceRangeMPa: 200 },
};

const ship = (change = {}) => ({
  ...bulker,
  ship: { ...bulker.ship, serviceSpeedMps: 10 },
  propeller: metalPropellerSchema.parse({ ...block, ...change }),
});
const checks = (change = {}) => metalPropeller.checks(ship(change));
const having = (status: string, change = {}) =>
  checks(change)
    .filter((check) => check.status === status)
    .map(({ id }) => id.replace("propeller.", ""));

function gauge(change = {}) {
  const [found] = metalPropeller.gauges(ship(change));
  assert(found);
  return found;
}

test("a sound propeller passes, with the chapter's stresses", () => {
  expect(having("pass")).toHaveLength(6);
  expect(
    checks()
      .slice(0, 3)
      .map(({ demand }) => demand),
  ).toEqual([58.27, 50.85, 45.1].map((each) => expect.closeTo(each, 1)));
});

test("a weakened copy fails on the right clause", () => {
  const at060R = { ...block.classThickness.at060R, thicknessMm: 60 };
  expect(having("fail", { classThickness: { ...block.classThickness, at060R } })).toEqual(["thickness-060"]);
  expect(having("fail", { rootThicknessMm: 162 })).toEqual(["taylor-compression"]);
  expect(having("fail", { drawing: { ...block.drawing, inertiaXM4: 2e-4 } })).toEqual(["section"]);
});

test("what lacks an input, or is outside its method, is not assessed", () => {
  expect(having("not-assessed", { wakeFraction: undefined })).toEqual(["burrill", "section"]);
  expect(having("not-assessed", { wakeFraction: undefined, blockCoefficient: 0.75 })).toEqual([]);
  expect(having("not-assessed", { drawing: undefined, classThickness: undefined })).toEqual([
    "section",
    "thickness-025",
    "thickness-060",
  ]);
  expect(having("not-assessed", { pitchRatio: 1.4 })).toEqual(["taylor-compression", "taylor-tension"]);
  expect(having("not-assessed", { skewDeg: 40 })).toHaveLength(6);
  expect(metalPropeller.gauges(ship({ skewDeg: 40 }))).toEqual([]);
});

test("an impossible blade is refused", () => {
  expect(() => ship({ tipThicknessMm: 200 })).toThrow(/exceeds rootThicknessMm/);
  expect(() => ship({ maxChordMm: 1000 })).toThrow(/less than rootChordMm/);
});

test("the gauge agrees with the checks at the rating and away from it", () => {
  const worst = (change = {}) =>
    Math.max(
      ...checks(change)
        .slice(0, 4)
        .map(({ utilisation }) => utilisation ?? NaN),
    );
  expect(gauge().utilisation([5000, 120])).toBeCloseTo(worst(), 9);
  expect(gauge().utilisation([6000, 120])).toBeCloseTo(worst({ powerKW: 6000 }), 9);
  // A wake that slows the inflow in step with the shaft keeps the rated ratio of thrust to torque.
  expect(gauge().utilisation([2000, 60])).toBeCloseTo(worst({ powerKW: 2000, rpm: 60, wakeFraction: 0.65 }), 9);
});

test("the gauge is zero at rest, no lower astern, and finite for odd readings", () => {
  const { utilisation } = gauge();
  expect(utilisation([0, 0])).toBe(0);
  expect(utilisation([3000, -100])).toBeGreaterThanOrEqual(utilisation([3000, 100]));
  for (const odd of [
    [5000, 0],
    [1e308, 1e-308],
    [0, 1e308],
    [NaN, NaN],
  ]) {
    expect(utilisation(odd)).toBeGreaterThan(1);
    expect(utilisation(odd)).toBeLessThan(Infinity);
  }
});

test("fatigue follows the greatest tension, reverses astern, and needs a curve", () => {
  const { fatigue } = gauge({ drawing: undefined });
  // The chapter rounds t/c to 0.160; these dimensions give 0.1603.
  expect(fatigue?.stressMPa([5000, 120])).toBeCloseTo(50.847, 1);
  expect(fatigue?.stressMPa([5000, -120])).toBeCloseTo(9.564 - 41.283, 1);
  expect(gauge({ fatigue: undefined }).fatigue).toBeUndefined();
});

test("a vessel without a metal propeller gets nothing", () => {
  const bare = { ...bulker, propeller: undefined };
  expect([...metalPropeller.checks(bare), ...metalPropeller.gauges(bare)]).toEqual([]);
});
