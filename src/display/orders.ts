import type { Response } from "../messages/payloads.js";
import type { Command } from "../messages/requests.js";
import type { VesselSummary } from "../messages/vessel-summary.js";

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
  const name = capitalised(command.command.replaceAll("-", " ")) + (placeOf(command) === "all" ? " all" : "");
  if (unsent) return { kind: "failed", text: `${name} not sent: ${unsent}` };
  if (response?.ok) return { kind: "accepted", text: `${name} accepted` };
  if (response) return { kind: "failed", text: `${name} refused: ${response.reason ?? "no reason was given."}` };
  if (ageMs < ANSWER_WITHIN_MS) return { kind: "waiting", text: `${name} sent…` };
  const remedy = command.command === "stop" ? "Use the emergency stop." : "It may not have been carried out.";
  return { kind: "failed", text: `${name}: no answer. ${remedy}` };
}

/** The answer that every page shows: the newest, unless a stop has failed, which no later order may hide. */
export function newestOutcome(orders: Iterable<Order>, nowMs: number): Outcome | null {
  const newestFirst = [...orders].sort((a, b) => b.sentMs - a.sentMs);
  const stop = outcomeOf(
    newestFirst.find(({ command }) => command.command === "stop"),
    nowMs,
  );
  return stop?.kind === "failed" ? stop : outcomeOf(newestFirst[0], nowMs);
}

export function unitName(vessel: VesselSummary | null, id: string): string {
  return id === "all" ? "all units" : (vessel?.units.find((unit) => unit.id === id)?.name ?? id);
}

/** What to ask before an order is sent; null to send it at once. `wording` is a page's own question. */
export function questionFor(command: Command, vessel: VesselSummary | null, wording?: string): string | null {
  if (command.command === "stop") return null;
  if (wording) return wording;
  const unit = "unit" in command ? unitName(vessel, command.unit) : "";
  if (command.command === "deploy") return `Deploy ${unit}? Check that the deck is clear.`;
  if (command.command === "reset") return `Reset ${unit}? A reset starts nothing.`;
  if (command.command === "mode") return `Change to ${command.mode} mode?`;
  if (command.command !== "override") return null;
  return `Override ${command.cause} on ${unit} for ${Math.ceil(command.durationS / 60)} min?`;
}

/** The station that a display's address names. No name but the bridge's own is taken for the bridge. */
export function stationName(search: string): string {
  const named = new URLSearchParams(search).get("station")?.trim().toLowerCase() || "bridge";
  return named.replace(/[^a-z0-9]+/g, "-").slice(0, 40);
}
