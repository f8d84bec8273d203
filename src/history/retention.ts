import type { HistorySettings } from "../vessel/history-schema.js";
import type { Database } from "./database.js";
import { pragma } from "./format.js";
import type { Batch } from "./history.js";
import { rollUpHour, rollUpMinute } from "./roll-ups.js";
import { SPANS_S } from "./sqlite-reader.js";

/**
 * Age is counted in the logger's running time since an hour was last written. The wall clock only names the hours, so
 * no step of it, either way, makes anything old.
 */

const KINDS = ["seconds", "minutes", "hours", "events"] as const;
type Kind = (typeof KINDS)[number];
export type Ages = Pick<HistorySettings, `${Kind}Days` | "maxMB">;

const [HOUR_S, DAY_S] = [3600, 86_400];
const EVENTS_A_STEP = 1000;
/** Leaves room for what arrives between steps. */
const FULL_AT = 0.9;

/** What gives way in a full file, in order, and the age that it must have. Events go last. */
const WHEN_FULL: [Kind, number][] = [
  ["seconds", DAY_S],
  ["minutes", 7 * DAY_S],
  ["seconds", HOUR_S],
  ["minutes", HOUR_S],
  ["hours", 30 * DAY_S],
  ["events", 30 * DAY_S],
  ["seconds", 0],
  ["minutes", 0],
  ["hours", 0],
  ["events", 0],
];

const NOTE = "INSERT INTO ages VALUES (?, ?, ?) ON CONFLICT DO UPDATE SET written = max(written, excluded.written)";
const OLDEST = "SELECT hour, written FROM ages WHERE kind = ? AND written <= ? ORDER BY written, hour LIMIT 1";
const FIRST_SAMPLE = "SELECT second FROM samples WHERE second >= ? AND second < ? ORDER BY second LIMIT 1";
const SOME_EVENTS = "SELECT rowid FROM events WHERE time >= ? AND time < ? ORDER BY time LIMIT ?";

/** One step on the hour that begins at `startS`. Each says whether the hour is then done. */
const STEPS: Record<Kind, (database: Database, startS: number) => boolean> = {
  seconds(database, startS) {
    const first = (): number | undefined =>
      database.rows<{ second: number }>(FIRST_SAMPLE, [startS, startS + HOUR_S])[0]?.second;
    const second = first();
    if (second !== undefined) rollUpMinute(database, SPANS_S.minutes * Math.floor(second / SPANS_S.minutes));
    return first() === undefined;
  },
  minutes(database, startS) {
    rollUpHour(database, startS);
    return true;
  },
  hours(database, startS) {
    database.run("DELETE FROM roll_ups WHERE span = ? AND second = ?", [SPANS_S.hours, startS]);
    return true;
  },
  events(database, startS) {
    const hour = [startS, startS + HOUR_S].map((second) => new Date(1000 * second).toISOString());
    database.run(`DELETE FROM events WHERE rowid IN (${SOME_EVENTS})`, [...hour, EVENTS_A_STEP]);
    database.run("DELETE FROM alarms WHERE ended_at >= ? AND ended_at < ?", hour);
    return database.rows(SOME_EVENTS, [...hour, 1]).length === 0;
  },
};

const BECOMES: Partial<Record<Kind, Kind>> = { seconds: "minutes", minutes: "hours" };

export interface Retention {
  /** Call in the transaction that stores the batch. */
  note(batch: Batch): void;
  step: (elapsedS: number) => void;
}

export function openRetention(database: Database, ages: Ages): Retention {
  let runningS = database.rows<{ s: number | null }>("SELECT max(written) AS s FROM ages")[0]?.s ?? 0;

  function noteHours(kind: Kind, seconds: number[]): void {
    const hours = new Set(seconds.map((second) => Math.floor(second / HOUR_S)));
    for (const hour of hours) database.run(NOTE, [kind, hour, runningS]);
  }

  /** Says whether anything was that old. */
  function reduce(kind: Kind, ageS: number): boolean {
    const [oldest] = database.rows<{ hour: number; written: number }>(OLDEST, [kind, runningS - ageS]);
    if (!oldest) return false;
    const { hour, written } = oldest;
    database.transaction(() => {
      if (STEPS[kind](database, hour * HOUR_S))
        database.run("DELETE FROM ages WHERE kind = ? AND hour = ?", [kind, hour]);
      if (BECOMES[kind]) database.run(NOTE, [BECOMES[kind], hour, written]);
    });
    return true;
  }

  function full(): boolean {
    const figure = (name: string): number => Number(pragma(database, name));
    return (figure("page_count") - figure("freelist_count")) * figure("page_size") > FULL_AT * 1e6 * ages.maxMB;
  }

  return {
    note({ seconds, events, alarms }) {
      const sampled = seconds.map(({ second }) => second);
      const timesMs = [...events.map(({ event }) => Date.parse(event.time)), ...alarms.map(({ timeMs }) => timeMs)];
      const happened = timesMs.map((timeMs) => timeMs / 1000);
      noteHours("seconds", sampled);
      noteHours("events", happened);
    },
    step(elapsedS) {
      runningS += elapsedS;
      KINDS.some((kind) => reduce(kind, DAY_S * ages[`${kind}Days`]));
      if (full()) WHEN_FULL.some(([kind, ageS]) => reduce(kind, ageS));
    },
  };
}
