import type { PastEvent } from "../../messages/history-queries.js";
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

/** The events of the ship as a whole and of one unit, or of every unit where `unitId` is null. */
export function happenings(events: PastEvent[], units: UnitSummary[], unitId: string | null): Happening[] {
  return events.flatMap((event) => {
    const about = event.unit ?? (event.order as { unit?: unknown } | undefined)?.unit;
    const unit = units.find(({ id }) => id === about);
    const text = textOf(event);
    if (text === null || (unit && unitId !== null && unit.id !== unitId)) return [];
    return {
      key: `${event.role}/${event.run}/${event.sequence}`,
      time: event.time,
      text: unit && unitId === null ? `${unit.name}: ${text}` : text,
      mark: event.type === "action" ? MARKS[String(event.action)] : undefined,
    };
  });
}
