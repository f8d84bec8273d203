import fc from "fast-check";
import { expect, test } from "vitest";
import * as dnv from "../../../src/rules/dnv0490/index.js";

function expectNear(actual, expected) {
  for (const [key, value] of Object.entries(expected)) expect(actual[key] / value, key).toBeCloseTo(1, 3);
}

const between = (min, max) => fc.double({ min, max, noNaN: true });
const hull = {
  displacementT: 8.4,
  waterlineBeamM: 3.3,
  depthM: 1.75,
  hullDraughtM: 0.45,
  deadriseDeg: 12,
  positionM: 10,
  designAreaM2: 1.1,
};
const blade = { areaM2: 0.72, spanM: 2.3, leadM: 0.05, effortToLowerBearingM: 1.05, bearingSpacingM: 0.6 };
const plate = { pressureKPa: 30, spanXMm: 1000, spanYMm: 500, stiffnessXNmm: 1e7, stiffnessYNmm: 1e7, edges: "fixed" };
const isotropic = {
  lengthMm: 1000,
  widthMm: 500,
  thicknessMm: 5,
  d11Nmm: 1e6,
  d22Nmm: 1e6,
  d12Nmm: 3e5,
  d33Nmm: 3.5e5,
};
const carbon = { fabric: "ud", fibre: "hs-carbon", resin: "epoxy", fibreMassFraction: 0.6, arealMassGm2: 300 };

test("hull pressures keep to their floors and caps", () => {
  expectNear(dnv.hullPressures(hull), { bottomKPa: 35.2371, sideKPa: 18.7344, deckKPa: 7.0935 });
  const aft = dnv.hullPressures({ ...hull, positionM: 0, designAreaM2: 9, depthM: 2.5 });
  expectNear(aft, { longitudinalFactor: 0.6753, areaFactor: 0.4, bottomKPa: 25, sideKPa: 12.5 });
  expect(dnv.hullPressures({ ...hull, deadriseDeg: 2 })).toEqual(dnv.hullPressures({ ...hull, deadriseDeg: 10 }));
  expect(dnv.hullPressures({ ...hull, displacementT: 0.5 }).dynamicLoadFactor).toBe(4);
  expect(() => dnv.hullPressures({ ...hull, positionM: 16 })).toThrow(/beyond the scantling length/);
  expectNear(dnv.designArea({ member: "plating", lengthM: 0.5, widthM: 3 }), { designAreaM2: 0.625 });
  expectNear(dnv.designArea({ member: "stiffener", lengthM: 2, widthM: 0.3 }), { designAreaM2: 1.32 });
});

test("keel loads and permissible stresses", () => {
  const loads = dnv.keelLoads({ displacementT: 8.4, keelMassT: 4.5 });
  expectNear(loads, { transverseKN: 52.974, verticalKN: 42.085, groundingKN: 50.502, groundingSideKN: 18.938 });
  expect(() => dnv.keelLoads({ displacementT: 4, keelMassT: 4.5 })).toThrow(/below displacementT/);
  const steel = { yieldMPa: 690, tensileMPa: 770, elongationPercent: 14, part: "structure", loadCase: "LC1" };
  expectNear(dnv.keelPermissibleStress(steel), { permissibleMPa: 233.458 });
  const ductile = { yieldMPa: 200, tensileMPa: 500, elongationPercent: 40, part: "bolt" };
  expectNear(dnv.keelPermissibleStress({ ...ductile, loadCase: "LC1" }), { permissibleMPa: 120 });
  expectNear(dnv.keelPermissibleStress({ ...ductile, loadCase: "LC3" }), { permissibleMPa: 165 });
  const positions = [0, 600].flatMap((xMm) => [0, 200].map((yMm) => ({ xMm, yMm })));
  expectNear(dnv.keelBoltGroup({ boltAreaMm2: 500, positions }), {
    transverseModulusCm3: 200,
    longitudinalModulusCm3: 600,
  });
});

test("rudder loads, with the least lever and an axis ahead of the blade", () => {
  expectNear(dnv.rudderLoads(blade), {
    forceKN: 24.5549,
    torqueKNm: 1.07828,
    upperBearingKN: 42.971,
    lowerBearingKN: 67.5259,
  });
  expectNear(dnv.rudderLoads({ ...blade, leadM: 0.09 }), { leverM: 0.0313 });
  expectNear(dnv.rudderLoads({ ...blade, leadM: -0.05 }), { leverM: 0.1439 });
});

test("a plate carries its load by the shorter corrected span", () => {
  expectNear(dnv.plateResponse(plate), { momentNmmPerMm: 621.75, shearNPerMm: 7.545, deflectionMm: 0.4328 });
  expect(dnv.plateResponse({ ...plate, stiffnessXNmm: 81e7 })).toMatchObject({ direction: "x", effectiveSpanMm: 1000 });
  expectNear(dnv.plateCoefficients({ aspectRatio: 1.1, edges: "simply-supported" }), { beta: 0.3318 });
  expectNear(dnv.plateCoefficients({ aspectRatio: 1e6, edges: "fixed" }), { beta: 0.5, alpha: 0.0284 });
  const factors = [0, 60, 200].map((camberMm) => dnv.curvatureFactor({ camberMm, spanMm: 1000 }).factor);
  expect(factors).toEqual([1, expect.closeTo(0.85), 0.65]);
});

test("beams agree with elementary theory", () => {
  const elements = [0, 50].map((baseMm) => ({
    widthMm: 12,
    heightMm: 50,
    baseMm,
    modulusMPa: 1000,
    shearModulusMPa: 400,
  }));
  expectNear(dnv.beamStiffness({ elements }), { bendingStiffnessNmm2: 1e9, shearStiffnessN: 480_000, farthestMm: 50 });
  const beam = { pressureKPa: 20, spanMm: 2000, loadWidthMm: 500, bendingStiffnessNmm2: 1e11 };
  expectNear(dnv.beamResponse({ ...beam, ends: "simply-supported" }), {
    momentKNm: 5,
    shearKN: 10,
    deflectionMm: 20.833,
  });
  expectNear(dnv.beamResponse({ ...beam, ends: "fixed" }), { momentKNm: 3.3333, deflectionMm: 4.1667 });
});

test("an isotropic plate buckles at the classical coefficient of 4", () => {
  const compressed = { ...isotropic, modulusMPa: 70_000, unloadedEdges: "simply-supported" };
  expectNear(dnv.compressionBuckling(compressed), { coefficient: 4, criticalPercent: 0.04512 });
  expect(() => dnv.compressionBuckling({ ...compressed, unloadedEdges: "fixed" })).toThrow(/Figure 3-10/);
  expectNear(dnv.skinWrinkling({ skinModulusMPa: 40_000, coreModulusMPa: 100, coreShearModulusMPa: 54 }), {
    criticalPercent: 0.75,
  });
});

test("shear buckling is the same for a plate turned through a right angle", () => {
  const sheared = { ...isotropic, shearModulusMPa: 27_000, coefficient: 6.5 };
  const turned = dnv.shearBuckling({ ...sheared, lengthMm: 500, widthMm: 1000, d22Nmm: 2e6 });
  expectNear(dnv.shearBuckling({ ...sheared, d11Nmm: 2e6 }), { criticalPercent: turned.criticalPercent });
  expectNear(turned, { criticalPercent: 0.22605 });
});

test("plies follow from fibre and resin", () => {
  expectNear(dnv.plyProperties(carbon), { fibreVolumeFraction: 0.50847, thicknessMm: 0.33908, e1MPa: 118_719 });
  const { exMPa, gxyMPa, nuXy } = dnv.multiplyStiffness({
    plies: [0, 45, -45, 90].map((angleDeg) => ({ ...carbon, angleDeg })),
  });
  expect(gxyMPa).toBeCloseTo(exMPa / (2 * (1 + nuXy)), 3);
});

test("stacking advice counts opposite angles as one direction", () => {
  const layers = [0, 180, 45, -45, 90].map((angleDeg) => ({ angleDeg, thicknessMm: 1 }));
  expect(dnv.stackingAdvice({ layers })).toMatchObject({
    wellSpread: true,
    wellInterleaved: false,
    suitsFastenings: true,
  });
});

test("a thicker laminate never strains or deflects more", () => {
  const respond = (count, spanXMm) => {
    const { stiffnessNmm, neutralAxisMm } = dnv.laminateStiffness({ layup: [{ ...carbon, fabric: "woven", count }] });
    const { momentNmmPerMm, deflectionMm } = dnv.plateResponse({
      ...plate,
      spanXMm,
      stiffnessXNmm: stiffnessNmm,
      stiffnessYNmm: stiffnessNmm,
    });
    return { deflectionMm, ...dnv.plateStrain({ momentNmmPerMm, distanceMm: neutralAxisMm, stiffnessNmm }) };
  };
  fc.assert(
    fc.property(fc.integer({ min: 1, max: 30 }), between(200, 5000), (count, spanXMm) => {
      const [thin, thick] = [respond(count, spanXMm), respond(count + 1, spanXMm)];
      return thick.strainPercent < thin.strainPercent && thick.deflectionMm < thin.deflectionMm;
    }),
  );
});
