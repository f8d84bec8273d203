import { dateMs } from "../../../../drivers/nmea0183/time.js";
import { DAY_MS } from "../clock.js";

export const DATE_ORDERS = ["dmy", "mdy", "ymd"] as const;
export type DateOrder = (typeof DATE_ORDERS)[number];

/** Milliseconds to each unit of an elapsed time. */
export const ELAPSED_MS: Record<string, number> = { s: 1000, ms: 1, min: 60_000, h: 3_600_000 };
/** `clock` is a written date and time, or a time of day. `serial` is a spreadsheet's count of days. */
export const TIME_UNITS = ["clock", "unix-s", "unix-ms", "serial", ...Object.keys(ELAPSED_MS)];

/** The spreadsheet's serial of 1 January 1970. */
export const SERIAL_EPOCH = 25_569;

const MONTHS = ["jan", "feb", "mar", "apr", "may", "jun", "jul", "aug", "sep", "oct", "nov", "dec"];
const CLOCK =
  /(?:^|[T\s_,-]+)(\d\d?):(\d\d)(?::(\d\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)? ?(Z|UTC|GMT)? ?([+-]\d\d?(?::?\d\d)?)?$/i;
const NUMBERED_DATE = /^(\d{1,4})([-/.]) ?(\d\d?)\2 ?(\d{1,4})\.?$/;

/** A written time, taken apart. What it does not state is empty or NaN. */
export interface Written {
  date: string;
  timeOfDayMs: number;
  offsetMs: number;
}

/** Of an offset such as +02:00, or NaN. */
export function offsetMs(text: string): number {
  const [, sign, hours, minutes = 0] = /^(?:UTC|GMT)? ?([+-])(\d\d?)(?::?([0-5]\d))?$/i.exec(text) ?? [];
  return Number(hours) <= 14 ? (sign === "-" ? -60_000 : 60_000) * (60 * Number(hours) + Number(minutes)) : NaN;
}

export function written(cell: string): Written {
  const text = cell.replace(/^(\d{8}T\d\d)(\d\d)(\d\d)/, "$1:$2:$3").replace(/\s+/g, " ");
  const found = text.length <= 60 ? CLOCK.exec(text) : null;
  if (!found) return { date: text, timeOfDayMs: NaN, offsetMs: NaN };
  const [, hours, minutes, seconds = "0", half, utc, offset] = found;
  const hour = half ? (Number(hours) % 12) + (half.toLowerCase() === "p" ? 12 : 0) : Number(hours);
  const second = Number(seconds.replace(",", "."));
  const timeOfDayMs = Math.round(1000 * (3600 * hour + 60 * Number(minutes) + second));
  const sound = Number(minutes) < 60 && second < 61 && timeOfDayMs <= DAY_MS;
  return {
    date: text.slice(0, found.index),
    timeOfDayMs: sound ? timeOfDayMs : NaN,
    offsetMs: offset ? offsetMs(offset) : utc ? 0 : NaN,
  };
}

/** The orders in which a date such as 03/04/2025 may be written. None where its form settles it. */
export function possibleOrders(date: string): DateOrder[] {
  const [, first = "", mark, , last = ""] = NUMBERED_DATE.exec(date) ?? [];
  if (!mark || first.length > 2) return [];
  return mark === "-" && last.length <= 2 ? [...DATE_ORDERS] : ["dmy", "mdy"];
}

/** The start of a written day in Unix time, or NaN. */
export function dayMs(date: string, order: DateOrder | undefined): number {
  const [, first = "", mark, second, third] = NUMBERED_DATE.exec(date) ?? /^(\d{4})()(\d\d)(\d\d)$/.exec(date) ?? [];
  if (mark !== undefined) {
    const [a, b, c] = [Number(first), Number(second), Number(third)];
    if (first.length > 2 || order === "ymd") return dateMs(a, b, c);
    return order === "dmy" ? dateMs(c, b, a) : order === "mdy" ? dateMs(c, a, b) : NaN;
  }
  const words = date.toLowerCase().match(/[a-z]+|\d+/g) ?? [];
  const month = MONTHS.findIndex((name) => words.some((word) => word.startsWith(name))) + 1;
  const [a = NaN, b = NaN, ...others] = words.map(Number).filter(Number.isFinite);
  if (others.length > 0) return NaN;
  return a > 31 ? dateMs(a, month, b) : dateMs(b, month, a);
}

/** Turns a local time into Unix time. Of an hour that comes twice, it takes the one that follows on from `lastMs`. */
export type Zone = (localMs: number, lastMs: number) => number;

/** For UTC, an offset, or a name such as Europe/Oslo. Undefined for anything else. */
export function zoneOf(name: string): Zone | undefined {
  const fixedMs = /^(?:utc|gmt|z)$/i.test(name) ? 0 : offsetMs(name);
  if (!Number.isNaN(fixedMs)) return (localMs) => localMs - fixedMs;
  let format: Intl.DateTimeFormat;
  try {
    format = new Intl.DateTimeFormat("en", { timeZone: name, timeZoneName: "longOffset" });
  } catch {
    return undefined;
  }
  const offsetAt = (timeMs: number): number => offsetMs(format.format(timeMs).replace(/^.*GMT/, "")) || 0;
  let [quarter, offsets] = [NaN, [0]];
  return (localMs, lastMs) => {
    if (Math.floor(localMs / 900_000) !== quarter) {
      quarter = Math.floor(localMs / 900_000);
      const around = [offsetAt(localMs - DAY_MS), offsetAt(localMs + DAY_MS)];
      offsets = around.filter((offset) => offsetAt(localMs - offset) === offset);
      if (offsets.length === 0) offsets = around;
    }
    const [early, late] = [localMs - (offsets[0] as number), localMs - (offsets.at(-1) as number)];
    return early < lastMs - 60_000 ? late : early;
  };
}
