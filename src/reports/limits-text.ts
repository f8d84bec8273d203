import type { Limits, LoadingLimits } from "../vessel/limits.js";
import { columns } from "./table.js";

const LEVELS = ["warn", "reduce", "secure", "release"] as const;

/** Units with the same limits share a row. */
function windRows({ units }: Limits, { name, heelDeg, configurations }: LoadingLimits): string[][] {
  const byText = new Map<string, string[]>();
  for (const [at, { id }] of units.entries()) {
    const limits = (configurations[at] ?? []).map(({ id: configuration, maxGustMps, sectors }) => {
      const lower = sectors.map((sector) => ` (${sector.maxGustMps} from ${sector.fromDeg}° to ${sector.toDeg}°)`);
      return `${configuration} ${maxGustMps.toFixed(1)}${lower.join("")}`;
    });
    byText.set(limits.join(", "), [...(byText.get(limits.join(", ")) ?? []), id]);
  }
  return [...byText].map(([text, ids]) => [
    name,
    `${heelDeg.toFixed(1)}°`,
    byText.size === 1 ? "all" : ids.join(", "),
    text,
  ]);
}

/** The limits that the live controller uses, for a terminal. */
export function limitsText(limits: Limits): string {
  if (limits.units.length === 0) return "The vessel has no units: it is monitored, and nothing trips.";
  const loads = limits.units.flatMap(({ id, parts, levels }) =>
    parts.map((part) => [
      `${id}.${part.id}`,
      part.channel.endsWith("KNm") ? "kN·m" : "kN",
      ...[...LEVELS.map((level) => levels[level]), 1].map((share) => (share * part.permissible).toFixed(1)),
      part.clause,
    ]),
  );
  const winds = limits.conditions.flatMap((condition) => windRows(limits, condition));
  return [
    "Load limits",
    columns([["part", "unit", ...LEVELS, "permissible", "clause"], ...loads]),
    "\nHeel and wind limits. Past a configuration's gust a unit is reduced, and past the last one's it is secured.",
    columns([["loading condition", "static heel", "units", "apparent 3 s gust at the anemometer, m/s"], ...winds]),
  ].join("\n");
}
