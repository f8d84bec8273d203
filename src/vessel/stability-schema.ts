import { z } from "zod";

export const stabilitySchema = z.strictObject({});
