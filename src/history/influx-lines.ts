import { createHash } from "node:crypto";
import type { AlarmReport, LoggedEvent, SignalSecond } from "./history.js";

/**
 * The history as lines of InfluxDB's protocol, timed in nanoseconds. InfluxDB keeps one point for a set of tags and a
 * time. So the digits below the millisecond tell points apart, and depend on the point alone: a resend overwrites.
 *
 * | Measurement   | Tags               | Fields                                           | Time             |
 * | `signals`     | vessel, role, name | last, low, high (absent if unknown), quality     | the second       |
 * | `events`      | vessel, role, type | run, sequence, json                              | of the event     |
 * | `alarms`      | vessel, id         | occurrence, priority, state, title, updatedMs, json | of the raising |
 * | `alarm_lists` | vessel             | standing                                         | of the list      |
 * | `reefline`    | vessel             | format                                           | 0                |
 */
export const INFLUX_FORMAT = 1;

/** InfluxDB's clock ends in 2262. */
export const INFLUX_LATEST_MS = 9_223_372_036_000;
const NS_PER_MS = 1_000_000;

type Fields = Record<string, string | number | null>;

/** A tag cannot be empty, nor hold a line end or a backslash. Those are stored as in a URL, and so are quotes. */
export function tagValue(text: string): string {
  const coded = (character: string): string => `%${character.charCodeAt(0).toString(16).padStart(2, "0")}`;
  return text.replace(/[\p{Cc}\\%"']/gu, coded) || "%";
}

export function tagText(value: string): string {
  if (value === "%") return "";
  return value.replace(/%([0-9a-f]{2})/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
}

/** A condition for a query. The text cannot leave its quotes. */
export const tagIs = (tag: string, text: string): string => `"${tag}" = '${tagValue(text)}'`;

export const nanoseconds = (timeMs: number, belowMs = 0): string =>
  String(BigInt(Math.floor(timeMs)) * BigInt(NS_PER_MS) + BigInt(Math.abs(Math.trunc(belowMs)) % NS_PER_MS));

function fieldSet(fields: Fields): string {
  const written: string[] = [];
  for (const [key, value] of Object.entries(fields)) {
    if (typeof value === "string") {
      // eslint-disable-next-line no-control-regex
      written.push(`${key}="${value.replace(/[\0-\x1f]/g, " ").replace(/["\\]/g, "\\$&")}"`);
    } else if (Number.isFinite(value)) written.push(`${key}=${value}`);
  }
  return written.join(",");
}

/** One point, or none if its time cannot be stored. Numbers are floats; one that is not finite is left out. */
export function pointLines(
  measurement: string,
  tags: Record<string, string>,
  fields: Fields,
  timeMs: number,
  belowMs = 0,
): string[] {
  if (!(timeMs >= 0 && timeMs <= INFLUX_LATEST_MS)) return [];
  let series = measurement;
  for (const [key, text] of Object.entries(tags)) series += `,${key}=${tagValue(text).replace(/[ ,=]/g, "\\$&")}`;
  return [`${series} ${fieldSet(fields)} ${nanoseconds(timeMs, belowMs)}`];
}

const digest = (...parts: unknown[]): number =>
  createHash("sha256").update(JSON.stringify(parts)).digest().readUInt32BE() % NS_PER_MS;

/** A second that is heard twice, as after a restart, keeps both sets of peaks if each has its own `pass`. */
export function signalLines(vessel: string, signal: SignalSecond, pass = 0): string[] {
  const { role, name, second, last, low, high, quality } = signal;
  return pointLines("signals", { name, role, vessel }, { last, low, high, quality }, 1000 * second, pass);
}

export function eventLines(vessel: string, { role, event }: LoggedEvent, more: Fields = {}): string[] {
  const { run, sequence, time, type } = event;
  const fields = { run, sequence, json: JSON.stringify(event), ...more };
  return pointLines("events", { role, type, vessel }, fields, Date.parse(time), digest(run) + sequence);
}

/** An occurrence has a point for each step, as steps can arrive in any order. The highest `updatedMs` stands. */
export function alarmLines(vessel: string, { timeMs, alarms, whole }: AlarmReport): string[] {
  const steps = alarms.flatMap((alarm) => {
    const { id, occurrence, priority, state, title } = alarm;
    const fields = { occurrence, priority, state, title, updatedMs: timeMs, json: JSON.stringify(alarm) };
    // Lists arrive in order, so each may overwrite the one before.
    const step = whole ? digest(occurrence) : digest(occurrence, state, timeMs);
    return pointLines("alarms", { id, vessel }, fields, Date.parse(alarm.raisedAt), step);
  });
  return whole ? [...steps, ...pointLines("alarm_lists", { vessel }, { standing: alarms.length }, timeMs)] : steps;
}

export const formatLines = (vessel: string): string[] =>
  pointLines("reefline", { vessel }, { format: INFLUX_FORMAT }, 0);
