export const RAD_PER_DEG = Math.PI / 180;
export const MPS_PER_KNOT = 1852 / 3600;

/** From 0 up to 360. */
export function bearingDeg(deg: number): number {
  return deg - 360 * Math.floor(deg / 360);
}

/** From -180 to 180, negative to port. Dead astern is 180. */
export function signedDeg(deg: number): number {
  return deg - 360 * Math.ceil((deg - 180) / 360);
}
