import { KeptLatches, type StandingLatch } from "../../history/kept-latches.js";
import type { PastEvent } from "../../messages/history-queries.js";
import type { SafetyState } from "../../messages/payloads.js";
import type { UnitSummary } from "../../messages/vessel-summary.js";
import { capitalised } from "../orders.js";

export const EVENT_TYPES = ["action", "step", "overrides", "mode", "loading-condition", "request", "started"];

/** An event in the crew's words. Those with a `mark` are drawn on the charts. */
export interface Happening {
  key: string;
  time: string;
  text: string;
  mark?: { letter: string; tone: "warning" | "alarm" };
}

const MARKS: Record<string, Happening["mark"]> = {
  reduce: { letter: "R", tone: "warning" },
  secure: { letter: "S", tone: "alarm" },
  release: { letter: "X", tone: "alarm" },
};

const words = (value: unknown): string => (typeof value === "string" ? value.replaceAll("-", " ") : "");

function textOf(event: PastEvent): string | null {
  switch (event.type) {
    case "action":
      return event.action === "none" ? "No safety action" : `${capitalised(words(event.action))}. ${event.text ?? ""}`;
    case "step":
      return `Securing step: ${words(event.step)}`;
    case "overrides":
      return `Overrides: ${(Array.isArray(event.causes) && event.causes.map(words).join(", ")) || "none"}`;
    case "mode":
      return `${capitalised(words(event.mode))} mode`;
    case "loading-condition":
      return `Loading condition: ${String(event.condition)}`;
    case "started":
      return event.role === "safety" ? "The safety system started" : null;
    case "request":
      if (event.role === "monitor") return null;
      return `${capitalised(words(event.command) || "order")} by ${String(event.user)}${event.ok ? "" : ", refused"}`;
    default:
      return null;
  }
}

/** A trip from before the first of the events is known only if its latch still stands. */
function repeatedLatches(events: PastEvent[], safety: SafetyState | undefined): Set<PastEvent> {
  const repeated = new Set<PastEvent>();
  const kept = new KeptLatches();
  const latches = new Map<unknown, StandingLatch>();
  for (const [id, { firstCause, trip }] of Object.entries(safety?.units ?? {})) {
    if (trip?.time) latches.set(id, { cause: firstCause, timeMs: Date.parse(trip.time) });
  }
  const inOrder = events.toSorted((a, b) => Date.parse(a.time) - Date.parse(b.time) || a.sequence - b.sequence);
  for (const event of inOrder.filter(({ role }) => role === "safety")) {
    const timeMs = Date.parse(event.time);
    if (event.type === "started") kept.started(timeMs);
    if (event.type !== "action") continue;
    const latch = latches.get(event.unit);
    if (kept.repeats(event, latch)) repeated.add(event);
    if (event.action !== "secure" && event.action !== "release") latches.delete(event.unit);
    else if (!latch || latch.timeMs > timeMs) latches.set(event.unit, { cause: event.cause, timeMs });
  }
  return repeated;
}

/** The events of the ship as a whole and of one unit, or of every unit where `unitId` is null. */
export function happenings(
  events: PastEvent[],
  units: UnitSummary[],
  unitId: string | null,
  safety?: SafetyState,
): Happening[] {
  const repeated = repeatedLatches(events, safety);
  return events.flatMap((event) => {
    const about = event.unit ?? (event.order as { unit?: unknown } | undefined)?.unit;
    const unit = units.find(({ id }) => id === about);
    const text = repeated.has(event) ? `Still latched: ${words(event.cause)}` : textOf(event);
    if (text === null || (unit && unitId !== null && unit.id !== unitId)) return [];
    return {
      key: `${event.role}/${event.run}/${event.sequence}`,
      time: event.time,
      text: unit && unitId === null ? `${unit.name}: ${text}` : text,
      mark: event.type === "action" && !repeated.has(event) ? MARKS[String(event.action)] : undefined,
    };
  });
}
