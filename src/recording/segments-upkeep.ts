import type { RecordingSettings } from "../vessel/recording-schema.js";
import { sweep, writeTripMark } from "./segments-budget.js";
import { type Disk, diskFault } from "./segments-disk.js";

const MOST_UNMARKED = 16;

/** Marks trips for keeping and removes old segments. A failure of either is reported, and stops no recording. */
export class Upkeep {
  sweeping: Promise<void> | null = null;
  sweepFault: string | null = null;
  private markFault: string | null = null;
  private sweepAgain = false;
  private readonly unmarkedTrips: number[] = [];

  constructor(
    private readonly disk: Disk,
    private readonly root: string,
    private readonly settings: RecordingSettings,
  ) {}

  fault(): string | null {
    return this.markFault ?? this.sweepFault;
  }

  /** Tells whether it is the only one that waits. While the disk takes no marks, the first trips and the latest wait. */
  addTrip(wallMs: number): boolean {
    if (this.unmarkedTrips.length === MOST_UNMARKED) this.unmarkedTrips.pop();
    return this.unmarkedTrips.push(wallMs) === 1;
  }

  /** A mark that cannot be written waits for the next call. */
  async markTrips(): Promise<void> {
    try {
      for (let wallMs = this.unmarkedTrips[0]; wallMs !== undefined; wallMs = this.unmarkedTrips[0]) {
        await writeTripMark(this.disk, this.root, wallMs);
        this.unmarkedTrips.shift();
      }
      this.markFault = null;
    } catch (thrown) {
      this.markFault = `a trip cannot be marked for keeping: ${diskFault(thrown)}`;
    }
  }

  /** Its operations take turns with those of the records, which so never wait for a whole sweep. */
  startSweep(): void {
    this.sweepAgain = this.sweeping !== null;
    this.sweeping ??= sweep(this.disk, this.root, this.settings)
      .then(
        () => void (this.sweepFault = null),
        (thrown) => void (this.sweepFault = `old recordings cannot be removed: ${diskFault(thrown)}`),
      )
      .then(() => {
        this.sweeping = null;
        if (this.sweepAgain) this.startSweep();
      });
  }
}
