import { z } from "zod";

const unit = z.string().max(40);

export const commandSchema = z.discriminatedUnion("command", [
  z.object({ command: z.literal("stop"), unit: unit.default("all") }),
  z.object({ command: z.literal("reset"), unit }),
  z.object({ command: z.literal("deploy"), unit }),
  z.object({ command: z.literal("stow"), unit }),
  z.object({ command: z.literal("acknowledge"), alarm: z.string().max(200), occurrence: z.int().optional() }),
  z.object({ command: z.literal("silence") }),
]);

export type Command = z.output<typeof commandSchema>;

/** The role that answers each command. `monitor` also answers requests that name no known command. */
export const COMMAND_OWNERS = {
  stop: "safety",
  reset: "safety",
  deploy: "control",
  stow: "control",
  acknowledge: "monitor",
  silence: "monitor",
} as const satisfies Record<Command["command"], string>;

/** A request that has passed the gate, as a core receives it. */
export type Request = Command & { id: string | number; user: string };

/** A core's answer to a request. */
export interface Answer {
  request: Request;
  /** Why it was refused; null when it was carried out. */
  refusal: string | null;
}

export const MAX_REQUEST_BYTES = 4096;
