import { gustLimitMps } from "../vessel/limits.js";
import type { Configuration, Unit } from "../vessel/schema.js";
import { type Outlook, riseMps2, FORESIGHT } from "./outlook.js";

/**
 * A speed, a flap, a fan or a kite's power changes in seconds, and the wind of the moment shows a 3 s gust before it
 * is complete. So these rigs use the lulls: they carry as much as they can still shed before a gust reaches a limit.
 * Cloth is too slow for that, and would wear: it keeps to its reef.
 */
export const SHED_PERCENT_PER_S: Partial<Record<Unit["rig"], number>> = {
  "rotor-sail": 100 / 17,
  "rigid-wing": 10,
  "suction-wing": 10,
  kite: 25,
};

export const LULLS = {
  /** The room that is left for turbulence, in standard deviations of the gust. */
  deviations: 2.9,
  /** The most that a gust is expected to fall back. */
  fallDeviations: 1,
  /** From a sample of the wind to the drive's moving. */
  delayS: 0.3,
  noiseMps: 0.1,
};

/** For each second ahead: the share of the gust's spread that is open by then, for eddies that last about 4 s. */
const SPREAD = [0.05, 0.22, 0.45, 0.66, 0.8, 0.9, 0.95, 1, 1];
const REMEMBERED = SPREAD.map((_, aheadS) => Math.exp(-(aheadS - 0.3) / 4));
/** Control ticks five times a second. */
const SAMPLES_PER_S = 5;

export interface GustEnvelope {
  /** The last 3 s of wind, oldest first. */
  recentMps: number[];
  /** The most that the 3 s gust is likely to be, now and at each second ahead. */
  aheadMps: number[];
}

export function noEnvelope(): GustEnvelope {
  return { recentMps: Array.from({ length: 3 * SAMPLES_PER_S }, () => NaN), aheadMps: SPREAD.map(() => NaN) };
}

export function stepEnvelope({ recentMps, aheadMps }: GustEnvelope, outlook: Outlook, windMps: number): void {
  let [first, second, third] = [0, 0, 0];
  for (let at = 0; at < recentMps.length; at++) {
    const sampleMps = recentMps[at + 1] ?? windMps;
    const shareMps = (recentMps[at] = Number.isNaN(sampleMps) ? windMps : sampleMps) / SAMPLES_PER_S;
    if (at < SAMPLES_PER_S) first += shareMps;
    else if (at < 2 * SAMPLES_PER_S) second += shareMps;
    else third += shareMps;
  }
  const rise = riseMps2(outlook);
  const deviationMps = Math.sqrt(outlook.varianceMps2);
  // A wind far above its level may be a front, and is not trusted to fall back.
  const levelMps = Math.max(outlook.slowMps + rise * FORESIGHT.slowS, windMps - LULLS.fallDeviations * deviationMps);
  const roomMps = LULLS.deviations * deviationMps;
  for (let aheadS = 0; aheadS < SPREAD.length; aheadS++) {
    aheadMps[aheadS] = (first + second + third) / 3 + roomMps * (SPREAD[aheadS] as number) + LULLS.noiseMps;
    first = second;
    second = third;
    third = levelMps + rise * (aheadS + 1) + (windMps - levelMps) * (REMEMBERED[aheadS + 1] ?? 0);
  }
}

/** When the envelope reaches a limit. An unknown wind is there already. */
function reachedInS({ aheadMps }: GustEnvelope, limitMps: number): number {
  for (let aheadS = 0; aheadS < aheadMps.length; aheadS++) {
    const gustMps = aheadMps[aheadS] as number;
    if (gustMps < limitMps) continue;
    return aheadS === 0 ? 0 : aheadS - (gustMps - limitMps) / (gustMps - (aheadMps[aheadS - 1] as number)) || 0;
  }
  return Infinity;
}

/** The highest setting from which each smaller configuration can still be reached in time. */
export function sheddablePercent(
  envelope: GustEnvelope,
  configurations: Configuration[],
  angleDeg: number,
  percentPerS: number,
): number {
  let percent = (configurations[0] as Configuration).settingPercent;
  for (let reef = 1; reef < configurations.length; reef++) {
    const leftS = reachedInS(envelope, gustLimitMps(configurations[reef - 1] as Configuration, angleDeg));
    const { settingPercent } = configurations[reef] as Configuration;
    percent = Math.min(percent, settingPercent + percentPerS * Math.max(0, leftS - LULLS.delayS));
  }
  return percent;
}
