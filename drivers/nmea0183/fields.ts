export const MAX_FIELDS = 128;

/** What `Fields.letter` gives for a field that is empty or absent, and for one of several characters. */
export const EMPTY = "";
export const SEVERAL = "?";

const [PLUS, MINUS, POINT, ZERO, SPACE] = [43, 45, 46, 48, 32];

/** The comma-separated fields of one frame, read in place. Field 0 is the address, or a Gill node letter. */
export class Fields {
  text = "";
  count = 0;
  /** Where each field starts. One more entry stands a character past the end of the last field. */
  readonly starts = new Int32Array(MAX_FIELDS + 1);

  start(index: number): number {
    return this.starts[index] as number;
  }

  length(index: number): number {
    return index < this.count ? this.start(index + 1) - this.start(index) - 1 : 0;
  }

  string(index: number): string {
    return index < this.count ? this.text.slice(this.start(index), this.start(index + 1) - 1) : "";
  }

  letter(index: number): string {
    const length = this.length(index);
    if (length === 0) return EMPTY;
    return length === 1 ? this.text.charAt(this.start(index)) : SEVERAL;
  }

  /** A plain decimal, perhaps signed or padded with spaces. Anything else, such as 1e3, 0x10 or nothing, is NaN. */
  number(index: number): number {
    if (index >= this.count) return NaN;
    const { text } = this;
    let at = this.start(index);
    let end = this.start(index + 1) - 1;
    while (at < end && text.charCodeAt(at) === SPACE) at++;
    while (at < end && text.charCodeAt(end - 1) === SPACE) end--;
    if (at === end) return NaN;
    const sign = text.charCodeAt(at);
    if (sign === MINUS || sign === PLUS) at++;
    const first = at;
    let digits = 0;
    let divisor = 1;
    let pointed = false;
    for (; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code >= ZERO && code <= ZERO + 9) {
        digits = digits * 10 + (code - ZERO);
        if (pointed) divisor *= 10;
      } else if (code === POINT && !pointed) pointed = true;
      else return NaN;
    }
    if (end - first === (pointed ? 1 : 0)) return NaN;
    return (sign === MINUS ? 0 - digits : digits) / divisor;
  }
}
