const SLICE_MS = 50;
/** Far above any instrument: a 38,400 baud line carries 192 bytes in a slice. */
export const BYTES_PER_SLICE = 32_768;
/** Tiny datagrams cost more than their bytes. */
const LEAST_COST = 64;

/** Bounds how much of one device's input is decoded in a slice of time. */
export class ByteBudget {
  private sliceStartMs = -Infinity;
  private offered = 0;

  /** How many of these bytes may be decoded. */
  admit(bytes: number, nowMs: number): number {
    if (nowMs - this.sliceStartMs >= SLICE_MS) {
      this.sliceStartMs = nowMs;
      this.offered = 0;
    }
    const left = Math.max(0, BYTES_PER_SLICE - this.offered);
    this.offered += Math.max(bytes, LEAST_COST);
    return Math.min(bytes, left);
  }

  /** Even throwing the input away has become work. */
  get swamped(): boolean {
    return this.offered > 32 * BYTES_PER_SLICE;
  }
}
