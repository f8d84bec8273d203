import { Journal } from "./journal.js";
import type { Moment, Opening, Watcher } from "./moment.js";
import { Past } from "./past.js";
import { Reel } from "./reel.js";

/** The memory that stills and trends may take. What comes after is not shown. */
export const SHOWING_BYTES = 256_000_000;

/** All that the served replay shows, gathered in one pass. */
export class Showing implements Watcher {
  readonly journal: Journal;
  readonly reel: Reel;
  readonly past: Past;
  /** The replay went on after the room was used up. */
  cutShort = false;

  constructor(
    readonly opening: Opening,
    private readonly roomBytes = SHOWING_BYTES,
  ) {
    this.journal = new Journal(opening.firstMs);
    this.reel = new Reel(opening.vessel);
    this.past = new Past(opening.vessel, this.journal);
  }

  see(moment: Moment): void {
    this.cutShort ||= this.reel.bytes + this.past.bytes > this.roomBytes;
    if (this.cutShort) return;
    this.journal.see(moment);
    this.reel.see(moment);
    this.past.see(moment);
  }
}
