import { setImmediate } from "node:timers/promises";
import type { PastAlarm, PastEvent } from "../messages/history-queries.js";
import { ROLES, type Role } from "../messages/topics.js";
import type { Database, SqlValue } from "./database.js";
import { pragma, QUALITY_CODES } from "./format.js";
import type { HistorySource, Order, Stretch, TimeRange } from "./history.js";
import type { RollUp } from "./summary.js";
import type { StoredSecond } from "./thinning.js";

export const SPANS_S = { minutes: 60, hours: 3600 } as const;
const PAGE_ROWS = 250;

type Figure = number | null;
type SampleRow = [signal: number, second: number, last: Figure, low: Figure, high: Figure, quality: number];
type RollUpRow = [number, number, Figure, Figure, Figure, Figure, Figure, number, number];

const CHOSEN = "(?3 = 'null' OR +signal IN (SELECT value FROM json_each(?3)))";

/** One text for a slice crosses into JavaScript several times faster than its rows would. */
const SAMPLES = `
  SELECT json_group_array(json_array(signal, second, last, low, high, quality)) AS json FROM (
    SELECT * FROM samples WHERE second >= ?1 AND second < ?2 AND ${CHOSEN} ORDER BY second)`;

const ROLL_UPS = `
  SELECT json_group_array(json_array(signal, second, last, low, high, mean, mean_sine, known, good)) AS json FROM (
    SELECT * FROM roll_ups WHERE span = ?4 AND second > ?1 - ?4 AND second < ?2 AND ${CHOSEN} ORDER BY second)`;

/** `?1` is the time of the last row given, or the near end of the range. `?2` is the far end. */
const within = (time: string, order: Order): string =>
  order === "ASC" ? `${time} BETWEEN ?1 AND ?2` : `${time} BETWEEN ?2 AND ?1`;
const past = (order: Order): string => (order === "ASC" ? ">" : "<");

const events = (order: Order): string => `
  SELECT time, role, run, sequence, json FROM events INDEXED BY events_by_time
  WHERE ${within("time", order)} AND (?3 IS NULL OR (time, role, run, sequence) ${past(order)} (?1, ?3, ?4, ?5))
    AND (?6 = '[]' OR type IN (SELECT value FROM json_each(?6)))
  ORDER BY time ${order}, role ${order}, run ${order}, sequence ${order} LIMIT ${PAGE_ROWS}`;

const alarms = (order: Order): string => `
  SELECT id, occurrence, priority, title, text, unit, clause, raised_at AS raisedAt, ended_at AS endedAt, state
  FROM alarms
  WHERE ${within("raised_at", order)} AND (?3 IS NULL OR (raised_at, id, occurrence) ${past(order)} (?1, ?3, ?4))
  ORDER BY raised_at ${order}, id ${order}, occurrence ${order} LIMIT ${PAGE_ROWS}`;

function ends({ fromMs, toMs }: TimeRange, order: Order): [near: string, far: string] {
  const [from, to] = [new Date(fromMs).toISOString(), new Date(toMs).toISOString()];
  return order === "ASC" ? [from, to] : [to, from];
}

function bySignal<Row extends [number, ...unknown[]], Entry>(
  [packed]: { json: string }[],
  entry: (row: Row) => Entry,
): Map<number, Entry[]> {
  const signals = new Map<number, Entry[]>();
  for (const row of JSON.parse(packed?.json ?? "[]") as Row[]) {
    if (!signals.get(row[0])?.push(entry(row))) signals.set(row[0], [entry(row)]);
  }
  return signals;
}

/** By signal id. Null `ids` are all. */
export function readSeconds(
  database: Database,
  fromS: number,
  toS: number,
  ids: number[] | null,
): Map<number, StoredSecond[]> {
  const packed = database.rows<{ json: string }>(SAMPLES, [fromS, toS, JSON.stringify(ids)]);
  return bySignal(packed, ([, second, last, low, high, quality]: SampleRow) => {
    return { second, last, low, high, good: quality === QUALITY_CODES.good };
  });
}

/** Those that overlap the range, by signal id. */
export function readRollUps(
  database: Database,
  spanS: number,
  [fromS, toS]: [number, number],
  ids: number[] | null,
): Map<number, RollUp[]> {
  const packed = database.rows<{ json: string }>(ROLL_UPS, [fromS, toS, JSON.stringify(ids), spanS]);
  return bySignal(packed, ([, second, last, low, high, mean, meanSine, knownS, goodS]: RollUpRow) => {
    return { second, spanS, last, low, high, mean, meanSine, knownS, goodS };
  });
}

/** Holds no lock between pages, so a slow reader never keeps the logger from emptying its log. */
async function* pages<Row>(read: (after?: Row) => Row[], abort?: AbortSignal): AsyncGenerator<Row[]> {
  for (let page = read(); page.length > 0; page = read(page.at(-1))) {
    yield page;
    await setImmediate();
    abort?.throwIfAborted();
  }
}

export function sqliteSource(database: Database): HistorySource {
  const spansS = pragma(database, "user_version") === 1 ? [] : [SPANS_S.hours, SPANS_S.minutes];

  function signalId(name: string): number {
    const sql = "SELECT id FROM signals WHERE role = ? AND name = ?";
    return ROLES.flatMap((role) => database.rows<{ id: number }>(sql, [role, name]))[0]?.id ?? -1;
  }

  function stretches(ids: number[], fromS: number, toS: number): Stretch[] {
    // One view of the file, in which a minute is either rolled up or not.
    database.script("BEGIN");
    try {
      const seconds = readSeconds(database, fromS, toS, ids);
      const rolled = spansS.map((spanS) => readRollUps(database, spanS, [fromS, toS], ids));
      return ids.map((id) => ({ seconds: seconds.get(id) ?? [], rollUps: rolled.flatMap((all) => all.get(id) ?? []) }));
    } finally {
      database.script("COMMIT");
    }
  }

  function first(rows: string, values: SqlValue[]): number[] {
    const sql = `SELECT second FROM ${rows} second >= ? ORDER BY second LIMIT 1`;
    return database.rows<{ second: number }>(sql, values).map(({ second }) => second);
  }

  return {
    signalNames: async () =>
      database.rows<{ name: string }>("SELECT DISTINCT name FROM signals").map(({ name }) => name),
    async stretches(names) {
      const ids = names.map(signalId);
      return async (fromS, toS) => stretches(ids, fromS, toS);
    },
    async nextSecond(fromS) {
      const sampled = first("samples WHERE", [fromS]);
      const rolled = spansS.toReversed().flatMap((spanS) => first("roll_ups WHERE span = ? AND", [spanS, fromS]));
      return [...sampled, ...rolled].sort((a, b) => a - b)[0];
    },
    async *eventPages(range, types, order, abort) {
      type Row = { time: string; role: Role; run: string; sequence: number; json: string };
      const [near, far] = ends(range, order);
      const read = (after?: Row): Row[] => {
        const { time = near, role = null, run = null, sequence = null } = after ?? {};
        return database.rows<Row>(events(order), [time, far, role, run, sequence, JSON.stringify(types)]);
      };
      for await (const page of pages(read, abort)) {
        yield page.map(({ role, json }) => ({ ...(JSON.parse(json) as PastEvent), role }));
      }
    },
    alarmPages(range, order, abort) {
      const [near, far] = ends(range, order);
      return pages((after?: PastAlarm) => {
        const { raisedAt = near, id = null, occurrence = null } = after ?? {};
        return database.rows<PastAlarm>(alarms(order), [raisedAt, far, id, occurrence]);
      }, abort);
    },
  };
}
