export const OPERATING_GUST_S = 10.5;

/** IEC 61400-1 scales the gust by a turbine's size. A rig is taken as 5 m across and 30 m up. */
const SIZE_FACTOR = 1 + (0.1 * 5) / (0.7 * 30);
/** The one-year extreme wind of class I. */
const EXTREME_MPS = 56;

/** Vgust of the extreme operating gust. The wind rises by 0.74 of it. */
export function operatingGustMps(meanMps: number, intensity: number): number {
  const sigmaMps = intensity * (0.75 * meanMps + 5.6);
  return Math.max(0, Math.min(1.35 * (EXTREME_MPS - meanMps), (3.3 * sigmaMps) / SIZE_FACTOR));
}

/** What the gust adds to the mean wind: a lull, the peak, a lull. */
export function gustRiseMps(gustMps: number, ageS: number): number {
  const phase = (Math.PI * ageS) / OPERATING_GUST_S;
  return -0.37 * gustMps * Math.sin(3 * phase) * (1 - Math.cos(2 * phase));
}
