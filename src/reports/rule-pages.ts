import type { FormulaFacts, RuleText } from "../rules/formula.js";
import { describeFormula, inputRows } from "./formula-catalogue.js";
import { markdownTable } from "./table.js";

const code = (name: string): string => `\`${name}\``;
const referenceFile = ({ id }: RuleText): string => `${id}-formulas.md`;
const anchor = (name: string): string => name.replace(/[^\w-]/g, "");

/** Sections before appendices; in each, numbered clauses before tables and figures. */
export function compareClauses(a: string, b: string): number {
  const key = (clause: string): string =>
    clause
      .replace(/^App\b/, "Sec~")
      .replace(/\b(Tab|Table|Fig|Figure)\b/, "9999 $1")
      .replace(/[[\]()]/g, "")
      .replace(/\d+/g, (digits) => digits.padStart(4, "0"));
  const [first, second] = [key(a), key(b)];
  return first < second ? -1 : Number(first > second);
}

function formulaSection(facts: FormulaFacts): string {
  const { name, title, clauses, expression, inputs, outputs } = describeFormula(facts);
  const given = inputRows(inputs).map(([input, ...rest]) => [code(input), ...rest]);
  const results = outputs.map((output) => [code(output.name), output.unit, output.about]);
  return [
    `## ${name}`,
    `${title}. ${clauses.join(", ")}.`,
    `\`\`\`text\n${expression}\n\`\`\``,
    given.length > 0 ? markdownTable(["Input", "Unit", "Takes", "Default", "Meaning"], given) : "It takes no input.",
    markdownTable(["Output", "Unit", "Meaning"], results),
  ].join("\n\n");
}

function referencePage({ title, formulas }: RuleText): string {
  const index = formulas.map(({ facts }) => [
    `[${code(facts.name)}](#${anchor(facts.name)})`,
    facts.title,
    facts.clauses[0],
  ]);
  return [
    `# Formulas: ${title}`,
    "Run any of these with `reefline calc`, or import it from `reefline/rules`: see [README.md](README.md).",
    markdownTable(["Formula", "Gives", "Clause"], index),
    ...formulas.map(({ facts }) => formulaSection(facts)),
  ].join("\n\n");
}

/** Clause, subject, status, and the function or the reason; in clause order. */
export function coverageRows(text: RuleText): [string, string, string, string][] {
  type Row = [string, string, string, string];
  const implemented = text.formulas.flatMap(({ facts: { name, title, clauses } }) =>
    clauses.map((clause): Row => [
      clause,
      title,
      "implemented",
      `[${code(name)}](${referenceFile(text)}#${anchor(name)})`,
    ]),
  );
  const noted = text.notes.map(({ clause, subject, status, reason }): Row => [
    clause,
    subject,
    status === "input" ? "input" : "out of scope",
    reason,
  ]);
  return [...implemented, ...noted].sort(([a], [b]) => compareClauses(a, b));
}

function coveragePage(texts: readonly RuleText[]): string {
  const counts = texts.map((text) => {
    const rows = coverageRows(text);
    const clauses = (status: string): number =>
      new Set(rows.flatMap((row) => (row[2] === status ? [row[0]] : []))).size;
    return [
      text.title,
      ...[text.formulas.length, ...["implemented", "input", "out of scope"].map(clauses)].map(String),
    ];
  });
  return [
    "# Coverage of the rule texts",
    "Each clause that holds a formula or a criterion is implemented, is taken as an input, or is out of " +
      "scope. A clause\nwith several provisions can have a row for each. This is a map of the code, not a " +
      "statement of compliance.",
    markdownTable(["Text", "Formulas", "Clauses implemented", "Taken as inputs", "Out of scope"], counts),
    ...texts.map(
      (text) =>
        `## ${text.title}\n\n${markdownTable(["Clause", "Subject", "Status", "Function or reason"], coverageRows(text))}`,
    ),
  ].join("\n\n");
}

function readingsPage(texts: readonly RuleText[]): string {
  const sections = texts
    .filter(({ readings }) => readings.length > 0)
    .map(({ title, readings }) => {
      const ordered = readings.toSorted((a, b) => compareClauses(a.clause, b.clause));
      return `## ${title}\n\n${markdownTable(
        ["Clause", "Read as"],
        ordered.map(({ clause, reading }) => [clause, reading]),
      )}`;
    });
  return [
    "# Readings and errata",
    "Where a passage is damaged, misprinted or open to two readings, this is the one that the code follows. " +
      "These are\nReefline's readings, not corrigenda from the publishers.",
    ...sections,
  ].join("\n\n");
}

/** The pages that follow from the formulas' declarations, by their path in the package. */
export function rulePages(texts: readonly RuleText[]): Record<string, string> {
  return {
    ...Object.fromEntries(texts.map((text) => [`docs/rules/${referenceFile(text)}`, referencePage(text)])),
    "docs/rules/coverage.md": coveragePage(texts),
    "docs/rules/readings.md": readingsPage(texts),
  };
}
