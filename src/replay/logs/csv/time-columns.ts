import { type Heading, namesTime } from "./headings.js";
import { OPEN } from "./mapping.js";
import { isUnknown } from "./records.js";
import { dayMs, written } from "./times.js";
import { folded } from "./units.js";

const SAMPLE_ROWS = 200;
/** From the time that says most to the one that says least. */
const PREFERRED = ["unix-s", "unix-ms", "date-time", "dated", "serial", "s", "ms", "min", "h", "time-of-day", OPEN];
const ELAPSED: readonly (readonly [string, RegExp])[] = [
  ["ms", /^(?:ms|msec|millis|milliseconds?)$/],
  ["s", /^(?:s|secs?|seconds?)$/],
  ["min", /^(?:min|mins|minutes?)$/],
  ["h", /^(?:h|hr|hrs|hours?)$/],
];

export interface TimeColumns {
  time: Heading;
  /** One of `TIME_UNITS`, or `OPEN`. */
  unit: string;
  date: Heading | undefined;
}

export function sampleOf(rows: readonly string[][], { index }: Heading): string[] {
  const cells = rows.map((row) => row[index] ?? "").filter((cell) => !isUnknown(cell));
  return cells.slice(0, SAMPLE_ROWS);
}

const median = (values: number[]): number => values.toSorted((a, b) => a - b)[values.length >> 1] ?? NaN;
const isDay = (date: string): boolean => !Number.isNaN(dayMs(date, "dmy")) || !Number.isNaN(dayMs(date, "mdy"));

function numericKind(heading: Heading, values: number[]): string {
  const value = median(values);
  const step = median(values.slice(1).flatMap((next, at) => Math.abs(next - (values[at] as number)) || []));
  const name = folded(heading.name);
  const lastWord = folded(heading.unit || (heading.name.split(/[^a-z]+|(?<=[a-z])(?=[A-Z][a-z]*$)/i).at(-1) ?? ""));
  const stated = ELAPSED.find(([, pattern]) => pattern.test(lastWord))?.[0];
  if (value >= 3e11 && value < 7e12) return "unix-ms";
  if (value >= 3e8 && value < 7e9 && (stated ?? "s") === "s") return "unix-s";
  if (stated) return stated;
  if (value > 25_569 && value < 80_000) {
    if (/^date$|^datum$/.test(name) && values.every(Number.isInteger)) return "date";
    return /date|serial/.test(name) || step < 0.005 ? "serial" : OPEN;
  }
  if (value < 1 && step < 0.001) return "day-fraction";
  // Rows that are at most 1 apart are not counted in milliseconds.
  return step <= 1 && value < 1e5 ? "s" : OPEN;
}

/** What sort of time a column holds, by most of its first cells. A bare number is a time only if `named` one. */
function kindOf(heading: Heading, rows: readonly string[][], named: boolean): string | undefined {
  const cells = sampleOf(rows, heading);
  const most = (test: (cell: string) => boolean): boolean => cells.filter(test).length > cells.length / 2;
  if (most((cell) => cell.includes(":") && !Number.isNaN(written(cell).timeOfDayMs))) {
    return most((cell) => written(cell).date === "") ? "time-of-day" : "date-time";
  }
  if (most((cell) => /^\d{8}T\d{6}/.test(cell))) return "date-time";
  if (most((cell) => (named || /[-/a-z]|\..*\./i.test(cell)) && isDay(cell))) return "date";
  const values = cells.map((cell) => Number(cell.replace(",", "."))).filter(Number.isFinite);
  return named && values.length > cells.length / 2 ? numericKind(heading, values) : undefined;
}

/** The columns that give the rows their time, among those that are `free`. What is `given` is kept. */
export function findTime(free: Heading[], rows: string[][], given: Partial<TimeColumns>): TimeColumns | undefined {
  const kinds = free.map((heading) => ({ heading, kind: kindOf(heading, rows, namesTime(heading)) }));
  const date = given.date ?? kinds.find(({ kind }) => kind === "date")?.heading;
  const candidates = (given.time ? [{ heading: given.time, kind: kindOf(given.time, rows, true) ?? OPEN }] : kinds).map(
    ({ heading, kind = "" }) => {
      if (kind === "day-fraction") return { heading, kind: date ? "dated" : OPEN };
      return { heading, kind: date && kind === "time-of-day" ? "dated" : kind };
    },
  );
  const best = PREFERRED.flatMap((kind) => candidates.filter((candidate) => candidate.kind === kind))[0];
  const time = given.time ?? best?.heading;
  if (!time) return undefined;
  const kind = best?.kind ?? OPEN;
  const unit = given.unit ?? (["date-time", "dated", "time-of-day"].includes(kind) ? "clock" : kind);
  return { time, unit, date: given.date ?? (kind === "dated" && unit === "clock" ? date : undefined) };
}
