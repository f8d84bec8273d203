import { z } from "zod";
import { InputError } from "../input-error.js";
import { explain, listed } from "../vessel/problems.js";
import { MAX_TABLE_ROWS, type Table } from "../vessel/tables.js";
import {
  type CsvRow,
  findHeader,
  MAX_TITLE_ROWS,
  type NumberStyle,
  numberStyle,
  readNumber,
  splitRows,
} from "./csv-dialect.js";
import { type Heading, headingOf, isUnit } from "./csv-headings.js";
import { readText } from "./text.js";

export const MAX_TABLE_BYTES = 4_000_000;

interface Column {
  key: string;
  heading: Heading;
  numeric: boolean;
  optional: boolean;
}
type Placed = Column & { index: number };
type Refuse = (line: number, column: Placed | undefined, message: string) => never;

function isNumeric(schema: unknown): boolean {
  if (schema instanceof z.ZodNumber) return true;
  return schema instanceof z.ZodType && "innerType" in schema.def && isNumeric(schema.def.innerType);
}

function columnsOf({ columns, aliases }: Table): Column[] {
  return Object.entries(columns).map(([key, schema]) => ({
    key,
    heading: headingOf(key, aliases[key]),
    numeric: isNumeric(schema),
    optional: schema.safeParse(undefined).success,
  }));
}

function checkUnit(column: Placed, unit: string, line: number, refuse: Refuse): void {
  if (column.heading.accepts(unit)) return;
  refuse(line, column, `the unit is "${unit}". Give this column in ${column.heading.unit}.`);
}

function placeColumns(columns: Column[], { line, cells }: CsvRow, refuse: Refuse): Placed[] {
  return columns.flatMap((column) => {
    const found = cells.flatMap((cell, index) => {
      const unit = column.heading.unitIn(cell);
      return unit === undefined ? [] : [{ ...column, index, unit }];
    });
    const [first = found[0], second] = found.filter(({ unit }) => column.heading.accepts(unit));
    if (second) refuse(line, second, "two columns have this heading. Remove or rename one.");
    if (first) checkUnit(first, first.unit, line, refuse);
    else if (!column.optional) refuse(line, undefined, `No column is headed "${column.heading.shown}". Add it.`);
    return first ? [first] : [];
  });
}

const isBlank = (row: CsvRow | undefined): boolean => !row?.cells.some(Boolean);
const holdsNumber = (cell = ""): boolean => /^[+\-−–]?[.,]?\d/.test(cell);

/** Leaves out blank rows, comments, a row of units under the headings, and notes below the table. */
function dataRows(rows: CsvRow[], columns: Placed[], refuse: Refuse): CsvRow[] {
  const numeric = columns.filter((column) => column.numeric);
  const hasFigures = ({ cells }: CsvRow): boolean => numeric.some(({ index }) => holdsNumber(cells[index]));
  const last = rows.findLastIndex(hasFigures);
  const isNote = (row: CsvRow, at: number): boolean => {
    if (/^#(\s|$)/.test(row.cells[0] ?? "") && !hasFigures(row)) return true;
    if (at <= last || last < 0) return false;
    const [only, ...others] = row.cells.filter(Boolean);
    const isProse = others.length === 0 && numeric.some(({ index }) => row.cells[index] === only);
    return at > gap || (isProse && /\p{L}{3}/u.test(only ?? "") && /\s/.test(only ?? ""));
  };
  const blankAt = rows.findIndex((row, at) => at > last && isBlank(row));
  const gap = blankAt < 0 ? Infinity : blankAt;
  const kept = rows.filter((row, at) => !isBlank(row) && !isNote(row, at));
  const [first] = kept;
  if (!first || hasFigures(first) || !numeric.some(({ index }) => isUnit(first.cells[index] ?? ""))) return kept;
  for (const column of numeric) checkUnit(column, first.cells[column.index] ?? "", first.line, refuse);
  return kept.slice(1);
}

function cellValue({ line, cells }: CsvRow, column: Placed, style: NumberStyle, refuse: Refuse): unknown {
  const cell = cells[column.index] ?? "";
  if (cell === "") return column.optional ? undefined : refuse(line, column, "the cell is empty. Fill it in.");
  if (!column.numeric) return cell;
  const value = readNumber(cell, style);
  if (typeof value === "number") return value;
  const remedy =
    value === "bad"
      ? "is not a number. Write one, with no unit."
      : "may hold decimals or thousands. Write it with no thousands mark, and add a 0 to any three decimals.";
  return refuse(line, column, `${JSON.stringify(cell.slice(0, 60))} ${remedy}`);
}

/** Reads a table from CSV text with LF line ends. An error names the line, and the column counted in cells. */
export function parseCsvTable(text: string, fileName: string, table: Table): object[] {
  const refuse: Refuse = (line, column, message) => {
    const place = column ? `${line}:${column.index + 1}  ${column.heading.shown}:` : `${line} `;
    throw new InputError(`${fileName}:${place} ${message}`);
  };
  const wanted = columnsOf(table);
  const lines = text.trimEnd().split("\n");
  if (lines.length > 2 * MAX_TABLE_ROWS + MAX_TITLE_ROWS) {
    throw new InputError(`${fileName}: the file has ${lines.length} lines; the limit is ${MAX_TABLE_ROWS} rows.`);
  }
  const header = findHeader(
    lines,
    (cells) => wanted.filter(({ heading }) => cells.some((cell) => heading.unitIn(cell) !== undefined)).length,
  );
  if (!header) {
    const headings = wanted.filter(({ optional }) => !optional).map(({ heading }) => `"${heading.shown}"`);
    throw new InputError(`${fileName}: no row of headings was found. Head the columns ${listed(headings, "and")}.`);
  }
  const columns = placeColumns(wanted, header, refuse);
  const body = splitRows(lines.slice(header.line).join("\n"), header.delimiter, fileName, header.line + 1);
  const rows = dataRows(body, columns, refuse);
  const figures = columns.flatMap(({ numeric, index }) => (numeric ? rows.map(({ cells }) => cells[index] ?? "") : []));
  const style = numberStyle(figures, header.delimiter);
  const width = header.cells.findLastIndex(Boolean) + 1;
  const raw = rows.map((row) => {
    // A decimal comma between commas splits a number in two, and both halves would read well.
    if (header.delimiter === "," && row.cells.slice(width).some(holdsNumber)) {
      refuse(row.line, undefined, "This row has more cells than headings. Between commas, use decimal points.");
    }
    const entries = columns.map((column) => [column.key, cellValue(row, column, style, refuse)] as const);
    return Object.fromEntries(entries.filter(([, value]) => value !== undefined));
  });

  const parsed = table.rows.safeParse(raw);
  if (parsed.success) return raw;
  const [problem] = explain(parsed.error.issues.slice(0, 1), raw, table.rows);
  const [at, key] = problem?.path ?? [];
  const column = columns.find((candidate) => candidate.key === key);
  return refuse(rows[Number(at)]?.line ?? header.line, column, problem?.message ?? "The table is not usable.");
}

export function readCsvTable(path: string, table: Table): object[] {
  return parseCsvTable(readText(path, MAX_TABLE_BYTES), path, table);
}
