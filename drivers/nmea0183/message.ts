import { bearingDeg, MPS_PER_KNOT, signedDeg } from "../../src/signals/angles.js";
import { EMPTY, type Fields } from "./fields.js";
import type { Signal } from "./signals.js";

/** Why a sound frame, or one of its fields, gave no reading. */
export type FieldFault =
  "empty-field" | "malformed-field" | "impossible-value" | "unknown-unit" | "marked-invalid" | "unsupported-message";

export const MPS_PER_KMH = 1 / 3.6;
export const MPS_PER_MPH = 0.44704;

/** Where a reading came from. It is valid only during the callback: copy what you keep. */
export interface Origin {
  /** The sentence type, or GILL. */
  readonly message: string;
  /** The TAG block's source, or else the talker. */
  readonly source: string;
  /** The talker, P for a proprietary sentence, or a Gill node letter. */
  readonly talker: string;
  /** An XDR transducer's name, or the shaft or engine of RPM and ETL. Otherwise empty. */
  readonly transducer: string;
}

export interface ReadingSink {
  reading(signal: string, value: number, origin: Origin): void;
  /** A sentence's UTC time of day, and the start of its day in Unix time, which is NaN when it has no date. */
  time?(timeOfDayMs: number, dateMs: number): void;
}

/** The frame being decoded, with the checks that every field passes on its way to becoming a reading. */
export class Message implements Origin {
  message = "";
  source = "";
  talker = "";
  transducer = "";
  /** By source: the parts of PSXN,23 that the last PSXN,20 disowned. */
  readonly seapathFaults = new Map<string, number>();

  constructor(
    readonly fields: Fields,
    readonly sink: ReadingSink,
    readonly skip: (reason: FieldFault) => void,
  ) {}

  /** Delivers a value worked out from a field. NaN stands for a field that could not be read. */
  put(signal: Signal, value: number, field: number): void {
    if (value >= signal.min && value <= signal.max) this.sink.reading(signal.name, value, this);
    else if (!Number.isNaN(value)) this.skip("impossible-value");
    else this.skip(this.fields.length(field) === 0 ? "empty-field" : "malformed-field");
  }

  value(signal: Signal, field: number, factor = 1): void {
    if (Number.isNaN(factor) && this.fields.length(field) > 0) this.skip("unknown-unit");
    else this.put(signal, this.fields.number(field) * factor + 0, field);
  }

  /** A field of 0 to 360 degrees, or Infinity, which no signal admits, when it is outside. */
  circle(field: number): number {
    const deg = this.fields.number(field);
    return deg < 0 || deg > 360 ? Infinity : deg;
  }

  bearing(signal: Signal, field: number, correctionDeg = 0): void {
    const deg = this.circle(field);
    this.put(signal, deg === Infinity ? deg : bearingDeg(deg + correctionDeg), field);
  }

  /** Clockwise from the bow on the wire, and negative to port as a reading. */
  bowAngle(signal: Signal, field: number): void {
    const deg = this.circle(field);
    this.put(signal, deg === Infinity ? deg : signedDeg(deg), field);
  }

  /** Whether the field after a value holds its fixed letter. Instruments often leave the letter out. */
  labelled(field: number, letter: string): boolean {
    const found = this.fields.letter(field + 1);
    if (found === letter || found === EMPTY) return true;
    this.skip("unknown-unit");
    return false;
  }

  /** One speed that is stated in up to three units, each with its letter. The first that is possible is taken. */
  speed(signal: Signal, knotsField: number, mpsField: number, kmhField: number): void {
    if (this.speedIn(signal, knotsField, "N", MPS_PER_KNOT)) return;
    if (this.speedIn(signal, mpsField, "M", 1)) return;
    if (this.speedIn(signal, kmhField, "K", MPS_PER_KMH)) return;
    if (this.fields.length(knotsField) === 0) this.skip("empty-field");
  }

  private speedIn(signal: Signal, field: number, unit: string, factor: number): boolean {
    if (this.fields.length(field) === 0 || !this.labelled(field, unit)) return false;
    const mps = this.fields.number(field) * factor;
    this.put(signal, mps, field);
    return mps >= signal.min && mps <= signal.max;
  }

  /** Status A. A sentence that ends before its status field is valid too; an empty status is not. */
  valid(field: number): boolean {
    if (field >= this.fields.count || this.fields.letter(field) === "A") return true;
    this.skip("marked-invalid");
    return false;
  }

  /** A mode indicator, where there is one, says that the value was measured: not estimated, typed or simulated. */
  measured(field: number): boolean {
    const mode = this.fields.letter(field);
    if (mode === "A" || mode === EMPTY || mode === "D" || mode === "F" || mode === "R" || mode === "P") return true;
    this.skip("marked-invalid");
    return false;
  }

  /** 1 or -1 by a letter such as E or W, and NaN for any other. */
  sign(field: number, positive: string, negative: string): number {
    const letter = this.fields.letter(field);
    if (letter === positive) return 1;
    return letter === negative ? -1 : NaN;
  }
}

/** Stands for a field that a sentence does not have. */
export const NO_FIELD = 1000;

export interface SentenceType {
  /** Fields after the address. With fewer, a sentence that has no checksum counts as cut off. */
  readonly fields: number;
  decode(message: Message): void;
}
