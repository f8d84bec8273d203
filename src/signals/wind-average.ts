import { RAD_PER_DEG } from "./angles.js";
import { type Reading, setUnknown, setValue, unknownReading } from "./reading.js";

const SPEED = 0;
const SPEED_MS = 1;
const AHEAD = 2;
const STARBOARD = 3;
const FIELDS = 4;

/** A moving mean of wind over a span of time, kept in bins. Angles are averaged as vectors. Gaps carry no weight. */
export interface WindAverage {
  speed: Reading;
  angle: Reading;
  binMs: number;
  /** Time-weighted sums, FIELDS to a bin, and their totals. */
  bins: Float64Array;
  totals: Float64Array;
  bin: number;
}

export function windAverage(spanMs: number, binMs: number): WindAverage {
  const bins = new Float64Array(FIELDS * Math.round(spanMs / binMs));
  return { speed: unknownReading(), angle: unknownReading(), binMs, bins, totals: new Float64Array(FIELDS), bin: 0 };
}

function add({ bins, totals }: WindAverage, at: number, field: number, amount: number): void {
  bins[at + field] = (bins[at + field] as number) + amount;
  totals[field] = (totals[field] as number) + amount;
}

/** Empties the bins that time has passed, and gives the place of the current one. */
function advance(average: WindAverage, nowMs: number): number {
  const count = average.bins.length / FIELDS;
  const bin = Math.floor(nowMs / average.binMs);
  for (let next = Math.max(average.bin + 1, bin - count + 1); next <= bin; next++) {
    const at = FIELDS * (next % count);
    for (let field = 0; field < FIELDS; field++) add(average, at, field, -(average.bins[at + field] as number));
    if (at > 0) continue;
    // Once a lap the totals are summed afresh, so that rounding cannot gather over a voyage.
    average.totals.fill(0);
    for (let cell = 0; cell < average.bins.length; cell++) {
      average.totals[cell % FIELDS] = (average.totals[cell % FIELDS] as number) + (average.bins[cell] as number);
    }
  }
  average.bin = bin;
  return FIELDS * (bin % count);
}

/** The present wind, with the cosine and sine of its angle. */
export interface WindNow {
  speed: Reading;
  angle: Reading;
  ahead: number;
  starboard: number;
}

/** The mean is known only while the wind is: an old mean must not stand in for a dead sensor. */
export function stepWindAverage(average: WindAverage, wind: WindNow, nowMs: number, elapsedMs: number): void {
  const at = advance(average, nowMs);
  const { totals } = average;
  if (wind.speed.quality === "good") {
    add(average, at, SPEED, wind.speed.value * elapsedMs);
    add(average, at, SPEED_MS, elapsedMs);
    setValue(average.speed, Math.max(0, (totals[SPEED] as number) / (totals[SPEED_MS] as number)));
  } else setUnknown(average.speed, wind.speed.quality);
  if (wind.angle.quality === "good") {
    add(average, at, AHEAD, wind.ahead * elapsedMs);
    add(average, at, STARBOARD, wind.starboard * elapsedMs);
    setValue(average.angle, Math.atan2(totals[STARBOARD] as number, totals[AHEAD] as number) / RAD_PER_DEG);
  } else setUnknown(average.angle, wind.angle.quality);
}
