import { z } from "zod";

/** Names end up in topics, channel names and file names, so they hold no `/`, `+`, `#`, `.` or space. */
export const identifier = z
  .string()
  .regex(/^[a-z][a-z0-9-]{0,39}$/, "is not a usable name. Use up to 40 lower-case letters, digits and hyphens.")
  .refine((name) => !["all", "constructor"].includes(name), "is a reserved word. Choose another name.");

export const label = z.string().min(1).max(120);
export const positive = z.number().positive();
export const port = z.int().min(1).max(65535);
export const host = z.string().regex(/^[\w.:-]{1,253}$/, "is not a host name or an IP address.");

/** N = referenceCycles * (referenceRangeMPa / range) ^ slope. It is the designer's: the rule texts give none for metals. */
export const snCurve = z
  .strictObject({ slope: positive.max(30), referenceRangeMPa: positive, referenceCycles: positive.default(2e6) })
  .describe("The S-N curve by which the monitor counts this part's fatigue.");

/** What every entry of `ports` has. */
export const portFields = { id: identifier, name: label.optional() };
