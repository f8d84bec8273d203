import { z } from "zod";
import { InputError } from "../input-error.js";
import type { Problem } from "./problems.js";

export const MAX_TABLE_ROWS = 20_000;

export interface TableOptions<Key extends string = string> {
  /** Other headings for a column, without their unit, such as "angle" for `heelDeg`. */
  aliases?: Partial<Record<Key, readonly string[]>>;
  /** A column whose numbers must rise from row to row. */
  ascending?: Key;
  minRows?: number;
}

/** What the reader of a CSV file needs to know of a table. */
export interface Table {
  columns: Record<string, z.ZodType>;
  aliases: NonNullable<TableOptions["aliases"]>;
  rows: z.ZodType<object[]>;
}

/** Reads the CSV file that a vessel file names, or throws an InputError. */
export type ReadTable = (fileName: string, table: Table) => object[];

type Rows<Columns extends z.ZodRawShape> = z.output<z.ZodObject<Columns, z.core.$strict>>[];

/**
 * A field that holds the name of a CSV file, or the rows themselves; once read, always the rows.
 * A column is a number, text or a choice, and may be optional. Its key gives its heading and unit: `gzM` is "GZ (m)".
 */
export function csvTable<Columns extends Record<string, z.ZodType>>(
  columns: Columns,
  { aliases = {}, ascending, minRows = 1 }: TableOptions<keyof Columns & string> = {},
): z.ZodType<Rows<Columns>> {
  const rows = z
    .array(z.strictObject(columns))
    .min(minRows)
    .max(MAX_TABLE_ROWS)
    .superRefine((list, context) => {
      if (!ascending) return;
      const values = list.map((row) => Number((row as Record<string, unknown>)[ascending]));
      const at = values.findIndex((value, index) => value <= (values[index - 1] ?? -Infinity));
      const message = `is not above the ${values[at - 1]} of the row before. List the rows in rising order.`;
      if (at > 0) context.addIssue({ code: "custom", path: [at, ascending], message });
    });
  const table: Table = { columns, aliases, rows };
  // A file name raises an issue that carries the table, which `fillTables` answers.
  const askForFile = (value: unknown, context: z.RefinementCtx): unknown => {
    const message = "names a CSV file, which cannot be read from here. Give the rows themselves.";
    if (typeof value === "string") context.addIssue({ code: "custom", message, params: { table } });
    return value;
  };
  return z.preprocess(askForFile, rows).meta({ type: ["string", "array"] });
}

type Request = { path: Problem["path"]; table: Table };

function requests(issues: readonly z.core.$ZodIssue[], above: Problem["path"]): Request[] {
  return issues.flatMap((issue) => {
    const path = [...above, ...issue.path];
    if (issue.code === "invalid_union") return issue.errors.flatMap((option) => requests(option, path));
    return issue.code === "custom" && issue.params?.table ? [{ path, table: issue.params.table as Table }] : [];
  });
}

/** Puts rows in the place of each file name that a parse of `raw` met. Returns the files that could not be read. */
export function fillTables(raw: unknown, issues: readonly z.core.$ZodIssue[], readTable: ReadTable): Problem[] {
  type Holder = Record<PropertyKey, unknown>;
  return requests(issues, []).flatMap(({ path, table }) => {
    const holder = path.slice(0, -1).reduce<Holder>((value, step) => value[step] as Holder, raw as Holder);
    const key = path.at(-1) ?? "";
    const fileName = holder[key];
    try {
      // A YAML alias shares its anchor's holder, which is then filled already.
      if (typeof fileName === "string") holder[key] = readTable(fileName, table);
      return [];
    } catch (thrown) {
      if (thrown instanceof InputError) return [{ path, message: thrown.message }];
      throw thrown;
    }
  });
}
