import { z } from "zod";
import { formula, oneOf, positive, requireThat } from "../formula.js";

export const boltAllowables = formula({
  name: "ni590.bolt-allowables",
  title: "Admissible stresses in the bolts and shear bushes of a coupling",
  clauses: ["Sec 1 [6.1.2]"],
  expression: "τa = 0.20 R′e; σa = 0.55 R′e; R′e = Re if R ≥ 1.4 Re, else 0.417 (Re + R)",
  inputs: () => ({
    yieldMPa: positive("Re, the least specified yield strength."),
    tensileMPa: positive("R, the least specified tensile strength."),
  }),
  outputs: {
    designYieldMPa: "R′e.",
    shearMPa: "The limit on shear stress from the torque alone.",
    combinedMPa: "The limit on the von Mises stress.",
  },
  compute({ yieldMPa, tensileMPa }) {
    requireThat(tensileMPa >= yieldMPa, "tensileMPa cannot be less than yieldMPa.");
    const designYieldMPa = tensileMPa >= 1.4 * yieldMPa ? yieldMPa : 0.417 * (yieldMPa + tensileMPa);
    return { designYieldMPa, shearMPa: 0.2 * designYieldMPa, combinedMPa: 0.55 * designYieldMPa };
  },
});

export const GLUING_PROCESSES = ["heated-vacuum", "vacuum", "other"] as const;
const GLUING_FACTOR = { "heated-vacuum": 1.4, vacuum: 1.5, other: 1.7 };

export const gluedCouplingFactor = formula({
  name: "ni590.glued-coupling-factor",
  title: "Least safety factor of a glued coupling to the steering gear",
  clauses: ["Sec 1 [6.1.3]"],
  expression: "SF = 6.5 C_F C_V",
  inputs: () => ({
    gluing: oneOf(GLUING_PROCESSES, "How the joint is cured."),
    ageingFactor: z.number().min(1.2).default(1.2).describe("C_V."),
  }),
  outputs: { safetyFactor: "The least ratio of the adhesive's breaking stress to its shear stress." },
  compute: ({ gluing, ageingFactor }) => ({ safetyFactor: 6.5 * GLUING_FACTOR[gluing] * ageingFactor }),
});
