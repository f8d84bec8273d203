import type { Comparison } from "../replay/recorded-types.js";
import type { Incident } from "../replay/watch/incident.js";
import type { Gap } from "../replay/watch/journal.js";
import { type Provenance, SILENT_MS } from "../replay/watch/moment.js";
import { type Html, html } from "./html/markup.js";
import { table } from "./html/table.js";
import { counted, duration, type Words } from "./incident-words.js";

const MOST_LINES = 50;
const MOST_LETTERS = 200;

/** The gaps that ended, and those that lasted to the end. */
export function gapsOf({ journal }: Incident): { gaps: Gap[]; total: number } {
  const open = (["safety", "control", "monitor"] as const)
    .map((role) => ({ role, fromMs: journal.heardMs[role] ?? journal.firstMs, toMs: journal.lastMs }))
    .filter(({ fromMs, toMs }) => toMs - fromMs > SILENT_MS);
  return { gaps: [...journal.gaps.entries, ...open], total: journal.gaps.total + open.length };
}

export function verdictOf({ decisionsCompared, differences, ticksNotCompared }: Comparison): [ok: boolean, string] {
  const rest = ticksNotCompared > 0 ? ` ${counted(ticksNotCompared, "tick")} could not be compared.` : "";
  if (decisionsCompared === 0) return [false, "Nothing could be compared, so the replay proves nothing."];
  if (differences === 0) return [true, `The replay reproduced all ${decisionsCompared} recorded decisions.${rest}`];
  const count = `${differences} of ${decisionsCompared} decisions`;
  return [
    false,
    `The replay differs from the recording in ${count}, so it may not show what happened on board.${rest}`,
  ];
}

function leftOut(total: number): Html | false {
  return total > MOST_LINES && html`<p>Left out: the last ${total - MOST_LINES}.</p>`;
}

function comparisonPart({ kind, comparison }: Provenance, words: Words): Html {
  if (!comparison) return html`<p>A simulation has no decisions on board to be compared with.</p>`;
  const brief = (value: unknown): string => String(JSON.stringify(value)).slice(0, MOST_LETTERS);
  return html`<p>${kind === "what-if" && "Of the original, before any change: "}${verdictOf(comparison)[1]}</p>
    ${table(comparison.first.slice(0, MOST_LINES), [
      { head: "Time", cell: ({ time }) => words.time(time), style: "tight" },
      { head: "Role", cell: ({ role }) => role },
      { head: "Field", cell: ({ field }) => html`<code>${field}</code>` },
      { head: "Recorded", cell: ({ recorded }) => brief(recorded) },
      { head: "Replayed", cell: ({ replayed }) => brief(replayed) },
    ])}`;
}

function signalsPart({ signals }: Provenance): Html {
  if (!signals) return html`<p>Every signal is as Reefline read it. The replay simulated none.</p>`;
  return html`<p><strong>Logged:</strong> ${signals.logged.join(", ") || "nothing that this vessel measures"}.</p>
    <p><strong>Simulated:</strong> ${signals.simulated.join(", ") || "nothing"}.</p>`;
}

/** How far the report can be trusted: where its signals came from, and what is missing from them. */
export function evidence(incident: Incident, provenance: Provenance, words: Words): Html {
  const { gaps, total } = gapsOf(incident);
  const starts = incident.journal.events.entries.filter(({ type }) => type === "started");
  const { warnings } = provenance;
  const none = html`<p>None.</p>`;
  return html`<h3>Logged and simulated signals</h3>
    ${signalsPart(provenance)}
    <h3>Comparison with the decisions on board</h3>
    ${comparisonPart(provenance, words)}
    <h3>Gaps of more than ${duration(SILENT_MS)}</h3>
    ${total === 0 && none}
    ${table(gaps.slice(0, MOST_LINES), [
      { head: "Role", cell: ({ role }) => role },
      { head: "From", cell: ({ fromMs }) => words.time(fromMs) },
      { head: "To", cell: ({ toMs }) => words.time(toMs) },
      { head: "Length", cell: ({ fromMs, toMs }) => duration(toMs - fromMs), style: "number" },
    ])}
    ${leftOut(total)}
    ${
      provenance.kind === "recording" &&
      html`<h3>Starts and restarts</h3>
        ${starts.length === 0 && none}
        ${table(starts.slice(0, MOST_LINES), [
          { head: "Time", cell: ({ time }) => words.time(time) },
          { head: "Role", cell: ({ role }) => role },
          { head: "Version", cell: ({ version }) => String(version) },
          { head: "Vessel file", cell: ({ vesselHash }) => html`<code>${String(vesselHash)}</code>` },
        ])}
        ${leftOut(starts.length)}`
    }
    <h3>Damage and other warnings</h3>
    ${warnings.length === 0 && none} ${warnings.slice(0, MOST_LINES).map((warning) => html`<p>${warning}</p>`)}
    ${leftOut(warnings.length)}`;
}
