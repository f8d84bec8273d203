import { unixTimeMs } from "../../../drivers/nmea0183/framing.js";
import { dateMs } from "../../../drivers/nmea0183/time.js";

export interface StatedTime {
  timeOfDayMs: number;
  /** The start of the day in Unix time, or NaN when no date is stated. */
  dateMs: number;
}

const CALENDAR =
  /(?:(\d{4})[-/](\d\d)[-/](\d\d)[-T _,;\t]+)?(?<!\d)(\d\d?):(\d\d):(\d\d(?:[.,]\d+)?)(?: ?([+-])(\d\d):?(\d\d)?(?![\d.]))?/;
const UNIX = /(?<![\d.])(\d{13}|\d{9,10})(?:[.,](\d+))?(?!\d)/;
const MAX_PREFIX_LENGTH = 120;

/** The time that a logger wrote before a frame: ISO 8601, a time of day, or Unix seconds or milliseconds. */
export function prefixTime(prefix: string): StatedTime | undefined {
  if (prefix.length > MAX_PREFIX_LENGTH) return undefined;
  const calendar = CALENDAR.exec(prefix);
  if (calendar) {
    const [, year, month, day, hours, minutes, seconds = "", zoneSign, zoneHours = 0, zoneMinutes = 0] = calendar;
    const secondsS = Number(seconds.replace(",", "."));
    const dayStartMs = year ? dateMs(Number(year), Number(month), Number(day)) : NaN;
    if (Number(hours) > 23 || Number(minutes) > 59 || secondsS >= 61) return undefined;
    if (year && Number.isNaN(dayStartMs)) return undefined;
    const zoneMin = (zoneSign === "-" ? -1 : 1) * (Number(zoneHours) * 60 + Number(zoneMinutes));
    const timeOfDayS = (Number(hours) * 60 + Number(minutes) - zoneMin) * 60 + secondsS;
    return { timeOfDayMs: timeOfDayS * 1000, dateMs: dayStartMs };
  }
  const unix = UNIX.exec(prefix);
  const timeMs = unix ? unixTimeMs(Number(`${unix[1]}.${unix[2] ?? 0}`)) : NaN;
  return Number.isNaN(timeMs) ? undefined : { timeOfDayMs: timeMs, dateMs: 0 };
}
