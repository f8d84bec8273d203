import type { FormulaFacts } from "../rules/formula.js";
import { type FormulaEntry, inputRows } from "./formula-catalogue.js";
import { unitOf, valueText } from "./quantities.js";
import { columns } from "./table.js";

function heading({ name, title, clauses }: Pick<FormulaFacts, "name" | "title" | "clauses">): string {
  return `${name}: ${title} (${clauses.join(", ")})`;
}

/** Formulas with their inputs, units and clauses, for a terminal. */
export function formulaListText(entries: readonly FormulaEntry[]): string {
  const named = ({ name, unit }: { name: string; unit: string }): string => (unit ? `${name} (${unit})` : name);
  const blocks = entries.map((entry) => {
    const inputs = entry.inputs.map((input) => (input.required ? named(input) : `[${named(input)}]`));
    return `${heading(entry)}\n  in:  ${inputs.join(", ") || "none"}\n  out: ${entry.outputs.map(named).join(", ")}`;
  });
  return `${blocks.join("\n\n")}\n\n${entries.length} formulas. Inputs in brackets may be left out. \`reefline calc FORMULA\` explains one.`;
}

/** All that one formula declares. */
export function formulaHelpText(entry: FormulaEntry): string {
  const inputs = inputRows(entry.inputs).flatMap(([name, unit, takes, absent, about]) => {
    const need = absent === "required" || absent === "optional" ? absent : `default ${absent}`;
    return [
      [name, unit, about],
      ["", "", `${takes}; ${need}`],
    ].filter((row) => row.some(Boolean));
  });
  return [
    heading(entry),
    `  ${entry.expression}`,
    `\nInputs\n${columns(inputs) || "  none"}`,
    `\nOutputs\n${columns(entry.outputs.map(({ name, unit, about }) => [name, unit, about]))}`,
  ].join("\n");
}

/** One calculation: the inputs as they were understood, and the outputs. */
export function calculationText(facts: FormulaFacts, inputs: object, outputs: object): string {
  const lines = (values: object, most: number, about: Record<string, string> = {}): string => {
    const given = Object.entries(values).filter(([, value]) => value !== undefined);
    const rows = given.map(([name, value]) => {
      const text = `${valueText(value, 6, most)} ${unitOf(name)}`.trim();
      return typeof value === "object" ? [name, "", text] : [name, text, about[name] ?? ""];
    });
    return columns(rows) || "  none";
  };
  return `${heading(facts)}\n  ${facts.expression}\n\nInputs\n${lines(inputs, 12)}\n\nOutputs\n${lines(outputs, Infinity, facts.outputs)}`;
}
