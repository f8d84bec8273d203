/** The latch that an unclean stop sets is dated at most this long before the start. */
const STARTING_MS = 2000;

export interface StandingLatch {
  cause: unknown;
  timeMs: number;
}

/** After a restart `safety` announces each latch that it kept. This tells those events from trips. */
export class KeptLatches {
  private startedMs = -Infinity;
  private readonly told = new Set<unknown>();

  started(timeMs: number): void {
    this.startedMs = timeMs;
    this.told.clear();
  }

  /** Takes every action event in order, each with the latch that its unit then had. */
  repeats({ unit, cause }: Record<string, unknown>, latch: StandingLatch | undefined): boolean {
    if (this.told.has(unit)) return false;
    this.told.add(unit);
    if (!latch || latch.cause !== cause) return false;
    return latch.timeMs < this.startedMs - (cause === "safety-restart" ? STARTING_MS : 0);
  }
}
