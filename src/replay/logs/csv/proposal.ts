import { listed } from "../../../vessel/problems.js";
import { answersTo, type Heading, meaningOf, unitIn } from "./headings.js";
import { type ColumnMapping, type CsvOptions, OPEN } from "./mapping.js";
import type { Table } from "./table.js";
import { findTime, sampleOf, type TimeColumns } from "./time-columns.js";
import { TIME_UNITS } from "./times.js";
import { unitNames, unitOf } from "./units.js";

export interface SignalColumn extends ColumnMapping {
  heading: Heading;
  /** The heading does not say that its wind is apparent. */
  loose: boolean;
}

/** Which columns are read, and as what. It can be used only when there are no doubts. */
export interface Proposal {
  time: TimeColumns | undefined;
  columns: SignalColumn[];
  doubts: string[];
}

/** As an option or a mapping names it: by its place, where the heading will not do. */
export function columnName(heading: Heading, { headings }: Table): string {
  const unique = headings.filter((other) => answersTo(other, heading.text)).length === 1;
  return unique ? heading.text : `#${heading.index + 1}`;
}

export function optionText(column: string, meaning: string): string {
  const value = `${column}=${meaning}`;
  return `--column ${/^[\w=:./-]+$/.test(value) ? value : `'${value.replaceAll("'", "'\\''")}'`}`;
}

/** A unit that cannot be another: the only one there is, or degrees where the values are too large for radians. */
function evidentUnit(signal: string, heading: Heading, { rows }: Table): string | undefined {
  const names = unitNames(signal);
  if (names.length === 1) return names[0];
  const large = sampleOf(rows, heading).filter((cell) => {
    const size = Math.abs(Number(cell.replace(",", ".")));
    return size > 6.3 && size <= 360;
  });
  return signal.endsWith("Deg") && large.length > 0 ? "deg" : undefined;
}

function settleUnit(column: SignalColumn, table: Table, doubts: string[]): void {
  const { signal, heading } = column;
  const names = unitNames(signal);
  const stated = column.unit || unitIn(heading, signal);
  column.unit = stated ? unitOf(signal, stated)?.spellings[0] : evidentUnit(signal, heading, table);
  if (column.unit !== undefined || names.length === 0) return;
  column.unit = OPEN;
  const finding = stated ? `is in "${stated}", which is not a unit of ${signal}` : "states no unit";
  doubts.push(
    `Column "${heading.text}" ${finding}. Add ${optionText(column.column, `${signal}:UNIT`)}, where UNIT is ` +
      `${listed(names)}, or ${optionText(column.column, "ignore")}.`,
  );
}

function proposeColumn(heading: Heading, table: Table, options: CsvOptions, doubts: string[]): SignalColumn[] {
  const meaning = meaningOf(heading, options.channels);
  if (!meaning) return [];
  const { unit, loose } = meaning;
  const signals = meaning.signals.filter((signal) => options.channels?.includes(signal) ?? true);
  const column = columnName(heading, table);
  if (signals.length <= 1) return signals.map((signal) => ({ column, signal, unit, heading, loose }));
  doubts.push(`Column "${heading.text}" could be ${listed(signals)}. Say which: ${optionText(column, "SIGNAL:UNIT")}.`);
  return [{ column, signal: OPEN, heading, loose }];
}

/** What the user has given stands, and the headings speak for the rest. `paced`: rows need no time. */
export function propose(table: Table, options: CsvOptions, paced: boolean): Proposal {
  const doubts: string[] = [];
  const given = table.headings.flatMap((heading) => {
    const mapping = options.columns?.findLast(({ column }) => answersTo(heading, column));
    return mapping ? [{ ...mapping, column: columnName(heading, table), heading, loose: false }] : [];
  });
  const free = table.headings.filter((heading) => !given.some((column) => column.heading === heading));
  const [givenTime, givenDate] = ["time", "date"].map((role) => given.find(({ signal }) => signal === role));
  const time = findTime(free, table.rows, {
    time: givenTime?.heading,
    unit: givenTime?.unit,
    date: givenDate?.heading,
  });
  if (time?.unit === OPEN)
    doubts.push(
      `Column "${time.time.text}" does not show how it counts time. Add ` +
        `${optionText(columnName(time.time, table), "time:UNIT")}, where UNIT is ${listed(TIME_UNITS)}.`,
    );
  if (!time && !paced)
    doubts.push("No column gives the time. Name it with --column NAME=time, or give the rows a second with --rate.");

  const chosen = given.filter(({ signal }) => !["time", "date", "ignore"].includes(signal));
  const proposed = (options.complete ? [] : free)
    .filter((heading) => heading !== time?.time && heading !== time?.date)
    .flatMap((heading) => proposeColumn(heading, table, options, doubts));
  const givesWay = ({ signal, loose }: SignalColumn): boolean =>
    chosen.some((other) => other.signal === signal) ||
    (loose && proposed.some((other) => other.signal === signal && !other.loose));
  const columns: SignalColumn[] = [...chosen, ...proposed.filter((column) => !givesWay(column))];
  columns.sort((a, b) => a.heading.index - b.heading.index);
  for (const column of columns) settleUnit(column, table, doubts);
  if (columns.length === 0) {
    const shown = table.headings.slice(0, 12).map(({ text }) => JSON.stringify(text.slice(0, 40)));
    doubts.push(
      `No column is known as a signal among ${shown.join(", ")}${table.headings.length > 12 ? " and others" : ""}. ` +
        "Name one with --column NAME=SIGNAL:UNIT, such as wind=apparentWindSpeedMps:kn.",
    );
  }
  return { time, columns, doubts };
}
