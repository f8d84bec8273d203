import type { ControlState, SafetyState, Signals } from "../messages/payloads.js";
import { rounded } from "../messages/values.js";

/** The figures of the states that are worth a trend, as signals. Limits change, so they are recorded too. */

type Figure = [name: string, value: number | null];

function asSignals(time: string, figures: Figure[]): Signals {
  const values: Signals["values"] = {};
  for (const [name, value] of figures) values[name] = { value, quality: value === null ? "invalid" : "good" };
  return { time, values, links: {} };
}

export function safetySignals({ time, units, heelLimitDeg }: SafetyState): Signals {
  const figures = Object.entries(units).flatMap(([id, unit]): Figure[] => [
    [`${id}.utilisation`, unit.utilisation],
    [`${id}.windLimitMps`, rounded(unit.windLimitMps, 3)],
    [`${id}.secureWindMps`, rounded(unit.secureWindMps, 3)],
  ]);
  const lowest = (limit: "windLimitMps" | "secureWindMps"): Figure => [
    limit,
    rounded(Math.min(...Object.values(units).map((unit) => unit[limit])), 3),
  ];
  const utilisations = Object.values(units).map(({ utilisation }) => utilisation ?? NaN);
  const highest: Figure = ["utilisation", rounded(Math.max(...utilisations), 4)];
  const heel: Figure = ["heelLimitDeg", rounded(heelLimitDeg, 3)];
  return asSignals(time, [...figures, highest, lowest("windLimitMps"), lowest("secureWindMps"), heel]);
}

export function controlSignals({ time, units }: ControlState): Signals {
  const figures = (["thrustKN", "netPowerKW"] as const).flatMap((name): Figure[] => {
    const each = Object.entries(units).map(([id, unit]): Figure => [`${id}.${name}`, unit[name]]);
    const total = each.reduce((sum, [, value]) => sum + (value ?? NaN), 0);
    return [...each, [name, rounded(total, 1)]];
  });
  return asSignals(time, figures);
}
