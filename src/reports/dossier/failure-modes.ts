import { html } from "../html/markup.js";
import { type Column, table } from "../html/table.js";
import { type Body, byText, distinct, listOf, listTable, paragraphs } from "./document.js";
import { faultKind } from "./fault-kinds.js";
import { LONGEST_S, type Outcome, SETTLE_S, type Sign, type UnitEnd, WATCH_S } from "./fault-run.js";
import { type FaultStudy, type Finding, GALE_RISE_S } from "./fault-study.js";

const UNDETECTED = "UNDETECTED";
/** On the page, the rest are counted. The spreadsheet has them all. */
const MOST_ALARMS = 4;

const percent = (utilisation: number): string => `${Math.round(100 * utilisation)}%`;
const highest = ({ units }: Outcome, key: "peakUtilisation" | "endUtilisation"): number =>
  Math.max(...units.map((unit) => unit[key]));
const eachUnit = ({ units }: Outcome, text: (unit: UnitEnd) => string): string =>
  units.length === 0 ? "no units" : byText(units.map((unit) => [unit.id, text(unit)]));

function alarmsText(signs: Sign[], most: number): string {
  const ids = signs.filter(({ kind }) => kind === "alarm").map(({ text }) => text);
  return [...ids.slice(0, most), ...(ids.length > most ? [`and ${ids.length - most} more`] : [])].join("\n") || "none";
}

function actionsText(signs: Sign[], { units }: Outcome): string {
  const actions = signs.filter(({ kind }) => kind === "action" || kind === "permit");
  const lines = distinct(actions.map(({ text }) => text)).map((text) => {
    const struck = actions.filter((sign) => sign.text === text).map(({ unit }) => unit);
    return struck.length === units.length ? text : `${struck.join(", ")}: ${text}`;
  });
  return lines.join("\n") || "none";
}

const endText = (outcome: Outcome): string => eachUnit(outcome, ({ state, rig }) => `${state ?? "unwatched"}, ${rig}`);
const loadText = (outcome: Outcome, key: Parameters<typeof highest>[1]): string =>
  outcome.units.length > 0 ? percent(highest(outcome, key)) : "";

function detection({ detected: first }: Finding): string {
  if (!first) return UNDETECTED;
  return (
    `${first.afterS.toFixed(1)} s: ` +
    `${{ alarm: "alarm", action: "safety action", permit: "watchdog", sounder: first.text, mode: first.text }[first.kind]}`
  );
}

function columns(mostAlarms: number): Record<string, (finding: Finding) => string> {
  return {
    Fault: ({ fault }) => fault,
    "What fails": ({ fault }) => faultKind(fault)?.what ?? "A fault of the simulator with no description",
    Demand: ({ demand }) => demand ?? "none",
    "First sign": detection,
    "Alarms it adds": ({ added }) => alarmsText(added, mostAlarms),
    "Action (cause)": ({ outcome }) => actionsText(outcome.signs, outcome),
    "Action missing": ({ missing, outcome }) => actionsText(missing, outcome),
    "First cause": ({ outcome }) => eachUnit(outcome, ({ firstCause }) => firstCause ?? "none"),
    "End state": ({ outcome }) => endText(outcome),
    "Peak load": ({ outcome }) => loadText(outcome, "peakUtilisation"),
    "End load": ({ outcome }) => loadText(outcome, "endUtilisation"),
  };
}

/** Faults of one kind that had just the same effects share a row. */
function findingsTable(findings: Finding[], without: string[]): ReturnType<typeof table> {
  const cells = Object.entries(columns(MOST_ALARMS)).filter(
    ([head]) => !["Fault", "What fails", ...without].includes(head),
  );
  const rows = new Map<string, { faults: string[]; what: string; texts: string[] }>();
  for (const finding of findings) {
    const texts = cells.map(([, cell]) => cell(finding));
    const key = JSON.stringify([finding.fault.split(":")[0], texts]);
    const row = rows.get(key) ?? { faults: [], what: faultKind(finding.fault)?.what ?? "", texts };
    rows.set(key, { ...row, faults: [...row.faults, finding.fault] });
  }
  type Row = NonNullable<ReturnType<typeof rows.get>>;
  const lines = (texts: string[]): ReturnType<typeof html>[] => texts.map((line) => html`<div>${line}</div>`);
  return table(
    [...rows.values()],
    [
      { head: "Fault", cell: ({ faults, what }) => html`<b>${lines(faults)}</b><small>${what}</small>` },
      ...cells.map(([head], at): Column<Row> => ({
        head,
        style: head.endsWith(" load") ? "number" : undefined,
        cell: ({ texts }) =>
          texts[at] === UNDETECTED
            ? html`<span class="status fail">${UNDETECTED}</span>`
            : lines((texts[at] as string).split("\n")),
      })),
    ],
  );
}

/** The faults that showed no sign in any run. */
export function undetected({ findings }: FaultStudy): string[] {
  const seen = new Set(findings.filter(({ detected }) => detected).map(({ fault }) => fault));
  return distinct(findings.map(({ fault }) => fault)).filter((fault) => !seen.has(fault));
}

function banners(study: FaultStudy): ReturnType<typeof html>[] {
  const { findings, references } = study;
  const named = (test: (finding: Finding) => boolean): string[] =>
    findings.filter(test).map(({ fault, demand }) => (demand ? `${fault} (${demand})` : fault));
  const unseen = undetected(study);
  const lists: [string, string[]][] = [
    ["Undetected in every run", unseen],
    ["Hidden until a demand", named(({ fault, demand, detected }) => !demand && !detected && !unseen.includes(fault))],
    [
      "A unit was not safe at the end, where without the fault it was",
      named(({ outcome, reference }) =>
        outcome.units.some(({ rig }, at) => rig !== "safe" && reference.units[at]?.rig === "safe"),
      ),
    ],
    [
      "A load passed the permissible, where without the fault it did not",
      named(
        ({ outcome, reference }) =>
          highest(outcome, "peakUtilisation") > 1 && highest(reference, "peakUtilisation") <= 1,
      ),
    ],
    [
      "Not sailing when the faults began, so their rows prove little",
      references[0]?.outcome.units.flatMap(({ id, sailedAtStart }) => (sailedAtStart ? [] : id)) ?? [],
    ],
  ];
  return lists.flatMap(([title, names]) =>
    names.length === 0
      ? []
      : html`<p class="banner caution"><strong>${title} (${names.length}):</strong> ${names.join(", ")}.</p>`,
  );
}

function method({ weather, galeMps, loadFactor, references }: FaultStudy): Body["sections"][number] {
  const list = listOf(references, {
    "Without a fault": ({ demand }) => demand ?? "fair weather",
    Alarms: ({ outcome }) => alarmsText(outcome.signs, Infinity).replaceAll("\n", ", "),
    "Action (cause)": ({ outcome }) => actionsText(outcome.signs, outcome),
    "End state": ({ outcome }) => endText(outcome),
    "Peak load": ({ outcome }) => loadText(outcome, "peakUtilisation"),
    "End load": ({ outcome }) => loadText(outcome, "endUtilisation"),
  });
  const text = paragraphs(
    `Each run sails this vessel in a beam wind of ${weather.trueWindMps} m/s, on seed ${weather.seed}, with ` +
      `the controller's own code. The fault begins after ${SETTLE_S} s and is watched for ${WATCH_S} s: less ` +
      `once every unit is at rest, and up to ${LONGEST_S} s while one is being secured. Nobody answers an ` +
      "alarm. The structure's gauges are left out.",
    references.length > 1 &&
      "A demand begins with the fault. It is a stop order for all units, an overload of " +
        `${loadFactor.toFixed(2)} times every load at once, or a gale that rises to ${galeMps} m/s in ` +
        `${GALE_RISE_S} s.`,
    "The first sign is the earliest alarm, action or indication that the same run without the fault does not " +
      "have, timed from the fault. It shows that something is amiss, and need not name the fault. Under a " +
      "demand, what tells only of high wind, load or heel does not count. The end state gives the safety " +
      "system's state, then what the rig really does. Loads are the true ones of the most loaded part, as a " +
      "share of the permissible. A fault with nothing after a colon strikes all that it suits, or the first " +
      "anemometer.",
  );
  return { id: "method", title: "Method, and the runs without a fault", body: [text, listTable(list)] };
}

export function failureModes(study: FaultStudy): Body {
  const { findings } = study;
  const sailing = findings.filter(({ demand }) => !demand);
  const demanded = findings.filter(({ demand }) => demand);
  return {
    lead: [
      paragraphs(
        `The effects of ${sailing.length} faults, observed in ${findings.length} runs of the simulator. Its ` +
          "rates and times are illustrative, and it takes one fault at a time. A fault of equipment for which the " +
          "vessel file has no sensor shows as undetected. Likelihood and criticality, and the failures of parts " +
          "that are not simulated, are for the maker to add.",
      ),
      banners(study),
    ],
    sections: [
      method(study),
      {
        id: "sailing",
        title: "Faults while sailing in fair weather",
        body: findingsTable(sailing, ["Demand", "Action missing", "End load"]),
      },
      demanded.length > 0 && {
        id: "demands",
        title: "Hidden faults, with a demand",
        body: findingsTable(demanded, []),
      },
    ],
    list: listOf(findings, columns(Infinity)),
  };
}
