import { InputError } from "../input-error.js";
import type { PastAlarm, PastEvent } from "../messages/history-queries.js";
import type { Alarm } from "../messages/payloads.js";
import { ROLES, type Role } from "../messages/topics.js";
import type { HistorySource, Order, TimeRange } from "./history.js";
import type { InfluxClient } from "./influx-client.js";
import { INFLUX_FORMAT, INFLUX_LATEST_MS, nanoseconds, tagIs, tagText } from "./influx-lines.js";
import type { StoredSecond } from "./thinning.js";

const PAGE_ROWS = 250;

type Figure = number | null;
type SignalRow = [timeMs: number, last: Figure, low: Figure, high: Figure, quality: string];
type EventRow = [timeMs: number, json: string, role: Role];
type AlarmRow = [raisedMs: number, json: string, updatedMs: number];
interface AlarmStep {
  alarm: Alarm;
  updatedMs: number;
}

const clamped = (timeMs: number): string => nanoseconds(Math.min(Math.max(timeMs, 0), INFLUX_LATEST_MS + 1));
const during = (fromMs: number, beforeMs: number): string =>
  `time >= ${clamped(fromMs)} AND time < ${clamped(beforeMs)}`;
const anyOf = (conditions: string[]): string => `(${conditions.join(" OR ")})`;

function sorted<Row>(rows: Row[], key: (row: Row) => (string | number)[], order: Order): Row[] {
  const ascending = rows.sort((a, b) => {
    const other = key(b);
    const differences = key(a).map((part, at) => (part === other[at] ? 0 : part < (other[at] ?? "") ? -1 : 1));
    return differences.find(Boolean) ?? 0;
  });
  return order === "ASC" ? ascending : ascending.reverse();
}

/** A second that was heard twice has two points. */
function secondsOf(rows: SignalRow[]): StoredSecond[] {
  const seconds: StoredSecond[] = [];
  for (const [timeMs, last, low, high, quality] of rows) {
    const next = { second: Math.floor(timeMs / 1000), last, low, high, good: quality === "good" };
    const same = seconds.at(-1);
    if (same?.second !== next.second) {
      seconds.push(next);
      continue;
    }
    same.good &&= next.good;
    if (last === null) continue;
    same.low = Math.min(same.low ?? Infinity, low ?? last);
    same.high = Math.max(same.high ?? -Infinity, high ?? last);
    same.last = last;
  }
  return seconds;
}

function lastSteps(rows: AlarmRow[]): AlarmStep[] {
  const steps = new Map<string, AlarmStep>();
  for (const [raisedMs, json, updatedMs] of rows) {
    const alarm = JSON.parse(json) as Alarm;
    const key = `${raisedMs} ${alarm.occurrence} ${alarm.id}`;
    const knownMs = steps.get(key)?.updatedMs ?? -Infinity;
    if (updatedMs > knownMs || (updatedMs === knownMs && alarm.state === "normal"))
      steps.set(key, { alarm, updatedMs });
  }
  return [...steps.values()];
}

/** Throws an InputError if a later release has written this vessel's history. */
export async function checkInfluxFormat(client: InfluxClient, vessel: string): Promise<void> {
  const [series] = await client.query([`SELECT "format" FROM "reefline" WHERE ${tagIs("vessel", vessel)}`]);
  const format = Number(series?.[0]?.values?.[0]?.[1]);
  if (format > INFLUX_FORMAT) {
    throw new InputError(
      `${client.url} is in history format ${format}, and this Reefline reads format ${INFLUX_FORMAT}. Use the release that wrote it, or another database.`,
    );
  }
}

/** One vessel's history in InfluxDB. */
export function influxSource(client: InfluxClient, vessel: string): HistorySource {
  const ours = tagIs("vessel", vessel);

  /** The rows of each statement, which has one series at most. */
  async function rowsOf<Row>(statements: string[], abort?: AbortSignal): Promise<Row[][]> {
    if (statements.length === 0) return [];
    return (await client.query(statements, abort)).map((series) => (series[0]?.values ?? []) as Row[]);
  }

  async function namesByRole(abort?: AbortSignal): Promise<string[][]> {
    const show = (role: Role): string =>
      `SHOW TAG VALUES FROM "signals" WITH KEY = "name" WHERE ${ours} AND ${tagIs("role", role)}`;
    const roles = await rowsOf<[string, string]>(ROLES.map(show), abort);
    return roles.map((rows) => rows.map(([, name]) => tagText(name)));
  }

  /** Pages end on whole milliseconds, so that the next can begin at one. */
  async function* pages<Row extends [number, ...unknown[]]>(
    select: string,
    { fromMs, toMs }: TimeRange,
    order: Order,
    abort?: AbortSignal,
  ): AsyncGenerator<Row[]> {
    while (fromMs <= toMs) {
      const statement = `${select} AND ${during(fromMs, toMs + 1)} ORDER BY time ${order} LIMIT ${PAGE_ROWS}`;
      const [rows = []] = await rowsOf<Row>([statement], abort);
      const edgeMs = rows[PAGE_ROWS - 1]?.[0];
      if (edgeMs === undefined) return yield rows;
      const [edge = []] = await rowsOf<Row>([`${select} AND ${during(edgeMs, edgeMs + 1)}`], abort);
      yield [...rows.filter(([timeMs]) => timeMs !== edgeMs), ...edge];
      if (order === "ASC") fromMs = edgeMs + 1;
      else toMs = edgeMs - 1;
    }
  }

  /** An alarm with no last step of its own ended with the first list that did not hold it. */
  async function withEnds(steps: AlarmStep[], abort?: AbortSignal): Promise<PastAlarm[]> {
    const open = steps.filter(({ alarm }) => alarm.state !== "normal");
    const nextList = ({ updatedMs }: AlarmStep): string =>
      `SELECT "standing" FROM "alarm_lists" WHERE ${ours} AND ${during(updatedMs + 1, Infinity)} LIMIT 1`;
    const lists = await rowsOf<[number]>(open.map(nextList), abort);
    return steps.map((step) => {
      const { id, occurrence, priority, title, text, unit, clause, raisedAt, state } = step.alarm;
      const endedMs = state === "normal" ? step.updatedMs : lists[open.indexOf(step)]?.[0]?.[0];
      const endedAt = endedMs === undefined ? null : new Date(endedMs).toISOString();
      return { id, occurrence, priority, title, text, unit, clause, raisedAt, endedAt, state };
    });
  }

  return {
    signalNames: async () => [...new Set((await namesByRole()).flat())],
    async stretches(names, abort) {
      const known = await namesByRole(abort);
      const selects = names.map((name) => {
        const role = ROLES.find((_, at) => known[at]?.includes(name)) ?? ROLES[0];
        const series = `${ours} AND ${tagIs("role", role)} AND ${tagIs("name", name)}`;
        return `SELECT "last", "low", "high", "quality" FROM "signals" WHERE ${series}`;
      });
      return async (fromS, toS) => {
        const statements = selects.map((select) => `${select} AND ${during(1000 * fromS, 1000 * toS)}`);
        return (await rowsOf<SignalRow>(statements, abort)).map((rows) => ({ seconds: secondsOf(rows), rollUps: [] }));
      };
    },
    async nextSecond(fromS) {
      const statement = `SELECT "quality" FROM "signals" WHERE ${ours} AND ${during(1000 * fromS, Infinity)} LIMIT 1`;
      const timeMs = (await rowsOf<[number]>([statement]))[0]?.[0]?.[0];
      return timeMs === undefined ? undefined : Math.floor(timeMs / 1000);
    },
    async *eventPages(range, types, order, abort) {
      const chosen = types.length > 0 ? ` AND ${anyOf(types.map((type) => tagIs("type", type)))}` : "";
      const select = `SELECT "json", "role" FROM "events" WHERE ${ours}${chosen}`;
      for await (const rows of pages<EventRow>(select, range, order, abort)) {
        const events = rows.map(([, json, role]) => ({ ...(JSON.parse(json) as PastEvent), role }));
        yield sorted(events, ({ time, role, run, sequence }) => [Date.parse(time), role, run, sequence], order);
      }
    },
    async *alarmPages(range, order, abort) {
      const select = `SELECT "json", "updatedMs" FROM "alarms" WHERE ${ours}`;
      for await (const rows of pages<AlarmRow>(select, range, order, abort)) {
        const alarms = await withEnds(lastSteps(rows), abort);
        yield sorted(alarms, ({ raisedAt, id, occurrence }) => [raisedAt, id, occurrence], order);
      }
    },
  };
}
