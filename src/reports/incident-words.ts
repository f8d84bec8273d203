import { CATALOGUE } from "../alarms/catalogue.js";
import type { PastEvent } from "../messages/history-queries.js";
import type { Trip } from "../replay/watch/journal.js";
import { type Opening, UNDATED_MS } from "../replay/watch/moment.js";
import { CAUSES } from "../safety/causes.js";
import { nameOf } from "../vessel/wiring.js";
import { clockTime } from "./replay-text.js";

/** The figures of a cause, in the unit in which a crew reads them. */
const MEASURES: Record<string, { factor: number; unit: string }> = {
  wind: { factor: 1, unit: " m/s" },
  heel: { factor: 1, unit: "°" },
  overload: { factor: 100, unit: "%" },
};

export const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? "" : "s"}`;

export function duration(ms: number): string {
  const seconds = Math.round(ms / 1000);
  if (ms < 59_950) return `${Number((ms / 1000).toFixed(ms < 1000 ? 2 : 1))} s`;
  if (seconds < 3600) return `${Math.floor(seconds / 60)} min ${seconds % 60} s`;
  return `${Math.floor(seconds / 3600)} h ${Math.floor(seconds / 60) % 60} min`;
}

export function clauseOf(cause: string): string {
  const clause = (CAUSES.find(({ id }) => id === cause) ?? CATALOGUE.find(({ id }) => id === cause))?.clause;
  return clause ? `NR206 ${clause}` : "";
}

/** A value is rounded up and a limit down, so that one just above the other never reads as equal to it. */
export function measure(trip: Trip, which: "value" | "limit"): string {
  const { factor = 1, unit = "" } = MEASURES[trip.cause] ?? {};
  const hundredths = 100 * factor * trip[which];
  const whole = which === "value" ? Math.ceil(hundredths) : Math.floor(hundredths + 1e-6);
  return Number.isFinite(whole) ? `${(whole / 100).toFixed(2)}${unit}` : "–";
}

const spaced = (value: unknown): string => String(value).replaceAll("-", " ");

/** Times, units and events, as one report writes them. */
export class Words {
  private readonly manyDays: boolean;

  constructor(
    private readonly opening: Opening,
    lastMs: number,
  ) {
    this.manyDays = this.day(opening.firstMs) !== this.day(lastMs);
  }

  get zone(): string {
    return this.opening.dated ? "UTC" : "log time";
  }

  /** With its date, where it has one. */
  full(timeMs: number): string {
    return this.opening.dated ? `${this.day(timeMs)} ${this.clock(timeMs)}` : this.clock(timeMs);
  }

  clock(timeMs: number): string {
    return this.opening.dated ? new Date(timeMs).toISOString().slice(11, 19) : clockTime((timeMs - UNDATED_MS) / 1000);
  }

  /** To a tenth of a second, and with the date unless the whole report is of that day. */
  time(time: number | string): string {
    const timeMs = new Date(time).getTime();
    if (Number.isNaN(timeMs)) return "unknown";
    const dated = this.manyDays || this.day(timeMs) !== this.day(this.opening.firstMs);
    return `${dated ? this.full(timeMs) : this.clock(timeMs)}.${Math.floor((timeMs % 1000) / 100)}`;
  }

  unit(id: unknown): string {
    if (typeof id !== "string") return "";
    const unit = this.opening.vessel.units.find((known) => known.id === id);
    return unit ? nameOf(unit) : id === "all" ? "All units" : id;
  }

  /** Null for an event that the timeline leaves to another line. */
  event(event: PastEvent): string | null {
    switch (event.type) {
      case "action":
        if (event.action === "none") return "The safety action ended";
        return `Safety action: ${spaced(event.action)}. ${String(event.text ?? "")}`;
      case "state":
        if (event.role === "safety") return event.state === "securing" ? null : `Safety state: ${spaced(event.state)}`;
        return `Control: ${spaced(event.state)}${event.state === "running" ? `, ${spaced(event.configuration)}` : ""}`;
      case "step":
        return `Securing step: ${spaced(event.step)}`;
      case "overrides":
        return `Overrides in force: ${(Array.isArray(event.causes) && event.causes.join(", ")) || "none"}`;
      case "mode":
        return `Mode: ${spaced(event.mode)}`;
      case "loading-condition":
        return `Loading condition: ${String(event.condition)}`;
      case "started":
        return `The ${event.role} role started, version ${String(event.version)}, vessel file ${String(event.vesselHash)}`;
      case "vessel-file":
        return `Vessel file ${String(event.toHash)} ${event.how === "applied" ? `applied by ${String(event.by)}` : "found"}. ${String(event.reason ?? "")}`;
      default:
        return `${event.role}: ${spaced(event.type)}`;
    }
  }

  /** A request's command and particulars, less its unit. */
  order({ command, order }: PastEvent): string {
    const given = (order ?? {}) as Record<string, unknown>;
    const name = typeof command === "string" ? spaced(command) : "unreadable request";
    const subject = ["cause", "alarm", "mode", "station", "operation", "sharing", "condition"].map((key) => given[key]);
    const particulars = [
      [name, ...subject.filter((value) => typeof value === "string")].join(" "),
      typeof given.settingPercent === "number" && `to ${given.settingPercent}%`,
      typeof given.angleDeg === "number" && `at ${given.angleDeg}°`,
      typeof given.durationS === "number" && `for ${duration(1000 * given.durationS)}`,
    ];
    const reason = typeof given.reason === "string" ? `. Reason given: “${given.reason}”` : "";
    return particulars.filter(Boolean).join(" ") + reason;
  }

  private day(timeMs: number): string {
    return new Date(timeMs).toISOString().slice(0, 10);
  }
}
