import { z } from "zod";
import { modeSchema, operationSchema, sharingSchema } from "./payloads.js";

const unit = z.string().max(40);

export const commandSchema = z.discriminatedUnion("command", [
  z.object({ command: z.literal("stop"), unit: unit.default("all") }),
  z.object({ command: z.literal("reset"), unit }),
  z.object({ command: z.literal("loading-condition"), condition: z.string().max(40) }),
  z.object({
    command: z.literal("override"),
    unit,
    cause: z.string().max(40),
    reason: z.string().trim().min(3).max(200),
    durationS: z.number().positive().max(3600).default(600),
  }),
  z.object({ command: z.literal("end-override"), unit, cause: z.string().max(40) }),
  z.object({ command: z.literal("deploy"), unit }),
  z.object({ command: z.literal("stow"), unit }),
  z.object({
    command: z.literal("set"),
    unit,
    settingPercent: z.number().min(0).max(100),
    angleDeg: z.number().min(-180).max(180).optional(),
  }),
  z.object({ command: z.literal("mode"), mode: modeSchema }),
  z.object({ command: z.literal("station"), station: z.string().regex(/^[a-z][a-z0-9-]{0,39}$/) }),
  z.object({ command: z.literal("operation"), operation: operationSchema }),
  z.object({ command: z.literal("sharing"), sharing: sharingSchema }),
  z.object({ command: z.literal("acknowledge"), alarm: z.string().max(200), occurrence: z.int().optional() }),
  z.object({ command: z.literal("silence"), alarm: z.string().max(200).optional() }),
]);

export type Command = z.output<typeof commandSchema>;

/** The role that answers each command. `monitor` also answers requests that name no known command. */
export const COMMAND_OWNERS = {
  stop: "safety",
  reset: "safety",
  "loading-condition": "safety",
  override: "safety",
  "end-override": "safety",
  deploy: "control",
  stow: "control",
  set: "control",
  mode: "control",
  station: "control",
  operation: "control",
  sharing: "control",
  acknowledge: "monitor",
  silence: "monitor",
} as const satisfies Record<Command["command"], string>;

/** A request that has passed the gate, as a core receives it. `from` is the sender's station: the bridge by default. */
export type Request = Command & { id: string | number; user: string; from?: string };

/** A core's answer to a request. */
export interface Answer {
  request: Request;
  /** Why it was refused; null when it was carried out. */
  refusal: string | null;
}

export const MAX_REQUEST_BYTES = 4096;
