import type { Limits } from "../vessel/limits.js";
import { columns } from "./table.js";

const LEVELS = ["warn", "reduce", "secure", "release"] as const;

/** The limits that the live controller uses, for a terminal. */
export function limitsText({ units, heelDeg }: Limits): string {
  const loads = units.flatMap(({ id, parts, levels }) =>
    parts.map((part) => [
      `${id}.${part.id}`,
      part.channel.endsWith("KNm") ? "kN·m" : "kN",
      ...[...LEVELS.map((level) => levels[level]), 1].map((share) => (share * part.permissible).toFixed(1)),
      `NR206 ${part.clause}`,
    ]),
  );
  const winds = (units[0]?.configurations ?? []).map(({ id, settingPercent, maxGustMps, sectors }, at, all) => [
    id,
    `${settingPercent}%`,
    `${maxGustMps} m/s`,
    at === all.length - 1 ? "secure" : "reduce",
    sectors.map((sector) => `${sector.maxGustMps} m/s from ${sector.fromDeg}° to ${sector.toDeg}°`).join(", "),
  ]);
  return [
    "Load limits",
    columns([["part", "unit", ...LEVELS, "permissible", "clause"], ...loads]),
    "\nWind limits (apparent 3 s gust at the anemometer)",
    columns([["configuration", "setting", "limit", "above it", ""], ...winds]),
    `\nStatic heel limit: ${heelDeg.toFixed(1)}° (NR206 Sec 8 [3.2.4])`,
  ].join("\n");
}
