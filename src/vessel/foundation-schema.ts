import { z } from "zod";
import { HULL_METHODS, KEEL_PURPOSES } from "../rules/nr206/base-ship/hull-structure.js";
import { identifier, label, positive, snCurve } from "./fields.js";

const metalStructure = {
  material: z.enum(["steel", "aluminium"]).default("steel"),
  yieldMPa: positive.describe("For aluminium, as welded."),
  tensileMPa: positive.describe("For aluminium, as welded."),
  method: z.enum(HULL_METHODS).describe("How the stresses were found. A beam model is direct."),
  stress: z
    .strictObject({ sigma1MPa: z.number(), sigma2MPa: z.number().default(0), tauMPa: z.number().default(0) })
    .describe("At the worst point under the design loads. Axis 1 runs along the ship."),
  bucklingUtilisation: positive.optional().describe("The applied stress over the buckling capacity, by NR615."),
};

export const foundationSchema = z.strictObject({
  ...metalStructure,
  part: identifier.describe("The unit's part whose load the foundation's stresses follow."),
  designMomentKNm: positive.optional().describe("In that part at those stresses, if it is a tube."),
  designLoadKN: positive.optional().describe("In that part at those stresses, if it is no tube."),
  hullGirderMPa: z.number().min(0).default(0).describe("The hull girder's stress there, taken in the worse sense."),
  fatigue: snCurve.optional(),
});

export const keelSchema = z.strictObject({ ...metalStructure, purpose: z.enum(KEEL_PURPOSES) });

const mast = z.strictObject({
  name: label.optional(),
  count: z.int().min(1).max(16).default(1),
  mast: z.enum(["cylindrical", "streamlined"]),
  dragCoefficient: positive.optional(),
  heightM: positive,
  breadthM: positive,
  lines: z
    .array(z.strictObject({ lengthM: positive, diameterMm: positive }))
    .max(100)
    .default([])
    .describe("Shrouds, stays and furled sails."),
  spars: z
    .array(
      z.strictObject({
        lengthM: positive,
        heightM: positive,
        frontAreaM2: z.number().min(0),
        behindMast: z.boolean().default(false),
      }),
    )
    .max(20)
    .default([]),
});

const masts = { windMps: positive.describe("As those rules give it."), masts: z.array(mast).min(1).max(16) };
const forces = {
  dynamicForceKN: positive.describe("F_EN without the rig."),
  fittedForceKN: positive.describe("The F_EN for which the equipment is chosen."),
};

export const anchoringSchema = z.discriminatedUnion("rules", [
  z.strictObject({
    rules: z.literal("nr467"),
    ...masts,
    equipmentNumber: positive.describe("EN without the rig."),
    fittedNumber: positive.describe("The highest EN that the equipment serves."),
  }),
  z.strictObject({ rules: z.literal("nr600"), ...masts, ...forces }),
  z.strictObject({ rules: z.literal("nr500"), riggingForceKN: positive.describe("F_m by NR500."), ...forces }),
]);

export type Foundation = z.output<typeof foundationSchema>;
export type Keel = z.output<typeof keelSchema>;
export type Anchoring = z.output<typeof anchoringSchema>;
