import type { ReplayResult } from "../replay/result.js";
import { columns } from "./table.js";

const MAX_ROWS = 60;

export function clockTime(timeS: number): string {
  const whole = Math.floor(timeS);
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, "0");
  return `${Math.floor(whole / 3600)}:${twoDigits((whole / 60) % 60)}:${twoDigits(whole % 60)}`;
}

export const percent = (share: number | null): string => (share === null ? "unknown" : `${Math.round(100 * share)}%`);

/** To about four figures, so that a kite's few kN and a tower's thousands both read well. */
export function amount(value: number | null, unit: string): string {
  if (value === null) return "unknown";
  return `${value.toFixed(Math.abs(value) < 100 ? 2 : Math.abs(value) < 1000 ? 1 : 0)} ${unit}`;
}

/** The gauges that are no part of a unit, for those are listed with their unit. */
export function shipGauges({ units, structure }: ReplayResult): ReplayResult["structure"][string][] {
  const ofUnits = Object.entries(units).flatMap(([unit, { parts }]) => Object.keys(parts).map((id) => `${unit}.${id}`));
  return Object.entries(structure).flatMap(([id, gauge]) => (ofUnits.includes(id) ? [] : [gauge]));
}

function peakRows(result: ReplayResult): string[][] {
  const ofUnits = Object.entries(result.units).flatMap(([unit, { parts }]) =>
    Object.entries(parts).map(([id, { peakLoad, loadUnit, peakUtilisation, source }]) => [
      `${unit} ${id}`,
      amount(peakLoad, loadUnit),
      percent(peakUtilisation),
      source,
    ]),
  );
  return [...ofUnits, ...shipGauges(result).map((part) => [part.name, "", percent(part.peakUtilisation), "derived"])];
}

export function section(title: string, rows: string[][]): string {
  if (rows.length === 0) return `${title}: none.`;
  const more = rows.length > MAX_ROWS ? `\n  and ${rows.length - MAX_ROWS} more, which --json lists` : "";
  return `${title}\n${columns(rows.slice(0, MAX_ROWS))}${more}`;
}

/** `source` takes the place of the rows on lines and signals. */
export function replayText(result: ReplayResult, source?: string[][]): string {
  const { vessel, durationS, lines, wind, windScale, signals, units, actions, alarms } = result;
  const reasons = Object.entries(lines.rejectedByReason).map(([reason, count]) => `${reason}: ${count}`);
  const scaled = windScale === 1 ? "as logged" : `scaled by ${windScale}`;
  const winds = `up to ${wind.maxApparentMps?.toFixed(1)} m/s, 3 s gusts up to ${wind.maxGustMps?.toFixed(1)} m/s, ${scaled}`;
  const ofLogs = [
    ["Lines", `${lines.read} read, ${lines.rejected} rejected${reasons.length > 0 ? ` (${reasons.join(", ")})` : ""}`],
    ["Logged", signals.logged.join(", ") || "nothing that this vessel measures"],
    ["Simulated", signals.simulated.join(", ")],
  ];
  const summary = [...(source ?? ofLogs), ["Apparent wind", wind.maxApparentMps === null ? "not logged" : winds]];
  if (Object.keys(units).length > 0) summary.push(["Net energy", amount(result.energyKWh, "kWh")]);
  const raised = alarms.filter(({ state }) => state === "unacknowledged" || state === "active");
  return [
    `Replayed ${clockTime(durationS)} on ${vessel}.\n${columns(summary)}`,
    section(
      "Safety actions",
      actions.map(({ timeS, unit, action, cause, text }) => [clockTime(timeS), unit, action, cause, text]),
    ),
    section(
      "At the end",
      Object.entries(units).map(([id, { state, peakUtilisation, peakForceKN, trips, energyKWh }]) => [
        id,
        state,
        `peak load ${Math.round(100 * peakUtilisation)}% of permissible`,
        `peak force ${amount(peakForceKN, "kN")}`,
        trips === 1 ? "1 trip" : `${trips} trips`,
        `net energy ${amount(energyKWh, "kWh")}`,
      ]),
    ),
    section("Peak loads, and their share of permissible", peakRows(result)),
    section(
      "Alarms",
      raised.map(({ timeS, priority, title, text }) => [clockTime(timeS), priority, title, text]),
    ),
  ].join("\n\n");
}
