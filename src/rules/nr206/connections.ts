import { formula, oneOf, positive, requireThat } from "../formula.js";

export const BOLT_GRADES = ["6.8", "8.8", "10.9", "12.9"] as const;

const BOLT_STEEL = {
  "6.8": { tensileMPa: 600, yieldMPa: 480, nutGrade: 6 },
  "8.8": { tensileMPa: 800, yieldMPa: 640, nutGrade: 8 },
  "10.9": { tensileMPa: 1000, yieldMPa: 940, nutGrade: 10 },
  "12.9": { tensileMPa: 1200, yieldMPa: 1080, nutGrade: 12 },
};

// prettier-ignore
const COARSE_PITCH_MM: Record<number, number> = {
  10: 1.5, 12: 1.75, 14: 2, 16: 2, 18: 2.5, 20: 2.5, 22: 2.5, 24: 3, 27: 3, 30: 3.5, 33: 3.5, 36: 4, 39: 4,
};

export const BOLT_INPUTS = {
  diameterMm: positive("Nominal, d_b."),
  grade: oneOf(BOLT_GRADES, "The screw's quality mark."),
  pitchMm: positive("p; the ISO coarse pitch unless given.").optional(),
  bodyMm: positive("The diameter of a waisted body.").optional(),
};

export const bolt = formula({
  name: "nr206.bolt",
  title: "Stress area, preload and tightening torque of a bolt",
  clauses: ["Sec 5 [5.3.2]", "Sec 5 [5.3.3]", "Sec 5 Tab 3", "Sec 3 [3.2.1]", "Sec 3 [3.2.3]", "Sec 3 Tab 5"],
  expression: "S_b = π/4 (d_b − 0.94 p)²; preload 70% to 90% of S_b R_e; torque (0.14 to 0.16) × 10⁻⁴ S_b d_b R_e",
  inputs: () => BOLT_INPUTS,
  outputs: {
    pitchMm: "p.",
    stressAreaMm2: "S_b.",
    tensileMPa: "R.",
    yieldMPa: "R_e.",
    nutGrade: "The matching nut's mark.",
    prestressable: "Allowed in a pre-stressed assembly without special consideration.",
    preloadMinKN: "At 70% of yield.",
    preloadMaxKN: "At 90% of yield.",
    torqueMinDaNm: "C_min.",
    torqueMaxDaNm: "C_max.",
  },
  compute({ diameterMm, grade, pitchMm = COARSE_PITCH_MM[diameterMm], bodyMm = Infinity }) {
    requireThat(pitchMm !== undefined, `Tab 3 has no pitch for a diameterMm of ${diameterMm}. Give pitchMm.`);
    requireThat(diameterMm > 0.94 * pitchMm, "pitchMm leaves the bolt no core.");
    const stressAreaMm2 = (Math.PI / 4) * Math.min(diameterMm - 0.94 * pitchMm, bodyMm) ** 2;
    const yieldN = stressAreaMm2 * BOLT_STEEL[grade].yieldMPa;
    return {
      pitchMm,
      stressAreaMm2,
      ...BOLT_STEEL[grade],
      prestressable: grade === "8.8" || grade === "10.9",
      preloadMinKN: (0.7 * yieldN) / 1000,
      preloadMaxKN: (0.9 * yieldN) / 1000,
      torqueMinDaNm: 0.14e-4 * yieldN * diameterMm,
      torqueMaxDaNm: 0.16e-4 * yieldN * diameterMm,
    };
  },
});

export const filletWeld = formula({
  name: "nr206.fillet-weld",
  title: "Throat of a double fillet weld",
  clauses: ["Sec 5 [5.2.2]"],
  expression: "3.5 mm ≤ throat ≤ 0.7 t",
  inputs: () => ({ thinnestPlateMm: positive("t, of the plates joined.") }),
  outputs: { throatMinMm: "The least throat.", throatMaxMm: "The greatest." },
  compute({ thinnestPlateMm }) {
    requireThat(thinnestPlateMm >= 5, "thinnestPlateMm must be at least 5, or no throat meets both limits.");
    return { throatMinMm: 3.5, throatMaxMm: 0.7 * thinnestPlateMm };
  },
});

export const BOND_INPUTS = {
  adhesiveShearMPa: positive("The adhesive's initial shear yield stress."),
  interlaminarShearMPa: positive("τ_IL of the first ply, where a laminate is bonded.").optional(),
  process: oneOf(["manual", "vacuum"], "Vacuum includes infusion."),
  temperatureData: oneOf(["tested", "data-sheet"], "The source of its strength at the service temperatures."),
  ageingFactor: positive("C_v; from ageing tests where sun or water reach the joint.").min(1.2).default(1.2),
  elongationPercent: positive("The adhesive's shear elongation at break.").optional(),
};

export const bondedJoint = formula({
  name: "nr206.bonded-joint",
  title: "Permissible shear in a bonded joint",
  clauses: ["Sec 5 [5.5.2]", "Sec 5 [5.5.1]", "Sec 3 [3.4.2]"],
  expression: "τ ≤ min(τ_adhesive, τ_IL) / SF; SF = max(2.4 C_t C_v C_F C_t°, 4)",
  inputs: () => BOND_INPUTS,
  outputs: {
    breakingMPa: "The joint's shear breaking stress.",
    safetyFactor: "SF.",
    permissibleMPa: "Greatest shear.",
  },
  compute({ adhesiveShearMPa, interlaminarShearMPa = Infinity, elongationPercent = 0, ...joint }) {
    requireThat(elongationPercent <= 10, "an elongationPercent above 10 is examined case by case.");
    const making = (joint.process === "manual" ? 1.25 : 1.15) * (joint.temperatureData === "tested" ? 1 : 1.2);
    const safetyFactor = Math.max(2.4 * 1.2 * joint.ageingFactor * making, 4);
    const breakingMPa = Math.min(adhesiveShearMPa, interlaminarShearMPa);
    return { breakingMPa, safetyFactor, permissibleMPa: breakingMPa / safetyFactor };
  },
});
