import { csvCell } from "../files/csv-cell.js";
import type { Table } from "./export-rows.js";

export type ExportFormat = "csv" | "jsonl";

const csvLine = (values: unknown[]): string => `${values.map(csvCell).join(",")}\n`;

/** The text of a table, piece by piece. Counts its rows in `written`. */
export async function* tableText(
  { columns, pages }: Table,
  format: ExportFormat,
  written: { rows: number },
): AsyncGenerator<string> {
  if (format === "csv") yield csvLine(columns);
  for await (const rows of pages) {
    written.rows += rows.length;
    const lines = rows.map((row) =>
      format === "csv" ? csvLine(columns.map((column) => row[column])) : `${JSON.stringify(row)}\n`,
    );
    if (lines.length > 0) yield lines.join("");
  }
}
