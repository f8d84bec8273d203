/** The most turning points that a count keeps open. Only a long run of ever smaller swings fills it. */
export const MAX_OPEN_POINTS = 256;

/** A count in progress. It is plain data: store it as JSON, and carry on from the copy. */
export interface Rainflow {
  /** Swings no larger than this are noise, and are not counted. */
  gate: number;
  /** The open turning points, oldest first, in ever smaller swings. The last is the extreme of the swing under way. */
  points: number[];
  /** How many cycles were closed early to keep within the bound. */
  forced: number;
}

/** The count is 1 for a closed cycle and 0.5 for a half. */
export type OnCycle = (range: number, mean: number, count: number) => void;

export function createRainflow(gate = 0): Rainflow {
  return { gate, points: [], forced: 0 };
}

const fromEnd = (points: readonly number[], back: number): number => points[points.length - back] ?? NaN;

function report(from: number, to: number, count: number, onCycle: OnCycle): void {
  onCycle(Math.abs(to - from), (from + to) / 2, count);
}

/** The three-point rule: a swing is counted once the next is as large, and as a half if it holds the oldest point. */
function closeCycles(points: number[], onCycle: OnCycle): void {
  while (points.length >= 3) {
    const from = fromEnd(points, 3);
    const to = fromEnd(points, 2);
    const latest = fromEnd(points, 1);
    if (to > from ? latest > from : latest < from) return;
    const holdsOldest = points.length === 3;
    points.splice(-3, holdsOldest ? 1 : 2);
    report(from, to, holdsOldest ? 0.5 : 1, onCycle);
  }
}

/**
 * Counts as though the last swing had gone all the way back, which closes the smallest open cycle.
 * That only widens swings, so the damage errs high; dropping the oldest point would lose the largest range.
 */
function makeRoom(rainflow: Rainflow, onCycle: OnCycle): void {
  const { points } = rainflow;
  points[points.length - 1] = fromEnd(points, 3);
  rainflow.forced += 1;
  closeCycles(points, onCycle);
}

/** Takes the next sample, and reports the cycles that it closes. A sample that is not a finite number is a gap. */
export function pushSample(rainflow: Rainflow, value: number, onCycle: OnCycle): void {
  if (!Number.isFinite(value)) return;
  const { points, gate } = rainflow;
  const last = fromEnd(points, 1);
  if (value === last) return;
  if (points.length < 2) {
    points.push(value);
    return;
  }
  const before = fromEnd(points, 2);
  const rising = last > before;
  if (rising === value > last) {
    points[points.length - 1] = value;
  } else if (points.length === 2 && Math.abs(last - before) <= gate) {
    // Until the signal first leaves the gate, only its least and greatest values matter.
    if (rising ? value < before : value > before) points.splice(0, 2, last, value);
  } else if (Math.abs(value - last) > gate) {
    if (points.length >= MAX_OPEN_POINTS) makeRoom(rainflow, onCycle);
    points.push(value);
  }
  closeCycles(points, onCycle);
}

/** Reports the swings still open, as half cycles. The count is left as it was. */
export function leftovers({ points, gate }: Rainflow, onCycle: OnCycle): void {
  points.forEach((to, index) => {
    const from = points[index - 1];
    if (from !== undefined && Math.abs(to - from) > gate) report(from, to, 0.5, onCycle);
  });
}
