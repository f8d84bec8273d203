/** A time stated at a place in a log. Places count the lines that are neither blank nor comments. */
export interface Stamp {
  place: number;
  timeMs: number;
}

/** Sentences of one instrument lag each other by this much without its clock being wrong. */
const JITTER_MS = 2500;
/** A step forward of more than this waits for the next stamps to bear it out. */
const ORDINARY_STEP_MS = 10_000;
/** A lone stamp at either end of a log is wild when it is further than this from the rest. */
const LONE_STEP_MS = 3_600_000;
const WITNESSES = 3;

/** Weeds out wild stamps. A jump is passed on only when the stamps after it carry on from there. */
export class StampFilter {
  wild = 0;
  private lastMs = NaN;
  private doubted: Stamp[] = [];

  constructor(private readonly onStamp: (stamp: Stamp) => void) {}

  add(stamp: Stamp): void {
    const stepMs = stamp.timeMs - this.lastMs;
    if (stepMs >= -JITTER_MS && stepMs <= ORDINARY_STEP_MS) {
      if (this.doubted.length > 0) this.keep(() => false);
      return this.pass(stamp);
    }
    if (stamp.timeMs === this.doubted.at(-1)?.timeMs) return;
    if (!Number.isNaN(stepMs))
      this.keep(({ timeMs }) => timeMs <= stamp.timeMs + JITTER_MS && (stepMs < 0 || timeMs > this.lastMs));
    this.doubted.push(stamp);
    if (this.doubted.length >= WITNESSES) this.judgeOldest();
  }

  /** Judges the stamps that are still in doubt, when no more are coming. */
  settle(): void {
    while (this.doubted.length > 0) this.judgeOldest();
  }

  shift(shiftMs: number): void {
    this.lastMs += shiftMs;
    for (const stamp of this.doubted) stamp.timeMs += shiftMs;
  }

  private judgeOldest(): void {
    const [oldest, ...later] = this.doubted as [Stamp, ...Stamp[]];
    const follows = (fromMs: number, toMs: number): boolean =>
      toMs - fromMs >= -JITTER_MS && toMs - fromMs <= LONE_STEP_MS;
    const believed =
      later.length > 0
        ? later.some(({ timeMs }) => follows(oldest.timeMs, timeMs))
        : Number.isNaN(this.lastMs) || follows(this.lastMs, oldest.timeMs);
    this.doubted = [];
    if (believed) this.pass(oldest);
    else this.wild++;
    for (const stamp of later) this.add(stamp);
  }

  private keep(test: (stamp: Stamp) => boolean): void {
    const kept = this.doubted.filter(test);
    this.wild += this.doubted.length - kept.length;
    this.doubted = kept;
  }

  private pass(stamp: Stamp): void {
    const lagging = stamp.timeMs < this.lastMs && this.lastMs - stamp.timeMs <= JITTER_MS;
    if (!lagging) this.lastMs = stamp.timeMs;
    this.onStamp({ place: stamp.place, timeMs: this.lastMs });
  }
}
