import fc from "fast-check";
import { expect, test } from "vitest";
import * as rule from "../../../src/rules/nr206/base-ship/index.js";

const RAD = Math.PI / 180;
const LOADING = {
  heelDeg: [0, 10, 20, 30, 40, 50, 60],
  gzM: [0, 0.14, 0.29, 0.41, 0.44, 0.36, 0.2],
  gmM: 0.8,
  deckImmersionDeg: 16,
  downfloodingDeg: 42,
};
const WINDAGE = { members: [{ areaM2: 1000, heightM: 20 }], leverArmM: 22, displacementT: 5000 };
/** GZ is 0.02 m a degree, so every area is a triangle. */
const STRAIGHT = { heelDeg: [0, 60], gzM: [0, 1.2] };
const SEEDED = { seed: 8, numRuns: 150 };

test("the heeling lever follows the wind's square, the tables and the heel [3.2.3]", () => {
  const { forceKN, uprightLeverM, leverM } = rule.heelingLever({ ...WINDAGE, windMps: 20, heelDeg: 60 });
  expect(forceKN).toBeCloseTo(295.724, 3);
  expect(uprightLeverM).toBeCloseTo(0.13264, 5);
  expect(leverM / uprightLeverM).toBeCloseTo(0.40613, 5);
  const stowed = (grossTonnage) => rule.stowedHeelingLever({ ...WINDAGE, grossTonnage, heelDeg: 60 }).leverM;
  expect(stowed(500)).toBeCloseTo(0.13264 * 1.69, 4);
  expect(stowed(499) / stowed(500)).toBeCloseTo(0.40613, 5);
});

test("the height table has its borders and an end [Tab 2]", () => {
  const at = (heightM) => rule.windageCoefficients({ heightM }).heightCoefficient;
  expect([0, 15.3, 15.4, 46, 60, 70, 90, 100, 122].map(at)).toEqual([1, 1, 1.1, 1.2, 1.3, 1.37, 1.43, 1.48, 1.52]);
  expect(() => at(123)).toThrow("122 m");
});

test("each of the three criteria can fail alone [3.2.4]", () => {
  const passes = (change) => rule.stabilityInOperation({ ...LOADING, uprightLeverM: 0.16, ...change }).passes;
  expect([{}, { gmM: 0.3 }].map(passes)).toEqual([true, true]);
  expect([{ gmM: 0.29 }, { deckImmersionDeg: 12 }, { downfloodingDeg: 30 }].map(passes)).toEqual([false, false, false]);
  expect([19, 30].map((deckImmersionDeg) => rule.heelLimit({ deckImmersionDeg }).heelLimitDeg)).toEqual([17.1, 20]);
});

test("a lever that is never balanced fails, and a short or unordered curve is refused", () => {
  const assess = (change) => rule.stabilityInOperation({ ...LOADING, uprightLeverM: 2, ...change });
  expect(assess({})).toMatchObject({ staticHeelDeg: 90, residualAreaMRad: 0, passes: false });
  expect(() => assess({ downfloodingDeg: 70 })).toThrow("ends at 60");
  expect(() => assess({ heelDeg: [0, 20, 10, 30, 40, 50, 60] })).toThrow("must rise");
});

const curves = fc.array(
  fc.integer({ min: -100, max: 1000 }).map((mm) => mm / 1000),
  { minLength: 6, maxLength: 6 },
);

test("more wind never gives less heel, nor more reserve", () => {
  const wind = fc.double({ min: 0, max: 50, noNaN: true });
  const property = fc.property(curves, wind, wind, (gzM, windMps, moreMps) => {
    const [less, more] = [windMps, windMps + moreMps].map((windMps) => {
      const { uprightLeverM } = rule.heelingLever({ ...WINDAGE, windMps });
      return rule.stabilityInOperation({ ...LOADING, gzM: [0, ...gzM], uprightLeverM });
    });
    expect(more.staticHeelDeg).toBeGreaterThanOrEqual(less.staticHeelDeg);
    expect(more.residualAreaMRad).toBeLessThanOrEqual(less.residualAreaMRad + 1e-4);
  });
  fc.assert(property, SEEDED);
});

test("the wind limit is where the criteria turn, with either kind of lift", () => {
  const property = fc.property(curves, fc.boolean(), (gzM, follows) => {
    const loading = { ...LOADING, gzM: [0, ...gzM] };
    const lift = { liftLeverM: 0.03, liftAtWindMps: follows ? 20 : undefined };
    const { windLimitMps } = rule.stabilityWindLimit({ ...loading, ...WINDAGE, ...lift });
    const passes = (windMps) => {
      const liftLeverM = 0.03 * (follows ? (windMps / 20) ** 2 : 1);
      const { uprightLeverM } = rule.heelingLever({ ...WINDAGE, windMps, liftLeverM });
      return rule.stabilityInOperation({ ...loading, uprightLeverM }).passes;
    };
    expect([passes(0.99 * windLimitMps), passes(windLimitMps + 0.1)]).toEqual([windLimitMps > 0, false]);
  });
  fc.assert(property, SEEDED);
});

test("stowed, area b must cover area a [3.2.3]", () => {
  const inputs = {
    ...STRAIGHT,
    uprightLeverM: 0.1,
    grossTonnage: 900,
    gustFactor: 1.5,
    rollDeg: 20,
    steadyHeelLimitDeg: 16,
  };
  const result = rule.stabilityStowed({ ...inputs, areaEndDeg: 40 });
  expect(result).toMatchObject({ steadyHeelDeg: expect.closeTo(5), passes: true });
  expect(result.areaAMRad).toBeCloseTo(0.01 * 22.5 ** 2 * RAD, 6);
  expect(result.areaBMRad).toBeCloseTo(0.01 * 32.5 ** 2 * RAD, 6);
  expect(rule.stabilityStowed({ ...inputs, areaEndDeg: 29 }).passes).toBe(false);
});

test("with counter-heeling, the reserve must be 1.4 times the swing [3.3.2]", () => {
  const upright = { heelDeg: [-60, 60], gzM: [-1, 1.4], uprightLeverM: 0.2 };
  const swing = rule.counterHeeling({ ...upright, downfloodingDeg: 22 });
  expect(swing).toMatchObject({ restHeelDeg: expect.closeTo(-10), staticHeelDeg: expect.closeTo(0), passes: true });
  expect(swing.area2MRad / swing.area1MRad).toBeCloseTo(1.44, 4);
  expect(rule.counterHeeling({ ...upright, downfloodingDeg: 21.5 }).passes).toBe(false);
  const leeward = rule.counterHeeling({ ...upright, gzM: [-1.3, 1.1], downfloodingDeg: 5 });
  expect(leeward).toMatchObject({ applies: false, passes: true });
});

test("foundations and keels take their own factors [4.3, 5.2]", () => {
  const byMethod = (formula, more) =>
    ["direct", "standard-mesh", "fine-mesh"].map((method) =>
      Math.round(formula({ designYieldMPa: 355, method, ...more }).permissibleMPa),
    );
  expect(byMethod(rule.foundationPermissibleStress)).toEqual([240, 268, 290]);
  expect(byMethod(rule.keelPermissibleStress)).toEqual([183, 211, 232]);
  expect(byMethod(rule.keelPermissibleStress, { purpose: "anti-drift" })).toEqual([229, 264, 290]);
  const stresses = { sigma1MPa: 60, hullGirderMPa: 40, sigma2MPa: 50, tauMPa: 50 };
  expect(rule.hullEquivalentStress(stresses).equivalentMPa).toBeCloseTo(122.474, 3);
  expect(rule.hullDesignYield({ material: "aluminium", yieldMPa: 200, tensileMPa: 250 }).designYieldMPa).toBe(175);
  expect(rule.hullBucklingLimit({}).allowableUtilisation).toBeCloseTo(0.6127, 4);
  const factor = (part) => rule.hullCompositeFactor({ part, safetyFactor: 5 }).requiredFactor;
  expect(["foundation", "glued-joint", "keel"].map(factor)).toEqual([6, 6.25, 7]);
  const girder = rule.hullGirderLoads({ rigMomentKNm: 100, rigShearKN: 10, hullMomentKNm: 30 });
  expect(girder).toEqual({ momentKNm: 100, shearKN: 7 });
});

test("the rig adds to the anchoring equipment [5.3]", () => {
  const lines = [{ lengthM: 100, diameterMm: 20 }];
  const spars = [
    { lengthM: 12, heightM: 0.5, frontAreaM2: 1 },
    { lengthM: 2, heightM: 0.5, frontAreaM2: 1, behindMast: true },
  ];
  const force = rule.riggingWindForce({ windMps: 25, mast: "streamlined", heightM: 40, breadthM: 0.5, lines, spars });
  expect(force.dragAreaM2).toBeCloseTo(4.4 + 2.4 + 0.8 + 0.4);
  expect(force.forceKN).toBeCloseTo(3.05);
  expect(rule.anchoringEquipment({ rules: "nr467", riggingForceKN: 10, equipmentNumber: 500 }).required).toBe(570);
  expect(rule.anchoringEquipment({ rules: "nr600", riggingForceKN: 10, dynamicForceKN: 50 }).required).toBe(65);
  expect(() => rule.anchoringEquipment({ rules: "nr500", riggingForceKN: 10 })).toThrow("dynamicForceKN");
});
