import { describe, expect, test } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";
import { compositePropeller } from "../../src/structure/composite-propeller.js";
import { compositePropellerSchema } from "../../src/vessel/composite-propeller-schema.js";

const carbon = { fibre: "hs-carbon", resin: "epoxy", fibreMassFraction: 0.6, arealMassGm2: 600 };
const bias = (count) => ({ ...carbon, fabric: "woven", angleDeg: 45, count });
const section = (radiusRatio, pitchAngleDeg, chordMm, t) => ({
  radiusRatio,
  pitchAngleDeg,
  chordMm,
  leverVMm: 10,
  loadOffsetMm: 5,
  areaMm2: 0.7 * chordMm * t,
  flatwiseInertiaMm4: 0.042 * chordMm * t ** 3,
  edgewiseInertiaMm4: 0.038 * t * chordMm ** 3,
  torsionInertiaMm4: 0.16 * chordMm * t ** 3,
  points: [
    { name: "back", uMm: -40, vMm: 0.55 * t },
    { name: "face", uMm: -40, vMm: -0.45 * t },
  ],
  plies: [bias(5), { ...carbon, fabric: "ud", count: 19 }, bias(5)],
});
const hub = {
  radiusRatio: 0.2,
  pitchAngleDeg: 54,
  bolts: 10,
  circleDiameterMm: 300,
  boltDiameterMm: 24,
  stressAreaMm2: 353,
  yieldMPa: 600,
  preloadKN: 55,
  plies: [bias(10), { ...carbon, fabric: "woven", count: 20 }, bias(10)],
};
const fatigue = { slope: 10, referenceRangeMPa: 90, safetyFactor: 10, loadings: [{ rangeMPa: 45, cycles: 1e8 }] };
const sound = {
  kind: "composite",
  powerKW: 900,
  rpm: 220,
  speedMps: 6,
  efficiency: 0.6,
  diameterM: 2.3,
  blades: 4,
  bladeMassKg: 32,
  centroidRadiusRatio: 0.5,
  process: "prepreg",
  sections: [section(0.25, 48, 520, 90), section(0.6, 25, 700, 42)],
  hub,
  fatigue,
};

const bulker = loadVessel("rotor-bulker").vessel;
const vessel = (changes = {}) => ({ ...bulker, propeller: compositePropellerSchema.parse({ ...sound, ...changes }) });
const checks = (changes = {}) => compositePropeller.checks(vessel(changes));
const having = (status, changes) =>
  checks(changes)
    .filter((check) => check.status === status)
    .map(({ id }) => id);

describe("checks", () => {
  test("a sound propeller passes them all", () => {
    expect(checks().map(({ status }) => status)).toEqual(Array(8).fill("pass"));
    expect(checks().at(-1).demand).toBeCloseTo(1e8 / (2e6 * 1024), 9);
  });

  test("each weakened part fails on its own clause", () => {
    const thin = { sections: [section(0.25, 48, 520, 60), sound.sections[1]] };
    expect(having("fail", thin)).toEqual(["propeller.section-25.main", "propeller.section-25.combined"]);
    expect(having("fail", { hub: { ...hub, yieldMPa: 300 } })).toEqual(["propeller.hub.bolts"]);
    expect(having("fail", { hub: { ...hub, plies: [bias(4)] } })).toEqual([
      "propeller.hub.bearing.main",
      "propeller.hub.bearing.combined",
    ]);
    expect(having("fail", { fatigue: { ...fatigue, referenceRangeMPa: 70 } })).toEqual(["propeller.fatigue"]);
  });

  test("the worse reading of the torque force governs", () => {
    const [steep, , shallow] = checks({ sections: [section(0.25, 60, 520, 90), sound.sections[1]] });
    expect(steep.note).toContain("exchanged");
    expect(shallow.note).toContain("as printed");
  });

  test("what the file leaves out is not assessed", () => {
    expect(having("not-assessed", { sections: [sound.sections[0]] })).toEqual(["propeller.section-60"]);
    expect(having("not-assessed", { hub: undefined })).toHaveLength(3);
    expect(having("not-assessed", { hub: undefined, builtUp: false })).toEqual([]);
    const mat = { sections: [{ ...sound.sections[0], plies: [{ ...carbon, fibre: "e-glass", fabric: "mat" }] }] };
    expect(checks(mat)[0].note).toContain("matStressFactor");
    expect(compositePropeller.gauges(vessel(mat))).toEqual([]);
  });
});

describe("gauge", () => {
  const [gauge] = compositePropeller.gauges(vessel());

  test("agrees with the blade checks at any power and speed with the rated ratio of thrust to torque", () => {
    for (const [powerKW, rpm] of [
      [900, 220],
      [300, 160],
    ]) {
      const blade = checks({ powerKW, rpm, speedMps: (6 * rpm) / 220 }).slice(0, 4);
      expect(gauge.utilisation([powerKW, rpm])).toBeCloseTo(Math.max(...blade.map((check) => check.utilisation)), 9);
    }
  });

  test("rises with torque, and reverses its stress astern", () => {
    expect(gauge.utilisation([900, 150])).toBeGreaterThan(gauge.utilisation([900, 220]));
    expect(gauge.fatigue.stressMPa([500, -180]) * gauge.fatigue.stressMPa([500, 180])).toBeLessThan(0);
  });

  test("is finite for a stopped shaft and for odd values", () => {
    expect(gauge.utilisation([0, 0])).toBe(0);
    for (const values of [
      [5, 0],
      [-400, -100],
      [1e300, 1e300],
      [NaN, 100],
    ]) {
      expect(gauge.utilisation(values)).toBeGreaterThan(0);
      expect(gauge.utilisation(values)).toBeLessThan(Infinity);
    }
  });
});
