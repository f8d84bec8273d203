import { VERSION } from "../files/package.js";
import { CLOSE_UP, type Incident } from "../replay/watch/incident.js";
import type { Provenance } from "../replay/watch/moment.js";
import { type Html, html } from "./html/markup.js";
import { page } from "./html/page.js";
import { factList } from "./html/table.js";
import { evidence, gapsOf, verdictOf } from "./incident-evidence.js";
import { closeUpPlots, wholeSpanPlots } from "./incident-plots.js";
import { alarmTable, orderTable, sensorTable, timelineTable, tripTable } from "./incident-tables.js";
import { counted, duration, Words } from "./incident-words.js";

const KINDS = {
  recording: "Incident report",
  "what-if": "Incident report, what if",
  logs: "Incident report, from logs",
};

/** The value of a trace that is farthest from zero; null if it was never known. */
function peak({ whole, traces }: Incident, names: string[]): number | null {
  let most: number | null = null;
  for (const trace of names.map((name) => traces.names.indexOf(name))) {
    for (let step = 0; step < whole.count; step++) {
      const cell = whole.cell(trace, step);
      if (cell) most = Math.max(most ?? 0, Math.abs(cell.low), Math.abs(cell.high));
    }
  }
  return most;
}

function tripLines({ journal: { trips, heardMs } }: Incident, words: Words): [headline: string, ...rest: string[]] {
  if (heardMs.safety === undefined) return ["Nothing was recorded from safety, so its trips are not known."];
  const earlier = trips.entries.filter((trip) => trip.earlier);
  const [first, ...others] = trips.entries.filter((trip) => !trip.earlier);
  const names = (some: typeof others): string => [...new Set(some.map(({ unit }) => words.unit(unit)))].join(", ");
  const standing = trips.entries.filter(({ resetMs }) => resetMs === null);
  const lines = earlier.length > 0 ? [`Already latched at the start: ${names(earlier)}.`] : [];
  if (!first) return ["No unit tripped.", ...lines];

  const together = others.filter(({ timeMs, cause }) => timeMs === first.timeMs && cause === first.cause);
  const causes = [...new Set(others.map(({ cause }) => cause))].filter((cause) => cause !== first.cause);
  const later = trips.total - earlier.length - together.length - 1;
  if (later > 0) {
    const why = causes.length > 0 ? `Other first causes: ${causes.join(", ")}.` : "The first cause was the same.";
    lines.push(`${counted(later, "more trip")} followed. ${why}`);
  }
  if (trips.total === trips.entries.length)
    lines.push(standing.length > 0 ? `Still latched at the end: ${names(standing)}.` : "Every trip was reset.");
  return [
    `${names([first, ...together])} tripped at ${words.time(first.timeMs)} ${words.zone}. ${first.text}`,
    ...lines,
  ];
}

function peakLine(incident: Incident): string {
  const loads = incident.opening.vessel.units.map(({ id }) => `${id}.utilisation`);
  const told = (names: string[], factor: number, unit: string): string => {
    const value = peak(incident, names);
    return value === null ? "not known" : `${(factor * value).toFixed(1)}${unit}`;
  };
  const [gust, heel] = [told(["apparentWindGustMps"], 1, " m/s"), told(["staticHeelDeg"], 1, "°")];
  return `Highest gust ${gust}, load ${told(loads, 100, "% of permissible")}, static heel ${heel}.`;
}

function countLine({ journal: { alarms, requests }, sensors }: Incident): string {
  const unanswered = alarms.entries.filter(({ priority, acknowledged }) => priority !== "caution" && !acknowledged);
  const refused = requests.entries.filter(({ ok }) => !ok);
  const overrides = requests.entries.filter(({ ok, command }) => ok && command === "override");
  const faulty = Object.values(sensors)
    .flat()
    .filter(({ losses, spentMs }) => losses > 0 || spentMs.good === 0);
  const least = alarms.total > alarms.entries.length || requests.total > requests.entries.length ? "at least " : "";
  return [
    `${counted(alarms.total, "alarm")}, ${least}${unanswered.length} not acknowledged.`,
    `${counted(requests.total, "order")}, ${least}${refused.length} refused, ${counted(overrides.length, "override")}.`,
    faulty.length > 0 ? `${counted(faulty.length, "sensor")} lost for a time.` : "No sensor was lost.",
  ].join(" ");
}

function trustBanner(incident: Incident, { kind, comparison, changes, warnings }: Provenance): Html {
  const [agrees, verdict] = comparison ? verdictOf(comparison) : [true, ""];
  const flaws = gapsOf(incident).total + warnings.length;
  const see = flaws > 0 && html`There are gaps or warnings: see <a href="#evidence">Evidence</a>.`;
  const tone = !agrees ? "fail" : kind === "recording" && flaws === 0 ? "pass" : "caution";
  const source = kind === "logs" ? "the logs" : "the recording";
  const simulated = html`<strong>This is a simulation.</strong> It shows what the rig would have done in the weather of
    ${source}. ${changes.join(" ")} ${!agrees && verdict}`;
  return html`<p class="banner ${tone}">${kind === "recording" ? verdict : simulated} ${see}</p>`;
}

function summary(incident: Incident, provenance: Provenance, words: Words): Html {
  const { firstMs, lastMs, trips, heardMs } = incident.journal;
  const [headline, ...lines] = tripLines(incident, words);
  const tone = heardMs.safety === undefined ? "caution" : trips.total > 0 ? "fail" : "pass";
  const facts = factList([
    [`From, ${words.zone}`, words.full(firstMs)],
    [`To, ${words.zone}`, words.full(lastMs)],
    ["Length", duration(lastMs - firstMs)],
    ["Vessel file", incident.opening.vessel.id + (incident.opening.vessel.illustrative ? " (illustrative)" : "")],
    ["Source", provenance.inputs.join(", ")],
  ]);
  return html`<div class="banner verdict ${tone}">
      <p><strong>${headline}</strong></p>
      ${[lines.join(" "), peakLine(incident), countLine(incident)].map((line) => line && html`<p>${line}</p>`)}
    </div>
    ${trustBanner(incident, provenance)} ${facts}`;
}

/** One self-contained page on what happened in a replay. */
export function incidentReport(incident: Incident, provenance: Provenance): string {
  const { opening, journal, closeUps } = incident;
  const words = new Words(opening, journal.lastMs);
  const around = `Close-ups, from ${CLOSE_UP.beforeMs / 1000} s before a trip`;
  return page({
    kind: KINDS[provenance.kind],
    title: opening.vessel.name,
    runningFoot: `${KINDS[provenance.kind]}: ${opening.vessel.name}, ${words.full(journal.firstMs)} ${words.zone}`,
    summary: summary(incident, provenance, words),
    sections: [
      { id: "trips", title: "Trips and first causes", body: tripTable(incident, words) },
      { id: "timeline", title: "Timeline", body: timelineTable(incident, words) },
      { id: "plots", title: "The whole span", body: wholeSpanPlots(incident, words) },
      closeUps.length > 0 && { id: "close-ups", title: around, body: closeUpPlots(incident, words) },
      { id: "alarms", title: "Alarms", body: alarmTable(incident, words) },
      { id: "orders", title: "Who did what", body: orderTable(incident, words) },
      { id: "sensors", title: "Sensor health", body: sensorTable(incident, words) },
      { id: "evidence", title: "Evidence", body: evidence(incident, provenance, words) },
    ],
    footer: `Written by Reefline ${VERSION}, which is not type-approved.`,
  });
}
