import type { Check, Working } from "../structure/check.js";
import { type Html, html } from "./html/markup.js";
import { type Column, table } from "./html/table.js";
import { figure, unitOf, valueText } from "./quantities.js";
import { STATUS_WORDS, utilisationText, worstFirst } from "./verdict.js";

const MOST_LIST_ITEMS = 40;
const MOST_GOVERNING_PASSES = 15;

const anchor = ({ id }: Check): string => `check-${id.replace(/[^\w.-]/g, "_")}`;
const amount = (value: number | null, unit: string): string =>
  value === null ? "–" : `${figure(value)} ${unit}`.trim();
const statusWord = ({ status }: Check): Html => html`<span class="status ${status}">${STATUS_WORDS[status]}</span>`;

/** A clause stays on one line; a list of them breaks at its commas. */
export function unbroken(clause: string): string {
  return clause.length > 60 ? clause : clause.replace(/(?<![,;]) /g, "\u00a0");
}

function utilisationBar(check: Check): Html {
  if (check.utilisation === null) return html`–`;
  const percent = Math.round(100 * Math.max(0, Math.min(1, check.utilisation)));
  return html`${utilisationText(check)}<span class="bar ${check.status}"
      ><span style="${`width:${percent}%`}"></span
    ></span>`;
}

/** A check at or past its limit shows its note, which says what governs it. */
function titleCell(check: Check): Html {
  const atLimit = check.status === "fail" || (check.utilisation ?? 0) > 0.99;
  return html`<a href="#${anchor(check)}">${check.title}</a
    >${atLimit && check.note && html`<br /><small>${check.note}</small>`}`;
}

const PART: Column<Check> = { head: "Part", cell: ({ subject }) => subject };
const TITLE: Column<Check> = { head: "Check", cell: titleCell };
const CLAUSE: Column<Check> = { head: "Clause", cell: ({ clause }) => unbroken(clause) };

export function checkTable(checks: readonly Check[]): Html {
  return table(checks, [
    PART,
    TITLE,
    CLAUSE,
    { head: "Demand", style: "number", cell: ({ demand, unit }) => amount(demand, unit) },
    { head: "Capacity", style: "number", cell: ({ capacity, unit }) => amount(capacity, unit) },
    { head: "Utilisation", style: "number", cell: utilisationBar },
    { head: "Result", cell: statusWord },
  ]);
}

export function notAssessedTable(checks: readonly Check[]): Html {
  return table(checks, [PART, TITLE, CLAUSE, { head: "Why", cell: ({ note }) => note }]);
}

/** Every failure, and the worst check of each of the most utilised other parts. */
export function governingChecks(checks: readonly Check[]): Check[] {
  const subjects = new Set<string>();
  const governing = worstFirst(checks).filter(({ status, subject }) => {
    if (status === "not-assessed" || (status === "pass" && subjects.has(subject))) return false;
    subjects.add(subject);
    return true;
  });
  return governing.slice(0, checks.filter(({ status }) => status === "fail").length + MOST_GOVERNING_PASSES);
}

/** Each note that speaks of an input, once, with the checks that carry it. The workings show every note. */
export function inputNotesTable(checks: readonly Check[]): Html {
  const noted = new Map<string, Check[]>();
  for (const check of checks) {
    if (check.note && /\b(inputs?|given|designer)\b/i.test(check.note) && check.status !== "not-assessed")
      noted.set(check.note, [...(noted.get(check.note) ?? []), check]);
  }
  const distinct = (words: string[]): string => [...new Set(words)].join("; ");
  return table(
    [...noted],
    [
      { head: "Part", cell: ([, group]) => distinct(group.map(({ subject }) => subject)) },
      { head: "Clause", cell: ([, group]) => distinct(group.map(({ clause }) => unbroken(clause))) },
      { head: "Note", cell: ([note]) => note },
    ],
  );
}

function values(named: object): Html[] {
  const given = Object.entries(named).filter(([, value]) => value !== undefined);
  return given.map(([name, value], at) => {
    const unit = unitOf(name);
    const text = valueText(value, 5, MOST_LIST_ITEMS) + (unit === "" || unit === "°" ? unit : `\u00a0${unit}`);
    return html`${at > 0 && "; "}${name}&nbsp;=&nbsp;${typeof value === "object" ? text : html`<b>${text}</b>`}`;
  });
}

function step({ formula, clause, expression, inputs, outputs }: Working, label: string): Html {
  return html`<div class="step" id="${label}">
    <p><b>${label}</b> <code>${formula}</code> <small>${clause}</small></p>
    <p><code>${expression}</code></p>
    <p><small>With</small> ${values(inputs)}</p>
    <p><small>Gives</small> ${values(outputs)}</p>
  </div>`;
}

/** Each check with its formulas and their numbers. A calculation that several checks share is printed once. */
export function workings(checks: readonly Check[]): Html[] {
  const labels = new Map<string, string>();
  return checks.map((check) => {
    const steps: Html[] = [];
    const earlier: Html[] = [];
    for (const [key, working] of new Map(
      check.working.map((one) => [JSON.stringify([one.formula, one.inputs]), one]),
    )) {
      const label = labels.get(key) ?? `W${labels.size + 1}`;
      if (labels.has(key)) earlier.push(html`${earlier.length > 0 && ", "}<a href="#${label}">${label}</a>`);
      else steps.push(step(working, label));
      labels.set(key, label);
    }
    return html`<article class="working" id="${anchor(check)}">
      <header>
        <h4>${check.subject}: ${check.title}</h4>
        <p>
          ${statusWord(check)} · demand ${amount(check.demand, check.unit)}, capacity
          ${amount(check.capacity, check.unit)}, utilisation ${utilisationText(check)} · ${check.clause} ·
          <small><code>${check.id}</code></small>
        </p>

        ${check.note && html`<p><i>${check.note}</i></p>`}
        ${earlier.length > 0 && html`<p><small>Uses ${earlier}, worked above.</small></p>`}
      </header>
      ${steps}
    </article>`;
  });
}
