import fc from "fast-check";
import { expect, test } from "vitest";
import * as nr206 from "../../../src/rules/nr206/index.js";
import "../../support/seed.js";

const shell = { designPressureMPa: 28, boreMm: 250, tensileMPa: 490, yieldMPa: 355, material: "steel" };
const column = { youngMPa: 206000, yieldMPa: 355, inertiaCm4: 1000, areaCm2: 100, spanM: 5, ends: "fixed-free" };
const panel = {
  sigmaXMPa: 0,
  sigmaYMPa: 0,
  tauMPa: 0,
  ultimateXMPa: 200,
  ultimateYMPa: 100,
  ultimateShearMPa: 100,
  lengthMm: 1000,
  breadthMm: 500,
  thicknessMm: 20,
  yieldMPa: 320,
  youngMPa: 200000,
};
const bond = { adhesiveShearMPa: 20, process: "vacuum", temperatureData: "tested" };
const alloy = { proofMPa: 250, tensileMPa: 290 };

test.each([
  ["windAtHeight", { windAt10mMps: 40, heightM: 100, condition: "extreme" }, "windMps", 51.53],
  ["extremeWind", { environment: "extreme-sea", heightM: 10 }, "windMps", 41.156],
  ["meanWind", { speedsMps: [1, 4, 7, 10, 1], intervalS: 1 }, "gustMps", 7],
  ["apparentWind", { trueWindMps: 4, trueAngleDeg: 90, shipSpeedMps: 3 }, "windMps", 5],
  ["iceMass", { horizontalAreaM2: 10, lateralAreaM2: 100 }, "massT", 1.8],
  ["waveCoefficients", { significantHeightM: 2.01 }, "lcM", 140.6],
  ["loadCombination", { environment: "normal", windKN: 100, reactionKN: 10, inertiaKN: 20 }, "designKN", 168.3],
  ["loadCombination", { environment: "harbour", windKN: 100, inertiaKN: 20 }, "designKN", 100],
  ["steelPermissibleStress", { yieldMPa: 460, tensileMPa: 540, method: "fine-mesh" }, "permissibleMPa", 401.07],
  ["aluminiumDesignYield", { alloy: "6082", ...alloy }, "designYieldMPa", 112.5],
  ["aluminiumDesignYield", { alloy: "6061", ...alloy }, "designYieldMPa", 121.8],
  [
    "metalPermissibleStress",
    { designYieldMPa: 357, role: "accessory", method: "fine-mesh", creepSensitive: true },
    "permissibleMPa",
    200,
  ],
  ["shellStress", { sigma1MPa: 100, sigma2MPa: -100, tau12MPa: 0 }, "equivalentMPa", 173.205],
  [
    "panelStress",
    { elements: [{ areaMm2: 1, sigmaXMPa: 80, sigmaYMPa: -9, tauMPa: 0, angleDeg: 90 }] },
    "sigmaYMPa",
    80,
  ],
  ["columnBuckling", column, "criticalMPa", 20.331],
  ["plateBuckling", { ...panel, sigmaXMPa: 100, sigmaYMPa: 50 }, "actual", 0.5863],
  ["plateBuckling", { ...panel, sigmaXMPa: -100, sigmaYMPa: 50 }, "actual", 0.866],
  ["compositeSafetyFactors", { process: "infusion", fabric: "woven", analysis: "fine-mesh" }, "along", 2.7324],
  [
    "compositeColumnBuckling",
    { process: "prepreg", rigidityNMm2: 1e13, areaMm2: 1e4, spanM: 10, ends: "pinned-pinned" },
    "permissibleMPa",
    56.253,
  ],
  ["bondedJoint", bond, "safetyFactor", 4],
  ["bondedJoint", { ...bond, process: "manual", temperatureData: "data-sheet" }, "safetyFactor", 5.184],
  ["bolt", { diameterMm: 20, grade: "8.8", bodyMm: 10 }, "stressAreaMm2", 78.54],
  ["shroudPermissibleLoad", { breakingLoadKN: 900, cable: "pbo" }, "permissibleKN", 225],
  ["sheaveLoad", { ropeKN: 10, turnDeg: 60 }, "loadKN", 10],
  ["winchBrake", { ratedPullKN: 100 }, "minimumBrakeKN", 150],
  ["winchBrake", { ratedPullKN: 600 }, "minimumBrakeKN", 792],
  ["cylinderShell", { ...shell, designPressureMPa: 1, boreMm: 300 }, "minimumThicknessMm", 3.2],
  ["pistonRod", { diameterMm: 200, reachM: 0.5, yieldMPa: 235 }, "bucklingCoefficient", 1],
  ["pumpTestPressure", { designPressureMPa: 4 }, "testPressureMPa", 6],
  ["pumpTestPressure", { designPressureMPa: 30 }, "testPressureMPa", 40.4],
])("%s of %j gives %s", (name, inputs, output, expected) => {
  expect(nr206[name](inputs)[output] / expected).toBeCloseTo(1, 3);
});

test.each([
  ["extremeWind", { environment: "harbour", heightM: 10, trueAt10mMps: 51 }, /at least 51.44/],
  ["waveCoefficients", { significantHeightM: 10.1 }, /table ends/],
  ["bolt", { diameterMm: 42, grade: "8.8" }, /Give pitchMm/],
  ["cylinderShell", { ...shell, designPressureMPa: 80 }, /1.5 times the bore/],
  ["cylinderShell", { ...shell, designPressureMPa: 400 }, /1.5 times the bore/],
  ["compositeSafetyFactors", { process: "hand-lay-up", fabric: "ud" }, /processFactor/],
  ["compositeSafetyFactors", { process: "prepreg", fabric: "mat" }, /matStressFactor/],
])("%s refuses %j", (name, inputs, reason) => {
  expect(() => nr206[name](inputs)).toThrow(reason);
});

test("a thicker tube, column or rod is never weaker", () => {
  const strengths = (size) => [
    nr206.tubePermissibleMoment({ outerMm: 1500, wallMm: size, permissibleMPa: 200 }).permissibleKNm,
    nr206.columnBuckling({ ...column, areaCm2: size, inertiaCm4: size ** 2 }).permissibleKN,
    nr206.pistonRod({ diameterMm: size, reachM: 1, yieldMPa: 500 }).permissibleKN,
  ];
  fc.assert(
    fc.property(fc.integer({ min: 5, max: 400 }), fc.integer({ min: 1, max: 100 }), (size, more) => {
      strengths(size + more).forEach((strength, at) => expect(strength).toBeGreaterThan(strengths(size)[at]));
    }),
  );
});
