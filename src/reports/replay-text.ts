import type { ReplayResult } from "../replay/result.js";
import { columns } from "./table.js";

const MAX_ROWS = 60;

export function clockTime(timeS: number): string {
  const whole = Math.floor(timeS);
  const twoDigits = (value: number): string => String(Math.floor(value)).padStart(2, "0");
  return `${Math.floor(whole / 3600)}:${twoDigits((whole / 60) % 60)}:${twoDigits(whole % 60)}`;
}

function section(title: string, rows: string[][]): string {
  if (rows.length === 0) return `${title}: none.`;
  const more = rows.length > MAX_ROWS ? `\n  and ${rows.length - MAX_ROWS} more, which --json lists` : "";
  return `${title}\n${columns(rows.slice(0, MAX_ROWS))}${more}`;
}

export function replayText({
  vessel,
  durationS,
  lines,
  wind,
  windScale,
  signals,
  units,
  actions,
  alarms,
}: ReplayResult): string {
  const reasons = Object.entries(lines.rejectedByReason).map(([reason, count]) => `${reason}: ${count}`);
  const scaled = windScale === 1 ? "as logged" : `scaled by ${windScale}`;
  const winds = `up to ${wind.maxApparentMps?.toFixed(1)} m/s, 3 s gusts up to ${wind.maxGustMps?.toFixed(1)} m/s, ${scaled}`;
  const summary = [
    ["Lines", `${lines.read} read, ${lines.rejected} rejected${reasons.length > 0 ? ` (${reasons.join(", ")})` : ""}`],
    ["Apparent wind", wind.maxApparentMps === null ? "not logged" : winds],
    ["Logged", signals.logged.join(", ") || "nothing that this vessel measures"],
    ["Simulated", signals.simulated.join(", ")],
  ];
  const raised = alarms.filter(({ state }) => state === "unacknowledged" || state === "active");
  return [
    `Replayed ${clockTime(durationS)} on ${vessel}.\n${columns(summary)}`,
    section(
      "Safety actions",
      actions.map(({ timeS, unit, action, cause, text }) => [clockTime(timeS), unit, action, cause, text]),
    ),
    section(
      "At the end",
      Object.entries(units).map(([id, { state, peakUtilisation }]) => [
        id,
        state,
        `peak load ${Math.round(100 * peakUtilisation)}% of permissible`,
      ]),
    ),
    section(
      "Alarms",
      raised.map(({ timeS, priority, title, text }) => [clockTime(timeS), priority, title, text]),
    ),
  ].join("\n\n");
}
