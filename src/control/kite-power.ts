import { readingOf, type Readings } from "../signals/reading.js";
import type { PartLimit } from "../vessel/limits.js";
import { kiteGain, kitePercentFor, kitePower } from "./polars.js";

/** An order of nothing would winch the kite in. */
const LEAST_PERCENT = 5;

/** The wind force on a unit, from the load cell that shows the most. NaN where none is good. */
export function measuredForceKN(parts: readonly PartLimit[], readings: Readings): number {
  let forceKN = NaN;
  for (const { channel, preload, perKN } of parts) {
    const partKN = (Math.abs(readingOf(readings, channel).value) - preload) / perKN;
    if (partKN > forceKN || Number.isNaN(forceKN)) forceKN = partKN;
  }
  return forceKN;
}

/**
 * The setting at which a kite would pull `wantedKN` at the angle that it is flying to. It depowers in a few seconds,
 * so it can follow its own tether's load through a gust, where other rigs must be trimmed for the gust beforehand.
 */
export function kitePercentAt(
  wantedKN: number,
  pullKN: number,
  actual: { percent: number; angleDeg: number },
  orderDeg: number,
): number {
  const comingKN = Math.max(1, pullKN) * Math.max(1, kiteGain(orderDeg) / kiteGain(actual.angleDeg));
  return Math.max(LEAST_PERCENT, kitePercentFor((kitePower(actual.percent) * wantedKN) / comingKN));
}
