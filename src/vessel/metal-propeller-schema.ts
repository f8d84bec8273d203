import { z } from "zod";

export const metalPropellerSchema = z.strictObject({ kind: z.literal("metal") });
