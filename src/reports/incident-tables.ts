import { KeptLatches } from "../history/kept-latches.js";
import type { PastEvent } from "../messages/history-queries.js";
import type { Incident, SensorHealth } from "../replay/watch/incident.js";
import type { JournalAlarm, Trip } from "../replay/watch/journal.js";
import { CAUSE_NAMES } from "../safety/wording.js";
import { QUALITIES } from "../signals/reading.js";
import { type Content, type Html, html } from "./html/markup.js";
import { type Column, table } from "./html/table.js";
import { clauseOf, duration, measure, type Words } from "./incident-words.js";

const MOST_ROWS = 250;

interface Timed {
  timeMs: number;
}

/** Of a list that is too long: the rows nearest to the trips that have a close-up, or else the first. */
function shortTable<Row extends Timed>(
  { closeUps }: Incident,
  rows: Row[],
  uncounted: number,
  columns: Column<NoInfer<Row>>[],
): Html {
  if (rows.length === 0) return html`<p>None.</p>`;
  const distance = ({ timeMs }: Timed): number =>
    closeUps.length === 0 ? timeMs : Math.min(...closeUps.map(({ tripMs }) => Math.abs(timeMs - tripMs)));
  const chosen = new Set(rows.toSorted((a, b) => distance(a) - distance(b)).slice(0, MOST_ROWS));
  const shown = rows.filter((row) => chosen.has(row)).sort((a, b) => a.timeMs - b.timeMs);
  const total = rows.length + uncounted;
  const which = closeUps.length === 0 ? "The first are shown" : "Those nearest to the close-ups are shown";
  return html`${total > shown.length && html`<p>Left out: ${total - shown.length} of ${total} rows. ${which}.</p>`}
  ${table(shown, columns)}`;
}

const timeColumn = (words: Words): Column<Timed> => ({
  head: `Time, ${words.zone}`,
  cell: ({ timeMs }) => words.time(timeMs),
  style: "tight",
});

const timed = (event: PastEvent): Timed & { event: PastEvent } => ({ timeMs: Date.parse(event.time), event });
const unkept = ({ total, entries }: { total: number; entries: unknown[] }): number => total - entries.length;

export function tripTable({ journal: { trips } }: Incident, words: Words): Html {
  if (trips.total === 0) return html`<p>No unit tripped.</p>`;
  const rows = trips.entries.slice(0, MOST_ROWS).map((trip, at) => ({ ...trip, name: `T${at + 1}` }));
  const cause = ({ cause, earlier }: Trip): Html =>
    html`<code>${cause}</code>: ${CAUSE_NAMES[cause]}.
      ${earlier && html`<small>Latched before this report begins.</small>`}`;
  return html`${trips.total > rows.length && html`<p>Left out: the last ${trips.total - rows.length} trips.</p>`}
  ${table<Trip & { name: string }>(rows, [
    { head: "Trip", cell: ({ name }) => name, style: "tight" },
    timeColumn(words),
    { head: "Unit", cell: ({ unit }) => words.unit(unit) },
    { head: "Action", cell: ({ action, finalAction }) => [action, finalAction !== action && `, then ${finalAction}`] },
    { head: "First cause", cell: cause },
    { head: "Value", cell: (trip) => measure(trip, "value"), style: "number" },
    { head: "Limit", cell: (trip) => measure(trip, "limit"), style: "number" },
    { head: "Clause", cell: (trip) => clauseOf(trip.cause), style: "tight" },
    { head: "Reset", cell: ({ resetMs }) => (resetMs === null ? "not reset" : words.time(resetMs)), style: "tight" },
  ])}`;
}

const orderedUnit = ({ order }: PastEvent): unknown => (order as { unit?: unknown } | undefined)?.unit;

function repeatedLatches({ journal: { events, trips } }: Incident): Set<PastEvent> {
  const repeated = new Set<PastEvent>();
  const kept = new KeptLatches();
  for (const event of events.entries.filter(({ role }) => role === "safety")) {
    const atMs = Date.parse(event.time);
    if (event.type === "started") kept.started(atMs);
    if (event.type !== "action") continue;
    const trip = trips.entries.findLast(({ unit, timeMs }) => unit === event.unit && timeMs <= atMs);
    if (kept.repeats(event, (trip?.resetMs ?? Infinity) < atMs ? undefined : trip)) repeated.add(event);
  }
  return repeated;
}

type TimelineRow = Timed & { units: string[]; text: string; grave: boolean };

/** Events, orders and alarms in one list. Units that do the same in the same tick share a row. */
export function timelineTable(incident: Incident, words: Words): Html {
  const { events, requests, alarms, gaps } = incident.journal;
  const { tickMs } = incident.opening.vessel.settings;
  const rows: TimelineRow[] = [];
  const latest = new Map<string, TimelineRow>();
  function add(time: string, unit: unknown, text: string | null, grave = false): void {
    if (text === null) return;
    const timeMs = Date.parse(time);
    let row = latest.get(text);
    // Each event is stamped as it is published, so those of one tick lie a little apart.
    if (!row || !(Math.abs(timeMs - row.timeMs) < tickMs / 2)) {
      row = { timeMs, units: [], text, grave };
      rows.push(row);
      latest.set(text, row);
    }
    if (unit) row.units.push(words.unit(unit));
  }
  for (const event of requests.entries) {
    const text = `${String(event.user)}: ${words.order(event)}${event.ok ? "" : " (refused)"}`;
    add(event.time, orderedUnit(event), text);
  }
  const repeated = repeatedLatches(incident);
  for (const event of events.entries) {
    if (repeated.has(event)) add(event.time, event.unit, `Still latched from before the start: ${String(event.cause)}`);
    else add(event.time, event.unit, words.event(event), event.action === "secure" || event.action === "release");
  }
  for (const { role, fromMs, toMs } of gaps.entries)
    add(new Date(fromMs).toISOString(), null, `Nothing from ${role} for ${duration(toMs - fromMs)}`);
  for (const { raisedAt, unit, priority, title } of alarms.entries) add(raisedAt, unit, `Raised ${priority}: ${title}`);
  return shortTable(incident, rows, unkept(events) + unkept(requests) + unkept(alarms), [
    timeColumn(words),
    { head: "Unit", cell: ({ units }) => units.join(", ") },
    { head: "Event", cell: ({ text, grave }) => (grave ? html`<strong>${text}</strong>` : text) },
  ]);
}

function acknowledgement({ acknowledged, priority, raisedAt }: JournalAlarm, words: Words): Content {
  if (!acknowledged) return priority === "caution" ? "not needed" : "no";
  const { time, user } = acknowledged;
  if (user === null) return "before this report begins";
  return html`${user}, ${words.time(time)} <small>after ${duration(Date.parse(time) - Date.parse(raisedAt))}</small>`;
}

export function alarmTable(incident: Incident, words: Words): Html {
  const { alarms } = incident.journal;
  const rows = alarms.entries.map((alarm) => ({ ...alarm, timeMs: Date.parse(alarm.raisedAt) }));
  return shortTable(incident, rows, unkept(alarms), [
    { ...timeColumn(words), head: `Raised, ${words.zone}` },
    { head: "Priority", cell: ({ priority }) => priority },
    { head: "Unit", cell: ({ unit }) => words.unit(unit) },
    { head: "Alarm", cell: ({ title, text }) => html`<strong>${title}.</strong> ${text}` },
    { head: "Acknowledged", cell: (alarm) => acknowledgement(alarm, words) },
    {
      head: "Ended or raised again",
      cell: ({ endedAt }) => (endedAt ? words.time(endedAt) : "stands"),
      style: "tight",
    },
  ]);
}

export function orderTable(incident: Incident, words: Words): Html {
  const { requests } = incident.journal;
  const answer = ({ ok, reason }: PastEvent): Content =>
    ok ? "accepted" : html`<span class="status fail">refused</span> ${String(reason ?? "")}`;
  return shortTable(incident, requests.entries.map(timed), unkept(requests), [
    timeColumn(words),
    { head: "Who", cell: ({ event }) => String(event.user) },
    { head: "Station", cell: ({ event }) => String((event.order as { from?: unknown } | undefined)?.from ?? "bridge") },
    { head: "Unit", cell: ({ event }) => words.unit(orderedUnit(event)), style: "tight" },
    { head: "Order", cell: ({ event }) => words.order(event) },
    { head: "Answer", cell: ({ event }) => answer(event) },
  ]);
}

const badMs = ({ spentMs }: SensorHealth): number =>
  QUALITIES.reduce((sum, quality) => sum + (quality === "good" ? 0 : spentMs[quality]), 0);

export function sensorTable({ sensors }: Incident, words: Words): Html {
  const all = Object.values(sensors).flat();
  const spent = QUALITIES.map((quality): Column<SensorHealth> => ({
    head: quality.charAt(0).toUpperCase() + quality.slice(1).replaceAll("-", " "),
    cell: ({ spentMs }) => (spentMs[quality] > 0 ? duration(spentMs[quality]) : "–"),
    style: "number",
  }));
  return html`<p>
      The time in each quality while the sensor's role was running, the worst first. A sensor is stale from a start
      until its first reading, which does not count as a loss.
    </p>
    ${table(
      all.toSorted((a, b) => badMs(b) - badMs(a)),
      [
        { head: "Sensor", cell: ({ id }) => html`<code>${id}</code>` },
        { head: "Role", cell: ({ role }) => role },
        ...spent,
        { head: "Losses", cell: ({ losses }) => losses, style: "number" },
        {
          head: "First loss",
          cell: ({ firstLostMs }) => firstLostMs !== null && words.time(firstLostMs),
          style: "tight",
        },
      ],
    )}`;
}
