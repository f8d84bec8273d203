import type { Checksums } from "../../../drivers/nmea0183/framing.js";
import { InputError } from "../../input-error.js";
import { LogClock } from "./clock.js";
import { LogReader } from "./reader.js";
import { logName, textChunks } from "./text-chunks.js";
import { type LoggedReading, Timeline } from "./timeline.js";

/** One log as a queue of timed readings, read no further ahead than it must be. */
export class TimedLog {
  readonly name: string;
  readonly reader: LogReader;
  readonly timeline: Timeline;
  private queue: LoggedReading[] = [];
  private shiftMs = 0;
  private ended = false;
  private gaveReadings = false;
  private readonly chunks: AsyncGenerator<string, void>;

  constructor(path: string, file: number, checksums: Checksums, rateHz: number | undefined) {
    this.name = logName(path);
    this.chunks = textChunks(path);
    this.timeline = new Timeline(file, rateHz);
    const clock = new LogClock((shiftMs) => this.timeline.redate(shiftMs));
    this.reader = new LogReader(this.name, checksums, clock, (readings, stamped) =>
      this.timeline.line(readings, stamped ? clock.timeMs : NaN),
    );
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
      const chunk = await this.chunks.next();
      if (chunk.done) {
        this.ended = true;
        this.reader.end();
        this.timeline.flush();
      } else this.reader.push(chunk.value);
      this.queue = this.timeline.take();
    }
    this.gaveReadings ||= this.queue.length > 0;
    if (!this.gaveReadings)
      throw new InputError(this.reader.checksumWarning() ?? `${this.name}: the log holds no valid reading.`);
  }

  takeUntil(timeMs: number): LoggedReading[] {
    const later = this.queue.findIndex((reading) => reading.timeMs + this.shiftMs > timeMs);
    const taken = this.queue.splice(0, later < 0 ? this.queue.length : later);
    if (this.shiftMs !== 0) for (const reading of taken) reading.timeMs += this.shiftMs;
    return taken;
  }

  async close(): Promise<void> {
    await this.chunks.return();
  }
}
