import { RAD_PER_DEG } from "./angles.js";
import { type Reading, setUnknown, setValue, unknownReading } from "./reading.js";
import type { SensorFilter } from "./sensor.js";

/** Samples further apart than this cannot follow a roll, and give no rate. */
export const MAX_RATE_GAP_MS = 600;
/** The rate is taken over at least this long, so that jitter in the arrival of samples does not become wind. */
const MIN_RATE_GAP_MS = 180;
export const MAX_RATE_DEG_S = 30;

/** How fast an angle changes, from the samples of the first good sensor. */
export interface AngleRate {
  sensors: SensorFilter[];
  using: SensorFilter | undefined;
  lastDeg: number;
  lastMs: number;
  /** 0 while the rate is not known, which leaves the wind uncorrected. */
  radPerS: number;
}

export function angleRate(sensors: SensorFilter[]): AngleRate {
  return { sensors, using: undefined, lastDeg: NaN, lastMs: -Infinity, radPerS: 0 };
}

const isGood = ({ reading }: SensorFilter): boolean => reading.quality === "good";

export function stepAngleRate(rate: AngleRate, nowMs: number): void {
  const sensor = rate.sensors.find(isGood);
  if (sensor !== rate.using) rate.lastMs = -Infinity;
  rate.using = sensor;
  if (nowMs - rate.lastMs > MAX_RATE_GAP_MS + MIN_RATE_GAP_MS) rate.radPerS = 0;
  if (!sensor) return;
  const gapMs = sensor.held.receivedMs - rate.lastMs;
  if (gapMs < MIN_RATE_GAP_MS) return;
  const degPerS = (1000 * (sensor.held.value - rate.lastDeg)) / gapMs;
  rate.radPerS = gapMs <= MAX_RATE_GAP_MS && Math.abs(degPerS) <= MAX_RATE_DEG_S ? degPerS * RAD_PER_DEG : 0;
  rate.lastDeg = sensor.held.value;
  rate.lastMs = sensor.held.receivedMs;
}

/** Two lags of this length in a row leave a seventh of a 15 s roll, and follow a lasting heel in about 20 s. */
export const HEEL_LAG_MS = 6000;
const ROLL_MEMORY_MS = 120_000;

export interface StaticHeel {
  reading: Reading;
  firstDeg: number;
  secondDeg: number;
  knownMs: number;
  /** The largest swing from the static heel of late. */
  roll: Reading;
  rollDeg: number;
}

export function staticHeel(): StaticHeel {
  return { reading: unknownReading(), firstDeg: 0, secondDeg: 0, knownMs: 0, roll: unknownReading(), rollDeg: 0 };
}

export function stepStaticHeel(filter: StaticHeel, heel: Reading, elapsedMs: number): void {
  if (heel.quality !== "good") {
    setUnknown(filter.reading, heel.quality);
    setUnknown(filter.roll, heel.quality);
    return;
  }
  // A running mean at first, so that the filter starts from the ship's heel and not from upright.
  filter.knownMs = Math.min(HEEL_LAG_MS, filter.knownMs + elapsedMs);
  const share = filter.knownMs > 0 ? Math.min(1, elapsedMs / filter.knownMs) : 1;
  filter.firstDeg += share * (heel.value - filter.firstDeg);
  filter.secondDeg += share * (filter.firstDeg - filter.secondDeg);
  setValue(filter.reading, filter.secondDeg);
  filter.rollDeg = Math.max(Math.abs(heel.value - filter.secondDeg), filter.rollDeg * (1 - elapsedMs / ROLL_MEMORY_MS));
  setValue(filter.roll, filter.rollDeg);
}
