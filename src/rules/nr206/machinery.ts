import { atLeastZero, formula, oneOf, positive, requireThat } from "../formula.js";

export const winchBrake = formula({
  name: "nr206.winch-brake",
  title: "Least holding force of a winch's static brake",
  clauses: ["Sec 6 [3.2.3]", "Sec 6 Tab 1"],
  expression: "1.5 RP below 200 kN; 1.2 RP + 60 up to 500 kN; 1.32 RP above",
  inputs: () => ({ ratedPullKN: positive("RP, the rated line pull.") }),
  outputs: { minimumBrakeKN: "At the layer for which RP is stated." },
  compute({ ratedPullKN }) {
    if (ratedPullKN < 200) return { minimumBrakeKN: 1.5 * ratedPullKN };
    return { minimumBrakeKN: ratedPullKN <= 500 ? 1.2 * ratedPullKN + 60 : 1.32 * ratedPullKN };
  },
});

export const slewingRing = formula({
  name: "nr206.slewing-ring",
  title: "Least rating of a slewing ring",
  clauses: ["Sec 6 [3.2.4]", "Sec 3 [4.2.1]"],
  expression: "The maker's permissible moment and vertical force ≥ 1.1 × the design loads",
  inputs: () => ({ momentKNm: atLeastZero("Design overturning moment."), verticalKN: atLeastZero("Design force.") }),
  outputs: { minimumMomentKNm: "The least rated moment.", minimumVerticalKN: "The least rated force." },
  compute: ({ momentKNm, verticalKN }) => ({ minimumMomentKNm: 1.1 * momentKNm, minimumVerticalKN: 1.1 * verticalKN }),
});

export const CYLINDER_MATERIALS = ["steel", "cast-steel", "nodular-cast-iron", "aluminium"] as const;

/** A on tensile strength, and B on yield. */
const UTILISATION = {
  steel: [2.7, 1.8],
  "cast-steel": [3.4, 2.3],
  "nodular-cast-iron": [4.5, 3.5],
  aluminium: [4, 1.5],
} as const;

export const designPressure = formula({
  name: "nr206.design-pressure",
  title: "Least design pressure of a hydraulic system",
  clauses: ["Sec 7 [4.2.3]"],
  expression: "p ≥ max(working pressure, highest relief setting)",
  inputs: () => ({ workingMPa: atLeastZero("Under the design loads."), reliefMPa: atLeastZero("Highest setting.") }),
  outputs: { minimumMPa: "The least design pressure." },
  compute: ({ workingMPa, reliefMPa }) => ({ minimumMPa: Math.max(workingMPa, reliefMPa) }),
});

export const CYLINDER_INPUTS = {
  designPressureMPa: positive("p."),
  boreMm: positive("D."),
  tensileMPa: positive("R_m at 20 °C."),
  yieldMPa: positive("R_s at the design temperature."),
  material: oneOf(CYLINDER_MATERIALS, "Of the shell."),
  weldEfficiency: positive("e.").max(1).default(1),
  corrosionMm: atLeastZero("Where the Society sets another allowance.").default(0.75),
};

export const cylinderShell = formula({
  name: "nr206.cylinder-shell",
  title: "Wall and test pressure of a hydraulic cylinder",
  clauses: ["Sec 7 [4.2.4]", "Sec 7 Tab 3", "Sec 7 [4.2.7]"],
  expression: "t = max(p D / ((2K − p) e) + 0.75, 3 + D / 1500); K = min(R_m / A, R_s / B); test at 1.5 p",
  inputs: () => CYLINDER_INPUTS,
  outputs: { permissibleMPa: "K.", minimumThicknessMm: "t, corrosion included.", testPressureMPa: "Least test." },
  compute({ designPressureMPa: p, boreMm, tensileMPa, yieldMPa, material, weldEfficiency, corrosionMm }) {
    const [a, b] = UTILISATION[material];
    const permissibleMPa = Math.min(tensileMPa / a, yieldMPa / b);
    const netMm = (p * boreMm) / ((2 * permissibleMPa - p) * weldEfficiency);
    requireThat(
      netMm > 0 && netMm <= boreMm / 4,
      "designPressureMPa needs an outside diameter over 1.5 times the bore, where the formula does not apply.",
    );
    const minimumThicknessMm = Math.max(netMm + corrosionMm, 3 + boreMm / 1500);
    return { permissibleMPa, minimumThicknessMm, testPressureMPa: 1.5 * p };
  },
});

export const pistonRod = formula({
  name: "nr206.piston-rod",
  title: "Buckling of a piston rod",
  clauses: ["Sec 7 [4.2.6]"],
  expression: "ω σ_c ≤ 0.55 R_e; λ = 100 × 2 reach × √(S / I); ω = 1 if λ < 30 √(235 / R_e), else B + √(B² − A)",
  inputs: () => ({
    diameterMm: positive("Of the rod."),
    reachM: positive("The rod's greatest reach; it buckles over twice this."),
    yieldMPa: positive("R_e."),
    innerMm: atLeastZero("The bore of a hollow rod.").default(0),
    section: oneOf(["closed", "open"], "Sets ζ: 0.1 or 0.17.").default("closed"),
    areaCm2: positive("S of a section that is not round; give inertiaCm4 too.").optional(),
    inertiaCm4: positive("I of such a section.").optional(),
  }),
  outputs: {
    slenderness: "λ.",
    bucklingCoefficient: "ω.",
    permissibleMPa: "Greatest σ_c.",
    permissibleKN: "As a force.",
  },
  compute({ diameterMm, reachM, yieldMPa, innerMm, section, ...given }) {
    requireThat(innerMm < diameterMm, "innerMm must be less than diameterMm.");
    requireThat(!given.areaCm2 === !given.inertiaCm4, "give areaCm2 and inertiaCm4 together.");
    const areaCm2 = given.areaCm2 ?? (Math.PI * (diameterMm ** 2 - innerMm ** 2)) / 400;
    const inertiaCm4 = given.inertiaCm4 ?? (Math.PI * (diameterMm ** 4 - innerMm ** 4)) / 64e4;
    const slenderness = 100 * 2 * reachM * Math.sqrt(areaCm2 / inertiaCm4);
    const a = (112.8e-6 * slenderness ** 2 * yieldMPa) / 235;
    const b = 0.5 * (a + 1) + (section === "closed" ? 0.1 : 0.17) * (Math.sqrt(a) - 0.2);
    const bucklingCoefficient = slenderness < 30 * Math.sqrt(235 / yieldMPa) ? 1 : b + Math.sqrt(b ** 2 - a);
    const permissibleMPa = (0.55 * yieldMPa) / bucklingCoefficient;
    return { slenderness, bucklingCoefficient, permissibleMPa, permissibleKN: (permissibleMPa * areaCm2) / 10 };
  },
});

export const pumpTestPressure = formula({
  name: "nr206.pump-test-pressure",
  title: "Test pressure of a hydraulic pump",
  clauses: ["Sec 7 [4.2.7]"],
  expression: "1.5 P up to 4 MPa; 1.4 P + 0.4 up to 25 MPa; P + 10.4 above",
  inputs: () => ({ designPressureMPa: positive("P.") }),
  outputs: { testPressureMPa: "P_H." },
  compute({ designPressureMPa: p }) {
    if (p <= 4) return { testPressureMPa: 1.5 * p };
    return { testPressureMPa: p <= 25 ? 1.4 * p + 0.4 : p + 10.4 };
  },
});
