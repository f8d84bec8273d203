import { z } from "zod";
import { atLeastZero, formula, oneOf, positive, requireThat } from "../../formula.js";
import { windLever } from "./gz-curve.js";

const AIR_DENSITY_KGM3 = 1.222;
export const GRAVITY_MPS2 = 9.81;
export const STOWED_WIND_MPS = 26;
export const SMALL_SHIP_GT = 500;

/** NR206 Sec 8 Tab 1. */
export const SHAPE_COEFFICIENTS = { cylindrical: 0.5, "stranded-wire": 1.2, other: 1.1 } as const;

/** NR206 Sec 8 Tab 2: the top of each band, and its coefficient. */
const HEIGHT_BANDS = [
  [15.3, 1],
  [30.5, 1.1],
  [46, 1.2],
  [61, 1.3],
  [76, 1.37],
  [91.5, 1.43],
  [106.5, 1.48],
  [122, 1.52],
] as const;

function coefficientAt(heightM: number): number {
  const band = HEIGHT_BANDS.find(([topM]) => heightM <= topM);
  requireThat(band !== undefined, `a heightM of ${heightM} is above the 122 m at which Tab 2 ends.`);
  return band[1];
}

export interface Member {
  areaM2: number;
  shapeCoefficient: number;
  heightM: number;
}

export interface Windage {
  members: Member[];
  leverArmM: number;
  displacementT: number;
}

type MemberInput = Omit<Member, "shapeCoefficient"> & { shapeCoefficient?: number };
type WindageInputs = Record<"leverArmM" | "displacementT", z.ZodNumber> & {
  members: z.ZodType<Member[], MemberInput[]>;
};

export const windageInputs = (): WindageInputs => ({
  members: z
    .array(
      z.strictObject({
        areaM2: atLeastZero("Projected lateral area"),
        shapeCoefficient: positive("C_S of Tab 1").default(SHAPE_COEFFICIENTS.other),
        heightM: atLeastZero("Of its centre above the sea"),
      }),
    )
    .min(1)
    .max(500)
    .describe("The surfaces exposed to the wind"),
  leverArmM: positive("z, from the centre of the windage to that of the underwater lateral area"),
  displacementT: positive("Displacement"),
});

export function windHeeling(windage: Windage, windMps: number): { forceKN: number; uprightLeverM: number } {
  const areaM2 = windage.members.reduce(
    (sum, member) => sum + member.shapeCoefficient * coefficientAt(member.heightM) * member.areaM2,
    0,
  );
  const forceKN = (0.5 * AIR_DENSITY_KGM3 * windMps ** 2 * areaM2) / 1000;
  return { forceKN, uprightLeverM: (forceKN * windage.leverArmM) / (GRAVITY_MPS2 * windage.displacementT) };
}

export const windageCoefficients = formula({
  name: "nr206.windage-coefficients",
  title: "Shape and height coefficients of an exposed surface",
  clauses: ["Sec 8 Tab 1", "Sec 8 Tab 2"],
  expression: "C_S by shape; C_H by height above the sea",
  inputs: () => ({
    shape: oneOf(["cylindrical", "stranded-wire", "other"], "Of the member").default("other"),
    heightM: atLeastZero("Of its centre above the sea"),
  }),
  outputs: { shapeCoefficient: "C_S", heightCoefficient: "C_H" },
  compute: ({ shape, heightM }) => ({
    shapeCoefficient: SHAPE_COEFFICIENTS[shape],
    heightCoefficient: coefficientAt(heightM),
  }),
});

export const heelingLever = formula({
  name: "nr206.heeling-lever",
  title: "Wind heeling lever",
  clauses: ["Sec 8 [3.2.4]", "Sec 8 [3.2.3]"],
  expression: "F = 0.5 ρ V² Σ C_S C_H A; λ = (F z / (1000 g Δ) + lift lever) cos^1.3 θ",
  inputs: () => ({
    windMps: atLeastZero("V at 10 m, gusts included"),
    ...windageInputs(),
    liftLeverM: atLeastZero("The designer's further lever from lift, upright").default(0),
    heelDeg: atLeastZero("θ").max(90).default(0),
  }),
  outputs: { forceKN: "F", uprightLeverM: "λ upright, lift included", leverM: "λ at heelDeg" },
  compute(inputs) {
    const wind = windHeeling(inputs, inputs.windMps);
    const uprightLeverM = wind.uprightLeverM + inputs.liftLeverM;
    return { forceKN: wind.forceKN, uprightLeverM, leverM: windLever(uprightLeverM)(inputs.heelDeg) };
  },
});

export const stowedHeelingLever = formula({
  name: "nr206.stowed-heeling-lever",
  title: "Steady wind heeling lever with the system stowed",
  clauses: ["Sec 8 [3.2.3]"],
  expression: "ℓ_w1 = F z / (1000 g Δ) at V = 26 m/s, times cos^1.3 θ below 500 GT",
  inputs: () => ({
    ...windageInputs(),
    grossTonnage: positive("Of the ship"),
    heelDeg: atLeastZero("θ").max(90).default(0),
  }),
  outputs: { forceKN: "F", uprightLeverM: "ℓ_w1 upright", leverM: "ℓ_w1 at heelDeg" },
  compute(inputs) {
    const { forceKN, uprightLeverM } = windHeeling(inputs, STOWED_WIND_MPS);
    const leverM = inputs.grossTonnage < SMALL_SHIP_GT ? windLever(uprightLeverM)(inputs.heelDeg) : uprightLeverM;
    return { forceKN, uprightLeverM, leverM };
  },
});
