import { z } from "zod";
import { formula, oneOf, requireThat } from "../formula.js";
import {
  FIBRES,
  laminateOf,
  layupSchema,
  lowestSafetyFactors,
  plyOf,
  plySchema,
  RESINS,
  strengthOf,
  stressesOf,
} from "../laminate/index.js";
import { fibreOf, resinOf } from "../laminate/materials.js";

type Triple = z.ZodTuple<[z.ZodNumber, z.ZodNumber, z.ZodNumber], null>;
type Pair = z.ZodTuple<[z.ZodNumber, z.ZodNumber], null>;

export const triple = (about: string): Triple => z.tuple([z.number(), z.number(), z.number()]).describe(about);
export const pair = (about: string): Pair => z.tuple([z.number(), z.number()]).describe(about);

export const fibreContent = formula({
  name: "ni663.fibre-content",
  title: "Fibre content by mass, from that by volume",
  clauses: ["App 1 [2.1.1]"],
  expression: "M_f = V_f rho_f / (V_f rho_f + (1 - V_f) rho_r)",
  inputs: () => ({
    fibreVolumeFraction: z.number().gt(0).lt(1).describe("Volume of fibre over volume of the cured ply."),
    fibre: oneOf(FIBRES, "The fibre."),
    resin: oneOf(RESINS, "The resin."),
    fibreProperties: plySchema.shape.fibreProperties,
    resinProperties: plySchema.shape.resinProperties,
  }),
  outputs: { fibreMassFraction: "M_f.", resinMassFraction: "M_r." },
  compute({ fibreVolumeFraction: vf, ...materials }) {
    const fibreKg = vf * fibreOf(materials).densityKgM3;
    const fibreMassFraction = fibreKg / (fibreKg + (1 - vf) * resinOf(materials).densityKgM3);
    return { fibreMassFraction, resinMassFraction: 1 - fibreMassFraction };
  },
});

export const ply = formula({
  name: "ni663.ply",
  title: "Thickness, stiffness and breaking stresses of one ply",
  clauses: [
    "App 1 [3.1.2]",
    "App 1 [2.1.1]",
    "App 1 [2.2.1]",
    "App 1 [2.3.1]",
    "App 1 [3.2.3]",
    "App 1 [3.3.2]",
    "App 1 [5.1.1]",
    "App 1 [6.1.1]",
  ],
  expression: "e = P_f / (V_f rho_f); E1 = C_UD1 (E_f V_f + E_r (1 - V_f)); sigma_br = eps_br E Coef_res",
  inputs: () => plySchema.shape,
  outputs: {
    thicknessMm: "Of one cured ply.",
    fibreVolumeFraction: "V_f.",
    densityKgM3: "Of the cured ply.",
    e1MPa: "Young's modulus along the fibres or the warp.",
    e2MPa: "Young's modulus across them.",
    e3MPa: "Young's modulus through the thickness.",
    g12MPa: "Shear modulus in the plane.",
    g13MPa: "Interlaminar shear modulus along axis 1.",
    g23MPa: "Interlaminar shear modulus along axis 2.",
    nu12: "Major Poisson's ratio.",
    nu21: "Minor Poisson's ratio.",
    tensile1MPa: "Breaking stress in tension along axis 1.",
    tensile2MPa: "Breaking stress in tension along axis 2.",
    compressive1MPa: "Breaking stress in compression along axis 1.",
    compressive2MPa: "Breaking stress in compression along axis 2.",
    shear12MPa: "Breaking stress in shear, in the plane.",
    shear13MPa: "Interlaminar breaking stress IL2.",
    shear23MPa: "Interlaminar breaking stress IL1.",
  },
  compute(inputs) {
    const layer = plyOf(inputs);
    const { thicknessMm, fibreVolumeFraction, densityKgM3, e1MPa, e2MPa, e3MPa, g12MPa, g13MPa, g23MPa, nu12 } = layer;
    const nu21 = (nu12 * e2MPa) / e1MPa;
    requireThat(nu12 * nu21 < 1, "nu12 must be less than the square root of e1MPa over e2MPa.");
    const elastic = { e1MPa, e2MPa, e3MPa, g12MPa, g13MPa, g23MPa, nu12, nu21 };
    return { thicknessMm, fibreVolumeFraction, densityKgM3, ...elastic, ...strengthOf(layer) };
  },
});

export const laminate = formula({
  name: "ni663.laminate",
  title: "Stiffness of a laminate, and its stresses ply by ply",
  clauses: [
    "App 2 [2.2.1]",
    "App 1 [4.1.1]",
    "App 1 [4.1.2]",
    "App 2 [2.1.2]",
    "App 2 [2.1.4]",
    "App 2 [2.1.5]",
    "App 2 [2.2.2]",
    "App 2 [2.2.3]",
    "App 2 [2.3.1]",
    "App 2 [2.3.2]",
    "App 2 [3.2.1]",
    "App 2 [3.2.2]",
    "App 2 [3.2.3]",
    "App 2 [3.3.1]",
    "App 2 [3.3.2]",
  ],
  expression: "[eps0; K] = [ABD]^-1 [N; M]; E_x = 1 / (A'11 th); sigma_k = R_k T'^-1 (eps0 + K z_k)",
  inputs: () => ({
    plies: layupSchema,
    forcesNPerMm: triple("Nx, Ny and Nxy; tension is positive.").default([0, 0, 0]),
    momentsNmmPerMm: triple("Mx, My and Mxy; a positive moment stretches the top.").default([0, 0, 0]),
    shearNPerMm: pair("Txz and Tyz, through the thickness.").optional(),
  }),
  outputs: {
    thicknessMm: "Of the whole laminate.",
    massKgM2: "Mass for each square metre.",
    exMPa: "Young's modulus along x.",
    eyMPa: "Young's modulus along y.",
    gxyMPa: "Shear modulus in the plane.",
    nuXy: "Poisson's ratio under a pull along x.",
    nuYx: "Poisson's ratio under a pull along y.",
    neutralXMm: "Neutral axis for bending along x, above the bottom face.",
    neutralYMm: "Neutral axis for bending along y, above the bottom face.",
    bendingXNmm: "Bending rigidity along x, for each mm of width.",
    bendingYNmm: "Bending rigidity along y, for each mm of width.",
    aNPerMm: "The A matrix, row by row.",
    bN: "The B matrix, row by row.",
    dNmm: "The D matrix, row by row.",
    stress1MPa:
      "Along axis 1 of each ply from the bottom, at mid-thickness. A core has two entries, one for each face.",
    stress2MPa: "Along axis 2, likewise.",
    shear12MPa: "Shear in the plane, likewise.",
    shear13MPa: "The greatest interlaminar shear along axis 1, likewise.",
    shear23MPa: "The greatest interlaminar shear along axis 2, likewise.",
    lowestCombinedSafetyFactor: "By Hoffman's criterion. Left out when no layer is stressed in its plane.",
    lowestMainSafetyFactor: "The lowest breaking stress over applied stress. Left out when no layer is stressed.",
  },
  compute({ plies, ...loads }) {
    const built = laminateOf(plies);
    const states = stressesOf(built, loads);
    const { combined, maximumStress } = lowestSafetyFactors(states);
    const { thicknessMm, massKgM2, exMPa, eyMPa, gxyMPa, nuXy, nuYx, abd } = built;
    const { neutralXMm, neutralYMm, bendingXNmm, bendingYNmm } = built;
    return {
      ...{ thicknessMm, massKgM2, exMPa, eyMPa, gxyMPa, nuXy, nuYx, neutralXMm, neutralYMm, bendingXNmm, bendingYNmm },
      aNPerMm: abd.a.flat(),
      bN: abd.b.flat(),
      dNmm: abd.d.flat(),
      stress1MPa: states.map(({ stressMPa }) => stressMPa[0]),
      stress2MPa: states.map(({ stressMPa }) => stressMPa[1]),
      shear12MPa: states.map(({ stressMPa }) => stressMPa[2]),
      shear13MPa: states.map(({ interlaminarMPa }) => interlaminarMPa[0]),
      shear23MPa: states.map(({ interlaminarMPa }) => interlaminarMPa[1]),
      ...(combined !== Infinity && { lowestCombinedSafetyFactor: combined }),
      ...(maximumStress !== Infinity && { lowestMainSafetyFactor: maximumStress }),
    };
  },
});
