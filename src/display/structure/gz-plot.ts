import type { BookCondition, BookCurve } from "../../messages/stability-book.js";
import type { SafetyState } from "../../messages/payloads.js";

export interface Axis {
  from: number;
  to: number;
  ticks: number[];
}

/** An axis that holds zero and all the values, in at most about `most` round steps. */
export function axisOver(values: number[], most: number): Axis {
  const [low, high] = [Math.min(0, ...values), Math.max(0, ...values)];
  const rough = (high - low || 1) / most;
  const decade = 10 ** Math.floor(Math.log10(rough));
  const step = decade * ([1, 2, 5].find((factor) => factor * decade >= rough) ?? 10);
  const first = Math.floor(low / step);
  const last = Math.max(first + 1, Math.ceil(high / step));
  const ticks = Array.from({ length: last - first + 1 }, (_, at) => Number(((first + at) * step).toPrecision(6)));
  return { from: first * step, to: last * step, ticks };
}

/** The righting lever at a heel to either side; null beyond the table. */
export function gzAtM({ heelDeg, gzM }: BookCurve, angleDeg: number): number | null {
  const sizeDeg = Math.abs(angleDeg);
  const above = heelDeg.findIndex((each) => each >= sizeDeg);
  const [highDeg, highM] = [heelDeg[above], gzM[above]];
  if (highDeg === undefined || highM === undefined) return null;
  const [lowDeg, lowM] = [heelDeg[above - 1], gzM[above - 1]];
  if (lowDeg === undefined || lowM === undefined) return highM;
  return lowM + ((highM - lowM) * (sizeDeg - lowDeg)) / (highDeg - lowDeg);
}

/** The arm of the fullest configuration that any unit is in; with that unknown, of the fullest there is. */
export function armToDraw(condition: BookCondition, safety: SafetyState | null): BookCurve["arms"][number] | undefined {
  const places = Object.entries(condition.configurations).map(([unit, configurations]) => {
    const at = configurations.findIndex(({ id }) => id === safety?.units[unit]?.configuration);
    return Math.max(0, at);
  });
  const arms = condition.curve?.arms ?? [];
  return arms[Math.min(...places, arms.length - 1)];
}
