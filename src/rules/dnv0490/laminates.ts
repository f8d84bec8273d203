import { z } from "zod";
import { formula, oneOf, positive } from "../formula.js";
import { laminateOf, layupSchema, localStiffness, MOST_LAYERS, plyOf, plySchema, stripOf } from "../laminate/index.js";

export const plyProperties = formula({
  name: "dnv0490.ply-properties",
  title: "Thickness and stiffness of one ply, in its own axes",
  clauses: ["[3.3.3.2]", "[3.3.3.2.1]", "[3.3.3.2.2]", "[3.3.3.2.3]", "Table 3-1", "[3.3.3.3.1]"],
  expression:
    "φ = ψ / (ψ + (1 − ψ) ρ_f / ρ_m); t = m_f / (φ ρ_f); E11 = φ E_fL + (1 − φ) E_m; E22, G12 and ν12 from fibre and resin",
  inputs: () => plySchema.omit({ count: true, angleDeg: true }).shape,
  outputs: {
    fibreVolumeFraction: "φ.",
    thicknessMm: "Cured.",
    e1MPa: "E11.",
    e2MPa: "E22.",
    g12MPa: "G12, with the weave's factor.",
    nu12: "ν12.",
    nu21: "ν21.",
    stiffnessMPa: "Q11, Q12, Q22 and Q33.",
  },
  compute(ply) {
    const layer = plyOf(ply, "dnv0490");
    const { fibreVolumeFraction, thicknessMm, e1MPa, e2MPa, g12MPa, nu12 } = layer;
    const q = localStiffness(layer);
    const stiffnessMPa = [q[0][0], q[0][1], q[1][1], q[2][2]];
    return { fibreVolumeFraction, thicknessMm, e1MPa, e2MPa, g12MPa, nu12, nu21: (nu12 * e2MPa) / e1MPa, stiffnessMPa };
  },
});

export const multiplyStiffness = formula({
  name: "dnv0490.multiply-stiffness",
  title: "Engineering constants of plies that act as one layer",
  clauses: ["[3.3.3.4]", "[3.3.3.3.2]"],
  expression: "A = Σ Q′ t, B = 0; E_x = 1 / (t a11), E_y = 1 / (t a22), G_xy = 1 / (t a33), ν_xy = −a12 / a11",
  inputs: () => ({ plies: z.array(plySchema).min(1).max(MOST_LAYERS).describe("From the bottom.") }),
  outputs: {
    thicknessMm: "Of all plies.",
    exMPa: "E_x.",
    eyMPa: "E_y.",
    gxyMPa: "G_xy.",
    nuXy: "ν_xy.",
    stiffnessMPa: "Q11′, Q12′, Q22′ and Q33′ of the layer.",
  },
  compute({ plies }) {
    const { thicknessMm, exMPa, eyMPa, gxyMPa, abd, inverse } = laminateOf(plies, {
      method: "dnv0490",
      uncoupled: true,
    });
    const stiffnessMPa = [abd.a[0][0], abd.a[0][1], abd.a[1][1], abd.a[2][2]].map((term) => term / thicknessMm);
    return { thicknessMm, exMPa, eyMPa, gxyMPa, nuXy: -inverse.a[0][1] / inverse.a[0][0], stiffnessMPa };
  },
});

export const laminateStiffness = formula({
  name: "dnv0490.laminate-stiffness",
  title: "Stiffness of a single-skin or sandwich laminate",
  clauses: ["[3.3.3.5]", "[3.3.3.5.1]", "[3.3.3.5.2]"],
  expression: "E = Σ E t / Σ t; z = Σ E t z / Σ E t; EI = Σ E (t³ / 12 + t e²); GA = w Σ G t; D = Σ Q′ (z³ − z′³) / 3",
  inputs: () => ({
    layup: layupSchema,
    axis: oneOf(["x", "y"], "The direction of the modulus, neutral axis and EI.").default("x"),
    widthMm: positive("Of the plate, for GA.").default(1),
  }),
  outputs: {
    thicknessMm: "With any core.",
    modulusMPa: "Mean Young's modulus.",
    shearModulusMPa: "Mean in the plane.",
    neutralAxisMm: "Above the bottom face.",
    stiffnessNmm: "EI for each mm of width.",
    shearStiffnessN: "GA.",
    d11Nmm: "Bending matrix, along x.",
    d12Nmm: "Bending matrix, Poisson term.",
    d22Nmm: "Bending matrix, along y.",
    d33Nmm: "Bending matrix, twisting term.",
  },
  compute({ layup, axis, widthMm }) {
    const laminate = laminateOf(layup, { method: "dnv0490", uncoupled: true });
    const strip = stripOf(laminate, axis);
    const { d } = laminate.abd;
    return {
      thicknessMm: laminate.thicknessMm,
      modulusMPa: strip.meanEMPa,
      shearModulusMPa: strip.meanGMPa,
      neutralAxisMm: strip.neutralMm,
      stiffnessNmm: strip.eiNmm,
      shearStiffnessN: strip.gaNPerMm * widthMm,
      d11Nmm: d[0][0],
      d12Nmm: d[0][1],
      d22Nmm: d[1][1],
      d33Nmm: d[2][2],
    };
  },
});
