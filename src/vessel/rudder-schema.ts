import { z } from "zod";

export const rudderSchema = z.strictObject({});
