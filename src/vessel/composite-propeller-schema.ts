import { z } from "zod";

export const compositePropellerSchema = z.strictObject({ kind: z.literal("composite") });
