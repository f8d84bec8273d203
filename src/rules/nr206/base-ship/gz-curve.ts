import { z } from "zod";
import { requireThat } from "../../formula.js";

export const MAX_CURVE_POINTS = 1000;
/** The static heel that is reported where the righting lever never meets the heeling lever. */
export const CAPSIZED_DEG = 90;
const STEP_DEG = 0.25;
const RAD_PER_DEG = Math.PI / 180;

export interface GzCurve {
  heelDeg: readonly number[];
  gzM: readonly number[];
}

/** A lever in metres, by the angle of heel. */
export type Lever = (heelDeg: number) => number;

export const curveInputs = (about: string): Record<keyof GzCurve, z.ZodArray<z.ZodNumber>> => ({
  heelDeg: z.array(z.number().min(-180).max(180)).min(2).max(MAX_CURVE_POINTS).describe(about),
  gzM: z.array(z.number()).min(2).max(MAX_CURVE_POINTS).describe("The righting lever at each angle"),
});

/** Linear between the points, and level beyond the ends. */
export function interpolated({ heelDeg, gzM }: GzCurve): Lever {
  requireThat(heelDeg.length === gzM.length, "heelDeg and gzM must be lists of the same length.");
  const rises = heelDeg.every((angleDeg, index) => angleDeg > (heelDeg[index - 1] ?? -Infinity));
  requireThat(rises, "heelDeg must rise from each angle to the next.");
  return (angleDeg) => {
    let [low, high] = [0, heelDeg.length - 1];
    while (high - low > 1) {
      const middle = (low + high) >> 1;
      if ((heelDeg[middle] ?? NaN) <= angleDeg) low = middle;
      else high = middle;
    }
    const [fromDeg, fromM] = [heelDeg[low] ?? NaN, gzM[low] ?? NaN];
    const share = Math.min(1, Math.max(0, (angleDeg - fromDeg) / ((heelDeg[high] ?? NaN) - fromDeg)));
    return fromM + share * ((gzM[high] ?? NaN) - fromM);
  };
}

/** A curve given from upright, the same on both sides. It must reach `neededDeg`, or vanish before it ends. */
export function symmetric(curve: GzCurve, neededDeg: number): Lever {
  const gz = interpolated(curve);
  const endDeg = curve.heelDeg.at(-1) ?? 0;
  requireThat(curve.heelDeg[0] === 0, "the GZ curve must start at 0 degrees.");
  requireThat(
    endDeg >= neededDeg || gz(endDeg) <= 0,
    `the GZ curve ends at ${endDeg} degrees, and is needed up to ${neededDeg}.`,
  );
  return (angleDeg) => (angleDeg < 0 ? -gz(-angleDeg) : gz(angleDeg));
}

/** NR206 Sec 8 [3.2.4]: how the wind's lever falls with heel. */
export function windLever(uprightM: number): Lever {
  return (heelDeg) => uprightM * Math.max(0, Math.cos(heelDeg * RAD_PER_DEG)) ** 1.3;
}

/** The point nearest the change at which `holds` is still true, between one where it is and one where it is not. */
export function lastHolding(holds: (value: number) => boolean, good: number, bad: number): number {
  for (let halving = 0; halving < 32; halving++) {
    const middle = (good + bad) / 2;
    if (holds(middle)) good = middle;
    else bad = middle;
  }
  return good;
}

/** Going from one angle to another, either way, the first at which a lever turns positive. */
export function firstPositiveDeg(lever: Lever, fromDeg: number, toDeg: number): number | undefined {
  if (lever(fromDeg) > 0) return fromDeg;
  const stepDeg = toDeg < fromDeg ? -STEP_DEG : STEP_DEG;
  for (let atDeg = fromDeg; atDeg !== toDeg;) {
    const nextDeg = Math.abs(toDeg - atDeg) > STEP_DEG ? atDeg + stepDeg : toDeg;
    if (lever(nextDeg) > 0) return lastHolding((angleDeg) => lever(angleDeg) <= 0, atDeg, nextDeg);
    atDeg = nextDeg;
  }
  return undefined;
}

/** The area under the positive part of a lever, by Simpson's rule; nothing if the range is empty. */
export function positiveAreaMRad(lever: Lever, fromDeg: number, toDeg: number): number {
  if (toDeg <= fromDeg) return 0;
  const steps = 2 * Math.max(10, Math.ceil((toDeg - fromDeg) / STEP_DEG / 2));
  const stepDeg = (toDeg - fromDeg) / steps;
  let sumM = 0;
  for (let step = 0; step <= steps; step++) {
    const weight = step === 0 || step === steps ? 1 : 2 + 2 * (step % 2);
    sumM += weight * Math.max(0, lever(fromDeg + step * stepDeg));
  }
  return (sumM * stepDeg * RAD_PER_DEG) / 3;
}
