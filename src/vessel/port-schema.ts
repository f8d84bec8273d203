import { z } from "zod";

/** A link by which the monitor serves the ship's other systems. Each kind builds on `portFields` of fields.ts. */
export const portSchema = z.discriminatedUnion("serves", [
  z.strictObject({ serves: z.literal("placeholder-remove-with-the-first-real-kind"), id: z.string() }),
]);

export type Port = z.output<typeof portSchema>;
