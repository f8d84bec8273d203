import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

/** One clause of NR206 Sec 7, and who answers for it. */
export interface Clause {
  clause: string;
  subject: string;
  /** Software clauses must have a test. */
  by: "software" | "hardware" | "scope";
  /** What lies outside the software. */
  rest?: string;
}

const software = (clause: string, subject: string, rest?: string): Clause => ({
  clause,
  subject,
  by: "software",
  rest,
});
const hardware = (clause: string, subject: string): Clause => ({ clause, subject, by: "hardware" });
const scope = (clause: string, subject: string): Clause => ({ clause, subject, by: "scope" });

export const SECTION_7: readonly Clause[] = [
  scope("1.1.1", "Which drive systems the section covers"),
  scope("1.1.2", "Its reach under each notation"),
  software("1.1.3", "Automatic, remote and local modes", "The local controls are the maker's."),
  scope("1.1.4", "Other rules that apply"),
  scope("1.2.1", "Documents to submit"),
  software("2.1.1", "Means to operate and control the machinery"),
  software("2.1.2", "No damage to a pump, motor, supply or the monitoring puts a unit out of control"),
  software("2.1.3", "Fail to safety", "Relays and valves must be wired so that off is safe."),
  hardware("2.1.4", "Type-approved components. Reefline has no type approval"),
  hardware("2.1.5", "Fitness for the ship's environment"),
  scope("2.1.6", "What counts as an essential service"),
  software("2.2.1", "An alarm for the loss of each power source"),
  software("2.2.2", "Duplicated power sources", "Reefline starts the stand-by pump; the duplicates are hardware."),
  hardware("2.2.3", "Emergency means of securing with all control lost"),
  hardware("3.1.1", "Electrical equipment in hazardous areas"),
  hardware("3.1.2", "Degrees of protection"),
  hardware("4.1.1", "Guards on moving parts"),
  hardware("4.2.1", "Hydraulic installations"),
  hardware("4.2.2", "Protection of hydraulic equipment"),
  hardware("4.2.3", "Design pressure, which `check` takes as an input"),
  software("4.2.4", "Thickness of cylinder shells"),
  hardware("4.2.5", "Cylinder heads, by NR467"),
  software("4.2.6", "Buckling of piston rods"),
  software("4.2.7", "Test pressures", "The tests themselves are the maker's."),
  hardware("4.2.8", "Pressure pipes and hoses"),
  hardware("4.3.1", "Design of pneumatic equipment"),
  hardware("4.3.2", "Safety of pneumatic equipment"),
  software("5.1.1", "Automatic control adds little to the bridge's work"),
  software("5.1.2", "The mode is selected on the bridge"),
  software("5.1.3", "Harmless behaviour on loss and return of power", "A second supply must be independent."),
  software("5.1.4", "An alarm when automation fails"),
  hardware("5.1.5", "Quality of the power supply"),
  software("5.2.1", "An alarm when remote control fails"),
  software("5.2.2", "Supply alarms, automatic safety on loss of control, and manoeuvring"),
  software("5.2.3", "Orders shown at other stations, and the indicators"),
  software("5.2.4", "One control for each unit, and one for all"),
  software("5.2.5", "Emergency stops", "Both are hard-wired; Reefline observes them."),
  software("5.3.1", "The alarm system", "NR467, to which it refers, was not read."),
  software("Tab 4", "The alarms to provide"),
  software("5.4.1", "Protection against overload"),
  software("5.4.2", "Safety apart from control and alarms", "Roles on one computer still share that computer."),
  software("5.4.3", "Self-checking, and alarms for the safety system's own faults"),
  software("5.4.4", "Restoring, reducing and securing"),
  software("5.4.5", "The cause can be traced, overrides show, and actions alarm"),
  software("5.4.6", "No restart before a manual reset"),
  hardware("5.4.7", "Tests of the installed system, by NR467"),
  software("5.5.1", "Power sharing, to save fuel or time"),
  software("5.5.2", "The delayed alarm for low engine load"),
  software("5.5.3", "The engine overload alarm"),
  software("5.5.4", "Crash stop"),
];

export interface NamedTest {
  file: string;
  title: string;
  clauses: string[];
}

const TAG = /\s*\[NR206 Sec 7 ([^\]]+)\]/g;
/** A string, on one line, that holds a tag. */
const TAGGED_STRING = /(["`])((?:(?!\1).)*\[NR206 Sec 7 [^\]]+\](?:(?!\1).)*)\1/g;

/** The tests whose titles name a clause. A commented line, and a file that skips tests outright, prove nothing. */
export function namedTests(testFolder: string): NamedTest[] {
  const files = readdirSync(testFolder, { recursive: true, encoding: "utf8" }).filter((file) =>
    file.endsWith(".test.ts"),
  );
  return files.sort().flatMap((file) => {
    const text = readFileSync(join(testFolder, file), "utf8").replace(/^\s*(\/\/|\/?\*).*$/gm, "");
    if (/\b(test|it|describe)\.(skip|todo)\b/.test(text)) return [];
    return [...text.matchAll(TAGGED_STRING)].map(([, , title = ""]) => ({
      file: file.replaceAll("\\", "/"),
      title: title.replace(TAG, "").replace(/%[sjd]|\$\{[^}]*\}|\$\w+/g, "…"),
      clauses: [...title.matchAll(TAG)].map(([, clause = ""]) => clause),
    }));
  });
}

export function untestedClauses(tests: readonly NamedTest[]): string[] {
  const named = new Set(tests.flatMap(({ clauses }) => clauses));
  return SECTION_7.flatMap(({ clause, by }) => (by === "software" && !named.has(clause) ? clause : []));
}
