import type { Fields } from "./fields.js";

/** A field of hhmmss.ss as milliseconds since midnight, or NaN. */
export function timeOfDayMs(fields: Fields, field: number): number {
  if (fields.length(field) < 6) return NaN;
  const stated = fields.number(field);
  const hours = Math.floor(stated / 10_000);
  const minutes = Math.floor(stated / 100) % 100;
  const seconds = stated % 100;
  if (!(stated >= 0 && hours < 24 && minutes < 60 && seconds < 61)) return NaN;
  return Math.round((hours * 3600 + minutes * 60 + seconds) * 1000);
}

/** The start of a day in Unix time, or NaN when there is no such day. Two-digit years run from 1980 to 2079. */
export function dateMs(year: number, month: number, day: number): number {
  const fullYear = year >= 100 ? year : year + (year < 80 ? 2000 : 1900);
  if (!(year >= 0 && fullYear >= 1970 && fullYear < 2200 && month >= 1 && month <= 12 && day >= 1)) return NaN;
  const startMs = Date.UTC(fullYear, month - 1, day);
  return day <= 28 || startMs < Date.UTC(fullYear, month, 1) ? startMs : NaN;
}
