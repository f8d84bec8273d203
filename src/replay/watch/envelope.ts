/** One step of one trace. `whole` is false where the trace was also unknown for a part of the step. */
export interface Cell {
  low: number;
  high: number;
  last: number;
  whole: boolean;
}

const [KNOWN, UNKNOWN] = [1, 2];

/**
 * Rows of numbers, thinned to a fixed count of steps that each keep their lowest and highest value. A row past the last
 * step doubles the length of every step, so a span of any length fits in the same memory.
 */
export class Envelope {
  /** The steps up to the latest row. */
  count = 0;
  private readonly low: Float32Array;
  private readonly high: Float32Array;
  private readonly last: Float32Array;
  private readonly seen: Uint8Array;

  constructor(
    readonly startMs: number,
    public stepMs: number,
    private readonly steps: number,
    private readonly width: number,
  ) {
    this.low = new Float32Array(steps * width);
    this.high = new Float32Array(steps * width);
    this.last = new Float32Array(steps * width);
    this.seen = new Uint8Array(steps * width);
  }

  get bytes(): number {
    return 3 * this.low.byteLength + this.seen.byteLength;
  }

  add(timeMs: number, row: ArrayLike<number>): void {
    if (timeMs < this.startMs) return;
    while (timeMs >= this.startMs + this.steps * this.stepMs) this.coarsen();
    const step = Math.floor((timeMs - this.startMs) / this.stepMs);
    this.count = Math.max(this.count, step + 1);
    for (let trace = 0, at = step * this.width; trace < this.width; trace++, at++) {
      const value = row[trace] as number;
      if (Number.isFinite(value)) this.widen(at, value, value, value);
      else (this.seen[at] as number) |= UNKNOWN;
    }
  }

  /** Null where nothing is known. */
  cell(trace: number, step: number): Cell | null {
    const at = step * this.width + trace;
    const seen = trace < 0 ? 0 : (this.seen[at] ?? 0);
    if (!(seen & KNOWN)) return null;
    const [low, high, last] = [this.low[at], this.high[at], this.last[at]] as [number, number, number];
    return { low, high, last, whole: seen === KNOWN };
  }

  private widen(at: number, low: number, high: number, last: number): void {
    const known = (this.seen[at] as number) & KNOWN;
    if (!known || low < (this.low[at] as number)) this.low[at] = low;
    if (!known || high > (this.high[at] as number)) this.high[at] = high;
    this.last[at] = last;
    (this.seen[at] as number) |= KNOWN;
  }

  private coarsen(): void {
    for (let step = 1; step < this.count; step++) {
      for (let trace = 0; trace < this.width; trace++) {
        const to = (step >> 1) * this.width + trace;
        const cell = this.cell(trace, step);
        this.seen[step * this.width + trace] = 0;
        if (cell) this.widen(to, cell.low, cell.high, cell.last);
        if (!cell?.whole) (this.seen[to] as number) |= UNKNOWN;
      }
    }
    this.count = Math.ceil(this.count / 2);
    this.stepMs *= 2;
  }
}
