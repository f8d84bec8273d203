import type { Command } from "commander";
import { CATEGORY } from "../../drivers/alerts/alf-reporter.js";
import { alertsOf } from "../alert-bus/identities.js";
import { loadVessel } from "../files/vessel-file.js";

/** Quoted where it must be. A leading apostrophe keeps a spreadsheet from taking a name for a formula. */
function cell(value: string | number): string {
  const text = String(value).replace(/^(?=\s*[=+\-@])/, "'");
  return /[",;\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

function list(name: string, { json }: { json?: boolean }): void {
  const rows = alertsOf(loadVessel(name).vessel).map(({ identifier, instance, number, ...words }) => ({
    identifier,
    instance,
    alrNumber: number,
    category: CATEGORY,
    ...words,
  }));
  if (json) return console.log(JSON.stringify(rows, null, 2));
  const table = [Object.keys(rows[0] ?? {}), ...rows.map((row) => Object.values(row))];
  console.log(table.map((row) => row.map(cell).join(",")).join("\n"));
}

export function define(program: Command): void {
  program
    .command("alerts")
    .description("list every alert that a vessel can put on the bridge alert bus, as CSV")
    .argument("<vessel>", "a vessel file, or the name of an example")
    .option("--json", "print the list as JSON")
    .action(list);
}
