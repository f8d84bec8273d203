import { z } from "zod";
import { identifier } from "./fields.js";

export const yachtSchema = z.strictObject({ panels: z.array(z.strictObject({ id: identifier })) });
