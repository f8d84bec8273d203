import { DAY_MS } from "./clock.js";
import type { LineReading } from "./reader.js";
import { type Stamp, StampFilter } from "./stamps.js";

export interface LoggedReading extends LineReading {
  /** Unix time where a log has dates. */
  timeMs: number;
  /** The index of the log among those opened. */
  file: number;
  /** Its source has no more to say, so another log may carry on from here. */
  last?: true;
}

/** Readings wait for the next stamp. Past this many, they are timed by the pace so far. */
const MAX_WAITING = 50_000;
/** The weight of the newest interval in the running means. */
const SMOOTHING = 0.2;

/** Gives the readings of one log times that never decrease. Until then, a reading's `timeMs` holds its place. */
export class Timeline {
  /** What the times count from. It is fixed when the first reading is timed. */
  basis: "date" | "time-of-day" | "start" | undefined;
  private ready: LoggedReading[] = [];
  private waiting: LoggedReading[] = [];
  private readonly filter = new StampFilter((stamp) => this.advance(stamp));
  private place = -1;
  /** The last place whose time is settled. */
  private anchor: Stamp | undefined;
  /** The last stamp, by the log's own clock. */
  private statedMs = NaN;
  /** Time added since the last stamp, which the next stamp's step already contains. */
  private coastedMs = 0;
  private dated = false;
  private linesPerStamp = NaN;
  private msPerStamp = NaN;
  private clockSteps = 0;
  private assumedHz = NaN;

  constructor(
    private readonly file: number,
    private readonly rateHz: number | undefined,
  ) {}

  /** `statedMs` is NaN for a line that states no time. */
  line(readings: readonly LineReading[], statedMs: number): void {
    const place = ++this.place;
    for (const { signal, value, source, message, transducer } of readings)
      this.waiting.push({ timeMs: place, signal, value, source, message, transducer, file: this.file });
    if (!Number.isNaN(statedMs)) this.filter.add({ place, timeMs: statedMs });
    if (this.waiting.length >= MAX_WAITING) this.flush();
  }

  /** The log's clock has learnt the date, and moves by whole days. */
  redate(shiftMs: number): void {
    this.filter.shift(shiftMs);
    this.statedMs += shiftMs;
    if (this.basis) return;
    this.dated = true;
    if (this.anchor) this.anchor.timeMs += shiftMs;
  }

  /** Times every waiting reading without a later stamp. */
  flush(): void {
    this.filter.settle();
    const anchor = (this.anchor ??= { place: 0, timeMs: 0 });
    const lines = this.place - anchor.place;
    const msPerLine = this.isEdge(lines) ? 0 : this.msPerLine();
    this.release(anchor, this.place, msPerLine, Number.isNaN(this.msPerStamp) ? this.msPerLine() : 0);
    this.anchor = { place: this.place, timeMs: anchor.timeMs + lines * msPerLine };
    this.coastedMs += lines * msPerLine;
  }

  take(): LoggedReading[] {
    const { ready } = this;
    this.ready = [];
    return ready;
  }

  warnings(): string[] {
    const warnings: string[] = [];
    if (!Number.isNaN(this.assumedHz))
      warnings.push(`time stamps are lacking, so ${this.assumedHz} lines a second are assumed. Set it with --rate.`);
    if (this.filter.wild > 0) warnings.push(`time stamps ignored as out of line with the rest: ${this.filter.wild}.`);
    if (this.clockSteps > 0)
      warnings.push(`steps of the clock, backwards or by over a day, that were closed up: ${this.clockSteps}.`);
    return warnings;
  }

  private advance(stamp: Stamp): void {
    const { anchor } = this;
    if (!anchor) {
      this.anchor = stamp;
      this.statedMs = stamp.timeMs;
      return;
    }
    const stepMs = stamp.timeMs - this.statedMs;
    // A repeated whole second is a coarse clock, whose lines are spread. A repeated fraction is a burst.
    if (stepMs === 0 && (stamp.timeMs % 1000 === 0 || !this.basis)) return;
    const lines = Math.max(stamp.place - anchor.place, 1);
    const sound = stepMs >= 0 && stepMs <= DAY_MS;
    if (!sound && !Number.isNaN(stepMs)) this.clockSteps++;
    if (sound && this.coastedMs === 0) this.learnPace(lines, stepMs);
    const expectedMs = lines * this.msPerLine();
    const elapsedMs = sound ? Math.max(stepMs - this.coastedMs, 0) : expectedMs;
    // Where the logger was off, its lines keep their usual pace and the gap stays a gap.
    const spreadMs = elapsedMs > 3 * expectedMs + 2000 ? expectedMs : elapsedMs;
    const headMsPerLine = this.isEdge(anchor.place) ? 0 : this.msPerLine();
    this.release(anchor, stamp.place - 1, spreadMs / lines, headMsPerLine);
    this.anchor = { place: stamp.place, timeMs: anchor.timeMs + elapsedMs };
    this.statedMs = stamp.timeMs;
    this.coastedMs = 0;
  }

  private learnPace(lines: number, stepMs: number): void {
    if (Number.isNaN(this.msPerStamp)) {
      this.linesPerStamp = lines;
      this.msPerStamp = stepMs;
      return;
    }
    const usualMs = Math.min(stepMs, 3 * lines * this.msPerLine() + 2000);
    this.linesPerStamp += SMOOTHING * (lines - this.linesPerStamp);
    this.msPerStamp += SMOOTHING * (usualMs - this.msPerStamp);
  }

  /** The few lines before the first stamp or after the last belong to that stamp. */
  private isEdge(lines: number): boolean {
    return lines <= 2 * this.linesPerStamp;
  }

  private msPerLine(): number {
    if (!Number.isNaN(this.msPerStamp)) return this.msPerStamp / this.linesPerStamp;
    if (this.rateHz !== undefined) return 1000 / this.rateHz;
    if (Number.isNaN(this.assumedHz)) this.assumedHz = linesPerCycle(this.waiting, this.place + 1);
    return 1000 / this.assumedHz;
  }

  /** Times the waiting readings up to `lastPlace`. Only the head of a log stands before the anchor. */
  private release(anchor: Stamp, lastPlace: number, msPerLine: number, headMsPerLine: number): void {
    this.basis ??= Number.isNaN(this.statedMs) ? "start" : this.dated ? "date" : "time-of-day";
    let released = 0;
    for (const reading of this.waiting) {
      if (reading.timeMs > lastPlace) break;
      const lines = reading.timeMs - anchor.place;
      reading.timeMs = Math.round(anchor.timeMs + lines * (lines < 0 ? headMsPerLine : msPerLine));
      this.ready.push(reading);
      released++;
    }
    this.waiting = this.waiting.slice(released);
  }
}

/** Instruments commonly send once a second. A cycle is one wind sentence, or else one of the commonest kind. */
function linesPerCycle(readings: readonly LoggedReading[], lines: number): number {
  const wind = readings.filter(({ signal }) => signal === "apparentWindSpeedMps");
  const counts = new Map<string, number>();
  let cycles = 0;
  for (const { signal, source, message, transducer } of wind.length > 1 ? wind : readings) {
    const kind = `${signal} ${source} ${message} ${transducer}`;
    const count = (counts.get(kind) ?? 0) + 1;
    counts.set(kind, count);
    cycles = Math.max(cycles, count);
  }
  return cycles === 0 ? 1 : Math.max(1, Math.round(lines / cycles));
}
