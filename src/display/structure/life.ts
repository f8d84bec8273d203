/** Miner's sum in per cent. A trace of damage must not read as none. */
export function lifeText(lifeUsed: number): string {
  const percent = 100 * lifeUsed;
  if (percent === 0) return "0%";
  if (percent < 0.01) return "< 0.01%";
  return `${percent.toFixed(percent < 10 ? 2 : 1)}%`;
}
