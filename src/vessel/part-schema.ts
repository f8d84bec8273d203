import { z } from "zod";
import { identifier, label, positive, snCurve } from "./fields.js";

const partFields = { id: identifier, name: label.optional() };

const steelTube = z.strictObject({
  ...partFields,
  kind: z.literal("steel-tube"),
  outerMm: positive,
  wallMm: positive,
  yieldMPa: positive,
  tensileMPa: positive,
  leverM: positive.describe("From the measured section to the centre of the wind force."),
  fatigue: snCurve.optional(),
});

const forceFields = {
  ...partFields,
  breakingLoadKN: positive,
  share: positive.describe("kN in this part for each kN of wind force on the unit."),
  pretensionKN: z.number().min(0).default(0),
  fatigue: snCurve.extend({ areaMm2: positive.describe("Turns the load into the curve's stress.") }).optional(),
};

const accessory = z.strictObject({ ...forceFields, kind: z.literal("accessory"), creepSensitive: z.boolean() });

const shroud = z.strictObject({
  ...forceFields,
  kind: z.literal("shroud"),
  cable: z.enum(["steel-wire", "steel-rod", "carbon", "pbo", "hmpe"]),
});

const sheet = z.strictObject({
  ...forceFields,
  kind: z.literal("sheet"),
  creepSensitive: z.boolean(),
  fibre: z.enum(["polyester", "hmpe", "aramid", "other"]),
});

/** A part whose load follows the wind force, and so sets the unit's trip levels. */
export const partSchema = z.discriminatedUnion("kind", [steelTube, accessory, shroud, sheet]);

export type Part = z.output<typeof partSchema>;
