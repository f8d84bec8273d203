import fc from "fast-check";
import { expect, test } from "vitest";
import * as propeller from "../../../src/rules/propeller/index.js";

const between = (min: number, max: number) => fc.double({ min, max, noNaN: true });
const blade = {
  deliveredPowerKW: 5000,
  rpm: 120,
  diameterM: 5,
  blades: 4,
  pitchRatio: 0.95,
  thicknessFraction: 0.045,
  rootChordRatio: 0.229,
  rootThicknessChordRatio: 0.16,
  rakeDeg: 10,
  densityKgM3: 7600,
};
const forTaylor = { ...blade, maxChordRatio: 0.301 };
const forBurrill = {
  ...blade,
  advanceSpeedMps: 7,
  efficiency: 0.69,
  tipThicknessMm: 17.5,
  bladeAreaRatio: 0.55,
  outline: "normal",
  section: "aerofoil",
} as const;

test.each([
  ["uniform", () => 1],
  ["linear", (x: number) => x],
  ["circulation", (x: number) => x ** 2 * Math.sqrt(Math.max(0, 1 - x))],
] as const)("the %s closed form equals the integral at any root radius", (distribution, shape) => {
  fc.assert(
    fc.property(between(0.1, 0.7), fc.constantFrom(400, 401), (rootRadiusRatio, steps) => {
      const load = { thrustKN: 360, torqueKNm: 300, diameterM: 3, blades: 3, rootRadiusRatio };
      const grading = Array.from({ length: steps + 1 }, (_, i) =>
        shape(rootRadiusRatio + ((1 - rootRadiusRatio) * i) / steps),
      );
      const summed = propeller.gradedMoments({ ...load, thrustGrading: grading, torqueGrading: grading });
      const closed = propeller.rootMoments({ ...load, distribution });
      expect(summed.thrustMomentKNm / closed.thrustMomentKNm).toBeCloseTo(1, 3);
      expect(summed.torqueMomentKNm / closed.torqueMomentKNm).toBeCloseTo(1, 3);
    }),
    { seed: 1, numRuns: 20 },
  );
});

test("Taylor's table holds to its ends and no further", () => {
  const c0 = (pitchRatio: number) =>
    (propeller.taylor({ ...forTaylor, pitchRatio }).loadCompressiveMPa * 1000 * 1000 * 0.229 * 0.045 ** 2) / 5000;
  expect(c0(0.6)).toBeCloseTo(7.499, 6);
  expect(c0(1.3)).toBeCloseTo(3.674, 6);
  for (const pitchRatio of [0.599, 1.301]) expect(() => c0(pitchRatio)).toThrow(/outside Table 7.1/);
});

test("Burrill's outline moves the centroid, and the section sets the area and the modulus", () => {
  expect(propeller.burrill({ ...forBurrill, outline: "wide-tip" }).centrifugalKN).toBeCloseTo(
    (278.418 * 0.504) / 0.456,
    2,
  );
  // 166.79 kN m on c t^2 = 0.038429 m3, and 278.42 kN on c t = 0.20976 m2.
  expect(propeller.burrill({ ...forBurrill, section: "segmental" }).tensileMPa).toBeCloseTo(40.74, 1);
  expect(propeller.burrill({ ...forBurrill, section: "lenticular" }).tensileMPa).toBeCloseTo(54.28, 1);
});

test("a thicker blade is never weaker", () => {
  fc.assert(
    fc.property(between(0.6, 1.3), between(0, 20), between(1.001, 2), (pitchRatio, rakeDeg, scale) => {
      const stresses = (by: number) => {
        const change = { pitchRatio, rakeDeg, thicknessFraction: 0.045 * by, rootThicknessChordRatio: 0.16 * by };
        const { compressiveMPa, tensileMPa } = propeller.taylor({ ...forTaylor, ...change });
        return [compressiveMPa, tensileMPa, propeller.burrill({ ...forBurrill, ...change }).tensileMPa];
      };
      const thin = stresses(1);
      stresses(scale).forEach((stress, i) => expect(stress).toBeLessThan(Number(thin[i])));
    }),
    { seed: 2 },
  );
});

test("class thickness at both radii, and only under 25 degrees of skew", () => {
  const given = {
    powerKW: 5000,
    rpm: 120,
    diameterM: 5,
    blades: 4,
    bladeAreaRatio: 0.6,
    densityKgM3: 7500,
    rakeMm: 400,
    skewDeg: 24,
    chordMm: 1000,
    allowableMPa: 50,
    coefficientM: 8,
  };
  // K = 12000. E F U L N is 320000 at 0.25R, and 1325000 at 0.6R without washback.
  const inner = { ...given, radius: "0.25R", pitchRatio: 0.8 } as const;
  expect(propeller.classThickness({ ...inner, washback: true }).thicknessMm).toBeCloseTo(15 + 181.142, 2);
  expect(propeller.classThickness({ ...inner, radius: "0.6R", washback: false }).thicknessMm).toBeCloseTo(
    5.796 + 89.02,
    2,
  );
  expect(() => propeller.classThickness({ ...inner, washback: true, skewDeg: 25 })).toThrow(/25 degrees/);
  expect(() => propeller.classThickness(inner)).toThrow(/either washback or modulusFactor/);
  expect(
    propeller.faceModulusFactor({ faceModulusMm3: 4.5e6, thicknessMm: 200, chordMm: 1000 }).modulusFactor,
  ).toBeCloseTo(1.25, 9);
});

test("wake fractions", () => {
  const hull = { blockCoefficient: 0.7 };
  expect(propeller.wakeTwinScrew(hull).wakeFraction).toBeCloseTo(0.089757, 5);
  expect(propeller.wakeBurrill(hull).wakeFraction).toBeCloseTo(0.38314 / 1.38314, 5);
  const twin = (arrangement: "struts" | "bossings-outward" | "bossings-inward", bossingAngleDeg?: number) =>
    propeller.wakeSchoenherrTwin({ ...hull, arrangement, bossingAngleDeg }).wakeFraction;
  expect([twin("struts"), twin("bossings-outward", 30), twin("bossings-inward", 30)]).toEqual(
    [0.140842, 0.180842, 0.080842].map((each) => expect.closeTo(each, 5)),
  );
  expect(() => twin("bossings-inward")).toThrow(/bossingAngleDeg/);
  const ship = {
    verticalPrismaticCoefficient: 0.9,
    prismaticCoefficient: 0.75,
    lengthM: 140,
    beamM: 20,
    draughtM: 8,
    shaftDepthM: 5,
    diameterM: 5,
    rakeDeg: 10,
  };
  expect(propeller.wakeSchoenherr(ship).wakeFraction).toBeCloseTo(0.1 + 0.187038 + 0.03632, 5);
  expect(() => propeller.wakeSchoenherr({ ...ship, sternFactor: 0.4 })).toThrow(/sternFactor/);
});
