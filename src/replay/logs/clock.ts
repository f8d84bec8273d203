export const DAY_MS = 86_400_000;

/** Where a time was stated, from the least trusted place to the most. */
export const [IN_SENTENCE, IN_TAG_BLOCK, IN_PREFIX] = [1, 2, 3];

/** A better clock that has been missing for this many lines gives way to a lesser one. */
const PATIENCE_LINES = 1000;

/** Picks one of a log's clocks, and gives a time of day its date. */
export class LogClock {
  /** The last time stated: Unix time once `dated`, and until then counted from the first midnight. */
  timeMs = NaN;
  dated = false;
  private place = 0;
  private line = 0;

  /** `onDated` is told by how much earlier times must move when the first date turns up. */
  constructor(private readonly onDated: (shiftMs: number) => void = () => undefined) {}

  /** Returns whether the time was taken. */
  state(place: number, line: number, timeOfDayMs: number, dateMs: number): boolean {
    if (place < this.place && line - this.line < PATIENCE_LINES) return false;
    this.place = place;
    this.line = line;
    // The nearest day is the right one on both sides of midnight.
    const days = Number.isNaN(this.timeMs) ? 0 : Math.round((this.timeMs - timeOfDayMs) / DAY_MS);
    this.timeMs = days * DAY_MS + timeOfDayMs;
    if (Number.isNaN(dateMs)) return true;
    if (!this.dated) this.onDated(dateMs - days * DAY_MS);
    this.dated = true;
    this.timeMs = dateMs + timeOfDayMs;
    return true;
  }
}
