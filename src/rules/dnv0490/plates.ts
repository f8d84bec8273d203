import { atLeastZero, formula, oneOf, positive } from "../formula.js";

export const SUPPORTS = ["fixed", "simply-supported"] as const;

type Row = readonly [aspect: number, beta: number, alpha: number, gamma: number];

/** Table 3-2 */
const COEFFICIENTS: Record<(typeof SUPPORTS)[number], readonly [Row, ...Row[]]> = {
  "simply-supported": [
    [1, 0.2874, 0.0444, 0.42],
    [1.2, 0.3762, 0.0616, 0.455],
    [1.4, 0.453, 0.077, 0.478],
    [1.6, 0.5172, 0.0906, 0.491],
    [1.8, 0.5688, 0.1017, 0.499],
    [2, 0.6102, 0.111, 0.503],
    [3, 0.7134, 0.1335, 0.505],
    [4, 0.741, 0.14, 0.502],
    [5, 0.7476, 0.1417, 0.501],
    [Infinity, 0.75, 0.1421, 0.5],
  ],
  fixed: [
    [1, 0.3078, 0.0138, 0.42],
    [1.2, 0.3834, 0.0188, 0.455],
    [1.4, 0.4356, 0.0226, 0.478],
    [1.6, 0.468, 0.0251, 0.491],
    [1.8, 0.4872, 0.0267, 0.499],
    [2, 0.4974, 0.0277, 0.503],
    [Infinity, 0.5, 0.0284, 0.5],
  ],
};

export const plateCoefficients = formula({
  name: "dnv0490.plate-coefficients",
  title: "Moment, deflection and shear coefficients of a plate",
  clauses: ["Table 3-2", "[3.3.4.5]"],
  expression: "β, α and γ: linear in the aspect ratio between columns, and in its inverse towards infinity",
  inputs: () => ({
    aspectRatio: positive("Effective aspect ratio.").min(1),
    edges: oneOf(SUPPORTS, "All four alike."),
  }),
  outputs: { beta: "For the moment.", alpha: "For the deflection.", gamma: "For the shear force." },
  compute({ aspectRatio, edges }) {
    const rows = COEFFICIENTS[edges];
    const low = rows.findLast(([aspect]) => aspect <= aspectRatio) ?? rows[0];
    const high = rows.find(([aspect]) => aspect > aspectRatio) ?? low;
    const share = high[0] === Infinity ? 1 - low[0] / aspectRatio : (aspectRatio - low[0]) / (high[0] - low[0]);
    const between = (column: 1 | 2 | 3): number => low[column] + share * (high[column] - low[column]);
    return { beta: between(1), alpha: between(2), gamma: between(3) };
  },
});

export const curvatureFactor = formula({
  name: "dnv0490.curvature-factor",
  title: "Reduction of the moment in a curved plate or beam",
  clauses: ["[3.3.4.4.7]", "[3.3.5.2.4]"],
  expression: "r_c = 1.15 − 5 h / s, between 0.65 and 1",
  inputs: () => ({ camberMm: atLeastZero("Height of the arc over the span."), spanMm: positive("Its chord.") }),
  outputs: { factor: "r_c." },
  compute: ({ camberMm, spanMm }) => ({ factor: Math.min(1, Math.max(0.65, 1.15 - (5 * camberMm) / spanMm)) }),
});

export const plateResponse = formula({
  name: "dnv0490.plate-response",
  title: "Moment, shear force and deflection of a panel under pressure",
  clauses: ["[3.3.4.5]", "[3.3.4.4.4]", "[3.3.4.4.5]", "[3.3.4.4.6]", "[3.3.4.5.1]", "[3.3.4.5.2]", "[3.3.4.5.3]"],
  expression: "ar = (s_x / s_y) (EI_y / EI_x)^¼; M = β p s² r_c / 6; F = γ p s; z = α p s⁴ / (12 EI)",
  inputs: () => ({
    pressureKPa: atLeastZero("Design pressure."),
    spanXMm: positive("Unsupported span along x."),
    spanYMm: positive("Unsupported span along y."),
    stiffnessXNmm: positive("EI along x, for each mm of width."),
    stiffnessYNmm: positive("EI along y, for each mm of width."),
    edges: oneOf(SUPPORTS, "All four alike."),
    camberXMm: atLeastZero("Height of the arc over the x span.").default(0),
    camberYMm: atLeastZero("Height of the arc over the y span.").default(0),
    chineFactorX: positive("From Figure 3-6, where a chine ends the x span.").min(1).default(1),
    chineFactorY: positive("From Figure 3-6, where a chine ends the y span.").min(1).default(1),
  }),
  outputs: {
    direction: "x or y: the span that takes the load.",
    effectiveSpanMm: "s.",
    aspectRatio: "Effective; at least 1.",
    momentNmmPerMm: "Greatest bending moment.",
    shearNPerMm: "Greatest shear force.",
    deflectionMm: "At the centre.",
  },
  compute(plate) {
    const x = { span: plate.spanXMm * plate.chineFactorX, stiffness: plate.stiffnessXNmm, camberMm: plate.camberXMm };
    const y = { span: plate.spanYMm * plate.chineFactorY, stiffness: plate.stiffnessYNmm, camberMm: plate.camberYMm };
    const corrected = (x.span / y.span) * (y.stiffness / x.stiffness) ** 0.25;
    const direction: "x" | "y" = corrected >= 1 ? "y" : "x";
    const { span, stiffness, camberMm } = { x, y }[direction];
    const aspectRatio = Math.max(corrected, 1 / corrected);
    const { beta, alpha, gamma } = plateCoefficients({ aspectRatio, edges: plate.edges });
    const pressureMPa = plate.pressureKPa / 1000;
    return {
      direction,
      effectiveSpanMm: span,
      aspectRatio,
      momentNmmPerMm: (beta * pressureMPa * span ** 2 * curvatureFactor({ camberMm, spanMm: span }).factor) / 6,
      shearNPerMm: gamma * pressureMPa * span,
      deflectionMm: (alpha * pressureMPa * span ** 4) / (12 * stiffness),
    };
  },
});

export const plateStrain = formula({
  name: "dnv0490.plate-strain",
  title: "Bending strain in a panel",
  clauses: ["[3.3.4.6.1]"],
  expression: "ε = M z / EI",
  inputs: () => ({
    momentNmmPerMm: atLeastZero("Greatest bending moment."),
    distanceMm: atLeastZero("From the neutral axis."),
    stiffnessNmm: positive("EI along the effective span, for each mm of width."),
  }),
  outputs: { strainPercent: "ε." },
  compute: ({ momentNmmPerMm, distanceMm, stiffnessNmm }) => ({
    strainPercent: (100 * momentNmmPerMm * distanceMm) / stiffnessNmm,
  }),
});

export const coreShear = formula({
  name: "dnv0490.core-shear",
  title: "Shear stress in a sandwich core, and its limit",
  clauses: ["[3.3.4.6.2]", "[3.3.9.2]"],
  expression: "τ = F / (t_c + t_s1 / 2 + t_s2 / 2) ≤ τ_u / 2.5",
  inputs: () => ({
    shearNPerMm: atLeastZero("Greatest shear force."),
    coreMm: positive("Thickness of the core."),
    outerSkinMm: positive("Thickness of the outer skin."),
    innerSkinMm: positive("Thickness of the inner skin."),
    shearStrengthMPa: positive("The core's approved value, or its maker's minimum."),
  }),
  outputs: { shearMPa: "τ.", permissibleMPa: "The strength over 2.5." },
  compute: ({ shearNPerMm, coreMm, outerSkinMm, innerSkinMm, shearStrengthMPa }) => ({
    shearMPa: shearNPerMm / (coreMm + (outerSkinMm + innerSkinMm) / 2),
    permissibleMPa: shearStrengthMPa / 2.5,
  }),
});
