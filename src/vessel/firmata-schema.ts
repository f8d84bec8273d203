import { z } from "zod";
import { label } from "./fields.js";

const pin = z.int().min(0).max(99).describe("The board's digital pin.");

/** What a Firmata board's input has beside the fields of every signal. */
export const firmataSignalFields = {
  pin: pin.optional().describe("A contact from this digital pin to ground: 1 while it is closed."),
  invert: z.boolean().default(false).describe("The contact reads 1 while it is open."),
  analog: z.int().min(0).max(15).optional().describe("An analogue channel: 0 is A0."),
  scale: z
    .number()
    .refine(Boolean, "would turn every reading into the same value. Use a factor other than 0.")
    .default(1),
  offset: z.number().default(0).describe("value = counts * scale + offset"),
};

export const firmataFields = {
  protocol: z.literal("firmata"),
  pollMs: z.int().min(20).max(200).default(50),
  timeoutMs: z.int().min(200).max(5000).default(500),
  // An output cannot be inverted: a board boots with its pins low, and low must be the safe level.
  outputs: z
    .array(z.strictObject({ drives: label.describe("An output, such as alarmLamp. On is high."), pin }))
    .max(24)
    .default([]),
};
