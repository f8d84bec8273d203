import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as ni590 from "../../../src/rules/ni590/index.js";

const near = (actual: number, expected: number) => expect(actual / expected).toBeCloseTo(1, 4);
const seeded = { seed: 590, numRuns: 60 };

describe("sections", () => {
  const stock = { outerMm: 320, innerMm: 240, exMPa: 68_000, gxyMPa: 17_000 };
  const loads = { bendingKNm: 260, torqueKNm: 45, shearKN: 150 };

  test("a round stock's three strains are all in per cent [NI590 Sec 1 5.1.2]", () => {
    const strains = ni590.circularStockStrains({ ...stock, ...loads });
    near(strains.bendingStrainPercent, 0.152133);
    near(strains.torsionStrainPercent, 0.0526616);
    near(strains.shearStrainPercent, 0.0501539);
  });

  test("a wider stock on the same bore is never strained more", () => {
    const wider = fc.property(fc.integer({ min: 241, max: 600 }), fc.integer({ min: 1, max: 99 }), (outerMm, more) => {
      const thin = ni590.circularStockStrains({ ...stock, ...loads, outerMm });
      const thick = ni590.circularStockStrains({ ...stock, ...loads, outerMm: outerMm + more });
      return Object.entries(thick).every(([key, strain]) => strain < thin[key as keyof typeof thin]);
    });
    fc.assert(wider, seeded);
  });

  test("a bore as large as the tube is refused", () => {
    expect(() => ni590.circularRigidity({ ...stock, innerMm: 320 })).toThrow(/innerMm must be less/);
  });

  test("a box of one material is a solid less its hole, and twists as Bredt says [NI590 Sec 1 4.2.3]", () => {
    const moduli = { ex1MPa: 5e4, ex2MPa: 5e4, gxy1MPa: 1e4, gxy2MPa: 1e4 };
    const box = ni590.rectangularRigidity({ midWidthMm: 200, midHeightMm: 100, wall1Mm: 10, wall2Mm: 6, ...moduli });
    near(box.bendingXNmm2, (5e4 * (206 * 110 ** 3 - 194 * 90 ** 3)) / 12);
    near(box.bendingYNmm2, (5e4 * (110 * 206 ** 3 - 90 * 194 ** 3)) / 12);
    near(box.tensileN, 5e4 * (206 * 110 - 194 * 90));
    near(box.torsionNmm2, (1e4 * 4 * 20_000 ** 2) / (400 / 10 + 200 / 6));
    near(box.shearYN, 1e4 * 1080);
  });

  test("the equivalent sandwich's moment is given both ways", () => {
    const moments = ni590.equivalentSandwichMoment({ bendingKNm: 10, stockInertiaMm4: 1e8, sandwichInertiaMm4: 4e8 });
    expect(moments).toEqual({ printedKNm: 2.5, sameStrainKNm: 40 });
  });
});

describe("couplings", () => {
  const cone = {
    ...{ largeMm: 320, smallMm: 290, lengthMm: 450, boreMm: 200, bossMm: 520, bossYoungMPa: 206_000, bossPoisson: 0.3 },
    ...{ hoopYoungMPa: 28_000, radialYoungMPa: 8000, poissonRadialToHoop: 0.12, torqueKNm: 45, keyed: false },
  };

  test("the torque or the bending moment sets the push-up, whichever needs more [NI590 Sec 1 6.2.1]", () => {
    near(ni590.coneCoupling(cone).pressureMPa, 9.35872);
    near(ni590.coneCoupling(cone).pushUpMm, 3.68217);
    near(ni590.coneCoupling({ ...cone, keyed: true }).pushUpMm, 3.68217 / 2);
    const bent = ni590.coneCoupling({ ...cone, keyed: true, bendingKNm: 260 });
    near(bent.pressureMPa, 25.258);
    near(bent.tighteningMm, 0.662516);
    near(bent.pushUpMm, 9.93774);
  });

  test("an insert of the stock's own material acts as a smaller bore [NI590 Sec 1 6.2.3]", () => {
    const isotropic = { ...cone, radialYoungMPa: 28_000 };
    const insert = { boreMm: 120, lengthMm: 450, youngMPa: 28_000, poisson: 0.12 };
    near(
      ni590.coneCoupling({ ...isotropic, insert }).pushUpMm,
      ni590.coneCoupling({ ...isotropic, boreMm: 120 }).pushUpMm,
    );
    expect(() => ni590.coneCoupling({ ...cone, insert: { ...insert, lengthMm: 449 } })).toThrow(/as long as the cone/);
  });

  test.each([
    [{ smallMm: 320 }, /smallMm/],
    [{ boreMm: 290 }, /boreMm/],
    [{ bossMm: 320 }, /bossMm/],
    [{ lengthMm: 99 }, /too steep/],
  ])("a cone with %o is refused", (change, reason) => {
    expect(() => ni590.coneCoupling({ ...cone, ...change })).toThrow(reason);
  });

  test("push-up stretches the stock, and an insert shares the force [NI590 Sec 1 6.2.2]", () => {
    const moduli = { axialYoungMPa: 6e4, hoopYoungMPa: 3e4, radialYoungMPa: 8000 };
    const wall = { meanMm: 300, boreMm: 200, pressureMPa: 10, poissonRadialToAxial: 0.04, poissonHoopToRadial: 0.3 };
    // 39 270 mm2 x 60 000 MPa x 10 MPa x (5e-6 + 2.6e-5) / MPa
    near(ni590.coneTension({ ...wall, ...moduli }).forceN, 730_420);
    // The stock is 5/8 of the mixed section: 62 832 x 112 500 x 10 x (0.1375 / 80 000 + 1.25 x 0.3 / 93 750)
    const insert = { boreMm: 100, youngMPa: 2e5, poisson: 0.3 };
    near(ni590.coneTension({ ...wall, ...moduli, insert }).forceN, 404_235);
  });

  test("a bolt's yield strength is marked down below a ratio of 1.4 [NI590 Sec 1 6.1.2]", () => {
    near(ni590.boltAllowables({ yieldMPa: 500, tensileMPa: 700 }).shearMPa, 100);
    near(ni590.boltAllowables({ yieldMPa: 640, tensileMPa: 800 }).combinedMPa, 330.264);
  });

  test.each([
    ["heated-vacuum", 10.92],
    ["vacuum", 11.7],
    ["other", 13.26],
  ] as const)("gluing by %s needs a factor of %d [NI590 Sec 1 6.1.3]", (gluing, factor) => {
    near(ni590.gluedCouplingFactor({ gluing }).safetyFactor, factor);
  });
});

describe("safety factors [NI590 Sec 1 11]", () => {
  test.each([
    ["stock", "prepreg", "ud", [5.04, 2.592, 3.888, 3.888]],
    ["blade", "infusion", "woven", [5.46, 5.46, 5.772, 4.056]],
    ["trunk", "hand-lay-up", "mat", [6.216, 6.216, 6.216, 6.384]],
    ["horn", "vacuum", "ud", [8.892, 3.9, 5.928, 5.928]],
  ] as const)("a %s by %s, in %s", (element, process, fabric, expected) => {
    const factors = Object.values(ni590.safetyFactors({ element, process, fabric }));
    expected.forEach((factor, index) => near(factors[index] ?? NaN, factor));
  });

  test("buckling, adhesives and cores", () => {
    near(ni590.bucklingSafetyFactor({ process: "infusion" }).safetyFactor, 2.496);
    near(ni590.adhesiveSafetyFactor({ element: "stock", process: "prepreg" }).safetyFactor, 7.2);
    near(ni590.coreSafetyFactor({ loadFactor: 2 }).safetyFactor, 2.2);
  });
});

describe("failure criteria [NI590 Sec 2 2.7.1]", () => {
  const part = { element: "stock", process: "prepreg" } as const;
  const strength = {
    ...{ tensile1MPa: 1400, compressive1MPa: 1000, tensile2MPa: 70, compressive2MPa: 160 },
    ...{ shear12MPa: 55, shear13MPa: 50, shear23MPa: 40 },
  };
  const ply = { ...part, fabric: "ud", strength, sigma1MPa: 0, sigma2MPa: 0, tau12MPa: 0 } as const;

  test("a single stress meets its own breaking stress", () => {
    const squeezed = ni590.plyCriteria({ ...ply, sigma1MPa: -100 });
    expect(squeezed.mainStress).toBe("compression 1");
    near(squeezed.mainUtilisation, 0.504);
    near(squeezed.combinedUtilisation, 0.3888);
    near(ni590.plyCriteria({ ...ply, tau23MPa: -10 }).mainUtilisation, 0.972);
    expect(ni590.plyCriteria(ply)).toMatchObject({ mainUtilisation: 0, combinedUtilisation: 0 });
  });

  test("stresses that pass singly can fail together", () => {
    const both = ni590.plyCriteria({ ...ply, sigma2MPa: 16, tau12MPa: 12 });
    expect(both.mainUtilisation).toBeLessThan(1);
    expect(both.combinedUtilisation).toBeGreaterThan(1);
  });

  test("a core is refused without its factor", () => {
    expect(() => ni590.plyCriteria({ ...ply, fabric: "core" })).toThrow(/coreLoadFactor/);
  });

  test("a laminate of parallel plies carries force over thickness", () => {
    const carbon = { fabric: "ud", fibre: "hs-carbon", resin: "epoxy", fibreMassFraction: 0.6 } as const;
    const plies = [{ ...carbon, arealMassGm2: 600, count: 10 }];
    const result = ni590.laminateCriteria({ ...part, plies, forcesNPerMm: [678.161, 0, 0] });
    near(result.mainStressMPa, 100);
    near(result.mainAllowableMPa, 1424.62 / 5.04);
  });
});
