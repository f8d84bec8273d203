import type { Readings } from "../signals/reading.js";
import type { Signals } from "./payloads.js";

/** A number for a payload: rounded, or null where it is not known. */
export function rounded(value: number, decimals: number): number | null {
  return Number.isFinite(value) ? Math.round(value * 10 ** decimals) / 10 ** decimals + 0 : null;
}

export function isoTime(wallMs: number): string | null {
  return Number.isFinite(wallMs) ? new Date(wallMs).toISOString() : null;
}

export function signalValues(readings: Readings): Signals["values"] {
  const values: Signals["values"] = {};
  for (const [id, { value, quality }] of Object.entries(readings)) values[id] = { value: rounded(value, 3), quality };
  return values;
}
