import { findHeader, MAX_TITLE_ROWS } from "../../../files/csv-dialect.js";
import { InputError } from "../../../input-error.js";
import { answersTo, type Heading, headingsOf, meaningOf, namesTime } from "./headings.js";
import type { CsvOptions } from "./mapping.js";
import { cellsOf, type CsvRecord, isBlankOrComment, isFigure, MAX_COLUMNS, MAX_RECORD_CHARACTERS } from "./records.js";
import { isUnit } from "./units.js";

/** Under the headings a logger may write the units, and how it sampled. */
const MAX_SUBHEADING_ROWS = 3;

/** Where the table stands in a CSV file, and its first rows. */
export interface Table {
  delimiter: string;
  headings: Heading[];
  /** The last line before the rows. */
  headLine: number;
  rows: string[][];
}

/** The rows of a table among some records, without those that are blank or damaged. */
export function rowsOf(records: CsvRecord[], { delimiter, headLine }: Omit<Table, "headings" | "rows">): string[][] {
  return records.flatMap(({ line, text }) => {
    const cells = line > headLine && text !== null && !isBlankOrComment(text) && cellsOf(text, delimiter);
    return cells ? [cells] : [];
  });
}

/** Looks for a row of headings with figures under it. */
export function findTable(name: string, records: CsvRecord[], options: CsvOptions): Table | undefined {
  const named = (options.columns ?? []).filter(({ column }) => !column.startsWith("#"));
  const isKnown = (heading: Heading): boolean =>
    namesTime(heading) ||
    named.some(({ column }) => answersTo(heading, column)) ||
    meaningOf(heading, options.channels) !== undefined;
  const score = (cells: string[]): number => {
    const words = cells.filter((cell) => cell !== "" && !isFigure(cell));
    if (words.length <= cells.filter(isFigure).length) return 0;
    return words.length + (words.length > 1 ? 10 : 0.5) * headingsOf(words.slice(0, 200)).filter(isKnown).length;
  };
  const top = records.slice(0, MAX_TITLE_ROWS + 1).map(({ text }) => text ?? "");
  const found = findHeader(top, score);
  const header = found && records[found.line - 1];
  if (!found || !header?.text) {
    const long = records.slice(0, MAX_TITLE_ROWS + 1).find(({ text }) => text === null);
    if (!long) return undefined;
    throw new InputError(
      `${name}:${long.line}  This line is longer than ${MAX_RECORD_CHARACTERS} characters, the limit.`,
    );
  }
  const { delimiter } = found;
  const cells = cellsOf(header.text, delimiter) ?? [];
  if (cells.length > MAX_COLUMNS)
    throw new InputError(`${name}:${header.line}  There are ${cells.length} columns; the limit is ${MAX_COLUMNS}.`);

  let headLine = header.line;
  let units: string[] | undefined;
  for (const { line, text } of records.slice(found.line, found.line + MAX_SUBHEADING_ROWS)) {
    const below = cellsOf(text?.replace(/^#\s*/, "") ?? "", delimiter);
    if (text === null || !below || below.some(isFigure)) break;
    if (below.some(isUnit)) units ??= below;
    headLine = line;
  }
  const headings = headingsOf(cells, units);
  const rows = rowsOf(records, { delimiter, headLine });
  const known = headings.filter(isKnown).length;
  const hasFigures = rows.some((row) => row.some(isFigure));
  if (known > 1 && rows.length === 0) throw new InputError(`${name}: the file has headings, but no row under them.`);
  return known > 1 || (hasFigures && (known > 0 || cells.length > 1))
    ? { delimiter, headings, headLine, rows }
    : undefined;
}
