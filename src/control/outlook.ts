/** Where the wind is going, from its level, its trend and its turbulence. All figures are of the 3 s gust. */
export interface Outlook {
  /** Two lags, whose difference gives the trend. */
  quickMps: number;
  slowMps: number;
  varianceMps2: number;
  /** How much wind the variance rests on. */
  seenS: number;
  gustMps: number;
}

export const FORESIGHT = {
  quickS: 8,
  slowS: 35,
  varianceS: 240,
  /** The expected peak is this many standard deviations above the level, this far ahead. */
  deviations: 2.2,
  aheadS: 12,
  /** The lags must be this many standard deviations apart before a rise is believed. */
  trendDeviations: 1,
  /** Turbulence that is assumed until some has been seen, and how many seconds of wind that counts for. */
  firstIntensity: 0.14,
  firstWeightS: 30,
};

export function noOutlook(): Outlook {
  return { quickMps: NaN, slowMps: NaN, varianceMps2: NaN, seenS: FORESIGHT.firstWeightS, gustMps: NaN };
}

export function stepOutlook(outlook: Outlook, gustMps: number, elapsedS: number): void {
  outlook.gustMps = gustMps;
  if (Number.isNaN(gustMps)) return;
  if (Number.isNaN(outlook.quickMps)) {
    outlook.quickMps = outlook.slowMps = gustMps;
    outlook.varianceMps2 = (FORESIGHT.firstIntensity * gustMps) ** 2;
  }
  const deviationMps = gustMps - outlook.slowMps;
  const eddyMps = deviationMps - riseMps2(outlook) * FORESIGHT.slowS;
  // A front is a trend, not turbulence: what counts of one deviation is capped.
  const counted = Math.min(deviationMps * deviationMps, eddyMps * eddyMps, 6 * outlook.varianceMps2 + 0.1);
  outlook.seenS = Math.min(FORESIGHT.varianceS, outlook.seenS + elapsedS);
  outlook.varianceMps2 += ((counted - outlook.varianceMps2) * elapsedS) / outlook.seenS;
  outlook.quickMps += ((gustMps - outlook.quickMps) * elapsedS) / FORESIGHT.quickS;
  outlook.slowMps += (deviationMps * elapsedS) / FORESIGHT.slowS;
}

/** The rise of the wind, beyond what turbulence alone would show. Never negative. */
export function riseMps2({ quickMps, slowMps, varianceMps2 }: Outlook): number {
  const apartMps = quickMps - slowMps;
  const beyondMps = apartMps - FORESIGHT.trendDeviations * Math.sqrt(varianceMps2);
  // A rise that is twice what turbulence would show counts in full.
  return Math.max(0, Math.min(apartMps, 2 * beyondMps)) / (FORESIGHT.slowS - FORESIGHT.quickS);
}

function peakNowMps(outlook: Outlook): number {
  const levelMps = outlook.slowMps + riseMps2(outlook) * FORESIGHT.slowS;
  return Math.max(outlook.gustMps, levelMps + FORESIGHT.deviations * Math.sqrt(outlook.varianceMps2));
}

/** The strongest gust to expect in the time that reefing takes. */
export function expectedGustMps(outlook: Outlook): number {
  return peakNowMps(outlook) + riseMps2(outlook) * FORESIGHT.aheadS;
}

const HORIZON_S = 600;

/** When the gusts will reach a limit: 0 where they have, Infinity where they are not going that way, NaN if unknown. */
export function timeToLimitS(outlook: Outlook, limitMps: number): number {
  const rise = riseMps2(outlook);
  if (outlook.gustMps >= limitMps) return 0;
  const nowMps = Math.max(
    outlook.gustMps,
    outlook.quickMps + rise * FORESIGHT.quickS + Math.sqrt(outlook.varianceMps2),
  );
  const timeS = rise === 0 ? Infinity : Math.max(0, limitMps - nowMps) / rise;
  return Number.isNaN(nowMps) ? NaN : timeS > HORIZON_S ? Infinity : timeS;
}
