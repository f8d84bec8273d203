import { bearingDeg, RAD_PER_DEG, signedDeg } from "../signals/angles.js";
import { REPEAT_S } from "./seconds.js";
import type { StoredSecond } from "./thinning.js";

/** A stretch of one signal. The figures are null if it had no good sample. */
export interface Summary {
  last: number | null;
  low: number | null;
  high: number | null;
  /** Of each second's last value. For an angle, that of their cosines; `meanSine` completes the vector. */
  mean: number | null;
  meanSine: number | null;
  /** The seconds that had a value, and those of them in which every sample was good. */
  knownS: number;
  goodS: number;
}

export interface RollUp extends Summary {
  second: number;
  spanS: number;
}

const BEARING = /(^|[./])(headingTrue|courseOverGround|\w*Direction)Deg$/;
const ANGLE = /(^|[./])(angle|\w*Wind\w*Angle)Deg$/;
/** Directions that cancel out have no mean. */
const LEAST_VECTOR = 1e-6;

export const goesRound = (name: string): boolean => BEARING.test(name) || ANGLE.test(name);

export function emptySummary(): Summary {
  return { last: null, low: null, high: null, mean: null, meanSine: null, knownS: 0, goodS: 0 };
}

export function summaryOf({ last, low, high, good }: StoredSecond, round: boolean): Summary {
  if (last === null) return emptySummary();
  const [mean, meanSine] = round ? [Math.cos(last * RAD_PER_DEG), Math.sin(last * RAD_PER_DEG)] : [last, null];
  return { last, low: low ?? last, high: high ?? last, mean, meanSine, knownS: 1, goodS: good ? 1 : 0 };
}

/** Adds a later stretch to `sum`. */
export function extend(sum: Summary, later: Summary): void {
  if (later.knownS === 0) return;
  const share = later.knownS / (sum.knownS + later.knownS);
  const blend = (old: number | null, next: number | null): number | null =>
    old === null || next === null ? next : old + share * (next - old);
  sum.last = later.last;
  sum.low = Math.min(sum.low ?? Infinity, later.low ?? Infinity);
  sum.high = Math.max(sum.high ?? -Infinity, later.high ?? -Infinity);
  sum.mean = blend(sum.mean, later.mean);
  sum.meanSine = blend(sum.meanSine, later.meanSine);
  sum.knownS += later.knownS;
  sum.goodS += later.goodS;
}

export function meanOf({ mean, meanSine }: Summary, name: string): number | null {
  if (mean === null) return null;
  if (meanSine === null) return Number(mean.toPrecision(10));
  if (Math.hypot(mean, meanSine) < LEAST_VECTOR) return null;
  const deg = Math.round((1e4 * Math.atan2(meanSine, mean)) / RAD_PER_DEG) / 1e4;
  return Number((BEARING.test(name) ? bearingDeg(deg) : signedDeg(deg)).toFixed(4));
}

/** The second at which a row stops standing for its signal. Only a row that follows in time shows that it was heard. */
export function heldUntil({ second }: StoredSecond, next: StoredSecond | undefined): number {
  return next && next.second - second <= REPEAT_S ? next.second : second + 1;
}
