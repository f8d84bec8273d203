import { setImmediate } from "node:timers/promises";
import type { PastAlarm, PastEvent, SeriesQuery, Trend } from "../messages/history-queries.js";
import { ROLES, type Role } from "../messages/topics.js";
import type { Database } from "./database.js";
import { QUALITY_CODES } from "./format.js";
import type { HistoryReader } from "./history.js";
import { REPEAT_S } from "./seconds.js";
import { stepsOf, thinner } from "./thinning.js";

/** SQLite blocks the process, so a long range is read in slices, and recording goes on between them. */
const SLICE_S = 300;

type Sample = [signal: number, second: number, last: number | null, low: number | null, high: number | null, number];

/** One text for a slice crosses into JavaScript several times faster than its rows would. */
const SAMPLES = `
  SELECT json_group_array(json_array(signal, second, last, low, high, quality)) AS json FROM (
    SELECT * FROM samples WHERE second >= ? AND second < ? AND +signal IN (SELECT value FROM json_each(?))
    ORDER BY second)`;

const EVENTS = `
  SELECT role, json FROM events
  WHERE time >= ?1 AND time <= ?2 AND (?3 = '[]' OR type IN (SELECT value FROM json_each(?3)))
  ORDER BY time DESC, rowid DESC LIMIT ?4`;

const ALARMS = `
  SELECT id, occurrence, priority, title, text, unit, clause, raised_at AS raisedAt, ended_at AS endedAt, state
  FROM alarms WHERE raised_at >= ? AND raised_at <= ? ORDER BY raised_at DESC LIMIT ?`;

const iso = (timeMs: number): string => new Date(timeMs).toISOString();

/** Where several roles publish one name, the first in `ROLES` counts. */
function signalId(database: Database, name: string): number | undefined {
  const sql = "SELECT id FROM signals WHERE role = ? AND name = ?";
  return ROLES.flatMap((role) => database.rows<{ id: number }>(sql, [role, name]))[0]?.id;
}

async function readSeries(database: Database, query: SeriesQuery, abort: AbortSignal): Promise<Trend> {
  const steps = stepsOf(query);
  const wanted = [...new Set(query.signals)].map((name) => ({ name, id: signalId(database, name), ...thinner(steps) }));
  const byId = new Map(wanted.flatMap((signal) => (signal.id === undefined ? [] : [[signal.id, signal]])));
  const ids = JSON.stringify([...byId.keys()]);
  const endS = steps.startS + steps.count * steps.stepS + REPEAT_S;
  for (let fromS = steps.startS - REPEAT_S; fromS < endS && byId.size > 0; fromS += SLICE_S) {
    await setImmediate();
    abort.throwIfAborted();
    const [slice] = database.rows<{ json: string }>(SAMPLES, [fromS, Math.min(fromS + SLICE_S, endS), ids]);
    for (const [id, second, last, low, high, quality] of JSON.parse(slice?.json ?? "[]") as Sample[]) {
      byId.get(id)?.add({ second, last, low, high, good: quality === QUALITY_CODES.good });
    }
  }
  return { ...steps, series: Object.fromEntries(wanted.map(({ name, finish }) => [name, finish()])) };
}

export function sqliteReader(database: Database): HistoryReader {
  return {
    series: (query, abort) => readSeries(database, query, abort),
    async events({ fromMs, toMs, types, limit }) {
      const values = [iso(fromMs), iso(toMs), JSON.stringify(types), limit];
      const rows = database.rows<{ role: Role; json: string }>(EVENTS, values);
      return rows.map(({ role, json }) => ({ ...(JSON.parse(json) as PastEvent), role }));
    },
    alarms: async ({ fromMs, toMs, limit }) => database.rows<PastAlarm>(ALARMS, [iso(fromMs), iso(toMs), limit]),
  };
}
