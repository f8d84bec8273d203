import { z } from "zod";
import { identifier, positive } from "./fields.js";

const configuration = z.strictObject({
  id: identifier,
  settingPercent: positive
    .max(100)
    .describe("The most that the unit may set, of its top rpm, sail area, flap angle, fan speed or kite power."),
  maxGustMps: positive.max(100).describe("The highest apparent 3 s gust, at the anemometer."),
  sectors: z
    .array(
      z.strictObject({ fromDeg: z.number().min(0).max(180), toDeg: z.number().min(0).max(180), maxGustMps: positive }),
    )
    .max(18)
    .default([])
    .describe("Lower limits for some apparent wind angles, the same on both sides."),
});

export const manualSchema = z.strictObject({
  configurations: z.array(configuration).min(1).max(8).describe("From full to reduced."),
});

export type Configuration = z.output<typeof configuration>;
export type Manual = z.output<typeof manualSchema>;
