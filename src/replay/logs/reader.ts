import { count, LineDecoder, type Tally } from "../../../drivers/nmea0183/decoder.js";
import type { Checksums } from "../../../drivers/nmea0183/framing.js";
import type { ReadingSink } from "../../../drivers/nmea0183/message.js";
import { FrameDecoder } from "../../../drivers/nmea2000/decoder.js";
import { frameOfLine } from "../../../drivers/nmea2000/frames.js";
import { LineSplitter } from "../../../drivers/transports/lines.js";
import { InputError } from "../../input-error.js";
import { IN_PREFIX, IN_SENTENCE, IN_TAG_BLOCK, LogClock } from "./clock.js";
import { prefixTime } from "./prefix.js";

export interface LineReading {
  signal: string;
  value: number;
  source: string;
  message: string;
  /** An XDR transducer's name, or the number of a shaft, engine or rudder. Otherwise empty. */
  transducer: string;
}

/** What became of the lines of a log, or the rows of a CSV file. */
export interface LineTally {
  lines: number;
  readonly rejected: Map<string, number>;
  readonly skipped: Map<string, number>;
}

/** Called for each line that is neither blank nor a comment. `stamped`: the line has set the clock. */
export type LogLineHandler = (readings: readonly LineReading[], stamped: boolean) => void;

/** A file is refused when this much of it has shown no sign of a sentence. */
const SEARCH_CHARACTERS = 1 << 20;
const SAMPLE_CHARACTERS = 4096;
const DOLLAR = 36;
const MULTIPLEXED_DELTA = /^\d{1,20};I;/;

/** Reads the text of one log, line by line, with the time that each line states. */
export class LogReader {
  private readonly decoder: LineDecoder;
  /** Made at the first NMEA 2000 line, since it loads a large library. */
  private bus: FrameDecoder | undefined;
  private readonly sink: ReadingSink = {
    reading: (signal, value, { source, message, transducer }) => {
      this.readings.push({ signal, value, source, message, transducer });
    },
    time: (timeOfDayMs, dateMs) => {
      this.timeOfDayMs = timeOfDayMs;
      this.dateMs = dateMs;
    },
  };
  private readonly lines = new LineSplitter((text, start, end, overlong) => this.line(text, start, end, overlong));
  private readings: LineReading[] = [];
  private timeOfDayMs = NaN;
  private dateMs = NaN;
  private characters = 0;
  private sample = "";

  constructor(
    private readonly name: string,
    checksums: Checksums,
    private readonly clock: LogClock,
    private readonly onLine: LogLineHandler,
  ) {
    this.decoder = new LineDecoder(this.sink, checksums);
  }

  get tally(): Tally {
    return this.decoder.tally;
  }

  get binary(): boolean {
    const controls = [...this.sample].filter((character) => character < " " && !"\t\r\n\x02\x03".includes(character));
    return controls.length > this.sample.length / 50;
  }

  push(text: string): void {
    this.sample += text.slice(0, SAMPLE_CHARACTERS - this.sample.length);
    this.characters += text.length;
    this.lines.push(text);
    if (this.characters > SEARCH_CHARACTERS) this.refuseIfNoLog();
  }

  end(): void {
    this.lines.flush();
    this.refuseIfNoLog();
  }

  /** Says so when most of the log fails its checksums, since the few readings left could pass for a calm. */
  checksumWarning(): string | undefined {
    const { frames, rejected } = this.tally;
    const wrong = (rejected.get("bad-checksum") ?? 0) + (rejected.get("bad-tag-checksum") ?? 0);
    const missing = rejected.get("missing-checksum") ?? 0;
    if (wrong + missing <= frames) return undefined;
    const share = `of ${wrong + missing + frames} sentences`;
    const finding =
      wrong >= missing
        ? `${wrong} ${share} have a wrong checksum and were rejected`
        : `${missing} ${share} have no checksum and were rejected (--allow-missing-checksums accepts them)`;
    return `${this.name}: ${finding}. What is left does not show what the wind did.`;
  }

  private refuseIfNoLog(): void {
    const { frames, rejected } = this.tally;
    if (frames > 0) return;
    if (this.binary)
      throw new InputError(
        `${this.name}: this is binary data, not a log in text or gzip. Unpack it, or save it as CSV.`,
      );
    if (this.sample.trim() === "" && this.characters <= SAMPLE_CHARACTERS)
      throw new InputError(`${this.name}: the log is empty.`);
    if ([...rejected.keys()].every((reason) => reason === "no-sentence" || reason === "line-too-long"))
      throw new InputError(
        `${this.name}: no NMEA 0183 sentence, NMEA 2000 frame, Gill record or row of CSV headings was found.`,
      );
  }

  private line(text: string, start: number, end: number, overlong: boolean): void {
    const framesBefore = this.tally.frames;
    if (this.readings.length > 0) this.readings = [];
    this.timeOfDayMs = NaN;
    if (text.charCodeAt(start) !== DOLLAR && this.busLine(text.slice(start, end), overlong)) return;
    const rejected = this.decoder.decode(text, start, end, overlong);
    const { framer, tagTimeMs } = this.decoder;
    if (this.tally.frames > framesBefore)
      this.onLine(this.readings, this.stamp(text.slice(start, framer.firstOpening), tagTimeMs));
    else if (rejected) this.onLine(this.readings, false);
  }

  /** Takes a line of NMEA 2000, or a delta of a multiplexed log. Returns false for any other. */
  private busLine(line: string, overlong: boolean): boolean {
    const frame = overlong ? undefined : MULTIPLEXED_DELTA.test(line) ? "signal-k-delta" : frameOfLine(line);
    if (!frame) return false;
    const { tally } = this;
    tally.lines++;
    const decoder = (): FrameDecoder =>
      (this.bus ??= new FrameDecoder(this.sink, (reason) => count(tally.skipped, reason)));
    const rejected = typeof frame === "string" ? frame : decoder().decode(frame);
    if (rejected) count(tally.rejected, rejected);
    else tally.frames++;
    this.onLine(this.readings, typeof frame !== "string" && !rejected && this.stamp(frame.stamp, NaN));
    return true;
  }

  private stamp(before: string, tagTimeMs: number): boolean {
    const { tally } = this;
    const prefix = before === "" ? undefined : prefixTime(before);
    if (prefix) return this.clock.state(IN_PREFIX, tally.lines, prefix.timeOfDayMs, prefix.dateMs);
    if (!Number.isNaN(tagTimeMs)) return this.clock.state(IN_TAG_BLOCK, tally.lines, tagTimeMs, 0);
    return !Number.isNaN(this.timeOfDayMs) && this.clock.state(IN_SENTENCE, tally.lines, this.timeOfDayMs, this.dateMs);
  }
}
