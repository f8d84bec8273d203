import { atLeastZero, formula, positive, signed } from "../formula.js";
import { circularRigidity } from "./rigidity.js";

const STRAINS = {
  bendingStrainPercent: "Strain along the stock from the bending moment, at mid-wall.",
  torsionStrainPercent: "Shear strain from the torque, at mid-wall.",
  shearStrainPercent: "Shear strain from the shear force.",
};

const EXPRESSION = "ε_x = 10⁸ M_B V / EI; γ_xy = 10⁸ M_TR V / GI_T; γ_xz = 10⁵ F / GS, all in per cent";

export const stockStrains = formula({
  name: "ni590.stock-strains",
  title: "Strains in a stock of any section",
  clauses: ["Sec 1 [5.1.2]"],
  expression: EXPRESSION,
  inputs: () => ({
    bendingNmm2: positive("EI, the bending rigidity."),
    torsionNmm2: positive("GI_T, the torsional rigidity."),
    shearN: positive("GS, the effective shear rigidity."),
    bendingLeverMm: atLeastZero("V, from the neutral axis to the middle of the laminate."),
    torsionLeverMm: atLeastZero("V, from the centre of torsion to the middle of the laminate."),
    bendingKNm: signed("M_B, the bending moment at the section."),
    torqueKNm: signed("M_TR, the torque at the section."),
    shearKN: signed("F, the shear force at the section."),
  }),
  outputs: STRAINS,
  compute: (at) => ({
    bendingStrainPercent: ((at.bendingKNm * at.bendingLeverMm) / at.bendingNmm2) * 1e8,
    torsionStrainPercent: ((at.torqueKNm * at.torsionLeverMm) / at.torsionNmm2) * 1e8,
    shearStrainPercent: (at.shearKN / at.shearN) * 1e5,
  }),
});

export const circularStockStrains = formula({
  name: "ni590.circular-stock-strains",
  title: "Strains in a round, hollow stock",
  clauses: ["Sec 1 [5.1.2]", "Sec 1 [4.2.2]"],
  expression: `${EXPRESSION}; V = (D + d) / 4`,
  inputs: () => ({
    outerMm: positive("D, the outer diameter."),
    innerMm: atLeastZero("d, the inner diameter."),
    exMPa: positive("The laminate's modulus along the stock."),
    gxyMPa: positive("The laminate's in-plane shear modulus."),
    bendingKNm: signed("M_B, the bending moment at the section."),
    torqueKNm: signed("M_TR, the torque at the section."),
    shearKN: signed("F, the shear force at the section."),
  }),
  outputs: STRAINS,
  compute({ bendingKNm, torqueKNm, shearKN, ...tube }) {
    const { bendingNmm2, torsionNmm2, shearN, midWallMm } = circularRigidity(tube);
    const levers = { bendingLeverMm: midWallMm, torsionLeverMm: midWallMm };
    return stockStrains({ bendingNmm2, torsionNmm2, shearN, ...levers, bendingKNm, torqueKNm, shearKN });
  },
});

export const equivalentSandwichMoment = formula({
  name: "ni590.equivalent-sandwich-moment",
  title: "Moment on a sandwich strip that stands in for the stock",
  clauses: ["Sec 1 [5.1.2] b)"],
  expression: "M′_B = M_B I_i / I_s as printed; M_B I_s / I_i for the stock's own curvature",
  inputs: () => ({
    bendingKNm: signed("M_B, the bending moment in the stock."),
    stockInertiaMm4: positive("I_i, the stock's second moment of area."),
    sandwichInertiaMm4: positive("I_s, that of a sandwich one metre wide with the stock's lay-up as its skins."),
  }),
  outputs: {
    printedKNm: "By the ratio as printed.",
    sameStrainKNm: "The moment that strains the sandwich's skins as M_B strains the stock's wall.",
  },
  compute: ({ bendingKNm, stockInertiaMm4, sandwichInertiaMm4 }) => ({
    printedKNm: (bendingKNm * stockInertiaMm4) / sandwichInertiaMm4,
    sameStrainKNm: (bendingKNm * sandwichInertiaMm4) / stockInertiaMm4,
  }),
});
