import { InputError } from "../../../input-error.js";
import { DAY_MS } from "../clock.js";
import type { Row } from "./reader.js";

/** A row may stand this many rows from its place. */
export const WINDOW_ROWS = 10_000;
/** The coarsest clock whose repeated times are spread up to its next: a spreadsheet that shows no seconds. */
const COARSEST_MS = 60_000;

/** Puts the rows of one file in order of time, holding a bounded number of them. */
export class RowOrder {
  /** Rows that follow the one before by more than `staleAfterMs`. */
  private silences = 0;
  private held: Row[] = [];
  /** Rows of one time, which wait for the next time. */
  private group: Row[] = [];
  private groupMs = -Infinity;
  private stepMs = Infinity;
  private lastReadMs = -Infinity;
  private shiftMs = 0;
  private started = false;
  private readonly counts = { read: 0, backwards: 0, late: 0, repeated: 0, wild: 0, gaps: 0 };

  constructor(
    private readonly name: string,
    private readonly staleAfterMs = Infinity,
  ) {}

  /** Returns the rows whose turn has come. */
  add(rows: readonly Row[]): Row[] {
    const { counts } = this;
    for (const row of rows) {
      counts.read++;
      if (row.timeMs < this.lastReadMs) counts.backwards++;
      this.lastReadMs = row.timeMs;
      if (row.timeMs < this.groupMs) counts.late++;
      else this.held.push(row);
    }
    if (this.held.length < 2 * WINDOW_ROWS) return [];
    if (counts.backwards > 0.9 * counts.read)
      throw new InputError(
        `${this.name}: the newest row comes first, and there are over ${2 * WINDOW_ROWS} rows. Sort them oldest first.`,
      );
    return this.release(this.held.length - WINDOW_ROWS);
  }

  end(): Row[] {
    const ready = this.release(this.held.length);
    this.closeGroup(this.started ? Infinity : 1000, ready);
    return ready;
  }

  warnings(): string[] {
    const { read, backwards, late, repeated, wild, gaps } = this.counts;
    return [
      backwards > 0 && `rows earlier than the row before, put in order of time: ${backwards}.`,
      late > 0 && `rows left out, as over ${WINDOW_ROWS} rows from their place in time: ${late}.`,
      repeated > 0 && `rows that repeat a time, spread evenly up to the next: ${repeated}.`,
      wild > 0 && `rows left out, as over a day from any other: ${wild}.`,
      gaps > 0 && `gaps of over a day that were closed up: ${gaps}.`,
      this.silences > read / 4 &&
        `its rows are more than ${this.staleAfterMs / 1000} s apart, so its signals are lost between them. Raise --stale-after.`,
    ].flatMap((warning) => (warning ? `${this.name}: ${warning}` : []));
  }

  private release(rows: number): Row[] {
    const ready: Row[] = [];
    this.held.sort((a, b) => a.timeMs - b.timeMs);
    for (const row of this.held.splice(0, rows)) {
      if (this.group.length > 0 && row.timeMs === this.groupMs) this.counts.repeated++;
      if (row.timeMs !== this.groupMs || this.group.length >= WINDOW_ROWS)
        this.closeGroup(row.timeMs - this.groupMs, ready);
      this.groupMs = row.timeMs;
      this.group.push(row);
    }
    return ready;
  }

  private closeGroup(nextStepMs: number, ready: Row[]): void {
    const group = this.group.splice(0);
    if (group.length === 0) return;
    const { stepMs } = this;
    if (group.length === 1 && stepMs > DAY_MS && nextStepMs > DAY_MS) {
      this.counts.wild++;
      this.stepMs += nextStepMs;
      return;
    }
    if (this.started && stepMs > DAY_MS) {
      this.counts.gaps++;
      this.shiftMs -= stepMs - 1000;
    } else if (this.started && stepMs > this.staleAfterMs * group.length) this.silences++;
    const spreadMs = nextStepMs <= COARSEST_MS ? nextStepMs : Math.min(stepMs <= COARSEST_MS ? stepMs : 1000, 1000);
    for (const [at, row] of group.entries()) {
      row.timeMs += this.shiftMs + Math.floor((at * spreadMs) / group.length);
      ready.push(row);
    }
    this.started = true;
    this.stepMs = nextStepMs;
  }
}
