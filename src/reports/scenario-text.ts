import type { Finding } from "../replay/scenario-expectations.js";
import type { ScenarioResult } from "../replay/scenario-run.js";
import { columns } from "./table.js";

/** When an expectation was decided, and what was so in its place. */
export function outcomeText({ timeS, found }: Finding): string {
  return [timeS === null ? "" : `at ${timeS.toFixed(2)} s`, found].filter(Boolean).join(" ");
}

export function scenarioText(name: string, result: ScenarioResult): string {
  const { vessel, seed, durationS, timeline, timelineDropped, units, expectations } = result;
  const failed = expectations.filter(({ met }) => !met).length;
  const verdict = `${failed > 0 ? "FAIL" : "Pass"}: ${expectations.length - failed} of ${expectations.length} met.`;
  const findings = expectations.map((finding) => [finding.met ? "met" : "FAIL", finding.text, outcomeText(finding)]);
  return [
    `${name} on ${vessel}, seed ${seed}, ${durationS} s`,
    "\nTimeline",
    columns(timeline.map(({ timeS, source, text }) => [`${timeS.toFixed(2)} s`.padStart(10), source, text])),
    ...(timelineDropped > 0 ? [`  and ${timelineDropped} more.`] : []),
    "\nUnits",
    columns([
      ["unit", "sailing, s", "trips", "greatest utilisation"],
      ...units.map((unit) => [unit.id, `${unit.sailingS}`, `${unit.trips}`, unit.peakUtilisation.toFixed(3)]),
    ]),
    expectations.length > 0 ? `\nExpectations\n${columns(findings)}\n\n${verdict}` : "\nThe scenario expects nothing.",
  ].join("\n");
}
