import { flag, formula, oneOf, positive, requireThat } from "../formula.js";
import { END_FACTOR, endsInput, secondaryInput } from "./buckling.js";

export const PROCESSES = ["prepreg", "infusion", "vacuum", "hand-lay-up"] as const;
export const ANALYSES = ["standard-mesh", "fine-mesh", "beam"] as const;

const AGEING = 1.1;
const BY_ANALYSIS = { "standard-mesh": 1, "fine-mesh": 0.9, beam: 1.1 };
const BY_FABRIC = { ud: { along: 2.1, across: 1.25, shear: 1.6 }, woven: { along: 2.4, across: 2.4, shear: 1.8 } };

export const PROCESS_INPUTS = {
  process: oneOf(PROCESSES, "How the laminate is made."),
  processFactor: positive("C_F as agreed with the Society; needed for hand lay-up.").optional(),
};

/** C_V C_F. */
function commonFactor(process: (typeof PROCESSES)[number], agreed: number | undefined): number {
  requireThat(process !== "hand-lay-up" || agreed !== undefined, "hand lay-up needs processFactor: the rule has none.");
  const least = process === "prepreg" ? 1.1 : 1.15;
  requireThat((agreed ?? least) >= least, `processFactor must be at least ${least}.`);
  return AGEING * (agreed ?? least);
}

export const compositeSafetyFactors = formula({
  name: "nr206.composite-safety-factors",
  title: "Least safety factors of a ply",
  clauses: ["Sec 5 [4.3.1]", "Sec 5 [4.5.1]", "Sec 5 [6.1.2]", "Sec 6 [3.2.2]"],
  expression: "SF = C_V C_F C_R; SF_CS = C_V C_F C_CS; × 0.9 on a fine mesh, × 1.1 by beams, × 1.2 for an accessory",
  inputs: () => ({
    ...PROCESS_INPUTS,
    fabric: oneOf(["ud", "woven", "mat"], "Stitched biaxial and triaxial fabrics count as ud."),
    analysis: oneOf(ANALYSES, "Where the stresses come from.").default("standard-mesh"),
    accessory: flag("An accessory of the safety rigging.").default(false),
    matStressFactor: positive("C_R as agreed with the Society; needed for mat.").min(1).optional(),
  }),
  outputs: {
    along: "On stress along the fibres.",
    across: "On stress across them; for a weave, along its second set.",
    shear: "On shear in and between plies.",
    combined: "On the Hoffman criterion.",
  },
  compute({ process, processFactor, fabric, analysis, accessory, matStressFactor: mat }) {
    const common = commonFactor(process, processFactor) * BY_ANALYSIS[analysis] * (accessory ? 1.2 : 1);
    const stress = fabric === "mat" ? mat && { along: mat, across: mat, shear: mat } : BY_FABRIC[fabric];
    requireThat(!!stress, "mat needs matStressFactor: the rule has none.");
    return {
      along: common * stress.along,
      across: common * stress.across,
      shear: common * stress.shear,
      combined: common * (fabric === "ud" ? 1.7 : 2.1),
    };
  },
});

export const compositeBuckling = formula({
  name: "nr206.composite-buckling",
  title: "Permissible compression of a laminate against buckling",
  clauses: ["Sec 5 [4.3.1]", "Sec 5 [4.5.1]"],
  expression: "σ_A ≤ σ_c / SF_B; SF_B = C_V C_F C_Buck; C_Buck = 1.45, or 1.1 for a secondary member",
  inputs: () => ({ ...PROCESS_INPUTS, criticalMPa: positive("σ_c, from finite elements."), secondary: secondaryInput }),
  outputs: { safetyFactor: "SF_B.", permissibleMPa: "Greatest σ_A." },
  compute({ process, processFactor, criticalMPa, secondary }) {
    const safetyFactor = commonFactor(process, processFactor) * (secondary ? 1.1 : 1.45);
    return { safetyFactor, permissibleMPa: criticalMPa / safetyFactor };
  },
});

export const compositeColumnBuckling = formula({
  name: "nr206.composite-column-buckling",
  title: "Column buckling of a composite mast",
  clauses: ["Sec 5 [4.3.1]"],
  expression: "σ_cg = π² [EI] / (A (f ℓ)²) × 10⁻⁶; σ_A ≤ σ_cg / SF_B",
  inputs: () => ({
    ...PROCESS_INPUTS,
    rigidityNMm2: positive("[EI], about the axis in question."),
    areaMm2: positive("A."),
    spanM: positive("ℓ, between lateral supports."),
    ends: endsInput,
    secondary: secondaryInput,
  }),
  outputs: {
    criticalMPa: "σ_cg.",
    safetyFactor: "SF_B.",
    permissibleMPa: "Greatest σ_A.",
    permissibleKN: "As a force.",
  },
  compute({ rigidityNMm2, areaMm2, spanM, ends, ...making }) {
    const criticalMPa = ((Math.PI ** 2 * rigidityNMm2) / (areaMm2 * (END_FACTOR[ends] * spanM) ** 2)) * 1e-6;
    const allowed = compositeBuckling({ ...making, criticalMPa });
    return { criticalMPa, ...allowed, permissibleKN: (allowed.permissibleMPa * areaMm2) / 1000 };
  },
});
