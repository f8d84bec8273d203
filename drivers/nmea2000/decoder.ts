import type { FieldFault, Origin, ReadingSink } from "../nmea0183/message.js";
import type { Signal } from "../nmea0183/signals.js";
import { FastPackets } from "./fast-packets.js";
import { type Frame, isAssembled } from "./frames.js";
import { loadFieldReader, type PgnFields } from "./library.js";
import { type PgnMessage, PGNS } from "./pgns.js";

/**
 * Turns the frames of one bus into readings. In their origin, `message` is the PGN, `source` the sender's address,
 * and `transducer` an engine or rudder, such as E0 or R1. Making one loads canboatjs.
 */
export class FrameDecoder implements PgnMessage, Origin {
  fields: PgnFields = {};
  message = "";
  source = "";
  talker = "";
  transducer = "";
  readonly variation = { deg: NaN, headingsLeft: 0 };
  readonly fastPackets = new FastPackets(() => this.skip("cut-off"));
  private readonly readFields = loadFieldReader();

  constructor(
    private readonly sink: ReadingSink,
    readonly skip: (reason: FieldFault | "cut-off") => void,
  ) {}

  /** Returns the reason if the frame is rejected. */
  decode(frame: Frame): "wrong-length" | undefined {
    const type = PGNS.get(frame.pgn);
    if (!type) return void this.skip("unsupported-message");
    const inParts = type.longBytes !== undefined && !isAssembled(frame);
    const data = inParts ? this.fastPackets.add(frame) : frame.data;
    if (!data) return undefined;
    const bytes = type.longBytes ?? 8;
    // A byte too many or too few may stand anywhere, and would shift every field after it.
    if (data.length !== bytes && !(inParts || (frame.counted && (data.length < bytes || type.longBytes))))
      return "wrong-length";
    const fields = this.readFields(frame.pgn, data);
    if (!fields) return void this.skip("malformed-field");
    this.fields = fields;
    this.message = String(frame.pgn);
    this.source = this.talker = String(frame.source);
    this.transducer = type.instance ? `${type.instance}${data[0]}` : "";
    type.decode(this);
    return undefined;
  }

  number(field: string): number {
    const value = this.fields[field];
    return typeof value === "number" ? value : NaN;
  }

  put(signal: Signal, value: number): void {
    if (value >= signal.min && value <= signal.max) this.sink.reading(signal.name, value, this);
    else this.skip(Number.isNaN(value) ? "empty-field" : "impossible-value");
  }

  time(timeOfDayMs: number, dateMs: number): void {
    this.sink.time?.(timeOfDayMs, dateMs);
  }
}
