import { z } from "zod";
import { formula, positive, signed } from "../formula.js";
import { type Laminate, laminateOf, type LayerStress, layupSchema, stressesFromStrain } from "../laminate/index.js";
import { basisSchema, VERDICT_OUTPUTS, verdictOf } from "./criteria.js";
import { sectionLoadsSchema } from "./loads.js";

/** A section's shape, from its drawing. */
export const profileSchema = z.strictObject({
  chordMm: positive("Chord length."),
  areaMm2: positive("Area of laminate in the section."),
  flatwiseInertiaMm4: positive("Second moment about the chordwise axis U."),
  edgewiseInertiaMm4: positive("Second moment about the axis V, across the chord."),
  torsionInertiaMm4: positive("I_Z, about the radius."),
});

export const pointSchema = z.strictObject({
  uMm: signed("From the centroid, towards the trailing edge."),
  vMm: signed("From the centroid, towards the back (the suction side)."),
});

export interface SurfaceStrains {
  strainPercent: number;
  shearStrainPercent: number;
  shearNPerMm: number;
}

export const sectionStrains = formula({
  name: "ni663.section-strains",
  title: "Strains at a point of a blade section",
  clauses: ["Sec 6 [4.1.2]"],
  expression:
    "eps = M_edge u / (E I_edge) - M_flat v / (E I_flat) + F_C / (E A); gamma = -M_Z u / (G I_Z) - F_U / (G A); T = F_V / (2 C)",
  inputs: () => ({
    ...sectionLoadsSchema.shape,
    ...profileSchema.shape,
    ...pointSchema.shape,
    exMPa: positive("The laminate's Young's modulus along the radius."),
    gxyMPa: positive("The laminate's shear modulus."),
  }),
  outputs: {
    strainPercent: "Along the radius; tension is positive.",
    shearStrainPercent: "In the plane of the laminate.",
    shearNPerMm: "T_yz, through the laminate of each side.",
  },
  compute(s): SurfaceStrains {
    const bendingMPa =
      1e6 * ((s.edgewiseKNm * s.uMm) / s.edgewiseInertiaMm4 - (s.flatwiseKNm * s.vMm) / s.flatwiseInertiaMm4);
    const shearMPa = -(1e6 * s.torsionKNm * s.uMm) / s.torsionInertiaMm4 - (1000 * s.shearUKN) / s.areaMm2;
    return {
      strainPercent: (100 * (bendingMPa + (1000 * s.tensionKN) / s.areaMm2)) / s.exMPa,
      shearStrainPercent: (100 * shearMPa) / s.gxyMPa,
      shearNPerMm: (1000 * s.shearVKN) / (2 * s.chordMm),
    };
  },
});

/** Sec 6 [4.1.2] a). As in any beam, the laminate is free to contract along the chord. */
export function bladeStresses(laminate: Laminate, strains: SurfaceStrains): LayerStress[] {
  const [along, shear] = [strains.strainPercent / 100, strains.shearStrainPercent / 100];
  const [a21, a22, a23] = laminate.abd.a[1];
  const strain = [along, -(a21 * along + a23 * shear) / a22, shear] as const;
  return stressesFromStrain(laminate, { strain }, [0, strains.shearNPerMm]);
}

export const bladeCheck = formula({
  name: "ni663.blade-check",
  title: "A blade's laminate against the rule, under the strains of its section",
  clauses: ["Sec 6 [4.1.2]", "Sec 6 [4.1.1]", "Sec 6 [2.2.2]", "Sec 6 [2.2.3]", "Sec 6 [2.4.2]"],
  expression:
    "in every layer: sigma_br / sigma >= alpha C_V C_F C_R C_i, and Hoffman's factor >= alpha C_CS C_V C_F C_i",
  inputs: () => ({
    plies: layupSchema,
    strainPercent: signed("Along the radius, which is the laminate's x axis."),
    shearStrainPercent: signed("In the plane of the laminate."),
    shearNPerMm: signed("T_yz."),
    ...basisSchema.shape,
  }),
  outputs: { ...VERDICT_OUTPUTS, fatigueWaived: "Both criteria hold, so a fatigue analysis is not normally needed." },
  compute(inputs) {
    const verdict = verdictOf(bladeStresses(laminateOf(inputs.plies), inputs), inputs);
    return { ...verdict, fatigueWaived: Math.max(verdict.mainUtilisation, verdict.combinedUtilisation) < 1 };
  },
});

export const fatigueDamage = formula({
  name: "ni663.fatigue-damage",
  title: "Total fatigue damage",
  clauses: ["Sec 6 [6.1.3]"],
  expression: "D = sum(n_i / N_Ri) <= 1 / SF_f",
  inputs: () => ({
    loadings: z
      .array(z.strictObject({ cycles: z.number().min(0), cyclesToFailure: z.number().positive() }))
      .min(1)
      .max(1000)
      .describe("For each loading, the cycles required and the life on the tested S-N curve."),
    safetyFactor: z.number().min(1).describe("SF_f, which class sets case by case."),
  }),
  outputs: { damage: "D.", allowedDamage: "1 / SF_f." },
  compute: ({ loadings, safetyFactor }) => ({
    damage: loadings.reduce((sum, { cycles, cyclesToFailure }) => sum + cycles / cyclesToFailure, 0),
    allowedDamage: 1 / safetyFactor,
  }),
});
