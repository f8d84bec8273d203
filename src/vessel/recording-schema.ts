import { z } from "zod";

export const recordingSchema = z.strictObject({
  budgetMB: z.number().min(10).max(100_000).default(2000).describe("The disk space of all recordings together."),
  segmentS: z.int().min(10).max(3600).default(900).describe("Seeking and removing go by whole segments."),
  aroundTripS: z
    .int()
    .min(0)
    .max(86_400)
    .default(1800)
    .describe("What was recorded this long before and after a trip is removed last."),
});

export type RecordingSettings = z.output<typeof recordingSchema>;
