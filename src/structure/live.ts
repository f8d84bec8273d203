import { createRainflow, leftovers, pushSample, type Rainflow } from "../rules/fatigue/rainflow.js";
import { damageOf } from "../rules/fatigue/sn-curve.js";
import { type Reading, readingOf, type Readings, setUnknown, setValue, unknownReading } from "../signals/reading.js";
import type { Gauge } from "./component.js";

/** Swings below this share of a curve's reference range are sensor noise. */
const NOISE_SHARE = 0.01;
const LIFE_EVERY_MS = 5000;
/** A shaft's load changes slowly, and a blade's stresses are costly to work out. */
const SHAFT_EVERY_MS = 1000;

/** What is kept of one part's fatigue across restarts. */
export interface FatigueCount {
  rainflow: Rainflow;
  /** Of the closed cycles. */
  damage: number;
  cycles: number;
  /** The highest utilisation ever seen. */
  peak: number;
}

export interface WatchedPart extends FatigueCount {
  utilisation: Reading;
  /** Miner's sum, with the swings that are still open. Unknown for a part without an S-N curve. */
  lifeUsed: Reading;
  values: number[];
}

/** Plain data, in the order of the gauges that it was made from. */
export interface Structure {
  parts: WatchedPart[];
  lifeMs: number;
  shaftMs: number;
}

/** Adds `utilisation/<gauge>` and `lifeUsed/<gauge>` to `readings`. */
export function createStructure(
  gauges: readonly Gauge[],
  kept: Readonly<Record<string, FatigueCount>>,
  readings: Readings,
): Structure {
  const parts = gauges.map(({ id, channels, fatigue }): WatchedPart => {
    const fresh = {
      rainflow: createRainflow(NOISE_SHARE * (fatigue?.curve.referenceRangeMPa ?? 0)),
      damage: 0,
      cycles: 0,
      peak: 0,
    };
    const { rainflow, damage, cycles, peak } = kept[id] ?? fresh;
    const part = {
      rainflow,
      damage,
      cycles,
      peak,
      utilisation: unknownReading(),
      lifeUsed: unknownReading(),
      values: channels.map(() => NaN),
    };
    readings[`utilisation/${id}`] = part.utilisation;
    if (fatigue) readings[`lifeUsed/${id}`] = part.lifeUsed;
    return part;
  });
  return { parts, lifeMs: -Infinity, shaftMs: -Infinity };
}

function watch(part: WatchedPart, { channels, utilisation, fatigue }: Gauge, own: Readings, heard: Readings): void {
  for (let at = 0; at < channels.length; at++) {
    const channel = channels[at] as string;
    const { value, quality } = own[channel] ?? readingOf(heard, channel);
    if (quality !== "good") return setUnknown(part.utilisation, quality);
    part.values[at] = value;
  }
  setValue(part.utilisation, utilisation(part.values));
  if (part.utilisation.value > part.peak) part.peak = part.utilisation.value;
  if (!fatigue) return;
  pushSample(part.rainflow, fatigue.stressMPa(part.values), (range, _, count) => {
    part.damage += damageOf(range, count, fatigue.curve);
    part.cycles += count;
  });
}

export function stepStructure(
  structure: Structure,
  gauges: readonly Gauge[],
  own: Readings,
  heard: Readings,
  nowMs: number,
): void {
  const due = nowMs - structure.lifeMs >= LIFE_EVERY_MS;
  if (due) structure.lifeMs = nowMs;
  const shaftDue = nowMs - structure.shaftMs >= SHAFT_EVERY_MS;
  if (shaftDue) structure.shaftMs = nowMs;
  for (let at = 0; at < gauges.length; at++) {
    const [part, gauge] = [structure.parts[at] as WatchedPart, gauges[at] as Gauge];
    if (shaftDue || gauge.group !== "propeller") watch(part, gauge, own, heard);
    if (!due || !gauge.fatigue) continue;
    const { curve } = gauge.fatigue;
    let open = 0;
    leftovers(part.rainflow, (range, _, count) => (open += damageOf(range, count, curve)));
    setValue(part.lifeUsed, part.damage + open);
  }
}

export function fatigueCounts({ parts }: Structure, gauges: readonly Gauge[]): Record<string, FatigueCount> {
  return Object.fromEntries(
    parts.map(({ rainflow, damage, cycles, peak }, at) => [gauges[at]?.id, { rainflow, damage, cycles, peak }]),
  );
}
