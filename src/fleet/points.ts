import { alarmLines, eventLines, INFLUX_FORMAT, nanoseconds, pointLines, tagValue } from "../history/influx-lines.js";
import { alarmStateSchema, type RoleEvent } from "../messages/payloads.js";
import type { Role } from "../messages/topics.js";
import type { FleetRecord, RollUp } from "./format.js";

const alarmSchema = alarmStateSchema.shape.alarms.element;
/** The parts of an event that make a line of a log, in the order in which they read. */
const TELLING = ["user", "command", "priority", "title", "action", "state", "step", "mode", "text", "reason"];

/** A dashboard cannot look inside the event's JSON. */
function inWords(event: RoleEvent): { unit: string; summary: string } {
  const words = TELLING.map((key) => event[key]).filter((word) => typeof word === "string");
  return { unit: typeof event.unit === "string" ? event.unit : "", summary: words.join(", ") || event.type };
}

const timeMsOf = (record: FleetRecord): number =>
  record.kind === "event" ? Date.parse(record.event.time) : record.timeMs;

const PLAIN_TAG = /^[\w./-]+$/;
const tag = (text: string): string => (PLAIN_TAG.test(text) ? text : tagValue(text).replace(/[ ,=]/g, "\\$&"));
const field = (key: string, value: number | null): string => (value === null ? "" : `${key}=${value},`);

/** The lines of `signalLines`, with what a record's signals share worked out once. They are nearly all of the load. */
function rollUpLines(vessel: string, role: Role, timeMs: number, values: RollUp[]): string[] {
  const tags = `,role=${tag(role)},vessel=${tag(vessel)} `;
  const time = nanoseconds(timeMs - (timeMs % 1000), timeMs % 1000);
  return values.map(([name, last, low, high, quality = "good"]) => {
    const figures = field("last", last) + field("low", low) + field("high", high);
    return `signals,name=${tag(name)}${tags}${figures}quality="${quality}" ${time}`;
  });
}

function recordLines(vessel: string, record: FleetRecord): string[] {
  const timeMs = timeMsOf(record);
  if (record.kind === "standing") {
    const { alarms, warnings, cautions, titles } = record;
    return pointLines("standing", { vessel }, { alarms, warnings, cautions, titles }, timeMs);
  }
  const role = record.role as Role;
  if (record.kind === "units") {
    return record.units.flatMap(({ id, state, configuration, cause }) =>
      pointLines("units", { role, unit: id, vessel }, { state, configuration, cause: cause ?? "" }, timeMs),
    );
  }
  if (record.kind === "signals") return rollUpLines(vessel, role, timeMs, record.values);
  const { event } = record;
  const alarm = event.type === "alarm" ? alarmSchema.safeParse(event).data : undefined;
  return [
    ...eventLines(vessel, { role, event }, inWords(event)),
    ...(alarm ? alarmLines(vessel, { timeMs, alarms: [alarm], whole: false }) : []),
  ];
}

/** A message as points. All but `heard` depend on the message alone, so one that comes twice is stored once. */
export function messageLines(vessel: string, records: FleetRecord[], bytes: number, nowMs = Date.now()): string[] {
  const newestMs = records.reduce((newest, record) => Math.max(newest, timeMsOf(record)), 0);
  const heard = { bytes, behindS: (nowMs - newestMs) / 1000, format: INFLUX_FORMAT };
  return [
    ...records.flatMap((record) => recordLines(vessel, record)),
    ...pointLines("heard", { vessel }, heard, nowMs),
  ];
}
