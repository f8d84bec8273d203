import type { Response } from "../messages/payloads.js";
import type { Command } from "../messages/requests.js";

const ANSWER_WITHIN_MS = 3000;
const SHOW_ACCEPTED_MS = 8000;
const SHOW_FAILED_MS = 30_000;

export interface Order {
  id: string;
  command: Command;
  sentMs: number;
  /** Why it never left this display. */
  unsent?: string;
  response?: Response;
}

export interface Outcome {
  kind: "waiting" | "accepted" | "failed";
  text: string;
}

/** No unit can have this id. */
export const ALARM_LIST = "alarm list";

/**
 * Where an order's answer is shown: at a unit, at `all`, at the alarm list, or else at the command's name, such as
 * `mode`. Each place keeps its latest order.
 */
export function placeOf(command: Command): string {
  if ("unit" in command) return command.unit;
  return command.command === "acknowledge" || command.command === "silence" ? ALARM_LIST : command.command;
}

export function capitalised(text: string): string {
  return text.charAt(0).toUpperCase() + text.slice(1);
}

/** What to tell the watchkeeper about an order; null when it is too old to matter. */
export function outcomeOf(order: Order | undefined, nowMs: number): Outcome | null {
  if (!order) return null;
  const { command, response, unsent, sentMs } = order;
  const ageMs = nowMs - sentMs;
  if (ageMs > (response?.ok ? SHOW_ACCEPTED_MS : SHOW_FAILED_MS)) return null;
  const name = capitalised(command.command) + (placeOf(command) === "all" ? " all" : "");
  if (unsent) return { kind: "failed", text: `${name} not sent: ${unsent}` };
  if (response?.ok) return { kind: "accepted", text: `${name} accepted` };
  if (response) return { kind: "failed", text: `${name} refused: ${response.reason ?? "no reason was given."}` };
  if (ageMs < ANSWER_WITHIN_MS) return { kind: "waiting", text: `${name} sent…` };
  const remedy = command.command === "stop" ? "Use the emergency stop." : "It may not have been carried out.";
  return { kind: "failed", text: `${name}: no answer. ${remedy}` };
}
