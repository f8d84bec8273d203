import { z } from "zod";
import type { Alarm, RoleEvent } from "./payloads.js";
import type { Role } from "./topics.js";

/** What the hub asks on `query/logger`, and what the logger gives on `answer/logger`. */

export const QUERY_LIMITS = {
  signals: 16,
  points: 2000,
  /** Signals times points. */
  values: 8000,
  /** Of signals. Events and alarms are found by index, so their range is free. */
  rangeS: 86_400,
  rows: 1000,
  answerBytes: 240_000,
  inFlight: 16,
  timeoutMs: 15_000,
} as const;

/** The end of the year 9999: later times do not sort as text. */
export const LATEST_MS = 253_402_300_799_999;

const timeMs = z.int().min(0).max(LATEST_MS);
const range = { fromMs: timeMs, toMs: timeMs };
const names = z.array(z.string().min(1).max(200)).max(QUERY_LIMITS.signals);
const limit = z.int().min(1).max(QUERY_LIMITS.rows);

const seriesQuerySchema = z
  .object({ kind: z.literal("series"), ...range, signals: names, points: z.int().min(1).max(QUERY_LIMITS.points) })
  .refine(({ fromMs, toMs }) => fromMs < toMs && toMs - fromMs <= 1000 * QUERY_LIMITS.rangeS)
  .refine(({ signals, points }) => signals.length * points <= QUERY_LIMITS.values);
/** No `types` means every type. */
const eventsQuerySchema = z.object({ kind: z.literal("events"), ...range, types: names, limit });
const alarmsQuerySchema = z.object({ kind: z.literal("alarms"), ...range, limit });

export const querySchema = z.discriminatedUnion("kind", [seriesQuerySchema, eventsQuerySchema, alarmsQuerySchema]);

export type SeriesQuery = z.output<typeof seriesQuerySchema>;
export type EventsQuery = z.output<typeof eventsQuerySchema>;
export type AlarmsQuery = z.output<typeof alarmsQuerySchema>;
export type Query = z.output<typeof querySchema>;

/** One signal, with an entry for each step. A step with no good sample is null. */
export interface Series {
  last: (number | null)[];
  low: (number | null)[];
  high: (number | null)[];
  /** The steps that have figures, but in which the signal was also lost for a while. */
  broken: number[];
}

/** Step `n` begins at `startS + n * stepS`, in seconds since 1970. Steps begin at multiples of `stepS`. */
export interface Steps {
  startS: number;
  stepS: number;
  count: number;
}

export interface Trend extends Steps {
  series: Record<string, Series>;
}

export type PastEvent = RoleEvent & { role: Role };
export type PastAlarm = Omit<Alarm, "advice"> & { endedAt: string | null };

/** Newest first. `more` says that older ones in the range were left out. */
export interface PastEvents {
  events: PastEvent[];
  more: boolean;
}

export interface PastAlarms {
  alarms: PastAlarm[];
  more: boolean;
}

export type QueryAnswer = { id: string; result: Trend | PastEvents | PastAlarms } | { id: string; fault: string };
