import type { LoopEvent } from "./closed-loop.js";

/** What `replay --json` prints. Times are seconds from the first reading. */
export interface ReplayResult {
  vessel: string;
  windScale: number;
  durationS: number;
  lines: { read: number; rejected: number; rejectedByReason: Record<string, number> };
  wind: { maxApparentMps: number | null; maxGustMps: number | null };
  signals: { logged: string[]; simulated: string[] };
  units: Record<string, ReplayUnit>;
  /** The gauged parts of the ship itself, such as foundations and the keel. */
  structure: Record<string, { name: string; peakUtilisation: number | null }>;
  /** The engine's energy that was saved, less what the drives took, over the time in which that was known. */
  energyKWh: number | null;
  actions: ReplayAction[];
  alarms: ReplayAlarm[];
  warnings: string[];
}

/** How a unit ended, and what it went through. A figure that was never known is null. */
export interface ReplayUnit {
  state: string;
  firstCause: string | null;
  /** Of its most loaded part. */
  peakUtilisation: number;
  /** The wind force on the unit that its measured loads imply. */
  peakForceKN: number | null;
  parts: Record<string, ReplayPart>;
  trips: number;
  energyKWh: number | null;
}

export interface ReplayPart {
  peakLoad: number | null;
  loadUnit: "kN" | "kNm";
  peakUtilisation: number | null;
  /** A part with no sensor has its load derived from the others'. */
  source: "logged" | "simulated" | "derived";
}

export interface ReplayAction {
  timeS: number;
  unit: string;
  action: string;
  cause: string;
  value: number | null;
  limit: number | null;
  text: string;
}

export interface ReplayAlarm {
  timeS: number;
  id: string;
  priority: string;
  state: string;
  title: string;
  text: string;
}

const figure = (value: unknown): number | null =>
  Number.isFinite(value) ? Number((value as number).toFixed(3)) : null;

/** Adds an event of the cores to the lists that a replay reports. */
export function collect({ actions, alarms }: Pick<ReplayResult, "actions" | "alarms">, event: LoopEvent): void {
  if (event.type === "action" && event.action !== "none") {
    const { timeS, unit, action, cause, value, limit, text } = event as unknown as ReplayAction;
    actions.push({ timeS, unit, action, cause, value: figure(value), limit: figure(limit), text });
  } else if (event.type === "alarm") {
    const { timeS, id, priority, state, title, text } = event as unknown as ReplayAlarm;
    alarms.push({ timeS, id, priority, state, title, text });
  }
}
