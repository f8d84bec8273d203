import { z } from "zod";
import { atLeastZero, formula, oneOf, positive, requireThat, signed } from "../formula.js";

export const RESOLUTIONS = ["as-printed", "exchanged"] as const;
export type Resolution = (typeof RESOLUTIONS)[number];

const bladeCount = (): z.ZodNumber => z.int().min(2).max(12).describe("The number of blades.");

export const bladeMass = formula({
  name: "ni663.blade-mass",
  title: "Mass of a blade, where it is unknown",
  clauses: ["Sec 6 [3.2.1]"],
  expression: "m = 0.75 e_p pi (D / 2)^2 / z rho_m 10^-3",
  inputs: () => ({
    meanThicknessMm: positive("Mean thickness of the blade outside the section."),
    diameterM: positive("Of the propeller."),
    blades: bladeCount(),
    bladeDensityKgM3: positive("Mean density of the blade."),
  }),
  outputs: { bladeMassKg: "The estimated mass of one blade." },
  compute: ({ meanThicknessMm, diameterM, blades, bladeDensityKgM3 }) => ({
    bladeMassKg: ((0.75 * meanThicknessMm * Math.PI * (diameterM / 2) ** 2) / blades) * bladeDensityKgM3 * 1e-3,
  }),
});

export const bladeLoads = formula({
  name: "ni663.blade-loads",
  title: "Torque, thrust and the forces on one blade",
  clauses: ["Sec 6 [3.2.1]", "Sec 6 [3.1.1]", "Sec 6 [3.3.2]"],
  expression: "Q = P / (2 pi n); T = eta P / V; F_T = T / z; F_Q = Q / (0.33 D z); F_C = 2 pi^2 m x_C D n^2",
  inputs: () => ({
    deliveredPowerKW: atLeastZero("Power delivered to the propeller."),
    rpm: positive("Shaft speed."),
    diameterM: positive("Of the propeller."),
    speedMps: positive("The vessel's speed. The rule's thrust has no value at rest."),
    efficiency: positive("Of the propeller.").max(1),
    blades: bladeCount(),
    bladeMassKg: positive("Of one blade; see ni663.blade-mass if it is unknown."),
    centroidRadiusRatio: positive("Radius of the blade's centroid over the propeller's.").max(1),
    waterDensityKgM3: positive("It affects only the two coefficients.").default(1025),
  }),
  outputs: {
    advanceCoefficient: "J.",
    torqueCoefficient: "K_Q.",
    thrustCoefficient: "K_T.",
    torqueKNm: "Of the propeller.",
    thrustKN: "Of the propeller.",
    bladeThrustKN: "F_T, at 0.7 R.",
    bladeTorqueKNm: "M_Q.",
    bladeTorqueForceKN: "F_Q, at 0.66 R.",
    centrifugalKN: "F_C.",
  },
  compute({ deliveredPowerKW, rpm, diameterM: d, speedMps, efficiency, blades, waterDensityKgM3: rho, ...blade }) {
    const n = rpm / 60;
    const torqueKNm = deliveredPowerKW / (2 * Math.PI * n);
    const thrustKN = (efficiency * deliveredPowerKW) / speedMps;
    return {
      advanceCoefficient: speedMps / (n * d),
      torqueCoefficient: (1000 * torqueKNm) / (rho * n ** 2 * d ** 5),
      thrustCoefficient: (1000 * thrustKN) / (rho * n ** 2 * d ** 4),
      torqueKNm,
      thrustKN,
      bladeThrustKN: thrustKN / blades,
      bladeTorqueKNm: torqueKNm / blades,
      bladeTorqueForceKN: torqueKNm / blades / ((0.66 * d) / 2),
      centrifugalKN: (2 * Math.PI ** 2 * blade.bladeMassKg * blade.centroidRadiusRatio * d * n ** 2) / 1000,
    };
  },
});

/** Where a section lies, and how the blade's forces stand to it. U runs along its chord, and V across it. */
export const placeSchema = z.strictObject({
  radiusRatio: positive("Radius of the section over the propeller's."),
  pitchAngleDeg: z.number().min(0).max(90).describe("From the plane of rotation to the section's chord."),
  leverUMm: signed("L_U of the centrifugal force; positive if it adds to the thrust's edgewise moment.").default(0),
  leverVMm: signed("L_V of the centrifugal force; positive if it adds to the thrust's flatwise moment.").default(0),
  loadOffsetMm: signed("d_GU: along the chord, from the section's centroid to where the forces act.").default(0),
});

export const sectionLoads = formula({
  name: "ni663.section-loads",
  title: "Forces and moments on a blade section",
  clauses: ["Sec 6 [3.2.2]", "Sec 6 [3.5.1]"],
  expression: "M = F_T,i (0.7 R - r) + F_Q,i (0.66 R - r) + F_C L_i for i = U, V; M_Z = (F_T,V + F_Q,V) d_GU",
  inputs: () => ({
    bladeThrustKN: signed("F_T."),
    bladeTorqueForceKN: signed("F_Q."),
    centrifugalKN: atLeastZero("F_C."),
    diameterM: positive("Of the propeller."),
    ...placeSchema.shape,
    resolution: oneOf(RESOLUTIONS, "F_Q's components as printed, or with sine and cosine exchanged. Check both."),
  }),
  outputs: {
    shearUKN: "Along the chord.",
    shearVKN: "Across the chord.",
    edgewiseKNm: "Bending about V, from the forces along U.",
    flatwiseKNm: "Bending about U, from the forces along V.",
    torsionKNm: "About the radius.",
    tensionKN: "Along the radius.",
  },
  compute({ bladeThrustKN: ft, bladeTorqueForceKN: fq, centrifugalKN: fc, diameterM, radiusRatio, ...section }) {
    requireThat(radiusRatio < 0.66, "radiusRatio must be under 0.66, where the rule applies the torque force.");
    const theta = (section.pitchAngleDeg * Math.PI) / 180;
    const [sin, cos] = [Math.sin(theta), Math.cos(theta)];
    const [fqU, fqV] = section.resolution === "as-printed" ? [-fq * sin, fq * cos] : [-fq * cos, fq * sin];
    const thrustArmM = ((0.7 - radiusRatio) * diameterM) / 2;
    const torqueArmM = ((0.66 - radiusRatio) * diameterM) / 2;
    return {
      shearUKN: ft * sin + fqU,
      shearVKN: ft * cos + fqV,
      edgewiseKNm: ft * sin * thrustArmM + fqU * torqueArmM + (fc * section.leverUMm) / 1000,
      flatwiseKNm: ft * cos * thrustArmM + fqV * torqueArmM + (fc * section.leverVMm) / 1000,
      torsionKNm: ((ft * cos + fqV) * section.loadOffsetMm) / 1000,
      tensionKN: fc,
    };
  },
});

/** The outputs of `sectionLoads`, as inputs of the next formula. */
export const sectionLoadsSchema = z.strictObject({
  shearUKN: signed("Shear along the chord."),
  shearVKN: signed("Shear across the chord."),
  edgewiseKNm: signed("Bending about V."),
  flatwiseKNm: signed("Bending about U."),
  torsionKNm: signed("Torsion about the radius."),
  tensionKN: atLeastZero("Tension along the radius."),
});

export const prototypeLoad = formula({
  name: "ni663.prototype-load",
  title: "Load for the static test of a prototype blade",
  clauses: ["Sec 5 [2.2.1]"],
  expression: "1.25 times the bending moment and shear force at greatest continuous thrust and torque",
  inputs: () => ({ momentKNm: atLeastZero("At 0.25 R or 0.6 R."), shearKN: atLeastZero("At the same section.") }),
  outputs: { testMomentKNm: "The moment to apply.", testShearKN: "The shear force to apply." },
  compute: ({ momentKNm, shearKN }) => ({ testMomentKNm: 1.25 * momentKNm, testShearKN: 1.25 * shearKN }),
});

export const wallDistance = formula({
  name: "ni663.wall-distance",
  title: "Dimensionless wall distance of a CFD mesh",
  clauses: ["Sec 6 [4.2.1] b)"],
  expression: "y+ = u* y / nu; under 1 where the flow detaches, otherwise over 30",
  inputs: () => ({
    frictionVelocityMps: positive("At the wall."),
    firstCellMm: positive("From the wall to the first cell."),
    viscosityM2PerS: positive("Kinematic viscosity."),
    flow: oneOf(["attached", "detached"], "Whether the flow leaves the blade."),
  }),
  outputs: { yPlus: "y+.", recommended: "Whether it is in the recommended range." },
  compute({ frictionVelocityMps, firstCellMm, viscosityM2PerS, flow }) {
    const yPlus = (frictionVelocityMps * firstCellMm) / 1000 / viscosityM2PerS;
    return { yPlus, recommended: flow === "detached" ? yPlus < 1 : yPlus > 30 };
  },
});
