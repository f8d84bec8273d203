import type { Clocks } from "../messages/request-gate.js";

/** `control` and `monitor` need no finer tick than this. */
export const SLOW_TICK_MS = 200;

/** Decisions use `nowMs` alone, which no change of the date can move. */
export const clocks: Clocks = { nowMs: () => Math.floor(performance.now()), wallMs: () => Date.now() };

/** Calls `tick` on a fixed grid of monotonic time. Ticks that were missed are skipped. Returns the way to stop. */
export function everyMs(periodMs: number, tick: (nowMs: number) => void): () => void {
  let dueMs = performance.now();
  let timer = setTimeout(run);
  function run(): void {
    const nowMs = performance.now();
    dueMs = Math.max(dueMs + periodMs, nowMs + periodMs / 2);
    timer = setTimeout(run, dueMs - nowMs);
    tick(Math.floor(nowMs));
  }
  return () => clearTimeout(timer);
}
