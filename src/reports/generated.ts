import { z } from "zod";
import { CATALOGUE } from "../alarms/catalogue.js";
import { loadVessel } from "../files/vessel-file.js";
import { texts } from "../rules/index.js";
import { CAUSES } from "../safety/causes.js";
import { vesselSchema } from "../vessel/schema.js";
import { rulePages } from "./rule-pages.js";
import { markdownTable } from "./table.js";

const NOTICE = "<!-- Made by `npm run generate`. Change the source, not this page. -->";
const seconds = (ms: number): string => (ms === 0 ? "at once" : `${ms / 1000} s`);

function causesPage(): string {
  const { settings } = loadVessel("rotor-bulker").vessel;
  const rows = CAUSES.map((cause) => [
    `\`${cause.id}\``,
    cause.condition,
    seconds(cause.confirmMs(settings)),
    cause.action,
    cause.action === "reduce" ? `by itself, ${seconds(cause.clearMs)} after the condition ends` : "manual reset",
    cause.clause,
  ]);
  return `# Causes and effects

The rows of the safety system's cause table, with the default settings. Times are Reefline's own; clauses are NR206's.
[safety.md](safety.md) explains how the rows are judged, and the causes that are events rather than conditions.

${markdownTable(["Cause", "Condition", "Confirmed", "Action", "Clears", "Clause"], rows)}`;
}

function alarmsPage(): string {
  const rows = CATALOGUE.map(({ id, priority, title, condition, delayMs, advice, clause }) => [
    `\`${id}\``,
    priority,
    title,
    condition,
    seconds(delayMs),
    advice,
    clause,
  ]);
  return `# Alarm list

An alarm about one unit, device or sensor has that one's id after a slash, as in \`overload/rotor-1\`. Delays are
Reefline's own; clauses are NR206's.

${markdownTable(["Id", "Priority", "Title", "Condition", "Delay", "Advice", "Clause"], rows)}`;
}

/** Files that follow from the code, by their path in the package. A test keeps them from drifting. */
export function generatedFiles(): Record<string, string> {
  const pages = { "docs/causes.md": causesPage(), "docs/alarm-list.md": alarmsPage(), ...rulePages(texts) };
  return {
    "config/vessel.schema.json": `${JSON.stringify(z.toJSONSchema(vesselSchema, { io: "input" }), null, 1)}\n`,
    ...Object.fromEntries(Object.entries(pages).map(([path, page]) => [path, `${NOTICE}\n\n${page}\n`])),
  };
}
