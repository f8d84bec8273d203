import { GROUPS, needsText, simulationText } from "../trial/line.js";
import type { Trial } from "../trial/outcome.js";
import { ofPlant } from "../trial/signs.js";
import { type Content, type Html, html, trusted } from "./html/markup.js";
import { page, type Section } from "./html/page.js";
import { factList } from "./html/table.js";
import { totalsText, VERDICT_WORDS } from "./trial-text.js";

type Row = Trial["lines"][number];

const STYLE = `<style>
.lines { table-layout: fixed; }
.lines tbody { break-inside: avoid; border-bottom: 1px solid var(--soft); }
.lines td { border: 0; padding-block: .1rem; }
.lines tr:first-child td { padding-top: .35rem; }
.lines tr:last-child td { padding-bottom: .35rem; }
.lines .note { height: 1px; }
.rule { height: 7mm; border-bottom: 1px dotted var(--soft); color: var(--soft); }
.signatures { display: grid; grid-template-columns: repeat(3, 1fr); gap: 1.5rem; break-inside: avoid; }
.signatures .rule { height: 13mm; }
#signatures { break-inside: avoid; }
footer { break-before: avoid; }
</style>`;

const AGAINST = {
  simulator: ["Simulator", "This trial ran against the simulator. It shows nothing about the equipment on board."],
  rehearsal: [
    "Rehearsal on the simulator",
    "The ship's procedure was followed on a demo. It shows nothing about the equipment on board.",
  ],
  ship: ["Ship", "This trial ran on the ship. The engineer took each action; Reefline watched, and commanded nothing."],
} as const;

const TONES = { pass: "pass", fail: "fail", open: "caution" } as const;
const utc = (time: string): string => `${time.slice(0, 10)} ${time.slice(11, 16)} UTC`;
const seconds = (value: number): string => (value < 0.2 ? "< 0.2" : value.toFixed(1));

/** Expected, observed, measured and allowed: a row for the signal, each response, and what a witness sees. */
function checkCells({ signal, responses, witness, outcome }: Row, simulated: boolean): Content[][] {
  const watched = outcome.signal !== null || outcome.responses.length > 0 || outcome.verdict === "fail";
  const seenText = (seen: boolean | undefined): string => (seen ? "seen" : watched ? "not seen" : "–");
  const lead =
    outcome.signalAfterS === null ? "" : html` <small>${seconds(outcome.signalAfterS)} s after injection</small>`;
  const cells: Content[][] = signal
    ? [[`Signal: ${signal.words}`, [seenText(outcome.signal !== null), lead], "", ""]]
    : [];
  for (const { sign, withinS } of responses) {
    if (ofPlant(sign) && !simulated) continue;
    const { seen, measuredS = null } = outcome.responses.find(({ words }) => words === sign.words) ?? {};
    cells.push([sign.words, seenText(seen), measuredS === null ? "–" : seconds(measuredS), withinS ?? "–"]);
  }
  const word = outcome.word ? `engineer's word: ${outcome.word}` : "not observed";
  // In the simulator, the plant's own state stands in for the witness.
  if (witness && !(simulated && responses.length > 0)) cells.push([`By eye: ${witness}`, word, "–", "–"]);
  return cells;
}

function notes({ outcome: { verdict, reason, remarks, earlier } }: Row): Html {
  return html`${reason && html`<div class="${TONES[verdict]}">${verdict === "fail" ? html`<b>${reason}</b>` : reason}</div>`}
  ${earlier.map((each) => html`<div>Earlier attempt: ${VERDICT_WORDS[each.verdict]}. ${each.reason}</div>`)}
  ${remarks.map((remark) => html`<div>Engineer's remark: ${remark}</div>`)}
  ${verdict !== "pass" && html`<div class="rule">Remarks</div>`}`;
}

function lineRows(row: Row, simulated: boolean): Html {
  const { id, clause, action, outcome } = row;
  const cells = checkCells(row, simulated).map(
    ([expected, observed, measured, allowed]) =>
      html`<td class="note">${expected}</td>
        <td>${observed}</td>
        <td class="number">${measured}</td>
        <td class="number">${allowed}</td>`,
  );
  const how = simulated && row.simulate && html`<br /><small>Simulator: ${simulationText(row)}</small>`;
  const when = outcome.time && html`<br /><small>${outcome.time.slice(5, 10)} ${outcome.time.slice(11, 16)}</small>`;
  return html`<tbody>
    <tr>
      <td rowspan="${cells.length + 1}"><b>${id}</b> <small>${clause}</small><br />${needsText(row)}${action}${how}</td>
      ${cells[0]}
      <td rowspan="${cells.length + 1}" class="${TONES[outcome.verdict]}">
        <span class="status">${VERDICT_WORDS[outcome.verdict]}</span>${when}
      </td>
    </tr>
    ${cells.slice(1).map(
      (each) =>
        html`<tr>
          ${each}
        </tr>`,
    )}
    <tr>
      <td colspan="4">${notes(row)}</td>
    </tr>
  </tbody>`;
}

function groupSection(trial: Trial, group: string): Section | false {
  const rows = trial.lines.filter((line) => line.group === group);
  const body = html`<table class="lines">
    <thead>
      <tr>
        <th style="width: 30%">Line, NR206 clause and action</th>
        <th style="width: 26%">Expected</th>
        <th style="width: 17%">Observed</th>
        <th class="number" style="width: 10%">Measured, s</th>
        <th class="number" style="width: 9%">Allowed, s</th>
        <th>Verdict</th>
      </tr>
    </thead>
    ${rows.map((row) => lineRows(row, trial.against === "simulator"))}
  </table>`;
  return rows.length > 0 && { id: group.toLowerCase().replace(" ", "-"), title: group, body };
}

function summary(trial: Trial): Html {
  const { vessel, totals, faults, lines } = trial;
  const [against, meaning] = AGAINST[trial.against];
  const failed = lines.filter(({ outcome }) => outcome.verdict === "fail").map(({ id }) => id);
  const tone = totals.fail > 0 ? "fail" : totals.open > 0 ? "caution" : "pass";
  return html`${trusted(STYLE)}
    ${factList([
      ["Vessel", vessel.id],
      ["Vessel file hash", html`<code>${vessel.hash}</code>`],
      ["Reefline release", trial.release],
      ["Begun", utc(trial.startedAt)],
      ["Ended", utc(trial.endedAt)],
      ["Tested", against],
    ])}
    <p class="banner caution">
      <strong>${against}.</strong> ${meaning} ${faults.length > 0 && `Injected throughout: ${faults.join("; ")}.`}
      ${vessel.illustrative && "The vessel file describes no real ship."}
    </p>
    <p class="banner verdict ${tone}">
      <strong>${totalsText(trial)}</strong> ${failed.length > 0 && html`<br />Failed: ${failed.join(", ")}.`}
    </p>
    <p>
      Each time is measured from the first observed change of the line's signal, never from a key press, to the first
      message that shows the response. Signals are published every 0.2 s, which limits the resolution. The times allowed
      are Reefline's own settings with a margin, not figures of the rule. An open line has not passed: it was not run,
      or Reefline could not observe it. An engineer's word is marked as such, and passes no line.
    </p>`;
}

function signatures(): Section {
  const block = (who: string): Html =>
    html`<div>
      <h4>${who}</h4>
      ${["Name and company", "Place and date", "Signature"].map((field) => html`<div class="rule">${field}</div>`)}
    </div>`;
  const conditions = ["Wind speed and direction, sea state", "Ship's speed and loading condition", "Remarks", ""];
  const body = html`${conditions.map((field) => html`<div class="rule">${field}</div>`)}<br />
    <div class="signatures">${["Commissioning engineer", "For the owner", "Surveyor"].map(block)}</div>`;
  return { id: "signatures", title: "Conditions and signatures", body };
}

/** The record of a trial, for the surveyor to sign. */
export function trialReport(trial: Trial): string {
  const { vessel, against, endedAt } = trial;
  return page({
    kind: "Trial report, NR206 Sec 9",
    title: vessel.name,
    runningFoot: `Trial of ${vessel.name} · ${AGAINST[against][0]} · ${vessel.hash} · ${utc(endedAt)}`,
    summary: summary(trial),
    sections: [...GROUPS.map((group) => groupSection(trial, group)), signatures()],
    footer: "A record of tests. It is no approval: the programme and its results are for the class society to accept.",
  });
}
