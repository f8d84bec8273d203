/**
 * The laminate engine that every rule text shares: NI663 App 1 and 2, and DNV-ST-0490 [3.3.3].
 *
 *     const laminate = laminateOf(plies); // as `layupSchema` gives them; { method: "dnv0490" } for DNV's plies
 *     const states = stressesOf(laminate, { forcesNPerMm: [400, 0, 120] }); // or stressesFromStrain
 *     const { combined, maximumStress } = lowestSafetyFactors(states); // or states.map(safetyFactorsOf)
 *
 * Units are N, mm and MPa. A material that the texts do not cover is refused with a `RuleRangeError`.
 */
export * from "./failure.js";
export type { Matrix3, Vector3 } from "./matrix.js";
export * from "./ply.js";
export * from "./schema.js";
export * from "./stiffness.js";
export * from "./stresses.js";
