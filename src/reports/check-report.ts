import { basename } from "node:path";
import { VERSION } from "../files/package.js";
import type { VesselFile } from "../files/vessel-file.js";
import { texts } from "../rules/index.js";
import type { Check } from "../structure/check.js";
import type { Limits } from "../vessel/limits.js";
import { stabilitySection, tripSection, windSection } from "./check-limits.js";
import { checkTable, governingChecks, notAssessedTable, inputNotesTable, unbroken, workings } from "./check-tables.js";
import { type Html, html } from "./html/markup.js";
import { page, type Section } from "./html/page.js";
import { factList, table } from "./html/table.js";
import { compareClauses } from "./rule-pages.js";
import { verdictOf, verdictText } from "./verdict.js";

export interface CheckedVessel {
  file: VesselFile;
  limits: Limits;
  checks: readonly Check[];
  madeAt: Date;
}

function summary({ file: { vessel, hash, path }, checks, madeAt }: CheckedVessel): Html {
  const { ship, units } = vessel;
  const verdict = verdictOf(checks);
  const rigs = [...new Set(units.map(({ rig }) => rig))].map(
    (rig) => `${units.filter((unit) => unit.rig === rig).length} × ${rig}`,
  );
  return html`${factList([
      ["Vessel file", basename(path)],
      ["Vessel hash", html`<code>${hash}</code>`],
      ["Length × beam", `${ship.lengthM} m × ${ship.beamM} m`],
      ["Displacement", `${ship.displacementT} t`],
      ["Wind propulsion", rigs.join(", ") || "no controlled unit"],
      ["Made", `${madeAt.toISOString().slice(0, 16).replace("T", " ")} UTC, Reefline ${VERSION}`],
    ])}
    <div class="banner verdict ${verdict.result === "incomplete" ? "caution" : verdict.result}">
      <strong>${verdictText(verdict)}</strong>
      <p>
        ${verdict.notAssessed > 0 && html`A check that is <a href="#not-assessed">not assessed</a> has not passed.`}
        Only the parts that the vessel file describes are checked. This is a calculation, not an approval or a
        certificate.
      </p>
    </div>
    ${vessel.illustrative && html`<p class="banner caution"><strong>Illustrative.</strong> The figures describe no real ship.</p>`}`;
}

/** A text's notes are written for Markdown, with names between backticks. */
function withCode(text: string): Html[] {
  return text.split("`").map((part, at) => (at % 2 === 0 ? html`${part}` : html`<code>${part}</code>`));
}

/** What the calculation takes on trust, from the texts that it used. */
function basisSection(checks: readonly Check[]): Section | false {
  const names = new Set(checks.flatMap(({ working }) => working.map(({ formula }) => formula)));
  const used = texts.filter(({ formulas }) => formulas.some(({ facts }) => names.has(facts.name)));
  const byText = used.map(({ title, notes }) => {
    const inputs = notes.filter(({ status }) => status === "input").sort((a, b) => compareClauses(a.clause, b.clause));
    return (
      inputs.length > 0 &&
      html`<h3>${title}: clauses that rest on an input</h3>
        ${table(inputs, [
          { head: "Clause", cell: ({ clause }) => unbroken(clause) },
          { head: "Subject", cell: ({ subject }) => subject },
          { head: "Taken as", cell: ({ reason }) => withCode(reason) },
        ])}`
    );
  });
  return (
    used.length > 0 && {
      id: "inputs",
      title: "Values taken as inputs",
      body: html`<p>
          Dimensions, materials, GZ curves and finite element stresses are as the vessel file and its tables give them;
          Reefline does not verify them. Its <code>docs/rules/coverage.md</code> lists the clauses that are out of
          scope, and <code>docs/rules/readings.md</code> how misprints are read.
        </p>
        ${inputNotesTable(checks)}${byText}`,
    }
  );
}

/** The rule check of one vessel, as a printable document. */
export function checkReport(checked: CheckedVessel): string {
  const {
    file: { vessel, hash },
    limits,
    checks,
  } = checked;
  const governing = governingChecks(checks);
  const open = checks.filter(({ status }) => status === "not-assessed");
  const worked = workings(checks);
  return page({
    kind: "Rule check",
    title: vessel.name,
    runningFoot: `Rule check of ${vessel.id}, vessel hash ${hash}${vessel.illustrative ? " (illustrative)" : ""}`,
    summary: summary(checked),
    sections: [
      governing.length > 0 && {
        id: "governing",
        title: "Governing checks",
        body: html`<p>
            Every failure, then the worst check of each of the most utilised parts. Utilisation is demand over capacity,
            and fails above 1. For a required minimum, the demand is what the rule asks and the capacity what there is.
          </p>
          ${checkTable(governing)}`,
      },
      open.length > 0 && { id: "not-assessed", title: "Not assessed", body: notAssessedTable(open) },
      windSection(vessel),
      stabilitySection(vessel),
      tripSection(limits),
      checks.length > 0 && { id: "checks", title: "All checks", body: checkTable(checks) },
      basisSection(checks),
      worked.length > 0 && {
        id: "working",
        title: "Formulas and their numbers",
        body: html`<p>
            Each calculation has a number and is printed once. <code>reefline calc</code> repeats any of them under the
            names shown; <code>reefline check --json</code> has the figures unrounded and long lists whole.
          </p>
          ${worked}`,
      },
    ],
    footer:
      `Reefline ${VERSION} is not type-approved. No classification society has reviewed this report. The live ` +
      `controller publishes the hash of the vessel file that it runs; this report is for ${hash}.`,
  });
}
