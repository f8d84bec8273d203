import { atLeastZero, formula, positive, requireThat } from "../formula.js";

export const circularRigidity = formula({
  name: "ni590.circular-rigidity",
  title: "Rigidities of a round tube",
  clauses: ["Sec 1 [4.2.2]"],
  expression:
    "EI = Ex π (D⁴ − d⁴) / 64; GI_T = Gxy π (D⁴ − d⁴) / 32; GS = Gxy π (D² − d²) / 8; EA = Ex π (D² − d²) / 4",
  inputs: () => ({
    outerMm: positive("D, the outer diameter."),
    innerMm: atLeastZero("d, the inner diameter."),
    exMPa: positive("The laminate's modulus along the tube."),
    gxyMPa: positive("The laminate's in-plane shear modulus."),
  }),
  outputs: {
    bendingNmm2: "Bending rigidity, about any diameter.",
    torsionNmm2: "Torsional rigidity.",
    shearN: "Effective shear rigidity.",
    tensileN: "Tensile rigidity.",
    midWallMm: "From the axis to the middle of the wall.",
  },
  compute({ outerMm, innerMm, exMPa, gxyMPa }) {
    requireThat(innerMm < outerMm, "innerMm must be less than outerMm.");
    const inertiaMm4 = (Math.PI * (outerMm ** 4 - innerMm ** 4)) / 64;
    const areaMm2 = (Math.PI * (outerMm ** 2 - innerMm ** 2)) / 4;
    return {
      bendingNmm2: exMPa * inertiaMm4,
      torsionNmm2: 2 * gxyMPa * inertiaMm4,
      shearN: (gxyMPa * areaMm2) / 2,
      tensileN: exMPa * areaMm2,
      midWallMm: (outerMm + innerMm) / 4,
    };
  },
});

/** One of a pair of opposite walls of a box. */
interface Wall {
  widthMm: number;
  thicknessMm: number;
  youngMPa: number;
}

function boxBendingNmm2(flange: Wall, web: Wall, leverMm: number): number {
  const flangeMm4 = flange.widthMm * flange.thicknessMm * (flange.thicknessMm ** 2 / 12 + leverMm ** 2);
  const webMm4 = (web.thicknessMm * web.widthMm ** 3) / 12;
  return 2 * (flangeMm4 * flange.youngMPa + webMm4 * web.youngMPa);
}

export const rectangularRigidity = formula({
  name: "ni590.rectangular-rigidity",
  title: "Rigidities of a rectangular tube",
  clauses: ["Sec 1 [4.2.3]"],
  expression:
    "EI_x = 2 [(Bx ex³ / 12 + Bx ex vy²) E1 + ey By³ E2 / 12]; GS_x = 2 G1 Bx ex; likewise for y; " +
    "GI_T = 2 (bx by)² G_moy² / (bx G1 / ex + by G2 / ey); EA = 2 (Bx ex E1 + By ey E2)",
  inputs: () => ({
    midWidthMm: positive("bx, along X between the middles of the two walls of element 2. vx is half of it."),
    midHeightMm: positive("by, along Y between the middles of the two walls of element 1. vy is half of it."),
    wall1Mm: positive("ex, the thickness of element 1: the walls parallel to X."),
    wall2Mm: positive("ey, the thickness of element 2: the walls parallel to Y."),
    width1Mm: positive("Bx, the width of element 1. By default bx + ey, which takes in the corners.").optional(),
    width2Mm: positive("By, the width of element 2. By default by − ex, which leaves them out.").optional(),
    ex1MPa: positive("Element 1's modulus along the tube."),
    ex2MPa: positive("Element 2's modulus along the tube."),
    gxy1MPa: positive("Element 1's in-plane shear modulus."),
    gxy2MPa: positive("Element 2's in-plane shear modulus."),
  }),
  outputs: {
    bendingXNmm2: "Bending rigidity about X.",
    bendingYNmm2: "Bending rigidity about Y.",
    shearXN: "Effective rigidity against a shear force along X.",
    shearYN: "Effective rigidity against a shear force along Y.",
    torsionNmm2: "Torsional rigidity.",
    tensileN: "Tensile rigidity.",
    meanShearMPa: "G_moy.",
    meanYoungMPa: "E_moy.",
  },
  compute({ midWidthMm: bx, midHeightMm: by, wall1Mm: ex, wall2Mm: ey, gxy1MPa: g1, gxy2MPa: g2, ...given }) {
    requireThat(ex < by && ey < bx, "the walls are too thick to leave a hollow.");
    const one = { widthMm: given.width1Mm ?? bx + ey, thicknessMm: ex, youngMPa: given.ex1MPa };
    const two = { widthMm: given.width2Mm ?? by - ex, thicknessMm: ey, youngMPa: given.ex2MPa };
    const [area1Mm2, area2Mm2] = [2 * one.widthMm * ex, 2 * two.widthMm * ey];
    const meanShearMPa = (g1 * bx * ex + g2 * by * ey) / (bx * ex + by * ey);
    const tensileN = area1Mm2 * one.youngMPa + area2Mm2 * two.youngMPa;
    return {
      bendingXNmm2: boxBendingNmm2(one, two, by / 2),
      bendingYNmm2: boxBendingNmm2(two, one, bx / 2),
      shearXN: g1 * area1Mm2,
      shearYN: g2 * area2Mm2,
      torsionNmm2: (2 * (bx * by * meanShearMPa) ** 2) / ((bx / ex) * g1 + (by / ey) * g2),
      tensileN,
      meanShearMPa,
      meanYoungMPa: tensileN / (area1Mm2 + area2Mm2),
    };
  },
});
