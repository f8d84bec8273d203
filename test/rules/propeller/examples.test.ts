import { expect, test } from "vitest";
import * as propeller from "../../../src/rules/propeller/index.js";

/** The chapter rounds as it goes, which moves no result by more than 0.03%. */
function expectPrinted(found: object, printed: Record<string, number>) {
  for (const [name, value] of Object.entries(printed)) {
    expect(Math.abs(Number(Reflect.get(found, name)) / value - 1), name).toBeLessThan(3e-4);
  }
}

const load = { thrustKN: 360, torqueKNm: 300, diameterM: 3, blades: 3 };

test("Example 1: uniform thrust and torque", () => {
  expectPrinted(propeller.rootMoments({ ...load, distribution: "uniform" }), {
    thrustMomentKNm: 72,
    torqueMomentKNm: 59.764,
  });
});

test("Example 2: linear and circulation distributions", () => {
  const coefficients = propeller.loadCoefficients({ thrustKN: 360, torqueKNm: 300, diameterM: 3, rpm: 180 });
  expectPrinted(coefficients, { thrustCoefficient: 0.4818, torqueCoefficient: 0.1338 });
  expectPrinted(propeller.rootMoments({ ...load, distribution: "linear" }), {
    thrustMomentKNm: 88.003,
    torqueMomentKNm: 66.652,
  });
  expectPrinted(propeller.rootMoments({ ...load, distribution: "circulation" }), {
    thrustMomentKNm: 85.536,
    torqueMomentKNm: 66.91,
  });
});

test("Example 3: centrifugal force from section areas", () => {
  const areasM2 = [0.0651, 0.0802, 0.0843, 0.0807, 0.0691, 0.0538, 0.0358, 0.0168, 0];
  const blade = propeller.bladeMass({ areasM2, diameterM: 3, densityKgM3: 8300 });
  expectPrinted(blade, { bladeMassKg: 568.34, centroidRadiusM: 0.755 });
  const forces = propeller.centrifugal({ ...blade, rpm: 180, rakeOffsetM: 0.15, skewOffsetM: 0.035 });
  expectPrinted(forces, { centrifugalKN: 152.461, rakeMomentKNm: 22.869, skewMomentKNm: 5.336 });
});

test("Example 4: stresses around the root section", () => {
  const { centrifugalKN, rakeMomentKNm, skewMomentKNm } = propeller.centrifugal({
    bladeMassKg: 570,
    centroidRadiusM: 0.755,
    rpm: 180,
    rakeOffsetM: 0.15,
    skewOffsetM: 0.035,
  });
  const moments = { thrustMomentKNm: 65.7, torqueMomentKNm: 59.8, rakeMomentKNm, pitchRatio: 1 };
  const { pitchAngleDeg, ...principal } = propeller.principalMoments({ ...moments, skewMomentKNm });
  expectPrinted({ pitchAngleDeg, ...principal }, { pitchAngleDeg: 57.858, momentXKNm: -93.255, momentYKNm: 46.082 });
  const stresses = propeller.sectionStresses({
    ...principal,
    centrifugalKN,
    areaM2: 0.09,
    inertiaXM4: 1.5e-4,
    inertiaYM4: 3.2e-3,
    chordM: 0.8,
    thicknessM: 0.16,
    thickestFromLeadingEdgeM: 0.27,
    centroidFromLeadingEdgeM: 0.29,
    centroidFromFaceM: 0.065,
    leadingEdgeOffsetM: 0.02,
    trailingEdgeOffsetM: 0.01,
  });
  expectPrinted(stresses, { leadingEdgeMPa: 25.499, trailingEdgeMPa: 43.236, faceMPa: 41.821, backMPa: -57.651 });
  // 7.22 as printed: -88.636 * 0.5320 - 59.8 * 0.8467.
  expectPrinted(propeller.principalMoments(moments), { momentXKNm: -97.787 });
});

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

test("Example 5 a): Taylor's method", () => {
  expectPrinted(propeller.taylor({ ...blade, maxChordRatio: 0.301 }), {
    loadCompressiveMPa: 52.057,
    loadTensileMPa: 41.283,
    centrifugalCompressiveMPa: 6.212,
    centrifugalTensileMPa: 9.564,
    compressiveMPa: 58.269,
    tensileMPa: 50.847,
  });
});

test("Example 5 b): Burrill's method", () => {
  const found = propeller.burrill({
    ...blade,
    advanceSpeedMps: 7,
    efficiency: 0.69,
    tipThicknessMm: 17.5,
    bladeAreaRatio: 0.55,
    outline: "normal",
    section: "aerofoil",
  });
  expectPrinted(found, {
    thrustMomentKNm: 147.857,
    torqueMomentKNm: 68.387,
    bladeMassKg: 1546.584,
    centrifugalKN: 278.419,
    rakeMomentKNm: 51.095,
    areaM2: 0.1521,
    modulusM3: 3.8429e-3,
    tensileMPa: 45.23,
  });
});
