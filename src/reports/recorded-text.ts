import type { RecordedResult } from "../replay/recorded-result.js";
import type { Comparison } from "../replay/recorded-types.js";
import { replayText, section } from "./replay-text.js";

const shown = (value: unknown): string => (value === null ? "nothing" : JSON.stringify(value));

function comparisonText({ decisionsCompared, differences, ticksNotCompared, first }: Comparison): string {
  const left = ticksNotCompared > 0 ? ` Ticks not compared: ${ticksNotCompared}.` : "";
  const compared = `Compared ${decisionsCompared} decisions with those made on board`;
  if (differences === 0) return decisionsCompared > 0 ? `${compared}: no difference.${left}` : "Nothing was compared.";
  const rows = first.map(({ time, role, field, recorded, replayed }) => [
    time,
    role,
    field,
    `recorded ${shown(recorded)}, replayed ${shown(replayed)}`,
  ]);
  return `${section("First differences", rows)}\n\n${compared}: ${differences} differ.${left}`;
}

export function recordedText(result: RecordedResult): string {
  const head = [["Recorded", `${result.from} to ${result.to}`]];
  return `${replayText(result, head)}\n\n${comparisonText(result.comparison)}`;
}
