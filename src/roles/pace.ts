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

/** Runs `work` once the drivers have handed their writes to the system, and before anything more is read or heard. */
export function afterWrites(work: () => void): void {
  // Drivers send from promise callbacks. A `nextTick` asked for among those runs when the last of them is done.
  queueMicrotask(() => process.nextTick(work));
}

/** A device that can be polled on demand. */
export interface Polled {
  pollMs: number;
  poll(answered: () => void): void;
}

/** The share of a period for which a tick waits for its polls. */
const WAIT_SHARE = 0.4;
/** A tick that is later than this share of a period has lost its place on the grid. */
const LATE_SHARE = 0.5;
/** A device that was late so many times in a row is not waited for, until it has answered in time again. */
const MISSES_UNTIL_SLOW = 3;

interface Led {
  device: Polled;
  everyTicks: number;
  misses: number;
  awaited: boolean;
}

/**
 * Polls on a fixed grid, and ticks as soon as the answers are in. A tick bears the time of its grid point, so ticks are
 * a whole period apart, as in simulated time, and jitter cannot add a tick to a confirmation.
 */
export class PolledPace {
  private led: Led[] = [];
  private tick: (nowMs: number) => void = () => {};
  private rounds = 0;
  private dueMs = 0;
  private tickedMs = -Infinity;
  private waiting = false;
  private timer: NodeJS.Timeout | undefined;

  constructor(private readonly periodMs: number) {}

  /** The time for whatever a tick will read: never after that tick's, and always after the last one's. */
  readonly nowMs = (): number => {
    const realMs = clocks.nowMs();
    if (this.dueMs > 0 && realMs > this.dueMs + LATE_SHARE * this.periodMs) return realMs;
    if (this.waiting) return this.dueMs;
    return Math.max(this.tickedMs + 1, Math.min(realMs, this.dueMs || realMs));
  };

  /** Takes over the polls of each device whose period is a whole number of ticks. The others keep their own timers. */
  start(devices: readonly Polled[], tick: (nowMs: number) => void): void {
    this.led = devices
      .filter(({ pollMs }) => pollMs % this.periodMs === 0)
      .map((device) => ({ device, everyTicks: device.pollMs / this.periodMs, misses: 0, awaited: false }));
    this.tick = tick;
    this.dueMs = clocks.nowMs();
    this.timer = setTimeout(() => this.ask());
  }

  stop(): void {
    clearTimeout(this.timer);
    this.waiting = false;
  }

  private ask(): void {
    const round = this.rounds++;
    const askedMs = clocks.nowMs();
    const waitMs = WAIT_SHARE * this.periodMs;
    // After a stall of this process the grid starts afresh, so that the devices still have their time to answer.
    if (askedMs > this.dueMs + waitMs) this.dueMs = askedMs;
    const asked = this.led.filter(({ everyTicks }) => round % everyTicks === 0);
    for (const led of this.led) led.awaited = asked.includes(led) && led.misses++ < MISSES_UNTIL_SLOW;
    this.waiting = true;
    const decide = (): void => {
      if (this.waiting && this.rounds === round + 1) this.decide();
    };
    // An answer that has arrived but is not yet read still counts: sockets are read before an immediate runs.
    this.timer = setTimeout(() => setImmediate(decide), this.dueMs + waitMs - askedMs);
    for (const led of asked) {
      led.device.poll(() => {
        if (clocks.nowMs() - askedMs <= waitMs) led.misses = 0;
        led.awaited = false;
        if (!this.led.some(({ awaited }) => awaited)) decide();
      });
    }
    if (!this.led.some(({ awaited }) => awaited)) decide();
  }

  private decide(): void {
    this.tickedMs = this.nowMs();
    this.waiting = false;
    this.dueMs = this.tickedMs + this.periodMs;
    clearTimeout(this.timer);
    this.timer = setTimeout(() => this.ask(), this.dueMs - performance.now());
    this.tick(this.tickedMs);
  }
}
