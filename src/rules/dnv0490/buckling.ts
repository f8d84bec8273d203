import type { z } from "zod";
import { formula, oneOf, positive, requireThat, signed } from "../formula.js";
import { SUPPORTS } from "./plates.js";

/** [3.3.7.1] and [3.3.9.3] */
const STABILITY_FACTOR = 2.5;

export const skinWrinkling = formula({
  name: "dnv0490.skin-wrinkling",
  title: "Strain at which a sandwich skin wrinkles",
  clauses: ["[3.3.7.1]", "[3.3.9.3]"],
  expression: "ε_crit = 0.5 (E_x E_cc G_c)^⅓ / E_x ≥ 2.5 × the allowable strain",
  inputs: () => ({
    skinModulusMPa: positive("In the direction of compression."),
    coreModulusMPa: positive("In compression."),
    coreShearModulusMPa: positive("Of the core."),
  }),
  outputs: {
    criticalPercent: "ε_crit.",
    permissiblePercent: "ε_crit over 2.5: the allowable strain must not exceed it.",
  },
  compute({ skinModulusMPa, coreModulusMPa, coreShearModulusMPa }) {
    const criticalPercent = (50 * Math.cbrt(skinModulusMPa * coreModulusMPa * coreShearModulusMPa)) / skinModulusMPa;
    return { criticalPercent, permissiblePercent: criticalPercent / STABILITY_FACTOR };
  },
});

export const skinBalance = formula({
  name: "dnv0490.skin-balance",
  title: "Whether a sandwich is balanced enough for the buckling formulas",
  clauses: ["[3.3.7.2.1]"],
  expression: "0.8 ≤ (E t)_outer / (E t)_inner ≤ 1.2, along x and along y",
  inputs: () => ({
    outerMm: positive("Thickness of the outer skin."),
    outerModulusXMPa: positive("Of the outer skin, along x."),
    outerModulusYMPa: positive("Of the outer skin, along y."),
    innerMm: positive("Thickness of the inner skin."),
    innerModulusXMPa: positive("Of the inner skin, along x."),
    innerModulusYMPa: positive("Of the inner skin, along y."),
  }),
  outputs: { ratioX: "Along x.", ratioY: "Along y.", balanced: "Both are within the range." },
  compute(skins) {
    const ratioX = (skins.outerModulusXMPa * skins.outerMm) / (skins.innerModulusXMPa * skins.innerMm);
    const ratioY = (skins.outerModulusYMPa * skins.outerMm) / (skins.innerModulusYMPa * skins.innerMm);
    return { ratioX, ratioY, balanced: [ratioX, ratioY].every((ratio) => Math.abs(ratio - 1) <= 0.2 + 1e-12) };
  },
});

type PlateKey = "lengthMm" | "widthMm" | "thicknessMm" | "d11Nmm" | "d12Nmm" | "d22Nmm" | "d33Nmm";

const plateInputs = (): Record<PlateKey, z.ZodNumber> => ({
  lengthMm: positive("a, along direction 1, which is that of a compressive load."),
  widthMm: positive("b, along direction 2."),
  thicknessMm: positive("With the core."),
  d11Nmm: positive("Bending matrix, along a."),
  d12Nmm: signed("Bending matrix, Poisson term."),
  d22Nmm: positive("Bending matrix, along b."),
  d33Nmm: positive("Bending matrix, twisting term."),
});

function shapeOf(plate: Record<PlateKey, number>): { aspect: number; seydel: number } {
  const { lengthMm, widthMm, d11Nmm, d12Nmm, d22Nmm, d33Nmm } = plate;
  requireThat(d12Nmm ** 2 < d11Nmm * d22Nmm, "d12Nmm is too large for any laminate with these d11Nmm and d22Nmm.");
  return {
    aspect: (lengthMm / widthMm) * (d22Nmm / d11Nmm) ** 0.25,
    seydel: (d12Nmm + 2 * d33Nmm) / Math.sqrt(d11Nmm * d22Nmm),
  };
}

/** The plate buckles in the whole number of half waves that takes the least load. */
function simplySupportedShapeFactor(aspect: number): number {
  const halfWaves = [Math.max(1, Math.floor(aspect)), Math.ceil(aspect)];
  return Math.min(...halfWaves.map((m) => (m / aspect) ** 2 + (aspect / m) ** 2));
}

export const compressionBuckling = formula({
  name: "dnv0490.compression-buckling",
  title: "Strain at which a compressed orthotropic plate buckles",
  clauses: ["[3.3.7.2.2]", "[3.3.9.3]"],
  expression: "ε_crit = (h(ᾱ) + q β) (π / b)² √(D11 D22) / (E t); permissible ε_crit / 2.5",
  inputs: () => ({
    ...plateInputs(),
    modulusMPa: positive("Mean along the load, with the core."),
    unloadedEdges: oneOf(SUPPORTS, "The two edges along the load."),
    shapeFactor: positive("h(ᾱ) from Figure 3-10. Left out, all edges must be simply supported.").optional(),
  }),
  outputs: {
    criticalPercent: "ε_crit.",
    permissiblePercent: "ε_crit over 2.5.",
    coefficient: "k_x.",
    aspectRatio: "ᾱ, at which the figure is read.",
    seydel: "β.",
  },
  compute({ modulusMPa, unloadedEdges, shapeFactor, ...plate }) {
    const { aspect, seydel } = shapeOf(plate);
    const clamped = unloadedEdges === "fixed";
    requireThat(
      !clamped || shapeFactor !== undefined,
      `fixed edges need shapeFactor, from Figure 3-10 at ᾱ = ${aspect.toFixed(2)}.`,
    );
    const coefficient = (shapeFactor ?? simplySupportedShapeFactor(aspect)) + (clamped ? 2.36 : 2) * seydel;
    const loadNPerMm = coefficient * (Math.PI / plate.widthMm) ** 2 * Math.sqrt(plate.d11Nmm * plate.d22Nmm);
    const criticalPercent = (100 * loadNPerMm) / (modulusMPa * plate.thicknessMm);
    return {
      criticalPercent,
      permissiblePercent: criticalPercent / STABILITY_FACTOR,
      coefficient,
      aspectRatio: aspect,
      seydel,
    };
  },
});

export const shearBuckling = formula({
  name: "dnv0490.shear-buckling",
  title: "Shear strain at which a simply supported orthotropic plate buckles",
  clauses: ["[3.3.7.3.1]", "[3.3.9.3]"],
  expression: "γ_crit = k_s (π / w)² (D_a D_b³)^¼ / (G t); permissible γ_crit / 2.5",
  inputs: () => ({
    ...plateInputs(),
    shearModulusMPa: positive("Mean in the plane, with the core."),
    coefficient: positive("k_s from Figure 3-12. Left out, the refusal says where to read it.").optional(),
  }),
  outputs: {
    criticalPercent: "γ_crit.",
    permissiblePercent: "γ_crit over 2.5.",
    inverseAspectRatio: "α, at which the figure is read.",
    seydel: "β, at which the figure is read.",
  },
  compute({ shearModulusMPa, coefficient, ...plate }) {
    const { aspect, seydel } = shapeOf(plate);
    const inverseAspectRatio = Math.min(aspect, 1 / aspect);
    requireThat(
      coefficient !== undefined,
      `the coefficient is missing. Read k_s from Figure 3-12 at α = ${inverseAspectRatio.toFixed(2)} and β = ${seydel.toFixed(2)}.`,
    );
    const { lengthMm, widthMm, d11Nmm, d22Nmm, thicknessMm } = plate;
    const [width, along, across] = aspect >= 1 ? [widthMm, d11Nmm, d22Nmm] : [lengthMm, d22Nmm, d11Nmm];
    const flowNPerMm = coefficient * (Math.PI / width) ** 2 * (along * across ** 3) ** 0.25;
    const criticalPercent = (100 * flowNPerMm) / (shearModulusMPa * thicknessMm);
    return { criticalPercent, permissiblePercent: criticalPercent / STABILITY_FACTOR, inverseAspectRatio, seydel };
  },
});
