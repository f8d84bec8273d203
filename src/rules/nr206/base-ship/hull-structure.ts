import type { z } from "zod";
import { flag, formula, oneOf, positive, signed } from "../../formula.js";
import { MATERIAL_FACTOR, steelPermissibleStress } from "../permissible.js";

export const HULL_METHODS = ["direct", "standard-mesh", "fine-mesh"] as const;
export const KEEL_PURPOSES = ["stability", "anti-drift"] as const;

const FOUNDATION_FACTORS = { direct: 1.45, "standard-mesh": 1.3, "fine-mesh": 1.2 };
const KEEL_FACTORS = { direct: 1.9, "standard-mesh": 1.65, "fine-mesh": 1.5 };
const ANTI_DRIFT_SHARE = 0.8;

export function equivalentStressMPa(sigma1MPa: number, sigma2MPa: number, tauMPa: number): number {
  return Math.sqrt(sigma1MPa ** 2 + sigma2MPa ** 2 - sigma1MPa * sigma2MPa + 3 * tauMPa ** 2);
}

const designYield = (): z.ZodNumber => positive("R_y, as Sec 3 defines it");

export const hullDesignYield = formula({
  name: "nr206.hull-design-yield",
  title: "Design yield stress of a metal foundation or keel",
  clauses: ["Sec 8 [4.3.1]", "Sec 8 [5.2.1]"],
  expression: "R_y by Sec 3: min(R_eH, R_m / 1.2) for steel, min(R'_p0.2, 0.7 R'_m) for aluminium",
  inputs: () => ({
    material: oneOf(["steel", "aluminium"], "Of the structure"),
    yieldMPa: positive("For aluminium, as welded"),
    tensileMPa: positive("For aluminium, as welded"),
  }),
  outputs: { designYieldMPa: "R_y" },
  compute: ({ material, yieldMPa, tensileMPa }) => ({
    designYieldMPa:
      material === "steel"
        ? steelPermissibleStress({ yieldMPa, tensileMPa, method: "direct" }).designYieldMPa
        : Math.min(yieldMPa, 0.7 * tensileMPa),
  }),
});

export const hullBucklingLimit = formula({
  name: "nr206.hull-buckling-limit",
  title: "Allowable buckling utilisation of a metal foundation or keel",
  clauses: ["Sec 8 [4.3.1]", "Sec 8 [5.2.1]", "Sec 8 [5.2.2]"],
  expression: "η_all = 1 / (1.02 γ_R), with γ_R 1.6; 20% less for a keel that is for anti-drift only",
  inputs: () => ({ antiDrift: flag("A keel or leeboard that serves only against drift").default(false) }),
  outputs: { allowableUtilisation: "η_all" },
  compute: ({ antiDrift }) => ({
    allowableUtilisation: 1 / (MATERIAL_FACTOR * 1.6 * (antiDrift ? ANTI_DRIFT_SHARE : 1)),
  }),
});

export const hullEquivalentStress = formula({
  name: "nr206.hull-equivalent-stress",
  title: "Von Mises stress in a foundation or keel",
  clauses: ["Sec 8 [4.3.1]", "Sec 8 [4.3.3]"],
  expression: "σ_eq = √(σ_1² + σ_2² − σ_1 σ_2 + 3 τ_12²), with the hull girder's stress added to σ_1",
  inputs: () => ({
    sigma1MPa: signed("Local normal stress along the ship"),
    sigma2MPa: signed("Local normal stress across it").default(0),
    tauMPa: signed("Shear stress").default(0),
    hullGirderMPa: signed("From still water, waves and the rig, where the part shares in it").default(0),
  }),
  outputs: { equivalentMPa: "σ_eq" },
  compute: ({ sigma1MPa, sigma2MPa, tauMPa, hullGirderMPa }) => ({
    equivalentMPa: equivalentStressMPa(sigma1MPa + hullGirderMPa, sigma2MPa, tauMPa),
  }),
});

export const foundationPermissibleStress = formula({
  name: "nr206.foundation-permissible-stress",
  title: "Permissible stress in a steel or aluminium foundation",
  clauses: ["Sec 8 [4.3.1]"],
  expression: "R_y / (1.02 γ_R), with γ_R 1.45 for a beam model, 1.3 for a standard mesh, 1.2 for a fine mesh",
  inputs: () => ({ designYieldMPa: designYield(), method: oneOf(HULL_METHODS, "A beam model is direct") }),
  outputs: { resistanceFactor: "γ_R", permissibleMPa: "The limit of σ_eq" },
  compute({ designYieldMPa, method }) {
    const resistanceFactor = FOUNDATION_FACTORS[method];
    return { resistanceFactor, permissibleMPa: designYieldMPa / (MATERIAL_FACTOR * resistanceFactor) };
  },
});

export const keelPermissibleStress = formula({
  name: "nr206.keel-permissible-stress",
  title: "Permissible stress in a metal keel or leeboard",
  clauses: ["Sec 8 [5.2.1]", "Sec 8 [5.2.2]"],
  expression: "R_y / (1.02 γ_R), with γ_R 1.9 direct, 1.65 standard mesh, 1.5 fine mesh; 20% less for anti-drift only",
  inputs: () => ({
    designYieldMPa: designYield(),
    method: oneOf(HULL_METHODS, "How the stress is calculated"),
    purpose: oneOf(KEEL_PURPOSES, "What the keel is for").default("stability"),
  }),
  outputs: {
    resistanceFactor: "γ_R",
    permissibleMPa: "The limit of σ_eq",
  },
  compute({ designYieldMPa, method, purpose }) {
    const resistanceFactor = KEEL_FACTORS[method] * (purpose === "anti-drift" ? ANTI_DRIFT_SHARE : 1);
    const permissibleMPa = designYieldMPa / (MATERIAL_FACTOR * resistanceFactor);
    return { resistanceFactor, permissibleMPa };
  },
});

/** On the factors for main and combined stresses, and on that for buckling. */
const COMPOSITE_INCREASES = {
  foundation: { stress: 1.2, buckling: 1.2 },
  "glued-joint": { stress: 1.25, buckling: 1 },
  keel: { stress: 1.4, buckling: 1 },
  "anti-drift-keel": { stress: 1.4 * ANTI_DRIFT_SHARE, buckling: ANTI_DRIFT_SHARE },
};

export const hullCompositeFactor = formula({
  name: "nr206.hull-composite-factor",
  title: "Safety factor of a composite foundation, its glued joint, or a keel",
  clauses: ["Sec 8 [4.3.2]", "Sec 8 [5.2.1]", "Sec 8 [5.2.2]"],
  expression: "The factor of Sec 5, plus 20% for a foundation, 25% for its glued joint, 40% for a keel's stresses",
  inputs: () => ({
    part: oneOf(["foundation", "glued-joint", "keel", "anti-drift-keel"], "What is checked"),
    criterion: oneOf(["stress", "buckling"], "Stress covers SF and SF_CS; buckling is SF_B").default("stress"),
    safetyFactor: positive("That of Sec 5 [4.3.1], or of Sec 5 [5.5] for a joint"),
  }),
  outputs: { requiredFactor: "The least safety factor" },
  compute: ({ part, criterion, safetyFactor }) => ({
    requiredFactor: safetyFactor * COMPOSITE_INCREASES[part][criterion],
  }),
});

export const hullGirderLoads = formula({
  name: "nr206.hull-girder-loads",
  title: "Hull girder loads with those of the rig",
  clauses: ["Sec 8 [4.4.1]"],
  expression: "Still water and wave load + 0.7 × the load from the rig's structural model",
  inputs: () => ({
    rigMomentKNm: signed("Bending moment from the model of Sec 5"),
    rigShearKN: signed("Shear force from that model"),
    hullMomentKNm: signed("Still water and wave bending moment").default(0),
    hullShearKN: signed("Still water and wave shear force").default(0),
  }),
  outputs: { momentKNm: "For the hull girder check", shearKN: "For the hull girder check" },
  compute: ({ rigMomentKNm, rigShearKN, hullMomentKNm, hullShearKN }) => ({
    momentKNm: hullMomentKNm + 0.7 * rigMomentKNm,
    shearKN: hullShearKN + 0.7 * rigShearKN,
  }),
});
