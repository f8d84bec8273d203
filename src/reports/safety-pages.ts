import { join } from "node:path";
import { CATALOGUE } from "../alarms/catalogue.js";
import { PACKAGE_DIR } from "../files/package.js";
import { loadVessel } from "../files/vessel-file.js";
import { CAUSES, overridable } from "../safety/causes.js";
import { PROFILES } from "../safety/profiles.js";
import { markdownTable } from "./table.js";
import { namedTests, SECTION_7 } from "./traceability.js";

export const seconds = (ms: number): string => (ms === 0 ? "at once" : `${ms / 1000} s`);

export function causesPage(): string {
  const { settings } = loadVessel("rotor-bulker").vessel;
  const rows = CAUSES.map((cause) => [
    `\`${cause.id}\``,
    cause.condition,
    seconds(cause.confirmMs(settings)),
    cause.action,
    cause.action === "reduce" ? `by itself, ${seconds(cause.clearMs)} after the condition ends` : "manual reset",
    overridable(cause) ? "yes" : "no",
    cause.clause,
  ]);
  const rigs = Object.entries(PROFILES).map(([rig, { reduce, steps, release }]) => [
    `\`${rig}\``,
    reduce,
    steps.map(({ name, limitS }) => `${name} (${limitS} s)`).join("; "),
    release,
  ]);
  return `# Causes and effects

The rows of the safety system's cause table, with the default settings. Times are Reefline's own; clauses are NR206's.
[safety.md](safety.md) explains how the rows are judged, and the causes that are events rather than conditions.

${markdownTable(["Cause", "Condition", "Confirmed", "Action", "Clears", "Override", "Clause"], rows)}

## What each action is, by rig type

${markdownTable(["Rig", "Reduce", "Secure: the steps in order, with their time limits", "Release"], rigs)}`;
}

export function alarmsPage(): string {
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

export function traceabilityPage(): string {
  const tests = namedTests(join(PACKAGE_DIR, "test"));
  const rows = SECTION_7.map(({ clause, subject, by, rest }) => {
    const proofs = tests.filter(({ clauses }) => clauses.includes(clause));
    const lines = proofs.map(({ file, title }) => `[${file}](../test/${file}): ${title}`);
    const standing = {
      software: rest ?? "",
      hardware: "A matter of hardware.",
      scope: "It asks for nothing to be built.",
    };
    return [clause, `${subject}.`, [standing[by], ...lines].filter(Boolean).join("<br>")];
  });
  return `# NR206 Section 7, clause by clause

Each clause, with the tests whose titles name it. A test fails when a clause that software can meet has none.

${markdownTable(["Clause", "Subject", "Evidence"], rows)}`;
}
