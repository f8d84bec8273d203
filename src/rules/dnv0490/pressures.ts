import { z } from "zod";
import { atLeastZero, formula, oneOf, positive, requireThat } from "../formula.js";

/** [1.4.2] and [1.4.7]: the class fixes the length, and with it both design speeds. */
export const SCANTLING_LENGTH_M = 15.85;
export const HULL_SPEED_KN = 12;
export const RUDDER_SPEED_KN = 14;

const SPEED_RATIO = HULL_SPEED_KN / Math.sqrt(SCANTLING_LENGTH_M);
const LEAST_HULL_DRAUGHT_M = 0.062 * SCANTLING_LENGTH_M - 0.26;
const BOTTOM_ABOVE_WATERLINE_M = 0.2;

/** [2.2.2.1] */
function dynamicLoadFactor(displacementT: number, beamM: number, deadriseDeg: number): number {
  const deadrise = Math.min(30, Math.max(10, deadriseDeg));
  const slenderness = SCANTLING_LENGTH_M / (10 * beamM) + 0.084;
  return Math.min(4, (0.00013 * slenderness * (50 - deadrise) * (HULL_SPEED_KN * beamM) ** 2) / displacementT);
}

/** [2.2.2.2] */
function longitudinalFactor(positionM: number): number {
  const factor = 0.13 * (1.4 * (positionM / SCANTLING_LENGTH_M) * (10 - SPEED_RATIO) + 0.706 * SPEED_RATIO + 0.64);
  return Math.min(1, Math.max(factor, 0.13 * (0.35 * SPEED_RATIO + 4.14)));
}

/** [2.2.2.3] and [2.2.2.4] */
function areaFactor(designAreaM2: number, beamM: number): number {
  const size = ((100 * designAreaM2) / (0.45 * SCANTLING_LENGTH_M * beamM)) ** 0.75;
  return Math.max(0.4, 0.673 - (0.52 * (size - 1.7)) / (size + 1.7));
}

export const hullPressures = formula({
  name: "dnv0490.hull-pressures",
  title: "Design pressures on bottom, side and deck",
  clauses: [
    "[2.2.1]",
    "[1.4.2]",
    "[1.4.7]",
    "[2.2.2]",
    "[2.2.2.1]",
    "[2.2.2.2]",
    "[2.2.2.3]",
    "[2.2.2.4]",
    "[2.2.3]",
    "[2.2.4]",
    "[2.2.5]",
  ],
  expression:
    "P_b = max(100 D (1 + n_cg) k_L k_ar / (L B), 11.76 (3 T_c + 0.23 L) k_ar k_L, 10 H); P_s = max(7.14 (2 T_c + 0.23 L) k_ar k_L, 5 H); P_d = 0.11 L + 5.35",
  inputs: () => ({
    displacementT: positive("Fully loaded displacement D."),
    waterlineBeamM: positive("Greatest breadth at the waterline."),
    depthM: positive("From the hull's bottom to the sheer, amidships."),
    hullDraughtM: positive("Of the hull without its keel; taken as at least 0.723 m."),
    deadriseDeg: z.number().min(0).max(90).describe("At 0.4 of the waterline from aft; taken between 10 and 30."),
    positionM: atLeastZero("Forward of the aft end of the scantling length."),
    designAreaM2: positive("See dnv0490.design-area."),
  }),
  outputs: {
    bottomKPa: "The greater of the impact and sea pressures.",
    sideKPa: "On the side and transom.",
    deckKPa: "On the deck, cockpit and coachroof.",
    impactKPa: "Bottom impact pressure P_b1.",
    seaKPa: "Bottom sea pressure P_b2.",
    dynamicLoadFactor: "n_cg, in g.",
    longitudinalFactor: "k_L.",
    areaFactor: "k_ar.",
  },
  compute({ displacementT, waterlineBeamM, depthM, hullDraughtM, deadriseDeg, positionM, designAreaM2 }) {
    const length = SCANTLING_LENGTH_M;
    requireThat(positionM <= length, `positionM is beyond the scantling length of ${length} m.`);
    const ncg = dynamicLoadFactor(displacementT, waterlineBeamM, deadriseDeg);
    const kL = longitudinalFactor(positionM);
    const kAr = areaFactor(designAreaM2, waterlineBeamM);
    const draught = Math.max(hullDraughtM, LEAST_HULL_DRAUGHT_M);
    const impactKPa = ((100 * displacementT) / (length * waterlineBeamM)) * (1 + ncg) * kL * kAr;
    const seaKPa = Math.max(11.76 * (3 * draught + 0.23 * length) * kAr * kL, 10 * depthM);
    return {
      bottomKPa: Math.max(impactKPa, seaKPa),
      sideKPa: Math.max(7.14 * (2 * draught + 0.23 * length) * kAr * kL, 5 * depthM),
      deckKPa: 0.11 * length + 5.35,
      impactKPa,
      seaKPa,
      dynamicLoadFactor: ncg,
      longitudinalFactor: kL,
      areaFactor: kAr,
    };
  },
});

export const designArea = formula({
  name: "dnv0490.design-area",
  title: "Design area of a panel or a stiffener",
  clauses: ["[2.2.2.5]"],
  expression: "plating: A_d = min(l b, 2.5 b²), b the short span; stiffener: A_d = max(l s, 0.33 l²)",
  inputs: () => ({
    member: oneOf(["plating", "stiffener"], "What carries the pressure."),
    lengthM: positive("One span of the panel, or the stiffener's length."),
    widthM: positive("The panel's other span, or the stiffeners' spacing."),
  }),
  outputs: { designAreaM2: "A_d." },
  compute: ({ member, lengthM, widthM }) => ({
    designAreaM2:
      member === "plating"
        ? Math.min(lengthM * widthM, 2.5 * Math.min(lengthM, widthM) ** 2)
        : Math.max(lengthM * widthM, 0.33 * lengthM ** 2),
  }),
});

export const hullZone = formula({
  name: "dnv0490.hull-zone",
  title: "Whether a point of the shell is bottom or side",
  clauses: ["[1.4.9.2]", "[1.4.9.3]"],
  expression: "bottom up to 0.2 m above the waterline; side above that, and on the transom",
  inputs: () => ({
    aboveWaterlineM: z.number().describe("Negative below the waterline."),
    transom: z.boolean().default(false).describe("The point is on the transom."),
  }),
  outputs: { zone: "bottom or side." },
  compute: ({ aboveWaterlineM, transom }) => ({
    zone: !transom && aboveWaterlineM <= BOTTOM_ABOVE_WATERLINE_M ? "bottom" : "side",
  }),
});

export const bulkheadPressure = formula({
  name: "dnv0490.bulkhead-pressure",
  title: "Design pressure on a watertight bulkhead",
  clauses: ["[2.2.6]"],
  expression: "P_bh = 10 h_z",
  inputs: () => ({ headM: atLeastZero("From the centre of the plate or stiffener up to the top of the bulkhead.") }),
  outputs: { pressureKPa: "P_bh." },
  compute: ({ headM }) => ({ pressureKPa: 10 * headM }),
});
