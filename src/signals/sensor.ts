import type { Quantity } from "../vessel/channels.js";
import { emptySample, type Reading, type Sample, setUnknown, setValue, unknownReading } from "./reading.js";

/** One sensor's samples, judged for age, range, jumps and freezing. */
export interface SensorFilter {
  reading: Reading;
  min: number;
  max: number;
  jump: number;
  staleMs: number;
  /** Infinite for a quantity that may rightly stand still. */
  frozenMs: number;
  /** The last sample that was believed. */
  held: Sample;
  seenMs: number;
  changedMs: number;
  /** The last sample was a jump, and was discarded. */
  doubting: boolean;
}

export function sensorFilter({ min, max, jump }: Quantity, staleMs: number, frozenMs = Infinity): SensorFilter {
  return {
    reading: unknownReading(),
    min,
    max,
    jump: jump ?? Infinity,
    staleMs,
    frozenMs,
    held: emptySample(),
    seenMs: -Infinity,
    changedMs: -Infinity,
    doubting: false,
  };
}

function take(filter: SensorFilter, { value, quality, receivedMs }: Sample): void {
  const { held } = filter;
  const followsOn = receivedMs - held.receivedMs <= filter.staleMs;
  filter.seenMs = receivedMs;
  if (quality !== "good") setUnknown(held, quality);
  else if (value < filter.min || value > filter.max) setUnknown(held, "out-of-range");
  else {
    filter.doubting = !filter.doubting && followsOn && Math.abs(value - held.value) > filter.jump;
    if (filter.doubting) return;
    if (value !== held.value) filter.changedMs = receivedMs;
    setValue(held, value);
  }
  held.receivedMs = receivedMs;
}

export function stepSensor(filter: SensorFilter, sample: Sample, nowMs: number): void {
  if (sample.receivedMs !== filter.seenMs) take(filter, sample);
  const { held, reading } = filter;
  if (nowMs - held.receivedMs > filter.staleMs) setUnknown(reading, "stale");
  else if (held.quality === "good" && held.receivedMs - filter.changedMs >= filter.frozenMs) {
    setUnknown(reading, "frozen");
  } else {
    reading.value = held.value;
    reading.quality = held.quality;
  }
}
