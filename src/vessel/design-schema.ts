import { z } from "zod";

export const unitDesignSchema = z.strictObject({});
