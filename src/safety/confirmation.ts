import type { Truth } from "../signals/truth.js";

/** The timer drains this many times faster than it refills, so a cause that holds a fifth of the time still trips. */
const DRAIN_OVER_REFILL = 4;

/** Turns a condition into a cause that stands. */
export interface Confirmation {
  confirmMs: number;
  clearMs: number;
  drainedMs: number;
  falseForMs: number;
  holds: Truth;
  standing: boolean;
}

export function confirmation(confirmMs: number, clearMs: number): Confirmation {
  return { confirmMs, clearMs, drainedMs: 0, falseForMs: 0, holds: undefined, standing: false };
}

export function stepConfirmation(timer: Confirmation, holds: Truth, elapsedMs: number, tickMs: number): void {
  // A condition first seen after a late tick has not been seen for all of that time.
  const seenMs = holds === timer.holds ? elapsedMs : Math.min(elapsedMs, tickMs);
  timer.holds = holds;
  timer.falseForMs = holds === false ? Math.min(timer.clearMs, timer.falseForMs + seenMs) : 0;
  if (holds) {
    timer.drainedMs = Math.min(timer.confirmMs, timer.drainedMs + seenMs);
    if (timer.drainedMs === timer.confirmMs) timer.standing = true;
  } else if (holds === false) {
    timer.drainedMs = Math.max(0, timer.drainedMs - seenMs / DRAIN_OVER_REFILL);
    if (timer.falseForMs === timer.clearMs) timer.standing = false;
  }
}

/** A further tick without the condition would change nothing. */
export function atRest({ holds, drainedMs, falseForMs, clearMs }: Confirmation): boolean {
  return holds === false && drainedMs === 0 && falseForMs === clearMs;
}
