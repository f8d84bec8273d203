import { VERSION } from "../files/package.js";
import { messageOf } from "../input-error.js";
import type { RoleEvent } from "../messages/payloads.js";
import { isoTime } from "../messages/values.js";
import type { SegmentEntry } from "../recording/segments-reader.js";
import { CLOCK_STEP_MS } from "../recording/segments-writer.js";
import { shapeOf } from "../recording/ticks-header.js";
import { decodeHappenings, TickDecoder, type TickRecord } from "../recording/ticks-record.js";
import type { Owner, Vessel } from "../vessel/schema.js";
import type { Comparer } from "./recorded-comparison.js";
import { type CorePlayer, restoredCore, startedCore } from "./recorded-cores.js";
import { openTickSegment, type TickSegment, vesselOf, type Warn } from "./recorded-segments.js";
import type { RecordedTick, Span } from "./recorded-types.js";

export const overlaps = (entry: SegmentEntry, { fromMs, toMs }: Required<Span>): boolean =>
  entry.lastWallMs >= fromMs && entry.firstWallMs <= toMs;

/** A core under way in a replay. */
interface Playing {
  run: string;
  vessel: Vessel;
  player: CorePlayer;
  /** Its state is the one on board, so its decisions can be compared. */
  exact: boolean;
  /** How many of the run's ticks its state has in it. */
  ticks: number;
}

/** One role's recording, through its runs and gaps. Read `head`, `play` it, and `advance`. */
export class RoleReplay {
  /** The next tick; null at the end. */
  head: TickRecord | null = null;
  private headTick = 0;
  private records: Iterator<TickRecord> = [].values();
  private outputNames: string[] = [];
  private playing: Playing | null = null;
  private published: RoleEvent[] = [];
  private waiting: SegmentEntry[];
  private readonly tried = new Set<SegmentEntry>();
  private lastWallMs = NaN;
  /** Of the head's segment, among those of all roles. */
  private order = 0;

  constructor(
    private readonly role: Owner,
    private readonly entries: SegmentEntry[],
    private readonly span: Required<Span>,
    private readonly comparer: Comparer,
    private readonly warn: Warn,
  ) {
    this.waiting = entries.filter((entry) => overlaps(entry, span));
  }

  /** Gives a promise only where a segment must be read. */
  advance(): Promise<void> | undefined {
    const next = this.records.next();
    this.head = next.done ? null : next.value;
    return next.done ? this.openNext() : undefined;
  }

  /** Whether the clock was set back before this role's head, while the other's head is still of the time before. */
  waitsFor(other: RoleReplay): boolean {
    const beforeStepMs = this.lastWallMs - CLOCK_STEP_MS.back;
    if (!this.head || !other.head || !(this.head.wallMs < beforeStepMs)) return false;
    return other.order < this.order && other.head.wallMs >= beforeStepMs;
  }

  /** Steps the core by the head. Null for a tick outside the span. */
  play(): RecordedTick | null {
    const [tick, playing] = [this.head as TickRecord, this.playing as Playing];
    const { nowMs, wallMs, frame, happenings } = tick;
    const { player, run, vessel } = playing;
    const published = [...this.published.splice(0), ...(happenings.published ?? [])];
    const inSnapshot = this.headTick < playing.ticks;
    this.lastWallMs = wallMs;
    try {
      if (inSnapshot) player.pass(tick);
      else {
        player.step(tick);
        playing.ticks++;
      }
    } catch (thrown) {
      this.comparer.differ(this.role, wallMs, "core", "runs", `fails: ${messageOf(thrown)}`);
      this.records = [].values();
      return (this.playing = null);
    }
    if (wallMs < this.span.fromMs || wallMs > this.span.toMs) return null;
    if (playing.exact && !inSnapshot) this.comparer.compare(this.role, tick, this.outputNames, player.decisions());
    else this.comparer.result.ticksNotCompared++;
    const { requests = [], events = [], answers = [] } = happenings;
    return { run, vessel, wallMs, nowMs, frame, requests, events, answers, published, ...player.core };
  }

  private async openNext(): Promise<void> {
    for (let entry = this.waiting.shift(); entry; entry = this.waiting.shift()) {
      this.tried.add(entry);
      const opened = await openTickSegment(entry, this.warn);
      if (!opened) continue;
      try {
        if (!this.takeUp(opened)) continue;
      } catch (thrown) {
        this.warn(`${entry.path}: the segment is skipped: no core can be made from it: ${messageOf(thrown)}`);
        continue;
      }
      this.order = entry.order;
      this.outputNames = opened.header.outputs;
      this.records = this.ticksOf(opened);
      return this.advance();
    }
  }

  /** Brings a core to the start of a segment. False where earlier segments have been put before it. */
  private takeUp({ entry, header, segment }: TickSegment): boolean {
    const { role, playing } = this;
    const { run } = entry;
    if (playing?.run === run && playing.ticks === header.firstTick) return true;
    const vessel = vesselOf(header);
    const fresh = startedCore(role, vessel, header.start);
    const fits = header.version === VERSION && header.shape === shapeOf(fresh.state());
    if (playing?.run === run) this.warnOfGap(entry);
    if (header.firstTick === 0) this.playing = { run, vessel, player: fresh, exact: true, ticks: 0 };
    else if (fits) {
      const player = restoredCore(role, vessel, segment.snapshot as Uint8Array);
      this.playing = { run, vessel, player, exact: true, ticks: header.snapshotTicks };
    } else {
      const lead = playing?.run === run ? [] : this.leadUpTo(entry);
      const misfit = `${entry.path}: its snapshot, from Reefline ${header.version}, does not fit this release's ${role}.`;
      if (lead.length > 0) {
        this.warn(`${misfit} The replay starts from the beginning of that run.`);
        this.waiting = [...lead, entry, ...this.waiting];
        return false;
      }
      this.warn(`${misfit} From here to its next start, ${role} is replayed from cold and not compared.`);
      this.playing = { run, vessel, player: fresh, exact: false, ticks: header.firstTick };
    }
    return true;
  }

  /** The segments of the run before this one, if none is missing and they have not been tried. */
  private leadUpTo(entry: SegmentEntry): SegmentEntry[] {
    const end = this.entries.indexOf(entry);
    let first = end;
    while (this.entries[first]?.continues) first--;
    const lead = this.entries[first]?.part === 0 ? this.entries.slice(first, end) : [];
    return lead.some((each) => this.tried.has(each)) ? [] : lead;
  }

  private warnOfGap({ firstWallMs }: SegmentEntry): void {
    const [from, to] = [this.lastWallMs, firstWallMs].map((wallMs) => isoTime(wallMs));
    this.warn(`The recording of ${this.role} has a gap from ${from} to ${to}.`);
  }

  private *ticksOf({ entry, header, segment }: TickSegment): Generator<TickRecord, void> {
    const decoder = new TickDecoder();
    this.headTick = header.firstTick - 1;
    try {
      for (const record of segment.records()) {
        const tick = decoder.decode(record);
        if (!tick) this.published.push(...(decodeHappenings(record).published ?? []));
        else if (tick.wallMs > this.span.toMs && this.waiting.length === 0) return;
        else {
          this.headTick++;
          yield tick;
        }
      }
    } catch (thrown) {
      this.warn(`${entry.path}: the rest of the segment is skipped: ${messageOf(thrown)}.`);
    }
    if (segment.damage) this.warn(segment.damage);
  }
}
