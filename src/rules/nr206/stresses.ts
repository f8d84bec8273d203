import { z } from "zod";
import { flag, formula, oneOf, positive, signed } from "../formula.js";
import { MATERIAL_FACTOR, type Method, methodInput, YIELD_RESISTANCE } from "./permissible.js";

export const shellStress = formula({
  name: "nr206.shell-stress",
  title: "Von Mises stress in a shell element",
  clauses: ["Sec 5 [3.2.2]", "Sec 5 [3.2.1]"],
  expression: "σ_eq = √(σ₁² + σ₂² − σ₁ σ₂ + 3 τ₁₂²)",
  inputs: () => ({
    sigma1MPa: signed("Along the element's first axis, at its centroid."),
    sigma2MPa: signed("Along its second axis."),
    tau12MPa: signed("Shear in its plane."),
  }),
  outputs: { equivalentMPa: "σ_eq." },
  compute: ({ sigma1MPa, sigma2MPa, tau12MPa }) => ({
    equivalentMPa: Math.sqrt(sigma1MPa ** 2 + sigma2MPa ** 2 - sigma1MPa * sigma2MPa + 3 * tau12MPa ** 2),
  }),
});

export const beamStress = formula({
  name: "nr206.beam-stress",
  title: "Equivalent stress in a beam element",
  clauses: ["Sec 5 [3.4.1]"],
  expression: "σ_eq = √((σ_a + σ_b)² + 3 τ²)",
  inputs: () => ({
    axialMPa: signed("σ_a, from global bending and compression."),
    bendingMPa: signed("σ_b, from local loads.").default(0),
    shearMPa: signed("τ.").default(0),
  }),
  outputs: { equivalentMPa: "σ_eq." },
  compute: ({ axialMPa, bendingMPa, shearMPa }) => ({
    equivalentMPa: Math.sqrt((axialMPa + bendingMPa) ** 2 + 3 * shearMPa ** 2),
  }),
});

export const axialStress = formula({
  name: "nr206.axial-stress",
  title: "Uniform stress in a mast or rod",
  clauses: ["Sec 5 [3.2.2]", "Sec 5 [3.3.3]", "Sec 5 [3.6.1]"],
  expression: "σ = 10 P / A",
  inputs: () => ({ forceKN: signed("P."), areaCm2: positive("A.") }),
  outputs: { stressMPa: "With the sign of the force." },
  compute: ({ forceKN, areaCm2 }) => ({ stressMPa: (10 * forceKN) / areaCm2 }),
});

export const panelStress = formula({
  name: "nr206.panel-stress",
  title: "Stresses of a buckling panel from its elements",
  clauses: ["Sec 5 [3.2.2]"],
  expression: "σ = Σ A_i σ_i / Σ A_i, tension counted as zero; τ = |Σ A_i τ_i| / Σ A_i",
  inputs: () => ({
    elements: z
      .array(
        z.strictObject({
          areaMm2: positive("Of the element."),
          sigmaXMPa: signed("Compression positive."),
          sigmaYMPa: signed("Compression positive."),
          tauMPa: signed("Shear."),
          angleDeg: signed("From the panel's x axis to the element's.").default(0),
        }),
      )
      .min(1)
      .max(20_000)
      .describe("The panel's finite elements, each in its own axes."),
  }),
  outputs: { sigmaXMPa: "Compression along the panel.", sigmaYMPa: "Compression across it.", tauMPa: "Shear." },
  compute({ elements }) {
    let [area, x, y, shear] = [0, 0, 0, 0];
    for (const { areaMm2, sigmaXMPa, sigmaYMPa, tauMPa, angleDeg } of elements) {
      const [cos, sin] = [Math.cos((angleDeg * Math.PI) / 90), Math.sin((angleDeg * Math.PI) / 90)];
      const [mean, half] = [(sigmaXMPa + sigmaYMPa) / 2, (sigmaXMPa - sigmaYMPa) / 2];
      const deviator = half * cos - tauMPa * sin;
      area += areaMm2;
      x += areaMm2 * Math.max(0, mean + deviator);
      y += areaMm2 * Math.max(0, mean - deviator);
      shear += areaMm2 * (half * sin + tauMPa * cos);
    }
    return { sigmaXMPa: x / area, sigmaYMPa: y / area, tauMPa: Math.abs(shear) / area };
  },
});

export const compositeBeamStress = formula({
  name: "nr206.composite-beam-stress",
  title: "Stress in the plate, web or flange of a composite beam",
  clauses: ["Sec 5 [3.5.1]"],
  expression: "σ_Ai = E_i ε_Aref / 100; ε_Ai = 100 σ_Ai / E_i",
  inputs: () => ({ modulusMPa: positive("E_i, along the beam."), strainPercent: signed("ε_Aref, from the model.") }),
  outputs: { stressMPa: "σ_Ai.", strainPercent: "ε_Ai." },
  compute: ({ modulusMPa, strainPercent }) => ({ stressMPa: (modulusMPa * strainPercent) / 100, strainPercent }),
});

export const METAL_ROLES = ["structure", "accessory", "operating"] as const;

const RESISTANCE: Record<(typeof METAL_ROLES)[number], Record<"stable" | "creeping", Record<Method, number>>> = {
  structure: { stable: YIELD_RESISTANCE, creeping: YIELD_RESISTANCE },
  accessory: {
    stable: { direct: 1.45, "standard-mesh": 1.35, "fine-mesh": 1.25 },
    creeping: { direct: 2.1, "standard-mesh": 1.9, "fine-mesh": 1.75 },
  },
  operating: { stable: YIELD_RESISTANCE, creeping: { direct: 1.9, "standard-mesh": 1.7, "fine-mesh": 1.55 } },
};

export const metalPermissibleStress = formula({
  name: "nr206.metal-permissible-stress",
  title: "Permissible equivalent stress of metal structure, accessories and operating rigging",
  clauses: ["Sec 5 [4.2.1]", "Sec 5 [4.4.1]", "Sec 5 [5.2.3]", "Sec 5 [6.1.2]", "Sec 6 [3.2.2]"],
  expression: "σ = R_y / (1.02 γ_R), with γ_R by role, creep and method",
  inputs: () => ({
    designYieldMPa: positive("R_y of the steel or aluminium, by Sec 3."),
    role: oneOf(METAL_ROLES, "Safety rigging structure, an accessory of it, or operating rigging."),
    method: methodInput,
    creepSensitive: flag("For an accessory or operating rigging.").default(false),
  }),
  outputs: { resistanceFactor: "γ_R.", permissibleMPa: "The greatest von Mises stress." },
  compute({ designYieldMPa, role, method, creepSensitive }) {
    const resistanceFactor = RESISTANCE[role][creepSensitive ? "creeping" : "stable"][method];
    return { resistanceFactor, permissibleMPa: designYieldMPa / (MATERIAL_FACTOR * resistanceFactor) };
  },
});
