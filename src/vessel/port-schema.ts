import { z } from "zod";
import { alertPortSchema } from "./alert-port-schema.js";
import { modbusPortSchema, nmeaPortSchema, signalKPortSchema } from "./output-port-schema.js";

/** A link by which the monitor serves the ship's other systems. Each kind builds on `portFields` of fields.ts. */
export const portSchema = z.discriminatedUnion("serves", [
  alertPortSchema,
  modbusPortSchema,
  nmeaPortSchema,
  signalKPortSchema,
]);

export type Port = z.output<typeof portSchema>;
