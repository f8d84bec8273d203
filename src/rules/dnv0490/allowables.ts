import { z } from "zod";
import { atLeastZero, formula, oneOf, positive, requireThat, signed } from "../formula.js";

const STRAIN_LIMITS: Partial<Record<string, { strainPercent: number; shearStrainPercent: number }>> = {
  "hs-carbon": { strainPercent: 0.25, shearStrainPercent: 0.45 },
  "e-glass": { strainPercent: 0.35, shearStrainPercent: 0.7 },
};

export const allowableStrains = formula({
  name: "dnv0490.allowable-strains",
  title: "Allowable strains of a laminate",
  clauses: ["[3.3.9.1]"],
  expression: "ε ≤ 0.25% and γ ≤ 0.45% for carbon; ε ≤ 0.35% and γ ≤ 0.7% for E-glass",
  inputs: () => ({
    fibre: z.string().max(40).describe("e-glass, or hs-carbon for standard-modulus and high-strength carbon."),
  }),
  outputs: { strainPercent: "In tension and compression.", shearStrainPercent: "In the plane." },
  compute({ fibre }) {
    const limits = Object.hasOwn(STRAIN_LIMITS, fibre) ? STRAIN_LIMITS[fibre] : undefined;
    requireThat(limits !== undefined, `the rule gives strain limits for hs-carbon and e-glass only, not for ${fibre}.`);
    return { ...limits };
  },
});

const DEFLECTION_PERCENT = { "single-skin": 1.5, sandwich: 1, stiffener: 0.5, "engine-foundation": 0.3 } as const;

export const allowableDeflection = formula({
  name: "dnv0490.allowable-deflection",
  title: "Allowable deflection under lateral load",
  clauses: ["[3.3.9.3]"],
  expression:
    "1.5% of the span for single skin, 1% for sandwich, 0.5% for a stiffener or girder, 0.3% for an engine foundation",
  inputs: () => ({
    member: oneOf(["single-skin", "sandwich", "stiffener", "engine-foundation"], "A girder counts as a stiffener."),
    spanMm: positive("A panel's effective span, or a beam's unsupported length."),
  }),
  outputs: { deflectionMm: "The limit." },
  compute: ({ member, spanMm }) => ({ deflectionMm: (DEFLECTION_PERCENT[member] * spanMm) / 100 }),
});

export const adhesiveBond = formula({
  name: "dnv0490.adhesive-bond",
  title: "Shear stress in a bonded lap, and its limit",
  clauses: ["[3.3.9.3]", "[3.3.5.4.1]"],
  expression: "τ = q / lap ≤ τ_u / 2.5",
  inputs: () => ({
    shearFlowNPerMm: atLeastZero("Along the joint."),
    lapMm: positive("Bonded width."),
    shearStrengthMPa: positive("Ultimate, of a well-proven structural adhesive."),
  }),
  outputs: { shearMPa: "Mean over the lap.", permissibleMPa: "The strength over 2.5." },
  compute: ({ shearFlowNPerMm, lapMm, shearStrengthMPa }) => ({
    shearMPa: shearFlowNPerMm / lapMm,
    permissibleMPa: shearStrengthMPa / 2.5,
  }),
});

export const taperLength = formula({
  name: "dnv0490.taper-length",
  title: "Least length of a change in thickness",
  clauses: ["[3.3.10.3.5]", "[3.3.10.3.3]", "[3.3.10.3.6]"],
  expression: "30 × the step in a single skin; 3 × the core's thickness at a chamfer or a change to single skin",
  inputs: () => ({
    kind: oneOf(["single-skin", "core"], "What changes."),
    stepMm: positive("The difference in thickness, or the core's thickness."),
  }),
  outputs: { leastMm: "Length of the taper." },
  compute: ({ kind, stepMm }) => ({ leastMm: (kind === "core" ? 3 : 30) * stepMm }),
});

export const stackingAdvice = formula({
  name: "dnv0490.stacking-advice",
  title: "Recommended spread of fibre directions",
  clauses: ["[3.3.10.2]", "[3.3.10.3.2]"],
  expression:
    "four directions with at least 10% each; at most 1.5 mm of like plies together; at most 40% one way at fastenings",
  inputs: () => ({
    layers: z
      .array(z.strictObject({ angleDeg: signed("Of the fibres."), thicknessMm: positive("Of the layer.") }))
      .min(1)
      .max(500)
      .describe("In order; a fabric is one layer for each of its directions."),
  }),
  outputs: {
    directions: "How many hold at least 10% of the thickness.",
    greatestSharePercent: "Of any one direction.",
    thickestGroupMm: "Of adjacent layers in one direction.",
    wellSpread: "There are at least four such directions.",
    wellInterleaved: "No group is over 1.5 mm.",
    suitsFastenings: "No direction is over 40%.",
  },
  compute({ layers }) {
    const byDirection = new Map<number, number>();
    let group = { direction: NaN, thicknessMm: 0 };
    let thickestGroupMm = 0;
    for (const { angleDeg, thicknessMm } of layers) {
      const direction = ((Math.round(angleDeg) % 180) + 180) % 180;
      byDirection.set(direction, (byDirection.get(direction) ?? 0) + thicknessMm);
      group = { direction, thicknessMm: thicknessMm + (direction === group.direction ? group.thicknessMm : 0) };
      thickestGroupMm = Math.max(thickestGroupMm, group.thicknessMm);
    }
    const totalMm = layers.reduce((sum, { thicknessMm }) => sum + thicknessMm, 0);
    const shares = [...byDirection.values()].map((thicknessMm) => (100 * thicknessMm) / totalMm);
    const rounding = 1e-9;
    const directions = shares.filter((share) => share >= 10 - rounding).length;
    const greatestSharePercent = Math.max(...shares);
    return {
      directions,
      greatestSharePercent,
      thickestGroupMm,
      wellSpread: directions >= 4,
      wellInterleaved: thickestGroupMm <= 1.5 + rounding,
      suitsFastenings: greatestSharePercent <= 40 + rounding,
    };
  },
});
