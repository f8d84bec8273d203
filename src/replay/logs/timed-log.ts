import { InputError } from "../../input-error.js";
import type { LogFile } from "./log-file.js";
import type { Source } from "./sources.js";
import type { LoggedReading } from "./timeline.js";

/** One log as a queue of timed readings, read no further ahead than it must be. */
export class TimedLog {
  readonly name: string;
  private queue: LoggedReading[] = [];
  private shiftMs = 0;
  private ended = false;
  private gaveReadings = false;

  constructor(
    readonly file: LogFile,
    readonly source: Source,
  ) {
    this.name = file.name;
  }

  /** The times of the first and last readings in the queue. Infinity when it is empty. */
  get firstMs(): number {
    return (this.queue[0]?.timeMs ?? Infinity) + this.shiftMs;
  }

  get lastMs(): number {
    return (this.queue.at(-1)?.timeMs ?? Infinity) + this.shiftMs;
  }

  shift(shiftMs: number): void {
    this.shiftMs += shiftMs;
  }

  /** Reads until a reading is queued or the log ends. */
  async fill(): Promise<void> {
    while (this.queue.length === 0 && !this.ended) {
      const readings = await this.source.next();
      this.ended = !readings;
      this.queue = readings ?? [];
    }
    this.gaveReadings ||= this.queue.length > 0;
    if (!this.gaveReadings)
      throw new InputError(this.source.whyEmpty() ?? `${this.name}: the log holds no valid reading.`);
  }

  takeUntil(timeMs: number): LoggedReading[] {
    const later = this.queue.findIndex((reading) => reading.timeMs + this.shiftMs > timeMs);
    const taken = this.queue.splice(0, later < 0 ? this.queue.length : later);
    if (this.shiftMs !== 0) for (const reading of taken) reading.timeMs += this.shiftMs;
    return taken;
  }
}
