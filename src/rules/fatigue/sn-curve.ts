/** N = referenceCycles * (referenceRangeMPa / range) ^ slope. */
export interface SnCurve {
  slope: number;
  referenceRangeMPa: number;
  referenceCycles: number;
  /** Lives longer than this follow `slopeBeyondKnee`. The knee needs both. */
  kneeCycles?: number | undefined;
  slopeBeyondKnee?: number | undefined;
  /** The tensile strength, for Goodman's correction. Without it the mean stress has no effect. */
  goodmanTensileMPa?: number | undefined;
}

/** The range about a zero mean that does the same damage. A compressive mean earns no credit. */
export function goodmanRangeMPa(rangeMPa: number, meanMPa: number, tensileMPa: number): number {
  return meanMPa >= tensileMPa ? Infinity : rangeMPa / (1 - Math.max(0, meanMPa) / tensileMPa);
}

function damagePerCycle(rangeMPa: number, curve: SnCurve): number {
  const { slope, referenceRangeMPa, referenceCycles, kneeCycles, slopeBeyondKnee } = curve;
  const damage = (rangeMPa / referenceRangeMPa) ** slope / referenceCycles;
  if (kneeCycles === undefined || slopeBeyondKnee === undefined || damage * kneeCycles >= 1) return damage;
  return (damage * kneeCycles) ** (slopeBeyondKnee / slope) / kneeCycles;
}

/** The share of a part's life that some cycles of one range use; 1 is all of it. */
export function damageOf(rangeMPa: number, count: number, curve: SnCurve, meanMPa = 0): number {
  if (rangeMPa <= 0) return 0;
  const plain = damagePerCycle(rangeMPa, curve);
  if (curve.goodmanTensileMPa === undefined) return count * plain;
  const corrected = damagePerCycle(goodmanRangeMPa(rangeMPa, meanMPa, curve.goodmanTensileMPa), curve);
  // The correction has no bound as the mean nears the strength. It stops at failure in one cycle, so sums stay finite.
  return count * Math.max(plain, Math.min(corrected, 1));
}
