import type { Check, Working } from "../structure/check.js";
import { type Html, html } from "./html/markup.js";
import { type Column, table } from "./html/table.js";
import { figure, unitOf, valueText } from "./quantities.js";
import { STATUS_WORDS, utilisationText, worstFirst } from "./verdict.js";

const MOST_LIST_ITEMS = 40;

const anchor = ({ id }: Check): string => `check-${id.replace(/[^\w.-]/g, "_")}`;
const amount = (value: number | null, unit: string): string =>
  value === null ? "–" : `${figure(value)} ${unit}`.trim();
const statusWord = ({ status }: Check): Html => html`<span class="status ${status}">${STATUS_WORDS[status]}</span>`;

function utilisationBar(check: Check): Html {
  if (check.utilisation === null) return html`–`;
  const percent = Math.round(100 * Math.max(0, Math.min(1, check.utilisation)));
  return html`${utilisationText(check)}<span class="bar ${check.status}"
      ><span style="${`width:${percent}%`}"></span
    ></span>`;
}

function titleLink(check: Check): Html {
  return check.working.length > 0 ? html`<a href="#${anchor(check)}">${check.title}</a>` : html`${check.title}`;
}

const PART: Column<Check> = { head: "Part", cell: ({ subject }) => subject };
const TITLE: Column<Check> = { head: "Check", cell: titleLink };
const CLAUSE: Column<Check> = { head: "Clause", cell: ({ clause }) => clause };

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

/** Every failure, and the most utilised check of each other part. */
export function governingChecks(checks: readonly Check[]): Check[] {
  const subjects = new Set<string>();
  return worstFirst(checks).filter(({ status, subject }) => {
    if (status === "not-assessed" || (status === "pass" && subjects.has(subject))) return false;
    subjects.add(subject);
    return true;
  });
}

/** Each distinct note once, with the checks that carry it. */
export function notesTable(checks: readonly Check[]): Html {
  const noted = new Map<string, Check[]>();
  for (const check of checks) {
    if (check.note && check.status !== "not-assessed") noted.set(check.note, [...(noted.get(check.note) ?? []), check]);
  }
  const distinct = (words: string[]): string => [...new Set(words)].join("; ");
  return table(
    [...noted],
    [
      { head: "Part", cell: ([, group]) => distinct(group.map(({ subject }) => subject)) },
      { head: "Clause", cell: ([, group]) => distinct(group.map(({ clause }) => clause)) },
      { head: "Note", cell: ([note]) => note },
    ],
  );
}

function values(named: object): Html[] {
  const given = Object.entries(named).filter(([, value]) => value !== undefined);
  return given.map(([name, value], at) => {
    const unit = unitOf(name);
    const text = valueText(value, 5, MOST_LIST_ITEMS) + (unit === "" || unit === "°" ? unit : `\u00a0${unit}`);
    return html`${at > 0 && "; "}${name}&nbsp;=&nbsp;<b>${text}</b>`;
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
  return checks
    .filter(({ working }) => working.length > 0)
    .map((check) => {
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
        </header>
        ${check.note && html`<p><i>${check.note}</i></p>`}
        ${earlier.length > 0 && html`<p><small>Uses ${earlier}, worked above.</small></p>`} ${steps}
      </article>`;
    });
}
