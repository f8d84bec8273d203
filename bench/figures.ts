import { readFileSync } from "node:fs";

export const whole = (value: number): string => Math.round(value).toLocaleString("en");

export function percentile(values: ArrayLike<number>, share: number): number {
  return Float64Array.from(values).sort()[Math.min(values.length - 1, Math.floor(share * values.length))] ?? NaN;
}

/** Resident memory of a process, from Linux's /proc. */
export function residentMB(pid: number | undefined): number {
  return Number(/VmRSS:\s+(\d+)/.exec(readFileSync(`/proc/${pid}/status`, "utf8"))?.[1]) / 1024;
}
