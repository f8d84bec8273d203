import fc from "fast-check";
import { expect, test } from "vitest";
import {
  combinedSafetyFactor,
  laminateOf,
  layupSchema,
  lowestSafetyFactors,
  plyOf,
  strengthOf,
  stressesOf,
  stripOf,
} from "../../../src/rules/laminate/index.js";
import "../../support/seed.js";

const ud = { fabric: "ud", fibre: "hs-carbon", resin: "epoxy", fibreMassFraction: 0.6, arealMassGm2: 600 };
const foam = {
  fabric: "core",
  material: "foam",
  thicknessMm: 20,
  eMPa: 80,
  gMPa: 30,
  nu: 0.3,
  tensileMPa: 2,
  compressiveMPa: 1.4,
  shearMPa: 1.1,
  densityKgM3: 80,
};
const between = (min, max) => fc.double({ min, max, noNaN: true });
const anyPly = fc.record({
  fabric: fc.constantFrom("ud", "woven"),
  fibre: fc.constantFrom("e-glass", "hs-carbon", "hm-carbon", "aramid"),
  resin: fc.constantFrom("polyester", "epoxy"),
  fibreMassFraction: between(0.3, 0.7),
  arealMassGm2: between(100, 1200),
  angleDeg: fc.integer({ min: -90, max: 90 }),
});
const load = fc.tuple(
  fc.integer({ min: 1, max: 500 }),
  fc.integer({ min: -500, max: 500 }),
  fc.integer({ min: -500, max: 500 }),
);

test("a quasi-isotropic laminate is the same from every side", () => {
  fc.assert(
    fc.property(anyPly, (ply) => {
      const turned = (by) =>
        laminateOf([0, 45, -45, 90, 90, -45, 45, 0].map((angle) => ({ ...ply, angleDeg: angle + by })));
      const [square, askew] = [turned(0), turned(ply.angleDeg)];
      expect(askew.exMPa / square.exMPa).toBeCloseTo(1, 9);
      expect(askew.eyMPa / square.exMPa).toBeCloseTo(1, 9);
      expect((2 * askew.gxyMPa * (1 + askew.nuXy)) / square.exMPa).toBeCloseTo(1, 9);
    }),
  );
});

test("a thicker laminate of the same lay-up is never weaker", () => {
  fc.assert(
    fc.property(
      fc.array(anyPly, { minLength: 1, maxLength: 6 }),
      load,
      between(1, 4),
      fc.boolean(),
      (plies, loads, scale, bent) => {
        const factors = (by) => {
          const laminate = laminateOf(plies.map((ply) => ({ ...ply, arealMassGm2: by * ply.arealMassGm2 })));
          const states = stressesOf(
            laminate,
            bent && plies.length > 1 ? { momentsNmmPerMm: loads } : { forcesNPerMm: loads },
          );
          return lowestSafetyFactors(states);
        };
        expect(factors(scale).combined).toBeGreaterThanOrEqual(factors(1).combined * (1 - 1e-9));
        expect(factors(scale).maximumStress).toBeGreaterThanOrEqual(factors(1).maximumStress * (1 - 1e-9));
      },
    ),
  );
});

test("the stresses of an unsymmetrical laminate add up to the force on it", () => {
  const states = stressesOf(laminateOf([ud, { ...ud, angleDeg: 90 }]), { forcesNPerMm: [100, 0, 0] });
  expect((states[0].stressMPa[0] + states[1].stressMPa[1]) * states[0].layer.thicknessMm).toBeCloseTo(100, 8);
});

test("a ply at 30 degrees follows Mohr's circle", () => {
  const laminate = laminateOf([{ ...ud, angleDeg: 30 }]);
  const [{ stressMPa }] = stressesOf(laminate, { forcesNPerMm: [100 * laminate.thicknessMm, 0, 0] });
  expect(stressMPa).toEqual([75, 25, -43.30127].map((stress) => expect.closeTo(stress, 4)));
});

test("interlaminar shear peaks at 1.5 times its mean in a solid plate", () => {
  const laminate = laminateOf([{ ...ud, count: 10 }]);
  const states = stressesOf(laminate, { shearNPerMm: [10, 0] });
  expect(Math.max(...states.map(({ interlaminarMPa }) => interlaminarMPa[0]))).toBeCloseTo(
    15 / laminate.thicknessMm,
    9,
  );
});

test("a sandwich's core carries the shear, and its skins the bending", () => {
  const laminate = laminateOf(layupSchema.parse([ud, foam, ud]));
  const [bottom, core, , top] = stressesOf(laminate, { momentsNmmPerMm: [1000, 0, 0], shearNPerMm: [10, 0] });
  const [t, d] = [0.678161, 20.678161];
  expect(top.stressMPa[0] / (1000 / (d * t))).toBeCloseTo(1, 2);
  expect(bottom.stressMPa[0]).toBeCloseTo(-top.stressMPa[0], 6);
  expect(core.interlaminarMPa[0] / (10 / d)).toBeCloseTo(1, 2);
  expect(laminate.massKgM2).toBeCloseTo(3.6, 9);
  expect(stripOf(laminate, "x").eiNmm / laminate.bendingXNmm).toBeCloseTo(1, 2);
});

test("Hoffman's criterion gives each breaking stress alone", () => {
  const strength = strengthOf(plyOf(ud));
  expect(combinedSafetyFactor([1, 0, 0], strength)).toBeCloseTo(strength.tensile1MPa, 6);
  expect(combinedSafetyFactor([0, -1, 0], strength)).toBeCloseTo(strength.compressive2MPa, 6);
  expect(combinedSafetyFactor([0, 0, 0], strength)).toBe(Infinity);
});

test("DNV's plies take no NI663 coefficient, and a plain weave doubles their shear modulus", () => {
  const glass = { ...ud, fibre: "e-glass", fibreMassFraction: 2540 / 3740 };
  expect(plyOf(glass, "dnv0490").e1MPa).toBeCloseTo(38_300, 6);
  expect(plyOf(glass, "dnv0490").g12MPa / 4396.3).toBeCloseTo(1, 3);
  expect(plyOf({ ...glass, fabric: "woven", weave: "plain" }, "dnv0490").g12MPa / 4396.3).toBeCloseTo(2, 3);
});

test("materials that the texts do not list are inputs", () => {
  expect(() => plyOf({ ...ud, resin: "vinylester" })).toThrow("Give resinProperties");
  expect(() => strengthOf(plyOf({ ...ud, fabric: "mat" }))).toThrow("no breaking strains");
  const resinProperties = { densityKgM3: 1200, eMPa: 3600, gMPa: 1330, nu: 0.35 };
  expect(plyOf({ ...ud, resin: "vinylester", resinProperties }).strength.tensile1MPa).toBeCloseTo(0.9 * 1424.62, 1);
  expect(plyOf({ ...ud, tested: { tensile1MPa: 999, e1MPa: 2e5 } })).toMatchObject({
    e1MPa: 2e5,
    strength: { tensile1MPa: 999, compressive1MPa: expect.closeTo(1009.11, 1) },
  });
  expect(() => laminateOf([ud, { ...ud, count: 2000 }])).toThrow("at most 2000");
});
