import { z } from "zod";
import { unitDesignSchema } from "./design-schema.js";
import { identifier, label, positive } from "./fields.js";
import { foundationSchema } from "./foundation-schema.js";
import { manualSchema } from "./manual-schema.js";
import { partSchema } from "./part-schema.js";

/** With the rotor sail and the kite, the ten types of NR206 Sec 1 [2.1.1]. */
export const SAIL_RIGS = [
  "rigid-wing",
  "suction-wing",
  "soft-wing",
  "balestron",
  "modern-rig",
  "traditional-rig",
  "free-standing-rig",
  "modern-square-rig",
] as const;

export const STEP_IDS = [
  "brake",
  "stop-fan",
  "feather",
  "ease",
  "brace",
  "furl",
  "tilt",
  "zenith",
  "winch-in",
  "dock",
] as const;

const tilt = z
  .strictObject({
    maxWindMps: positive.describe("The highest apparent gust in which the unit may move."),
    maxRollDeg: positive.describe("The largest roll, to one side, in which it may move."),
  })
  .describe("For a unit that tilts, folds or retracts as the last step of securing.");

const unitFields = {
  id: identifier,
  name: label.optional(),
  xM: z.number().describe("Forward of midships."),
  yM: z.number().default(0).describe("To starboard of the centreline."),
  baseHeightM: z.number().min(0).describe("Of the unit's foot above the waterline."),
  automaticRelease: z.boolean().describe("Sets the wind load factor of NR206 Sec 4 Tab 2: 1.15 with one, else 1.3."),
  parts: z.array(partSchema).min(1).max(40),
  manual: manualSchema.optional().describe("This unit's own configurations, in place of the vessel's."),
  stepLimitsS: z
    .partialRecord(z.enum(STEP_IDS), positive.max(3600))
    .optional()
    .describe("Time limits for the steps of securing, in place of the rig type's own."),
  design: unitDesignSchema.optional(),
  foundation: foundationSchema.optional(),
};

const rotorUnit = z.strictObject({
  ...unitFields,
  rig: z.literal("rotor-sail"),
  rotor: z.strictObject({ heightM: positive, diameterM: positive, maxRpm: positive.max(1000), driveKW: positive }),
  tilt: tilt.optional(),
});

const sailUnit = z.strictObject({
  ...unitFields,
  rig: z.enum(SAIL_RIGS),
  sail: z.strictObject({ areaM2: positive, heightM: positive }),
  tilt: tilt.optional(),
});

const kiteUnit = z.strictObject({
  ...unitFields,
  rig: z.literal("kite"),
  kite: z.strictObject({ areaM2: positive, tetherM: positive.max(2000) }),
});

export const unitSchema = z.discriminatedUnion("rig", [rotorUnit, sailUnit, kiteUnit]);

export type Unit = z.output<typeof unitSchema>;
export type RotorUnit = z.output<typeof rotorUnit>;
export type SailUnit = z.output<typeof sailUnit>;
export type KiteUnit = z.output<typeof kiteUnit>;
