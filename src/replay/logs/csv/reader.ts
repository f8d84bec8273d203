import { count } from "../../../../drivers/nmea0183/decoder.js";
import { readNumber } from "../../../files/csv-dialect.js";
import { signedDeg } from "../../../signals/angles.js";
import { quantityOf } from "../../../vessel/channels.js";
import { DAY_MS } from "../clock.js";
import type { LineReading, LineTally } from "../reader.js";
import type { Layout } from "./layout.js";
import { cellsOf, type CsvRecord, isBlankOrComment, isFigure, isUnknown, RecordSplitter } from "./records.js";
import { dayMs, ELAPSED_MS, SERIAL_EPOCH, written, type Zone, zoneOf } from "./times.js";
import { unitOf } from "./units.js";

/** The `message` of a reading from a CSV file. */
export const CSV_MESSAGE = "CSV";
/** No log is of the year 2200 or after. */
const LAST_MS = Date.UTC(2200, 0);

/** A value for each column of the layout; NaN where it is unknown. */
export interface Row {
  line: number;
  timeMs: number;
  values: number[];
}

/** Loggers count angles from 0 or from -180. One outside both stays as it is, and reads as impossible. */
function converter({ signal, unit, scale = 1 }: Layout["columns"][number]): (cell: number) => number {
  const { factor = 1, offset = 0 } = unitOf(signal, unit ?? "") ?? {};
  const { vote } = quantityOf(signal);
  return (cell) => {
    const value = cell * scale * factor + offset;
    if (vote === "angle" && Math.abs(value) > 180 && Math.abs(value) <= 360) return signedDeg(value);
    return vote === "bearing" && value < 0 && value >= -180 ? value + 360 : value;
  };
}

/** Reads the rows of one CSV file, in the order in which they stand. */
export class CsvReader {
  readonly tally: LineTally = { lines: 0, rejected: new Map(), skipped: new Map() };
  private readonly splitter = new RecordSplitter();
  private readonly converters: ((cell: number) => number)[];
  private readonly zone: Zone;
  private readonly known: number[];
  private firstRejected: string | undefined;
  private firstUnreadable: string | undefined;
  private lastMs = NaN;
  private lastDay = { date: "", startMs: NaN };

  constructor(
    readonly layout: Layout,
    private readonly rateHz = 1,
  ) {
    this.converters = layout.columns.map(converter);
    this.known = layout.columns.map(() => 0);
    this.zone = zoneOf(layout.zone) as Zone;
  }

  push(text: string): Row[] {
    return this.splitter.push(text).flatMap((record) => this.row(record) ?? []);
  }

  end(cut: boolean): Row[] {
    return this.splitter.end(cut).flatMap((record) => this.row(record) ?? []);
  }

  readings({ values }: Row): LineReading[] {
    return this.layout.columns.flatMap(({ signal, column }, at) => {
      const value = values[at] as number;
      return Number.isNaN(value) ? [] : { signal, value, source: column, message: CSV_MESSAGE, transducer: "" };
    });
  }

  warnings(): string[] {
    const { rejected, skipped } = this.tally;
    const rows = [...rejected.values()].reduce((sum, lines) => sum + lines, 0);
    const empty = this.layout.columns.filter((_, at) => this.known[at] === 0);
    return [
      rows > 0 && `rows rejected: ${rows}. The first is ${this.firstRejected}.`,
      skipped.has("unknown-cell") && `cells with no value, taken as unknown: ${skipped.get("unknown-cell")}.`,
      skipped.has("not-a-number") &&
        `cells that are not clearly a number, taken as unknown: ${skipped.get("not-a-number")}. The first is ${this.firstUnreadable}.`,
      ...empty.map(({ heading }) => `column "${heading.text}" holds no value.`),
    ].flatMap((warning) => (warning ? `${this.layout.name}: ${warning}` : []));
  }

  private row({ line, text }: CsvRecord): Row | undefined {
    const { headLine, delimiter, headings, columns } = this.layout;
    if (line <= headLine || (text !== null && isBlankOrComment(text))) return undefined;
    this.tally.lines++;
    if (text === null) return this.reject(line, "line-too-long");
    const cells = cellsOf(text, delimiter);
    if (!cells) return this.reject(line, "unclosed-quote");
    // A decimal comma between commas splits a number in two, and moves every cell after it.
    if (cells.length > headings.length && cells.slice(headings.length).some(isFigure))
      return this.reject(line, "more-cells-than-headings");
    const timeMs = Math.round(this.timeMs(cells));
    if (!(Math.abs(timeMs) < LAST_MS)) return this.reject(line, "no-time");
    this.lastMs = timeMs;
    return { line, timeMs, values: columns.map(({ heading }, at) => this.value(cells[heading.index] ?? "", at, line)) };
  }

  private reject(line: number, reason: string): undefined {
    count(this.tally.rejected, reason);
    this.firstRejected ??= `line ${line} (${reason})`;
    return undefined;
  }

  private value(cell: string, at: number, line: number): number {
    const { style, unknown, columns } = this.layout;
    const number = readNumber(cell, style);
    const value = typeof number === "number" ? number : /^true$/i.test(cell) ? 1 : /^false$/i.test(cell) ? 0 : NaN;
    if (!Number.isNaN(value) && !unknown.includes(value)) {
      (this.known[at] as number)++;
      return (this.converters[at] as (cell: number) => number)(value);
    }
    const unreadable = Number.isNaN(value) && !isUnknown(cell);
    count(this.tally.skipped, unreadable ? "not-a-number" : "unknown-cell");
    if (unreadable)
      this.firstUnreadable ??= `${JSON.stringify(cell.slice(0, 40))} on line ${line}, in "${columns[at]?.heading.text}"`;
    return NaN;
  }

  private number(cell: string): number {
    const value = readNumber(cell, this.layout.style);
    return typeof value === "number" ? value : NaN;
  }

  private timeMs(cells: string[]): number {
    const { time, basis } = this.layout;
    if (!time) return (1000 * (this.tally.lines - 1)) / this.rateHz;
    const cell = cells[time.time.index] ?? "";
    if (time.unit === "serial") return this.local(Math.round((this.number(cell) - SERIAL_EPOCH) * DAY_MS));
    if (time.unit !== "clock") return this.number(cell) * (ELAPSED_MS[time.unit.replace("unix-", "")] as number);
    const stated = written(cell);
    if (basis === "time-of-day") {
      // The nearest day is the right one on both sides of midnight.
      const timeMs = Number.isNaN(stated.offsetMs)
        ? this.local(stated.timeOfDayMs)
        : stated.timeOfDayMs - stated.offsetMs;
      return timeMs + DAY_MS * (Math.round((this.lastMs - timeMs) / DAY_MS) || 0);
    }
    const date = time.date ? written(cells[time.date.index] ?? "").date : stated.date;
    if (date !== this.lastDay.date) {
      const startMs = /^\d{5}$/.test(date)
        ? (Number(date) - SERIAL_EPOCH) * DAY_MS
        : dayMs(date, this.layout.dateOrder);
      this.lastDay = { date, startMs };
    }
    const localMs =
      this.lastDay.startMs + (cell.includes(":") || cell.includes("T") ? stated.timeOfDayMs : this.bareTimeMs(cell));
    return Number.isNaN(stated.offsetMs) ? this.local(localMs) : localMs - stated.offsetMs;
  }

  /** A spreadsheet writes a time of day as a share of the day, and leaves midnight off a date. */
  private bareTimeMs(cell: string): number {
    if (this.layout.time?.date) return this.number(cell) < 1 ? Math.round(this.number(cell) * DAY_MS) : NaN;
    return 0;
  }

  private local(localMs: number): number {
    return Math.abs(localMs) < LAST_MS ? this.zone(localMs, this.lastMs) : NaN;
  }
}
