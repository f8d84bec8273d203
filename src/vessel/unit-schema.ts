import { z } from "zod";
import { unitDesignSchema } from "./design-schema.js";
import { identifier, label, positive } from "./fields.js";
import { foundationSchema } from "./foundation-schema.js";
import { manualSchema } from "./manual-schema.js";
import { type Part, partSchema } from "./part-schema.js";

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

const unitFields = {
  id: identifier,
  name: label.optional(),
  xM: z.number().describe("Forward of midships."),
  yM: z.number().default(0).describe("To starboard of the centreline."),
  baseHeightM: z.number().min(0).describe("Of the unit's foot above the waterline."),
  automaticRelease: z.boolean().describe("Sets the wind load factor of NR206 Sec 4 Tab 2: 1.15 with one, else 1.3."),
  parts: z.array(partSchema).min(1).max(40),
  manual: manualSchema.optional().describe("This unit's own configurations, in place of the vessel's."),
  design: unitDesignSchema.optional(),
  foundation: foundationSchema.optional(),
};

const rotorUnit = z.strictObject({
  ...unitFields,
  rig: z.literal("rotor-sail"),
  rotor: z.strictObject({ heightM: positive, diameterM: positive, maxRpm: positive.max(1000), driveKW: positive }),
});

const sailUnit = z.strictObject({
  ...unitFields,
  rig: z.enum(SAIL_RIGS),
  sail: z.strictObject({ areaM2: positive, heightM: positive }),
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

/** The channel on which a part's load is measured. */
export function loadChannel(unit: Unit, part: Part): string {
  return `${unit.id}.${part.id}.${part.kind === "steel-tube" ? "momentKNm" : "loadKN"}`;
}
