import { z } from "zod";
import { OUTLINES, SECTIONS } from "../rules/propeller/burrill.js";
import { DISTRIBUTIONS } from "../rules/propeller/moments.js";
import { positive, snCurve } from "./fields.js";

const material = z.strictObject({
  densityKgM3: z.number().min(1000).max(20000),
  tensileMPa: positive,
  safetyFactor: z.number().min(1).describe("Tensile strength over allowable nominal stress; 10 to 20 is usual."),
});

const drawing = z
  .strictObject({
    areasM2: z.array(z.number().min(0)).min(3).max(101).describe("Section areas at equal steps from 0.2R to the tip."),
    inertiaXM4: positive.describe("The root's second moment about the centroidal axis along the chord."),
    inertiaYM4: positive.describe("The root's second moment about the centroidal axis square to the chord."),
    thickestFromLeadingEdgeMm: positive,
    centroidFromLeadingEdgeMm: positive,
    centroidFromFaceMm: positive,
    leadingEdgeOffsetMm: z.number().default(0).describe("From the face chord towards the back."),
    trailingEdgeOffsetMm: z.number().default(0).describe("From the face chord towards the back."),
    rakeOffsetMm: z.number().describe("How far aft of the root's centroid the centrifugal force acts."),
    skewOffsetMm: z.number().default(0).describe("How far towards the trailing edge it acts."),
    distribution: z.enum(DISTRIBUTIONS).default("circulation").describe("Of thrust and torque along the radius."),
  })
  .describe("Figures from the blade's drawing, for the stresses around the root section.");

const classSection = z.strictObject({
  chordMm: positive,
  thicknessMm: positive.describe("Without fillets."),
  coefficientM: positive.describe("M for this section, from the class society's rules."),
  pitchRatio: positive.optional().describe("Where it differs from the propeller's."),
  modulusFactor: positive
    .default(1)
    .describe(
      "E: face modulus / (0.09 thickness^2 chord). An aerofoil has 1 with trailing edge washback, 1.25 without.",
    ),
});

const classThickness = z
  .strictObject({
    allowableMPa: positive.describe("The class society's allowable stress for the metal, U."),
    at025R: classSection,
    at060R: classSection,
  })
  .describe("For the class formula, which covers solid propellers only.");

export const metalPropellerSchema = z
  .strictObject({
    kind: z.literal("metal"),
    powerKW: positive.describe("The rated power at the propeller."),
    rpm: positive.describe("The shaft speed at the rated power."),
    diameterM: positive.max(20),
    blades: z.int().min(2).max(12),
    pitchRatio: positive.describe("Pitch over diameter."),
    bladeAreaRatio: positive.max(2).describe("The developed blade area over the disc's."),
    rakeDeg: z.number().min(-45).max(45).describe("Positive aft."),
    skewDeg: z.number().min(0).max(180),
    rootChordMm: positive.describe("At 0.2R."),
    rootThicknessMm: positive.describe("At 0.2R, without fillets."),
    tipThicknessMm: positive,
    maxChordMm: positive,
    outline: z.enum(OUTLINES),
    section: z.enum(SECTIONS).describe("The shape of the root section."),
    material,
    efficiency: positive.max(1).optional().describe("Thrust power over delivered power, at the service speed."),
    wakeFraction: z.number().gt(-1).lt(1).optional().describe("At the service speed."),
    blockCoefficient: positive
      .max(1)
      .optional()
      .describe("Estimates a single screw's wake where wakeFraction is absent."),
    drawing: drawing.optional(),
    classThickness: classThickness.optional(),
    fatigue: snCurve.optional(),
  })
  .refine(({ tipThicknessMm, rootThicknessMm }) => tipThicknessMm <= rootThicknessMm, {
    path: ["tipThicknessMm"],
    message: "exceeds rootThicknessMm. A blade thins towards its tip.",
  })
  .refine(({ maxChordMm, rootChordMm }) => maxChordMm >= rootChordMm, {
    path: ["maxChordMm"],
    message: "is less than rootChordMm. Give the blade's greatest chord.",
  });

export type MetalPropeller = z.output<typeof metalPropellerSchema>;
