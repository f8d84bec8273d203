import { z } from "zod";
import { layupSchema } from "../rules/laminate/index.js";
import { pointSchema, profileSchema } from "../rules/ni663/blade.js";
import { basisSchema } from "../rules/ni663/criteria.js";
import { placeSchema } from "../rules/ni663/loads.js";
import { label, positive, snCurve } from "./fields.js";

const place = {
  ...placeSchema.shape,
  radiusRatio: positive.lt(0.66).describe("Its radius over the propeller's. The rule's forces act at 0.66 and 0.7."),
};

const section = z.strictObject({
  ...place,
  ...profileSchema.shape,
  points: z
    .array(pointSchema.extend({ name: label }))
    .max(16)
    .refine(
      (points) => points.some(({ vMm }) => vMm > 0) && points.some(({ vMm }) => vMm < 0),
      "needs a point on the back (vMm above 0) and one on the face (vMm below 0).",
    )
    .describe("Where the surface is checked."),
  plies: layupSchema.describe(
    "One side's laminate: a skin, or half of a solid section. 0 degrees is along the radius.",
  ),
});

const hub = z.strictObject({
  ...place,
  bolts: z.int().min(3).describe("Radial bolts for each blade, evenly spaced on a circle."),
  circleDiameterMm: positive,
  boltDiameterMm: positive,
  stressAreaMm2: positive.describe("A bolt's least section, at the thread."),
  yieldMPa: positive,
  preloadKN: z.number().min(0).describe("In each bolt."),
  plies: layupSchema.optional().describe("The flange on which the bolts bear."),
});

const fatigue = snCurve
  .extend({
    safetyFactor: z.number().min(1).optional().describe("SF_f, as agreed with class."),
    loadings: z
      .array(z.strictObject({ rangeMPa: positive, cycles: positive }))
      .min(1)
      .max(100)
      .optional()
      .describe("The designer's stress ranges over the propeller's life."),
  })
  .describe("The tested S-N curve of the blade's plies, for stress along the fibres.");

export const compositePropellerSchema = z.strictObject({
  kind: z.literal("composite"),
  powerKW: positive.describe("Delivered at the greatest continuous rating."),
  rpm: positive.describe("At that rating."),
  speedMps: positive.optional().describe("The ship's speed at that rating; its service speed if left out."),
  efficiency: positive.max(1).describe("The propeller's, at that rating."),
  diameterM: positive,
  blades: z.int().min(2).max(12),
  bladeMassKg: positive.describe("If unknown, ni663.blade-mass estimates it."),
  centroidRadiusRatio: positive.max(1).describe("Radius of a blade's centroid over the propeller's."),
  process: basisSchema.shape.process,
  matStressFactor: basisSchema.shape.matStressFactor,
  sections: z
    .array(section)
    .min(1)
    .max(12)
    .refine(
      (sections) => new Set(sections.map(({ radiusRatio }) => radiusRatio)).size === sections.length,
      "has two sections at the same radiusRatio.",
    )
    .describe("The rule asks for those at 0.25 and 0.6 of the radius, at least."),
  builtUp: z.boolean().default(true).describe("False for blades and hub in one piece, which have no connection."),
  hub: hub.optional().describe("The bolted connection at the blade root."),
  fatigue: fatigue.optional(),
});

export type CompositePropeller = z.output<typeof compositePropellerSchema>;
