import { decodePolar } from "../gill/polar.js";
import { ATTITUDE_SENTENCES } from "./attitude.js";
import { type Checksums, type FrameFault, Framer, type FrameSink } from "./framing.js";
import { MACHINERY_SENTENCES } from "./machinery.js";
import { type FieldFault, Message, type ReadingSink } from "./message.js";
import { NAVIGATION_SENTENCES } from "./navigation.js";
import { TRANSDUCER_SENTENCES } from "./transducers.js";
import { WEATHER_SENTENCES } from "./weather.js";

export type LineFault = FrameFault | "no-sentence" | "line-too-long" | "wrong-length" | "signal-k-delta";

export interface Tally {
  lines: number;
  /** Sentences and records that passed their checks, whether or not they gave a reading. */
  frames: number;
  /** Lines with no such frame, by reason. Blank lines and comments are not rejected. */
  readonly rejected: Map<LineFault, number>;
  /** What gave no reading within the other lines, by reason. */
  readonly skipped: Map<FieldFault | LineFault, number>;
}

/** Up to five letters as one small number, so that a look-up needs no new string. */
function keyOf(text: string, start: number, end: number): number {
  let key = 0;
  for (let at = start; at < end; at++) key = key * 43 + (text.charCodeAt(at) - 47);
  return key;
}

const SENTENCES = new Map(
  Object.entries({
    ...WEATHER_SENTENCES,
    ...NAVIGATION_SENTENCES,
    ...MACHINERY_SENTENCES,
    ...TRANSDUCER_SENTENCES,
    ...ATTITUDE_SENTENCES,
  }).map(([name, type]) => [keyOf(name, 0, name.length), { name, ...type }]),
);

const PROPRIETARY = "P".charCodeAt(0);

export function count<Reason>(counts: Map<Reason, number>, reason: Reason): void {
  counts.set(reason, (counts.get(reason) ?? 0) + 1);
}

/** Turns lines of NMEA 0183 and Gill records into readings. One decoder serves one input. */
export class LineDecoder implements FrameSink {
  readonly tally: Tally = { lines: 0, frames: 0, rejected: new Map(), skipped: new Map() };
  readonly framer: Framer;
  /** The time in the last line's TAG block, or NaN. */
  tagTimeMs = NaN;
  private readonly message: Message;
  private lineFault: LineFault | undefined;
  private talkerKey = 0;
  private talker = "";

  constructor(sink: ReadingSink, checksums: Checksums = "required") {
    this.framer = new Framer(this, checksums);
    this.message = new Message(this.framer.fields, sink, (reason) => count(this.tally.skipped, reason));
  }

  /** Decodes one line without its line end, and returns the reason if it is rejected. */
  decode(text: string, start = 0, end = text.length, overlong = false): LineFault | undefined {
    const { tally } = this;
    const framesBefore = tally.frames;
    tally.lines++;
    this.tagTimeMs = NaN;
    this.lineFault = overlong ? "line-too-long" : undefined;
    this.framer.scan(text, start, end);
    if (tally.frames > framesBefore) {
      if (this.lineFault) count(tally.skipped, this.lineFault);
      return undefined;
    }
    if (!this.lineFault) {
      const words = text.slice(start, end).trim();
      if (words === "" || words.startsWith("#")) return undefined;
    }
    const reason = this.lineFault ?? "no-sentence";
    count(tally.rejected, reason);
    return reason;
  }

  sentence(frame: Framer): void {
    const { fields } = frame;
    const { text } = fields;
    const start = fields.start(0);
    const length = fields.length(0);
    const proprietary = text.charCodeAt(start) === PROPRIETARY;
    const known = proprietary ? length <= 5 : length === 5;
    const type = known ? SENTENCES.get(keyOf(text, proprietary ? start : start + 2, start + length)) : undefined;
    if (!frame.verified && fields.count <= (type?.fields ?? 1)) return this.fault("cut-off");
    this.accept(frame);
    if (!type) return this.message.skip("unsupported-message");
    type.decode(this.open(type.name, proprietary ? "P" : this.talkerAt(text, start), frame));
  }

  gillRecord(frame: Framer): void {
    this.accept(frame);
    decodePolar(this.open("GILL", frame.fields.letter(0), frame));
  }

  fault(reason: FrameFault): void {
    if (this.lineFault) count(this.tally.skipped, reason);
    else this.lineFault = reason;
  }

  private accept(frame: Framer): void {
    this.tally.frames++;
    if (!Number.isNaN(frame.tagTimeMs)) this.tagTimeMs = frame.tagTimeMs;
  }

  private talkerAt(text: string, start: number): string {
    const key = keyOf(text, start, start + 2);
    if (key !== this.talkerKey) {
      this.talkerKey = key;
      this.talker = text.slice(start, start + 2);
    }
    return this.talker;
  }

  private open(name: string, talker: string, frame: Framer): Message {
    const { message } = this;
    message.message = name;
    message.talker = talker;
    message.source = frame.tagSource || talker;
    message.transducer = "";
    return message;
  }
}
