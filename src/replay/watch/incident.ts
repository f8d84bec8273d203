import type { Board } from "../../signals/board.js";
import { QUALITIES, type Quality, readingOf } from "../../signals/reading.js";
import type { LoadLevels } from "../../vessel/limits.js";
import type { Owner } from "../../vessel/schema.js";
import { sensorsOf } from "../../vessel/wiring.js";
import { boardOf } from "../recorded-types.js";
import { Envelope } from "./envelope.js";
import { Journal } from "./journal.js";
import { type Moment, type Opening, SILENT_MS, type Watcher } from "./moment.js";
import { Traces } from "./traces.js";

/** The whole span has between half this many steps and all of them. */
const STEPS = 900;
const SHORTEST_STEP_MS = 250;
export const CLOSE_UP = { beforeMs: 90_000, afterMs: 60_000, stepMs: 250, most: 6 };

export interface CloseUp {
  tripMs: number;
  envelope: Envelope;
}

export interface SensorHealth {
  id: string;
  role: Owner;
  spentMs: Record<Quality, number>;
  /** How often it went from good to anything else, and when first. */
  losses: number;
  firstLostMs: number | null;
  quality: Quality | null;
}

/** The facts of an incident report, gathered in one pass and in bounded memory. */
export class Incident implements Watcher {
  readonly journal: Journal;
  readonly traces: Traces;
  readonly whole: Envelope;
  readonly closeUps: CloseUp[] = [];
  readonly sensors: Record<Owner, SensorHealth[]>;
  /** By unit. */
  readonly levels = new Map<string, LoadLevels>();
  /** The latest rows, each after its time, from which a close-up is begun. */
  private readonly recent: Float64Array[];
  /** A role that starts has a board of its own. */
  private readonly boards: Partial<Record<Owner, Board>> = {};
  private rows = 0;
  private tripsSeen = 0;

  constructor(readonly opening: Opening) {
    const { vessel, firstMs } = opening;
    this.journal = new Journal(firstMs);
    this.traces = new Traces(vessel);
    const width = this.traces.names.length;
    this.whole = new Envelope(firstMs, Math.max(SHORTEST_STEP_MS, 2 * vessel.settings.tickMs), STEPS, width);
    const length = Math.ceil(CLOSE_UP.beforeMs / vessel.settings.tickMs) + 1;
    this.recent = Array.from({ length }, () => new Float64Array(width + 1));
    const health = (role: Owner): SensorHealth[] =>
      sensorsOf(vessel, role).map(({ id }) => {
        const spentMs = Object.fromEntries(QUALITIES.map((quality) => [quality, 0])) as SensorHealth["spentMs"];
        return { id, role, spentMs, losses: 0, firstLostMs: null, quality: null };
      });
    this.sensors = { safety: health("safety"), control: health("control"), monitor: health("monitor") };
  }

  see(moment: Moment): void {
    const { wallMs } = moment;
    this.countHealth(moment, wallMs - (this.journal.heardMs[moment.role] ?? wallMs));
    this.journal.see(moment);
    if (!this.traces.take(moment) || moment.role !== "safety") return;
    if (this.rows === 0) for (const { id, inputs } of moment.safety.units) this.levels.set(id, { ...inputs.levels });
    const { row } = this.traces;
    this.whole.add(wallMs, row);
    for (const { tripMs, envelope } of this.closeUps) if (wallMs < tripMs + CLOSE_UP.afterMs) envelope.add(wallMs, row);
    if (this.closeUps.length === CLOSE_UP.most) return;
    const slot = this.recent[this.rows++ % this.recent.length] as Float64Array;
    slot[0] = wallMs;
    slot.set(row, 1);
    const { entries } = this.journal.trips;
    for (; this.tripsSeen < entries.length; this.tripsSeen++) {
      if (!entries[this.tripsSeen]?.earlier) this.beginCloseUp(wallMs);
    }
  }

  /** Trips that follow closely share one. */
  private beginCloseUp(tripMs: number): void {
    const { beforeMs, afterMs, stepMs } = CLOSE_UP;
    if (tripMs < (this.closeUps.at(-1)?.tripMs ?? -Infinity) + afterMs) return;
    const startMs = Math.max(this.opening.firstMs, tripMs - beforeMs);
    const ownStepMs = Math.max(stepMs, 2 * this.opening.vessel.settings.tickMs);
    const envelope = new Envelope(startMs, ownStepMs, (beforeMs + afterMs) / stepMs + 1, this.traces.names.length);
    for (let row = Math.max(0, this.rows - this.recent.length); row < this.rows; row++) {
      const slot = this.recent[row % this.recent.length] as Float64Array;
      envelope.add(slot[0] as number, slot.subarray(1));
    }
    this.closeUps.push({ tripMs, envelope });
  }

  /** A time in which the role was silent counts for no quality, and a role that starts has lost no sensor. */
  private countHealth(moment: Moment, elapsedMs: number): void {
    const board = boardOf(moment);
    const silent = elapsedMs > SILENT_MS;
    const started = board !== this.boards[moment.role];
    this.boards[moment.role] = board;
    for (const sensor of this.sensors[moment.role]) {
      const { quality } = readingOf(board.readings, sensor.id);
      if (!silent) sensor.spentMs[quality] += elapsedMs;
      if (!silent && !started && sensor.quality === "good" && quality !== "good") {
        sensor.losses++;
        sensor.firstLostMs ??= moment.wallMs;
      }
      sensor.quality = quality;
    }
  }
}
