import { Fields, MAX_FIELDS } from "./fields.js";

export type FrameFault = "bad-checksum" | "missing-checksum" | "bad-tag-checksum" | "cut-off" | "too-many-fields";
export type Checksums = "required" | "optional";

export interface FrameSink {
  sentence(frame: Framer): void;
  gillRecord(frame: Framer): void;
  fault(reason: FrameFault): void;
}

const [STX, ETX, BANG, DOLLAR, STAR, COMMA, COLON, BACKSLASH] = [2, 3, 33, 36, 42, 44, 58, 92];
const NO_CHECKSUM = -1;

function opensFrame(code: number): boolean {
  return code === DOLLAR || code === BACKSLASH || code === BANG || code === STX;
}

function hexDigit(code: number): number {
  if (code >= 48 && code <= 57) return code - 48;
  const lower = code | 32;
  return lower >= 97 && lower <= 102 ? lower - 87 : NO_CHECKSUM;
}

function statedChecksum(text: string, at: number, end: number): number {
  if (at + 2 > end) return NO_CHECKSUM;
  const high = hexDigit(text.charCodeAt(at));
  const low = hexDigit(text.charCodeAt(at + 1));
  return high < 0 || low < 0 ? NO_CHECKSUM : high * 16 + low;
}

/** Whether the text stops just after the checksum of a sentence or a Gill record. */
export function endsWithFrame(text: string): boolean {
  if (statedChecksum(text, text.length - 2, text.length) === NO_CHECKSUM) return false;
  const closer = text.charCodeAt(text.length - 3);
  return closer === ETX || (closer === STAR && text.lastIndexOf("$") > text.lastIndexOf("\\"));
}

/** Finds sentences, TAG blocks and Gill records wherever they stand in a line, and verifies their checksums. */
export class Framer {
  readonly fields = new Fields();
  /** False for a sentence that came without a checksum. */
  verified = true;
  /** The `s:` and `c:` of the TAG block before this sentence: "" and NaN without one. */
  tagSource = "";
  tagTimeMs = NaN;
  /** Where the first frame of the line opens. A logger's prefix stands before it. */
  firstOpening = 0;
  private tagDamaged = false;
  private sum = 0;

  constructor(
    private readonly sink: FrameSink,
    private readonly checksums: Checksums,
  ) {}

  scan(text: string, start: number, end: number): void {
    this.fields.text = text;
    let at = start;
    while (at < end && !opensFrame(text.charCodeAt(at))) at++;
    this.firstOpening = at;
    while (at < end) {
      const code = text.charCodeAt(at);
      if (code === BACKSLASH) {
        at = this.tagBlock(text, at + 1, end);
      } else if (code === DOLLAR || code === BANG) {
        at = this.sentence(text, at + 1, end);
        this.forgetTag();
      } else if (code === STX) {
        at = this.gillRecord(text, at + 1, end);
        this.forgetTag();
      } else at++;
    }
  }

  private forgetTag(): void {
    this.tagSource = "";
    this.tagTimeMs = NaN;
    this.tagDamaged = false;
  }

  /** Marks the fields and sums the characters up to `closer`, the next frame or the line's end. Returns that place. */
  private body(text: string, start: number, end: number, closer: number): number {
    const { starts } = this.fields;
    starts[0] = start;
    let count = 1;
    let sum = 0;
    let at = start;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === COMMA) {
        if (count <= MAX_FIELDS) starts[count++] = at + 1;
      } else if ((code < COMMA || code === BACKSLASH) && (code === closer || opensFrame(code))) break;
      sum ^= code;
    }
    if (count <= MAX_FIELDS) starts[count] = at + 1;
    this.fields.count = count;
    this.sum = sum;
    return at;
  }

  private sentence(text: string, start: number, end: number): number {
    const stop = this.body(text, start, end, STAR);
    if (!this.hasAddress()) return stop;
    let fault: FrameFault | undefined;
    this.verified = stop < end;
    if (!this.verified) fault = this.checksums === "required" ? "missing-checksum" : undefined;
    else fault = this.checksumFault(text, stop, end, STAR);
    if (this.tagDamaged) fault ??= "bad-tag-checksum";
    if (this.fields.count > MAX_FIELDS) fault ??= "too-many-fields";
    if (fault) this.sink.fault(fault);
    else this.sink.sentence(this);
    return stop;
  }

  private gillRecord(text: string, start: number, end: number): number {
    const stop = this.body(text, start, end, ETX);
    if (this.fields.length(0) !== 1 || this.fields.count < 2) return stop;
    this.verified = true;
    const fault = this.checksumFault(text, stop, end, ETX);
    if (fault) this.sink.fault(fault);
    else if (this.tagDamaged) this.sink.fault("bad-tag-checksum");
    else if (this.fields.count > MAX_FIELDS) this.sink.fault("too-many-fields");
    else this.sink.gillRecord(this);
    return stop;
  }

  private checksumFault(text: string, stop: number, end: number, closer: number): FrameFault | undefined {
    if (stop >= end || text.charCodeAt(stop) !== closer) return "cut-off";
    const stated = statedChecksum(text, stop + 1, end);
    if (stated === this.sum) return undefined;
    return stop + 3 > end ? "cut-off" : "bad-checksum";
  }

  /** Tells a sentence from a stray `$` or `!` in a prefix or in noise. */
  private hasAddress(): boolean {
    const { fields } = this;
    const length = fields.length(0);
    if (length < 4 || length > 10) return false;
    for (let at = fields.start(0), end = at + length; at < end; at++) {
      const code = fields.text.charCodeAt(at);
      if (code < 48 || code > 90 || (code > 57 && code < 65)) return false;
    }
    return true;
  }

  /** A block counts only when a frame follows it directly. Anything else after a backslash is a fragment. */
  private tagBlock(text: string, start: number, end: number): number {
    const stop = this.body(text, start, end, STAR);
    const summed = stop < end && text.charCodeAt(stop) === STAR;
    let close = stop;
    while (close < end && !opensFrame(text.charCodeAt(close))) close++;
    const closed = close + 1 < end && text.charCodeAt(close) === BACKSLASH && opensFrame(text.charCodeAt(close + 1));
    if (!closed || (!summed && text.charCodeAt(start + 1) !== COLON)) {
      this.forgetTag();
      return close;
    }
    const sound = summed
      ? close === stop + 3 && statedChecksum(text, stop + 1, end) === this.sum
      : this.checksums === "optional";
    if (sound && this.fields.count <= MAX_FIELDS) this.readTags();
    else this.tagDamaged = true;
    return close + 1;
  }

  private readTags(): void {
    for (let index = 0; index < this.fields.count; index++) {
      const tag = this.fields.string(index);
      if (tag.startsWith("s:")) this.tagSource = tag.slice(2);
      else if (tag.startsWith("c:")) this.tagTimeMs = unixTimeMs(Number(tag.slice(2)));
    }
  }
}

/** Senders write seconds or milliseconds, so the size decides. NaN outside the years 1973 to 2286. */
export function unixTimeMs(stated: number): number {
  const timeMs = stated < 1e11 ? stated * 1000 : stated;
  return timeMs >= 1e11 && timeMs < 1e13 ? timeMs : NaN;
}
