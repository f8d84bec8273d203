import type { Vector3 } from "./matrix.js";
import { strengthOf } from "./ply.js";
import type { Strength } from "./schema.js";
import type { LayerStress } from "./stresses.js";

export const STRESS_KINDS = ["direct1", "direct2", "shear12", "shear13", "shear23"] as const;
export type StressKind = (typeof STRESS_KINDS)[number];

/** Breaking stress over applied stress. Each is Infinity where there is no such stress. */
export type SafetyFactors = Record<StressKind | "combined", number>;

/** NI663 Sec 6 [2.2.3], after Hoffman: the factor on all in-plane stresses at which the layer breaks. */
export function combinedSafetyFactor(
  [s1, s2, t12]: Vector3,
  strength: Omit<Strength, "shear13MPa" | "shear23MPa">,
): number {
  const { tensile1MPa: t1, tensile2MPa: t2, compressive1MPa: c1, compressive2MPa: c2, shear12MPa } = strength;
  const a = (s1 * s1 - s1 * s2) / (c1 * t1) + (s2 * s2) / (c2 * t2) + (t12 / shear12MPa) ** 2;
  const b = (s1 * (c1 - t1)) / (c1 * t1) + (s2 * (c2 - t2)) / (c2 * t2);
  const discriminant = b * b + 4 * a;
  if (discriminant < 0) return Infinity;
  // The positive root of a x^2 + b x = 1, in the form that holds as a tends to zero.
  return 2 / Math.max(0, b + Math.sqrt(discriminant));
}

/** NI663 App 2 [4.1.1]: the maximum-stress factors of one layer, and its combined one. */
export function safetyFactorsOf(state: Pick<LayerStress, "layer" | "stressMPa" | "interlaminarMPa">): SafetyFactors {
  const strength = strengthOf(state.layer);
  const [s1, s2, t12] = state.stressMPa;
  return {
    direct1: (s1 < 0 ? strength.compressive1MPa : strength.tensile1MPa) / Math.abs(s1),
    direct2: (s2 < 0 ? strength.compressive2MPa : strength.tensile2MPa) / Math.abs(s2),
    shear12: strength.shear12MPa / Math.abs(t12),
    shear13: strength.shear13MPa / Math.abs(state.interlaminarMPa[0]),
    shear23: strength.shear23MPa / Math.abs(state.interlaminarMPa[1]),
    combined: combinedSafetyFactor(state.stressMPa, strength),
  };
}

/** The lowest of each factor over some layers; `maximumStress` is the lowest of all but the combined one. */
export function lowestSafetyFactors(states: readonly LayerStress[]): SafetyFactors & { maximumStress: number } {
  const all = states.map(safetyFactorsOf);
  const lowest = (kind: keyof SafetyFactors): number => Math.min(...all.map((factors) => factors[kind]));
  return {
    direct1: lowest("direct1"),
    direct2: lowest("direct2"),
    shear12: lowest("shear12"),
    shear13: lowest("shear13"),
    shear23: lowest("shear23"),
    combined: lowest("combined"),
    maximumStress: Math.min(...STRESS_KINDS.map(lowest)),
  };
}
