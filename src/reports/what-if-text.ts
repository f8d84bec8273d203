import type { ReplayResult, ReplayUnit } from "../replay/result.js";
import type { WhatIfResult } from "../replay/what-if.js";
import { amount, clockTime, percent, section, shipGauges } from "./replay-text.js";
import { columns } from "./table.js";

/** One column of the table: its cells by the row's label. */
type Column = Map<string, string>;

const ABSENT = "-";

/** How often each alarm came, by its title. One that sounds again because nobody answers it has not come again. */
function alarmCounts({ alarms }: ReplayResult): Map<string, number> {
  const counts = new Map<string, number>();
  const standing = new Set<string>();
  for (const { id, title, state } of alarms) {
    if (state === "normal" || state === "rectified") standing.delete(id);
    if ((state !== "unacknowledged" && state !== "active") || standing.has(id)) continue;
    standing.add(id);
    counts.set(title, (counts.get(title) ?? 0) + 1);
  }
  return counts;
}

function overall(result: ReplayResult): Column {
  const trip = result.actions.find(({ action }) => action !== "reduce");
  const sum = (counts: Iterable<number>): string => String([...counts].reduce((all, count) => all + count, 0));
  return new Map([
    ["Vessel", result.vessel],
    ["Wind scale", String(result.windScale)],
    ["Highest 3 s gust", amount(result.wind.maxGustMps, "m/s")],
    ["Trips", sum(Object.values(result.units).map(({ trips }) => trips))],
    ["First trip", trip ? `${clockTime(trip.timeS)} ${trip.unit}, ${trip.cause}` : "none"],
    ["Alarms", sum(alarmCounts(result).values())],
    ["Net energy", amount(result.energyKWh, "kWh")],
  ]);
}

function unitRows(id: string, unit: ReplayUnit): [string, string][] {
  return [
    [`${id} trips`, String(unit.trips)],
    [`${id} at the end`, unit.state],
    [`${id} net energy`, amount(unit.energyKWh, "kWh")],
    [`${id} peak force`, amount(unit.peakForceKN, "kN")],
    ...Object.entries(unit.parts).map(([part, { peakLoad, loadUnit, peakUtilisation }]): [string, string] => [
      `${id} ${part} peak`,
      `${amount(peakLoad, loadUnit)}, ${percent(peakUtilisation)}`,
    ]),
  ];
}

const SECTIONS: ((result: ReplayResult) => Column)[] = [
  overall,
  ({ units }) => new Map(Object.entries(units).flatMap(([id, unit]) => unitRows(id, unit))),
  (result) => new Map(shipGauges(result).map((part) => [`${part.name} peak`, percent(part.peakUtilisation)])),
  (result) => new Map([...alarmCounts(result)].map(([title, count]) => [`Alarm: ${title}`, String(count)])),
];

function sideBySide(original: ReplayResult, rerun: ReplayResult): string {
  const rows = SECTIONS.flatMap((columnOf) => {
    const [left, right] = [columnOf(original), columnOf(rerun)];
    const labels = [...new Set([...left.keys(), ...right.keys()])];
    return labels.length > 0 ? [[], ...labels.map((at) => [at, left.get(at) ?? ABSENT, right.get(at) ?? ABSENT])] : [];
  });
  return columns([["", "On board", "What if"], ...rows.slice(1)]).replace(/ +$/gm, "");
}

export function whatIfText(result: WhatIfResult): string {
  const { original, signals, orders } = result;
  const actions = ({ actions: list }: ReplayResult): string[][] =>
    list.map(({ timeS, unit, action, cause, text }) => [clockTime(timeS), unit, action, cause, text]);
  const sources = [
    ["Logged", signals.logged.join(", ") || "nothing that this vessel measures"],
    ["Simulated", signals.simulated.join(", ")],
    ["Crew's orders", `${orders.played} played, ${orders.leftOut} left out`],
  ];
  return [
    `Reran ${clockTime(result.durationS)} of recorded weather on ${result.vessel}.\n${columns(sources)}`,
    sideBySide(original, result),
    section("Safety actions on board", actions(original)),
    section("Safety actions, what if", actions(result)),
  ].join("\n\n");
}
