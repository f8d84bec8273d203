import { CsvError, type Options } from "csv-parse";
import { parse } from "csv-parse/sync";
import { InputError } from "../input-error.js";

const DELIMITERS = [",", ";", "\t", "|"] as const;
export const MAX_TITLE_ROWS = 50;

export interface CsvRow {
  line: number;
  cells: string[];
}

/** For csv-parse, whole or streaming. Rows may differ in length, as titles and notes do. */
export function parserOptions(delimiter: string): Options {
  return { delimiter, bom: true, relax_column_count: true, relax_quotes: true, ltrim: delimiter !== "\t" };
}

/** The rows of a text from one line on, blank ones too, with their cells trimmed. */
export function splitRows(text: string, delimiter: string, fileName: string, firstLine = 1): CsvRow[] {
  const rows: CsvRow[] = [];
  let line = firstLine;
  const take = (cells: string[]): null => {
    rows.push({ line, cells: cells.map((cell) => cell.trim()) });
    line += cells.join("").split("\n").length;
    return null;
  };
  try {
    parse(text, { ...parserOptions(delimiter), on_record: take });
  } catch (thrown) {
    if (!(thrown instanceof CsvError)) throw thrown;
    throw new InputError(`${fileName}:${line}  A quoted cell in this row is not closed. Check its quotation marks.`);
  }
  return rows;
}

/** The delimiter and the line, among a file's first, whose cells score highest as headings. The earliest wins a tie. */
export function findHeader(
  lines: readonly string[],
  score: (cells: string[]) => number,
): (CsvRow & { delimiter: string }) | undefined {
  let best: (CsvRow & { delimiter: string }) | undefined;
  let bestScore = 0;
  for (const [index, text] of lines.slice(0, MAX_TITLE_ROWS + 1).entries()) {
    for (const delimiter of DELIMITERS) {
      const cells = cellsOf(text.slice(0, 20_000), delimiter);
      const points = score(cells);
      if (points > bestScore) [best, bestScore] = [{ line: index + 1, cells, delimiter }, points];
    }
  }
  return best;
}

function cellsOf(line: string, delimiter: string): string[] {
  try {
    return splitRows(line, delimiter, "")[0]?.cells ?? [];
  } catch (thrown) {
    if (thrown instanceof InputError) return [];
    throw thrown;
  }
}

/** Such as 1,234: a little over one, or over a thousand. */
const AMBIGUOUS = /^[+-]?[1-9]\d{0,2}([.,])\d{3}$/;
const PLAIN = /^[+-]?(?:\d+|(?=[.,]\d))(?:([.,])\d*)?(?:e[+-]?\d+)?$/i;
const GROUPED = /^[+-]?[1-9]\d{0,2}([.,'’\s])\d{3}(?:\1\d{3})*(?:(?!\1)([.,])\d+)?$/;

/** What a file's numbers show of the way they are written. */
export interface NumberStyle {
  decimalMarks: Set<string>;
  groupMarks: Set<string>;
}

const withHyphen = (cell: string): string => cell.replace(/^[−–]/, "-");

export function numberStyle(cells: Iterable<string>, delimiter: string): NumberStyle {
  const style: NumberStyle = { decimalMarks: new Set(), groupMarks: new Set() };
  for (const written of cells) {
    const cell = withHyphen(written);
    if (AMBIGUOUS.test(cell)) continue;
    const grouped = GROUPED.exec(cell);
    const decimalMark = grouped ? grouped[2] : PLAIN.exec(cell)?.[1];
    if (decimalMark) style.decimalMarks.add(decimalMark);
    if (grouped?.[1]) style.groupMarks.add(grouped[1]);
  }
  if (style.decimalMarks.size === 0 && delimiter === ",") style.decimalMarks.add(".");
  return style;
}

/** A cell's number. One that could be read in two ways is read only as the rest of the file shows. */
export function readNumber(written: string, { decimalMarks, groupMarks }: NumberStyle): number | "ambiguous" | "bad" {
  const cell = withHyphen(written);
  const doubtful = AMBIGUOUS.exec(cell)?.[1];
  if (doubtful) {
    const [decimal, group] = [decimalMarks.has(doubtful), groupMarks.has(doubtful)];
    if (decimal === group || decimalMarks.size > 1) return "ambiguous";
    return Number(cell.replace(doubtful, decimal ? "." : ""));
  }
  const groupMark = GROUPED.exec(cell)?.[1];
  const bare = groupMark ? cell.replaceAll(groupMark, "") : cell;
  const value = PLAIN.test(bare) ? Number(bare.replace(",", ".")) : NaN;
  return Number.isFinite(value) ? value : "bad";
}
