import { z } from "zod";
import { identifier, label, positive } from "./fields.js";

const partFields = { id: identifier, name: label.optional() };

const steelTube = z.strictObject({
  ...partFields,
  kind: z.literal("steel-tube"),
  outerMm: positive,
  wallMm: positive,
  yieldMPa: positive,
  tensileMPa: positive,
  leverM: positive.describe("From the measured section to the centre of the wind force."),
});

const forceFields = {
  ...partFields,
  breakingLoadKN: positive,
  share: positive.describe("kN in this part for each kN of wind force on the unit."),
  pretensionKN: z.number().min(0).default(0),
};

const accessory = z.strictObject({ ...forceFields, kind: z.literal("accessory"), creepSensitive: z.boolean() });

const partSchema = z.discriminatedUnion("kind", [steelTube, accessory]);

export const unitSchema = z.strictObject({
  id: identifier,
  name: label.optional(),
  rig: z.literal("rotor-sail"),
  xM: z.number().describe("Forward of midships."),
  yM: z.number().default(0).describe("To starboard of the centreline."),
  baseHeightM: z.number().min(0).describe("Of the unit's foot above the waterline."),
  rotor: z.strictObject({ heightM: positive, diameterM: positive, maxRpm: positive.max(1000), driveKW: positive }),
  automaticRelease: z.boolean().describe("Sets the wind load factor of NR206 Sec 4 Tab 2: 1.15 with one, else 1.3."),
  parts: z.array(partSchema).min(1).max(40),
});

export type Unit = z.output<typeof unitSchema>;
export type Part = z.output<typeof partSchema>;

/** The channel on which a part's load is measured. */
export function loadChannel(unit: Unit, part: Part): string {
  return `${unit.id}.${part.id}.${part.kind === "steel-tube" ? "momentKNm" : "loadKN"}`;
}
