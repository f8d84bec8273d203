import { expect, test } from "vitest";
import * as ni663 from "../../../src/rules/ni663/index.js";

const ud = { fabric: "ud", fibre: "hs-carbon", resin: "epoxy", fibreMassFraction: 0.6, arealMassGm2: 600 };
const basic = { design: "basic", process: "infusion" };
const near = (figures, digits = 3) =>
  Object.fromEntries(Object.entries(figures).map(([key, value]) => [key, expect.closeTo(value, digits)]));

test("a glass mat is isotropic, and a carbon mat has no breaking strain [App 1 3.3.2, Tab 5]", () => {
  const glass = { ...ud, fibre: "e-glass", resin: "polyester", fibreMassFraction: 0.3 };
  const { e1MPa, e2MPa } = ni663.ply(glass);
  const e = (3 * e1MPa + 5 * e2MPa) / 8;
  expect(ni663.ply({ ...glass, fabric: "mat" })).toMatchObject(
    near({ e2MPa: e, g12MPa: e / 2.6, tensile1MPa: 0.0124 * e }),
  );
  expect(() => ni663.ply({ ...ud, fabric: "mat" })).toThrow("Tab 5");
});

test("fibre content converts both ways [App 1 2.1.1]", () => {
  const { fibreVolumeFraction } = ni663.ply(ud);
  expect(ni663.fibreContent({ fibreVolumeFraction, fibre: "hs-carbon", resin: "epoxy" }).fibreMassFraction).toBeCloseTo(
    0.6,
    9,
  );
});

test("an unloaded laminate has a stiffness and no safety factor", () => {
  const outputs = ni663.laminate({ plies: [ud] });
  expect(outputs.exMPa).toBeCloseTo(ni663.ply(ud).e1MPa, 5);
  expect(outputs).not.toHaveProperty("lowestCombinedSafetyFactor");
});

test("safety factors [Sec 6 2.2.4, 2.3.1]", () => {
  expect(ni663.safetyFactors({ layer: "ud", ...basic })).toEqual(
    near({ along: 10.201, across: 6.072, shear: 7.772, combined: 8.258 }),
  );
  expect(ni663.safetyFactors({ layer: "woven", design: "final", process: "hand-lay-up", connection: true })).toEqual(
    near({ along: 4.7916, across: 4.7916, shear: 3.5937, combined: 4.1927 }),
  );
  expect(ni663.safetyFactors({ layer: "balsa", ...basic })).toMatchObject(
    near({ along: 8.1312, across: 4.6464, shear: 9.68 }),
  );
  expect(() => ni663.safetyFactors({ layer: "mat", ...basic })).toThrow("matStressFactor");
});

test("a ply is judged alike from its stress, its force and its strain", () => {
  const { thicknessMm, e1MPa } = ni663.ply(ud);
  const expected = near({ mainUtilisation: 1020.1 / 1009.11, combinedUtilisation: 825.8 / 1009.11 });
  expect(ni663.plyCheck({ ply: ud, stressMPa: [-100, 0, 0], interlaminarMPa: [0, 0], ...basic })).toMatchObject(
    expected,
  );
  expect(ni663.laminateCheck({ plies: [ud], forcesNPerMm: [-100 * thicknessMm, 0, 0], ...basic })).toMatchObject(
    expected,
  );
  const strains = { strainPercent: -1e4 / e1MPa, shearStrainPercent: 0, shearNPerMm: 0 };
  expect(ni663.bladeCheck({ plies: [ud], ...strains, ...basic })).toMatchObject({ ...expected, fatigueWaived: false });
});

test("blade loads, and no thrust at rest [Sec 6 3.1.1, 3.2.1]", () => {
  const inputs = {
    deliveredPowerKW: 1000,
    rpm: 120,
    diameterM: 4,
    speedMps: 5,
    efficiency: 0.5,
    blades: 4,
    bladeMassKg: 100,
    centroidRadiusRatio: 0.5,
  };
  const torqueCoefficient = (0.1142 * 1359.62) / (8 * 1024);
  expect(ni663.bladeLoads(inputs)).toMatchObject(
    near({ torqueCoefficient, bladeThrustKN: 25, bladeTorqueForceKN: 15.0715, centrifugalKN: 15.7914 }, 4),
  );
  expect(() => ni663.bladeLoads({ ...inputs, speedMps: 0 })).toThrow("speedMps");
  expect(
    ni663.bladeMass({ meanThicknessMm: 40, diameterM: 2, blades: 3, bladeDensityKgM3: 1500 }).bladeMassKg,
  ).toBeCloseTo(47.124, 3);
});

test("section loads under both readings [Sec 6 3.2.2]", () => {
  const inputs = {
    bladeThrustKN: 20,
    bladeTorqueForceKN: 10,
    centrifugalKN: 10,
    diameterM: 2,
    radiusRatio: 0.25,
    pitchAngleDeg: 30,
    leverVMm: 20,
    loadOffsetMm: 100,
  };
  expect(ni663.sectionLoads({ ...inputs, resolution: "as-printed" })).toMatchObject(
    near({ shearUKN: 5, edgewiseKNm: 2.45, flatwiseKNm: 11.545, torsionKNm: 2.598 }),
  );
  expect(ni663.sectionLoads({ ...inputs, resolution: "exchanged" })).toMatchObject(
    near({ shearVKN: 22.3205, edgewiseKNm: 0.9493, flatwiseKNm: 10.0442 }),
  );
  expect(() => ni663.sectionLoads({ ...inputs, radiusRatio: 0.66, resolution: "exchanged" })).toThrow("under 0.66");
});

const root = { shearUKN: 30, shearVKN: 40, edgewiseKNm: 3, flatwiseKNm: 4, torsionKNm: 1, tensionKN: 20 };

test("strains at a point [Sec 6 4.1.2]", () => {
  const profile = {
    chordMm: 400,
    areaMm2: 1e4,
    flatwiseInertiaMm4: 2e6,
    edgewiseInertiaMm4: 1e8,
    torsionInertiaMm4: 1e7,
  };
  expect(ni663.sectionStrains({ ...root, ...profile, uMm: 100, vMm: 25, exMPa: 50_000, gxyMPa: 10_000 })).toEqual(
    near({ strainPercent: -0.09, shearStrainPercent: -0.13, shearNPerMm: 50 }, 9),
  );
});

test("bolts [Sec 6 2.3.2]", () => {
  const loads = ni663.boltLoads({ ...root, bolts: 10, circleDiameterMm: 200 });
  expect(loads).toEqual(near({ boltTensionKN: 12, boltShearKN: 6 }));
  expect(ni663.boltStress({ ...loads, preloadKN: 8, stressAreaMm2: 100, yieldMPa: 640 })).toEqual(
    near({ vonMisesMPa: 225.389, allowableMPa: 320 }),
  );
});

test("fatigue, the prototype's load and y+", () => {
  const loadings = [
    { cycles: 1e5, cyclesToFailure: 1e6 },
    { cycles: 50, cyclesToFailure: 1000 },
  ];
  expect(ni663.fatigueDamage({ loadings, safetyFactor: 4 })).toEqual(near({ damage: 0.15, allowedDamage: 0.25 }));
  expect(ni663.prototypeLoad({ momentKNm: 8, shearKN: 20 })).toEqual({ testMomentKNm: 10, testShearKN: 25 });
  const mesh = { frictionVelocityMps: 0.5, firstCellMm: 0.1, viscosityM2PerS: 1e-6 };
  expect(ni663.wallDistance({ ...mesh, flow: "attached" })).toEqual({ ...near({ yPlus: 50 }), recommended: true });
  expect(ni663.wallDistance({ ...mesh, flow: "detached" }).recommended).toBe(false);
});
