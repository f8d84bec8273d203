import { z } from "zod";

const steps = (values: number[]): number[] => values.slice(1).map((value, at) => value - (values[at] as number));

export const calibrationSchema = z
  .strictObject({
    table: z
      .array(z.tuple([z.number(), z.number()]))
      .min(2)
      .max(200)
      .refine((rows) => steps(rows.map(([read]) => read)).every((step) => step > 0), "must ascend in its first column.")
      .refine((rows) => {
        const signs = new Set(steps(rows.map(([, truth]) => truth)).map(Math.sign));
        return signs.size <= 1 && !signs.has(0);
      }, "must only rise, or only fall, in its second column.")
      .optional()
      .describe("Pairs of [as read, true]. A reading outside the table is out of range."),
    gain: z.number().positive("must be above 0. To reverse the sign, use invert.").default(1),
    offset: z.number().default(0),
    invert: z.boolean().default(false),
    mountingDeg: z.number().min(-360).max(360).optional().describe("For an angle: where the sensor's zero points."),
  })
  .describe("true = ±(gain * table(read) + offset) + mountingDeg");

export type Calibration = z.output<typeof calibrationSchema>;
