import { expectedText, type Line, needsText, observedByText, simulationText } from "../trial/line.js";
import type { Outcome, Trial } from "../trial/outcome.js";

export const VERDICT_WORDS = { pass: "pass", fail: "FAIL", open: "open" } as const;

export function programmeText(name: string, lines: readonly Line[]): string {
  const entries = lines.map((line) =>
    [
      `${line.id}  (${line.group}, NR206 ${line.clause})`,
      `  Do:         ${needsText(line)}${line.action}`,
      `  Expect:     ${expectedText(line)}`,
      `  Seen by:    ${observedByText(line)}`,
      `  Simulator:  ${simulationText(line)}`,
    ].join("\n"),
  );
  return [`Trial programme of ${name}: ${lines.length} line${lines.length === 1 ? "" : "s"}.`, ...entries].join("\n\n");
}

/** One line of the terminal, with the response that used most of its time. */
export function outcomeText({ id }: Line, { verdict, reason, responses }: Outcome): string {
  const share = ({ measuredS, allowedS }: Outcome["responses"][number]): number => (measuredS ?? 0) / (allowedS ?? 1);
  const [slowest] = responses.filter(({ allowedS }) => allowedS !== null).sort((a, b) => share(b) - share(a));
  const time = slowest ? `${slowest.measuredS?.toFixed(1)} s of ${slowest.allowedS} s` : "";
  return `${VERDICT_WORDS[verdict]}  ${id.padEnd(48)} ${reason || time}`.trimEnd();
}

export function totalsText({ totals: { pass, fail, open }, lines }: Trial): string {
  const word = fail > 0 ? "FAIL" : pass === 0 ? "Nothing passed" : open > 0 ? "No failure" : "Pass";
  return `${word}: of ${lines.length} lines, ${pass} passed, ${fail} failed and ${open} left open.`;
}
