import { flag, formula, oneOf, positive, requireThat } from "../formula.js";

/** γ_m, the same throughout Sec 5 and Sec 6. */
export const MATERIAL_FACTOR = 1.02;

export const METHODS = ["direct", "standard-mesh", "fine-mesh"] as const;
export type Method = (typeof METHODS)[number];

/** γ_R against yield. */
export const YIELD_RESISTANCE: Record<Method, number> = { direct: 1.3, "standard-mesh": 1.2, "fine-mesh": 1.1 };

export const methodInput = oneOf(METHODS, "How the stress was found: directly, or on which kind of mesh.");

export const steelPermissibleStress = formula({
  name: "nr206.steel-permissible-stress",
  title: "Permissible equivalent stress of steel",
  clauses: ["Sec 5 [4.2.1]", "Sec 5 [4.4.1]", "Sec 3 [2.1.5]"],
  expression: "σ = R_y / (1.02 γ_R); R_y = min(R_eH, R_m / 1.2); γ_R = 1.3 direct, 1.2 standard mesh, 1.1 fine mesh",
  inputs: () => ({
    yieldMPa: positive("R_eH."),
    tensileMPa: positive("R_m."),
    method: methodInput,
  }),
  outputs: { designYieldMPa: "R_y.", permissibleMPa: "The greatest von Mises stress." },
  compute({ yieldMPa, tensileMPa, method }) {
    const designYieldMPa = Math.min(yieldMPa, tensileMPa / 1.2);
    return { designYieldMPa, permissibleMPa: designYieldMPa / (MATERIAL_FACTOR * YIELD_RESISTANCE[method]) };
  },
});

export const tubePermissibleMoment = formula({
  name: "nr206.tube-permissible-moment",
  title: "Permissible bending moment of a round tube",
  clauses: ["Sec 5 [4.2.1]"],
  expression: "M = σ W; W = π (D⁴ − (D − 2t)⁴) / (32 D)",
  inputs: () => ({
    outerMm: positive("Outside diameter D."),
    wallMm: positive("Wall thickness t."),
    permissibleMPa: positive("The material's permissible stress."),
  }),
  outputs: { modulusMm3: "W.", areaMm2: "Of the section.", permissibleKNm: "In pure bending." },
  compute({ outerMm, wallMm, permissibleMPa }) {
    requireThat(2 * wallMm <= outerMm, "wallMm must not exceed half of outerMm.");
    const modulusMm3 = (Math.PI * (outerMm ** 4 - (outerMm - 2 * wallMm) ** 4)) / (32 * outerMm);
    const areaMm2 = Math.PI * wallMm * (outerMm - wallMm);
    return { modulusMm3, areaMm2, permissibleKNm: (modulusMm3 * permissibleMPa) / 1e6 };
  },
});

const breakingLoad = positive("The minimum breaking force, MBF.");
const creep = flag("The part is sensitive to creep.");
const LOAD_OUTPUTS = { safetyFactor: "η.", permissibleKN: "The greatest design load." };
const allowed = (breakingLoadKN: number, safetyFactor: number): Record<keyof typeof LOAD_OUTPUTS, number> => ({
  safetyFactor,
  permissibleKN: breakingLoadKN / safetyFactor,
});

const CABLE_FACTOR = { "steel-wire": 3, "steel-rod": 2.5, carbon: 3, pbo: 4, hmpe: 3 };

export const shroudPermissibleLoad = formula({
  name: "nr206.shroud-permissible-load",
  title: "Permissible load of a shroud or stay and its terminals",
  clauses: ["Sec 5 [4.6.1]", "Sec 5 Tab 2"],
  expression: "F = MBF / η; η = 2.5 for steel rod, 4 for PBO, 3 for steel wire, carbon and HMPE",
  inputs: () => ({
    breakingLoadKN: breakingLoad,
    cable: oneOf(["steel-wire", "steel-rod", "carbon", "pbo", "hmpe"], "The kind of cable."),
  }),
  outputs: LOAD_OUTPUTS,
  compute: ({ breakingLoadKN, cable }) => allowed(breakingLoadKN, CABLE_FACTOR[cable]),
});

export const accessoryPermissibleLoad = formula({
  name: "nr206.accessory-permissible-load",
  title: "Permissible load of a safety rigging accessory, chain plate or pad eye",
  clauses: ["Sec 5 [6.1.2]", "Sec 5 [7.1.1]"],
  expression: "F = MBF / η; η = 3.5 if sensitive to creep, else 2.4",
  inputs: () => ({ breakingLoadKN: breakingLoad, creepSensitive: creep }),
  outputs: LOAD_OUTPUTS,
  compute: ({ breakingLoadKN, creepSensitive }) => allowed(breakingLoadKN, creepSensitive ? 3.5 : 2.4),
});

const operatingFactor = (creepSensitive: boolean): number => (creepSensitive ? 3.1 : 2.1);

export const sheetPermissibleLoad = formula({
  name: "nr206.sheet-permissible-load",
  title: "Permissible load of a sheet or halyard",
  clauses: ["Sec 6 [3.2.1]"],
  expression: "F = MBF / η; η = 3.1 if sensitive to creep, else 2.1; 10% more unless polyester or HMPE",
  inputs: () => ({
    breakingLoadKN: breakingLoad,
    creepSensitive: creep,
    fibre: oneOf(["polyester", "hmpe", "aramid", "other"], "The rope's fibre."),
  }),
  outputs: LOAD_OUTPUTS,
  compute: ({ breakingLoadKN, creepSensitive, fibre }) =>
    allowed(breakingLoadKN, operatingFactor(creepSensitive) * (fibre === "polyester" || fibre === "hmpe" ? 1 : 1.1)),
});

export const fittingPermissibleLoad = formula({
  name: "nr206.fitting-permissible-load",
  title: "Permissible load of a block, clutch or other operating rigging fitting",
  clauses: ["Sec 6 [3.2.1]", "Sec 6 [4.1.1]"],
  expression: "F = MBF / η; η = 3.1 if sensitive to creep, else 2.1",
  inputs: () => ({ breakingLoadKN: breakingLoad, creepSensitive: creep }),
  outputs: LOAD_OUTPUTS,
  compute: ({ breakingLoadKN, creepSensitive }) => allowed(breakingLoadKN, operatingFactor(creepSensitive)),
});
