/** Whole numbers are written seven bits to a byte, low bits first, so that a small one takes a single byte. */

export const zigzag = (value: number): number => (value < 0 ? -2 * value - 1 : 2 * value);
export const unzigzag = (code: number): number => (code % 2 === 1 ? -(code + 1) / 2 : code / 2);

export class ByteWriter {
  private buffer = Buffer.alloc(1024);
  private length = 0;

  count(value: number): void {
    if (!Number.isSafeInteger(value) || value < 0) throw new Error(`${value} cannot be recorded as a whole number`);
    this.makeRoom(8);
    for (; value >= 128; value = Math.floor(value / 128)) this.buffer[this.length++] = 128 + (value % 128);
    this.buffer[this.length++] = value;
  }

  signed(value: number): void {
    this.count(zigzag(value));
  }

  double(value: number): void {
    this.makeRoom(8);
    this.length = this.buffer.writeDoubleLE(value, this.length);
  }

  text(value: string): void {
    const bytes = Buffer.byteLength(value);
    this.count(bytes);
    this.makeRoom(bytes);
    if (bytes > 0) this.length += this.buffer.write(value, this.length);
  }

  /** Takes over all that another has written. */
  drain(other: ByteWriter): void {
    this.makeRoom(other.length);
    this.length += other.buffer.copy(this.buffer, this.length, 0, other.length);
    other.length = 0;
  }

  /** Gives a copy of all that was written, and starts again. */
  take(): Uint8Array {
    const bytes = new Uint8Array(this.buffer.subarray(0, this.length));
    this.length = 0;
    return bytes;
  }

  private makeRoom(bytes: number): void {
    if (this.length + bytes > this.buffer.length) this.buffer = Buffer.concat([this.buffer], 2 * (this.length + bytes));
  }
}

export class ByteReader {
  private readonly buffer: Buffer;
  private at = 0;

  constructor(bytes: Uint8Array) {
    this.buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  get ended(): boolean {
    return this.at === this.buffer.length;
  }

  count(): number {
    for (let value = 0, weight = 1; ; weight *= 128) {
      const byte = this.buffer[this.pass(1)] as number;
      value += (byte % 128) * weight;
      if (byte < 128) return value;
    }
  }

  signed(): number {
    return unzigzag(this.count());
  }

  double(): number {
    return this.buffer.readDoubleLE(this.pass(8));
  }

  text(): string {
    const bytes = this.count();
    return bytes === 0 ? "" : this.buffer.toString("utf8", this.pass(bytes), this.at);
  }

  private pass(bytes: number): number {
    if (this.at + bytes > this.buffer.length) throw new Error("a record ends too soon");
    this.at += bytes;
    return this.at - bytes;
  }
}
