import { type NumberStyle, numberStyle, readNumber } from "../../../files/csv-dialect.js";
import { listed } from "../../../vessel/problems.js";
import type { Heading } from "./headings.js";
import { type CsvOptions, DECIMAL_MARKS } from "./mapping.js";
import type { Proposal } from "./proposal.js";
import { type DateOrder, dayMs, possibleOrders, written } from "./times.js";

const NO_STYLE: NumberStyle = { decimalMarks: new Set(), groupMarks: new Set() };

interface Example {
  heading: Heading;
  cell: string;
}

/** Learns from a file's rows how it writes dates and decimals. */
export class Notation {
  readonly style: NumberStyle = { decimalMarks: new Set(), groupMarks: new Set() };
  /** The orders that every date so far allows. */
  private orders: DateOrder[] | undefined;
  private doubtfulDate: Example | undefined;
  private doubtfulNumber: Example | undefined;
  private lastDate = "";
  private readonly numeric: Heading[];
  private readonly dates: Heading | undefined;

  constructor(
    { time, columns }: Proposal,
    private readonly delimiter: string,
    private readonly options: CsvOptions,
  ) {
    this.numeric = [...columns.map(({ heading }) => heading), ...(time && time.unit !== "clock" ? [time.time] : [])];
    this.dates = time?.unit === "clock" && !options.dateOrder ? (time.date ?? time.time) : undefined;
    if (options.decimal) {
      this.style.decimalMarks.add(DECIMAL_MARKS[options.decimal]);
      this.style.groupMarks.add(options.decimal === "point" ? "," : ".");
    }
  }

  get dateOrder(): DateOrder | undefined {
    return this.options.dateOrder ?? this.orders?.[0];
  }

  /** Further rows could change nothing. A date such as 04/04 reads either way, but the next day's will not. */
  get settled(): boolean {
    return (this.orders?.length ?? 1) <= 1 && !this.numbersInDoubt;
  }

  get datesInDoubt(): boolean {
    return this.doubtfulDate !== undefined && this.orders?.length !== 1;
  }

  get numbersInDoubt(): boolean {
    return this.doubtfulNumber !== undefined && this.style.decimalMarks.size !== 1;
  }

  see(rows: readonly string[][]): void {
    if (this.dates) for (const row of rows) this.seeDate(this.dates, written(row[this.dates.index] ?? "").date);
    if (this.style.decimalMarks.size > 0 || rows.length === 0) return;
    const cells = this.numeric.flatMap((heading) => rows.map((row) => ({ heading, cell: row[heading.index] ?? "" })));
    this.doubtfulNumber ??= cells.find(({ cell }) => readNumber(cell, NO_STYLE) === "ambiguous");
    const own = numberStyle(
      cells.map(({ cell }) => cell),
      this.delimiter,
    );
    Object.assign(this.style, own.decimalMarks.size > 0 ? own : numberStyle(rows.flat(), this.delimiter));
  }

  doubts(): string[] {
    const doubts: string[] = [];
    const holds = ({ heading, cell }: Example): string => `Column "${heading.text}" holds ${cell}`;
    if (this.doubtfulDate && this.datesInDoubt) {
      const options = possibleOrders(this.doubtfulDate.cell).map((order) => `--date-order ${order}`);
      const finding = this.orders?.length ? "no row shows" : "the rows disagree on";
      doubts.push(`${holds(this.doubtfulDate)}, and ${finding} which number is the day. Add ${listed(options)}.`);
    }
    if (this.doubtfulNumber && this.numbersInDoubt)
      doubts.push(
        `${holds(this.doubtfulNumber)}, which may be decimals or thousands. Add --decimal point or --decimal comma.`,
      );
    return doubts;
  }

  private seeDate(heading: Heading, date: string): void {
    if (date === this.lastDate) return;
    this.lastDate = date;
    const possible = possibleOrders(date);
    const fitting = possible.filter((order) => !Number.isNaN(dayMs(date, order)));
    if (fitting.length === 0) return;
    this.orders = (this.orders ?? fitting).filter((order) => fitting.includes(order));
    if (new Set(possible.map((order) => dayMs(date, order))).size > 1) this.doubtfulDate ??= { heading, cell: date };
  }
}
