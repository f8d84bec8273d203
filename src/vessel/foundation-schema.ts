import { z } from "zod";

export const foundationSchema = z.strictObject({});
