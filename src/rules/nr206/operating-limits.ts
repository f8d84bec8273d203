/** NR206 Sec 3 [2.1.4] and Sec 5 [4.2.1] a): the permissible stress of steel in a direct calculation. */
export function steelPermissibleMPa(yieldMPa: number, tensileMPa: number): number {
  return Math.min(yieldMPa, tensileMPa / 1.2) / (1.02 * 1.3);
}

/** NR206 Sec 5 [6.1.2]: the permissible load of an accessory, from its breaking load. */
export function accessoryPermissibleKN(breakingLoadKN: number, creepSensitive: boolean): number {
  return breakingLoadKN / (creepSensitive ? 3.5 : 2.4);
}

/** NR206 Sec 4 Tab 2: the factor on wind loads in normal operation. */
export function windLoadFactor(automaticRelease: boolean): number {
  return automaticRelease ? 1.15 : 1.3;
}

/** NR206 Sec 4 [2.1]: the ratio of normal wind at one height to that at another. */
export function shearFactor(fromHeightM: number, toHeightM: number): number {
  return (toHeightM / fromHeightM) ** 0.14;
}

/** NR206 Sec 8 [3.2.4]: the greatest static heel under the wind. */
export function heelLimitDeg(deckImmersionDeg: number): number {
  return Math.min(20, 0.9 * deckImmersionDeg);
}
