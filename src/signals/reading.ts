export const QUALITIES = ["good", "stale", "frozen", "out-of-range", "invalid"] as const;
export type Quality = (typeof QUALITIES)[number];

/** A value with its quality. The value is NaN unless the quality is good: unknown is never zero. */
export interface Reading {
  value: number;
  quality: Quality;
}

/** What a driver last delivered for one signal. `receivedMs` is monotonic time. */
export interface Sample extends Reading {
  receivedMs: number;
}

/** The quality comes first, because objects that begin with `value` share a shape in which every number is boxed. */
export function unknownReading(): Reading {
  return { quality: "stale", value: NaN };
}

export function emptySample(): Sample {
  return { quality: "stale", value: NaN, receivedMs: -Infinity };
}

/** Sets a good value. One that is not a finite number is `otherwise`. */
export function setValue(reading: Reading, value: number, otherwise: Quality = "invalid"): void {
  const good = Number.isFinite(value);
  reading.value = good ? value : NaN;
  reading.quality = good ? "good" : otherwise;
}

export function setUnknown(reading: Reading, quality: Quality): void {
  reading.value = NaN;
  reading.quality = quality;
}

/** Readings by channel, sensor or derived name. Each is updated in place, so a core may keep hold of it. */
export type Readings = Record<string, Reading>;

const NEVER_KNOWN: Reading = Object.freeze(unknownReading());

/** A reading that nothing measures is for ever unknown. */
export function readingOf(readings: Readings, id: string): Reading {
  return readings[id] ?? NEVER_KNOWN;
}
