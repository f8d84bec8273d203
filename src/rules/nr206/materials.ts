import { atLeastZero, flag, formula, oneOf, positive, requireThat, signed } from "../formula.js";

export const STEEL_YOUNG_MPA = 206_000;
export const ALUMINIUM_YOUNG_MPA = 70_000;

export const steelPlateGrade = formula({
  name: "nr206.steel-plate-grade",
  title: "Steel grade for a plate's thickness",
  clauses: ["Sec 3 [2.1.3]", "Sec 3 Tab 1"],
  expression: "A or AH to 20 mm; B or AH to 25 mm; D or DH to 40 mm; E or EH above",
  inputs: () => ({ thicknessMm: positive("Of the plate.") }),
  outputs: { grade: "Of ordinary steel.", higherStrengthGrade: "Of higher strength steel." },
  compute({ thicknessMm }) {
    if (thicknessMm <= 25) return { grade: thicknessMm <= 20 ? "A" : "B", higherStrengthGrade: "AH" };
    return thicknessMm <= 40 ? { grade: "D", higherStrengthGrade: "DH" } : { grade: "E", higherStrengthGrade: "EH" };
  },
});

const STEELS = {
  ordinary: [235, 400, 520],
  H32: [315, 440, 570],
  H36: [355, 490, 630],
  H40: [390, 510, 660],
  H47: [460, 570, 720],
} as const;

export const steelProperties = formula({
  name: "nr206.steel-properties",
  title: "Mechanical properties of hull steels",
  clauses: ["Sec 3 [2.1.4]", "Sec 3 Tab 2"],
  expression: "R_eH and R_m by strength class, to 100 mm; E = 206,000 N/mm², ν = 0.3",
  inputs: () => ({
    strength: oneOf(["ordinary", "H32", "H36", "H40", "H47"], "Ordinary is A to E; H36 is AH36 to FH36, and so on."),
    thicknessMm: positive("Of the plate.").optional(),
  }),
  outputs: {
    yieldMPa: "R_eH.",
    tensileMPa: "Least R_m.",
    tensileMaxMPa: "Greatest R_m.",
    youngMPa: "E.",
    poisson: "ν.",
  },
  compute({ strength, thicknessMm = 0 }) {
    requireThat(thicknessMm <= 100, "thicknessMm must not exceed 100, where the table ends.");
    const [yieldMPa, tensileMPa, tensileMaxMPa] = STEELS[strength];
    return { yieldMPa, tensileMPa, tensileMaxMPa, youngMPa: STEEL_YOUNG_MPA, poisson: 0.3 };
  },
});

export const lamellarTearing = formula({
  name: "nr206.lamellar-tearing",
  title: "Measures against lamellar tearing",
  clauses: ["Sec 3 [2.1.4]"],
  expression: "Needed above 0.5 R_eH through the thickness; test band max(50 mm, t) on each side of the weld",
  inputs: () => ({
    throughStressMPa: atLeastZero("Tension out of the plate's plane."),
    yieldMPa: positive("R_eH."),
    thicknessMm: positive("Of the plate."),
  }),
  outputs: { measure: "none, ultrasonic, or z-quality-or-ultrasonic.", bandMm: "To test on each side of the weld." },
  compute({ throughStressMPa, yieldMPa, thicknessMm }) {
    if (throughStressMPa <= 0.5 * yieldMPa) return { measure: "none", bandMm: 0 };
    return { measure: thicknessMm < 15 ? "ultrasonic" : "z-quality-or-ultrasonic", bandMm: Math.max(50, thicknessMm) };
  },
});

const EFFICIENCY = { "6005a-open": 0.45, "6005a-closed": 0.5, "6061": 0.53, "6082": 0.45 };

export const ALUMINIUM_INPUTS = {
  alloy: oneOf(
    ["5000-annealed", "5000-hardened", "6000", "6005a-open", "6005a-closed", "6061", "6082"],
    "Annealed is condition O or H111. The named 6000 alloys are sections, tempered as in Tab 4.",
  ),
  proofMPa: positive("R_p0.2 as delivered."),
  tensileMPa: positive("R_m as delivered."),
  weldedProofMPa: positive("R′_p0.2: in condition O, or from the supplier.").optional(),
  weldedTensileMPa: positive("R′_m in condition O, for 5000-hardened.").optional(),
  thicknessMm: positive("Gross thickness, for 6005a-open.").optional(),
};

export const aluminiumDesignYield = formula({
  name: "nr206.aluminium-design-yield",
  title: "Design yield stress of welded aluminium",
  clauses: ["Sec 3 [2.2.3]", "Sec 3 [2.2.2]", "Sec 3 Tab 3", "Sec 3 Tab 4"],
  expression: "R_y = min(η₁ R_p0.2, 0.7 η₂ R_m)",
  inputs: () => ALUMINIUM_INPUTS,
  outputs: { yieldFactor: "η₁.", tensileFactor: "η₂.", designYieldMPa: "R_y.", youngMPa: "E.", poisson: "ν." },
  compute({ alloy, proofMPa, tensileMPa, weldedProofMPa, weldedTensileMPa, thicknessMm }) {
    function factors(): [number, number] {
      if (alloy === "5000-annealed") return [1, 1];
      if (alloy === "5000-hardened") {
        requireThat(!!weldedProofMPa && !!weldedTensileMPa, `${alloy} needs weldedProofMPa and weldedTensileMPa.`);
        return [weldedProofMPa / proofMPa, weldedTensileMPa / tensileMPa];
      }
      if (weldedProofMPa) return [weldedProofMPa / proofMPa, 0.6];
      requireThat(alloy !== "6000", "an alloy that Tab 4 does not list needs weldedProofMPa.");
      if (alloy !== "6005a-open") return [EFFICIENCY[alloy], 0.6];
      requireThat(thicknessMm !== undefined, "6005a-open needs thicknessMm.");
      return [thicknessMm <= 6 ? EFFICIENCY[alloy] : 0.4, 0.6];
    }
    const [yieldFactor, tensileFactor] = factors();
    requireThat(yieldFactor <= 1 && tensileFactor <= 1, "a welded strength must not exceed the delivered one.");
    const designYieldMPa = Math.min(yieldFactor * proofMPa, 0.7 * tensileFactor * tensileMPa);
    return { yieldFactor, tensileFactor, designYieldMPa, youngMPa: ALUMINIUM_YOUNG_MPA, poisson: 0.33 };
  },
});

export const designTemperature = formula({
  name: "nr206.design-temperature",
  title: "Design temperature in cold service",
  clauses: ["Sec 3 [1.2.2]", "Sec 3 [2.1.7]", "Sec 3 [2.2.4]"],
  expression: "t_D = lowest mean daily average, at most PST + 13 °C; cold service from −10 °C down",
  inputs: () => ({
    lowestMeanDailyC: signed("The lowest mean daily average air temperature where the ship trades."),
    polarServiceC: signed("The Polar Service Temperature, for a Polar Ship Certificate.").optional(),
  }),
  outputs: { designC: "t_D.", lowTemperature: "Whether materials must be chosen for cold air." },
  compute({ lowestMeanDailyC, polarServiceC = Infinity }) {
    const designC = Math.min(lowestMeanDailyC, polarServiceC + 13);
    return { designC, lowTemperature: designC <= -10 };
  },
});

export const glassTransition = formula({
  name: "nr206.glass-transition",
  title: "Glass transition temperature of a composite",
  clauses: ["Sec 3 [2.3.3]"],
  expression: "T_g > air temperature in service + 15 °C",
  inputs: () => ({ serviceAirC: signed("The highest air temperature in service.") }),
  outputs: { minimumC: "T_g must be above this." },
  compute: ({ serviceAirC }) => ({ minimumC: serviceAirC + 15 }),
});

export const proofLoad = formula({
  name: "nr206.proof-load",
  title: "Proof load of a rope, sheave, accessory, chain plate or pad eye",
  clauses: ["Sec 3 [4.4.3]", "Sec 3 [4.5.2]", "Sec 3 [4.6.3]", "Sec 3 [4.7.1]"],
  expression: "proof load > 1.5 SWL",
  inputs: () => ({ safeWorkingLoadKN: positive("SWL.") }),
  outputs: { proofLoadKN: "The test load must be above this." },
  compute: ({ safeWorkingLoadKN }) => ({ proofLoadKN: 1.5 * safeWorkingLoadKN }),
});

export const meshQuality = formula({
  name: "nr206.mesh-quality",
  title: "Size and shape of a shell element",
  clauses: ["Sec 5 [2.1.3]"],
  expression:
    "Size ≤ 100 mm (fine: 50 mm, over 10 elements); aspect ≤ 2, never over 4; angles 60° (triangle 30°) to 120°",
  inputs: () => ({
    mesh: oneOf(["standard-mesh", "fine-mesh"], "The kind of mesh."),
    sizeMm: positive("The element's longest side."),
    aspectRatio: positive("Longest side over shortest.").min(1),
    triangle: flag("Three corners, not four.").default(false),
    leastAngleDeg: positive("Of its corners."),
    greatestAngleDeg: positive("Of its corners."),
    refinedElements: atLeastZero("A fine mesh's least extent around its centre.").optional(),
  }),
  outputs: { passes: "Within every limit.", preferredAspect: "The aspect ratio is 2 or less." },
  compute({ mesh, sizeMm, aspectRatio, triangle, leastAngleDeg, greatestAngleDeg, refinedElements }) {
    requireThat(mesh !== "fine-mesh" || refinedElements !== undefined, "a fine mesh needs refinedElements.");
    const sized = mesh === "fine-mesh" ? sizeMm <= 50 && (refinedElements ?? 0) >= 10 : sizeMm <= 100;
    const shaped = aspectRatio <= 4 && leastAngleDeg > (triangle ? 30 : 60) && greatestAngleDeg < 120;
    return { passes: sized && shaped, preferredAspect: aspectRatio <= 2 };
  },
});
