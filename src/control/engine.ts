import type { ControlState } from "../messages/payloads.js";
import type { Engine } from "../vessel/machinery-schema.js";

/** Slow enough that the governor does not chase gusts. */
const EASE_PERCENT_PER_S = 0.5;
/** Sharing keeps the load this far inside its two alarm levels. */
const MARGIN_PERCENT = 5;
const HEADWAY_MPS = 1;

/** What power sharing goes by. A figure that is not known is NaN. */
export interface Propulsion {
  /** `off` also outside automatic mode, and when not at sea. */
  sharing: ControlState["sharing"];
  telegraphOrder: number;
  loadPercent: number;
  shipMps: number;
  rigThrustKN: number;
}

/** Power is shared in automatic mode at sea, unless the bridge has switched it off (NR206 Sec 7 [5.5.1]). */
export function sharingInForce({
  mode,
  operation,
  sharing,
  outputNames,
}: Pick<ControlState, "mode" | "operation" | "sharing"> & { outputNames: string[] }): ControlState["sharing"] {
  return mode === "automatic" && operation === "sea" && outputNames.includes("engineEasePercent") ? sharing : "off";
}

/** NR206 Sec 7 [5.5.4]. It lasts until the telegraph is seen to leave astern. */
export function isCrashStop(before: boolean, { telegraphOrder, shipMps }: Propulsion, engine: Engine): boolean {
  if (telegraphOrder >= 0) return false;
  return before || (telegraphOrder <= engine.crashStopOrder && !(shipMps < HEADWAY_MPS));
}

/**
 * How much to take off the load that the telegraph orders. To save fuel that is what the rigs give; to save time, only
 * what would overload the engine. In any doubt it is nothing, and the engine is the telegraph's alone.
 */
export function nextEasePercent(easePercent: number, now: Propulsion, engine: Engine, elapsedS: number): number {
  if (now.sharing === "off" || !(now.telegraphOrder > 0) || Number.isNaN(now.loadPercent)) return 0;
  const orderedPercent = now.loadPercent + easePercent;
  const windPercent = (100 * now.rigThrustKN * now.shipMps) / engine.propulsiveEfficiency / engine.ratedKW;
  const savingPercent = now.sharing === "fuel" && windPercent > 0 ? windPercent : 0;
  const least = orderedPercent - (engine.overloadPercent - MARGIN_PERCENT);
  const most = Math.min(engine.mostEasePercent, orderedPercent - (engine.lowLoadPercent + MARGIN_PERCENT));
  const wanted = Math.max(0, Math.min(most, Math.max(least, savingPercent)));
  const step = EASE_PERCENT_PER_S * elapsedS;
  return Math.max(easePercent - step, Math.min(easePercent + step, wanted));
}
