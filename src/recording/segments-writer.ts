import { randomUUID } from "node:crypto";
import { join } from "node:path";
import { messageOf } from "../input-error.js";
import type { LinkHealth } from "../messages/payloads.js";
import { recordingSchema, type RecordingSettings } from "../vessel/recording-schema.js";
import { segmentBytes, TRIP_MARK_MS } from "./segments-budget.js";
import { type Disk, diskFault, oneAtATime, realDisk } from "./segments-disk.js";
import { createSegmentFile, type SegmentFile } from "./segments-file.js";
import { LIMITS, packRecord, type RecordingRole, RECORDINGS_FOLDER } from "./segments-format.js";
import { Upkeep } from "./segments-upkeep.js";

/** A block is written at each beat, and synced at every second one. */
export const BEAT_MS = 400;
/** What may wait for the disk: this much of records, and as much again of headers and snapshots. */
export const BACKLOG_BYTES = 2 * 2 ** 20;
export const SLOW_MS = 2000;
export const RETRY_MS = 5000;
const CLOSE_MS = 2000;
/** A record that is further than this from the one before it starts a segment, so each covers one stretch of time. */
export const CLOCK_STEP_MS = { back: 1000, forward: 10_000 };

const TOO_SLOW = "the disk is too slow";

export interface SegmentOptions {
  dataDir: string;
  role: RecordingRole;
  /** Called by `begin`. Both parts are copied at once. */
  header(): { json: unknown; snapshot: Uint8Array };
  /** The vessel's `recording`. */
  settings?: RecordingSettings;
  run?: string;
  disk?: Disk;
}

/**
 * Each tick: `if (writer.due(wallMs)) writer.begin(wallMs)` while the state is still that before the tick, and later
 * `writer.append(record, wallMs)`. None of these throws or touches the disk.
 */
export interface SegmentWriter {
  /** A segment must begin before the next record. False while records are dropped and it is too soon to try again. */
  due(wallMs: number): boolean;
  begin(wallMs: number): void;
  /** Copies the bytes. Once a record is dropped, so is every one until the next `begin`. */
  append(bytes: Uint8Array, wallMs: number): void;
  /** Has the segments of every role around this moment kept longest. */
  markTrip(wallMs: number): void;
  /** Publish it as the link `<role>-recording`, which the monitor watches. Counts records taken and dropped. */
  health(): LinkHealth;
  /** Settles when nothing waits for the disk. Whoever writes faster than real time awaits it now and then. */
  flush(): Promise<void>;
  /** Gives up on a stalled disk after two seconds. */
  close(): Promise<void>;
}

interface Segment {
  firstWallMs: number;
  lastWallMs: number;
  packedBytes: number;
  /** Null until the disk has made it, and once it is finished or has failed. */
  file: SegmentFile | null;
}

interface Job {
  segment: Segment | null;
  queuedMs: number;
  work(): Promise<void>;
}

class Writer implements SegmentWriter {
  private readonly link: LinkHealth = { up: true, received: 0, errors: 0, lastFault: null };
  private readonly root: string;
  private readonly disk: Disk;
  private readonly settings: RecordingSettings;
  private readonly run: string;
  private readonly timer = setInterval(() => this.beat(), BEAT_MS).unref();

  /** Null while records are dropped. */
  private segment: Segment | null = null;
  private parts = 0;
  private retryAtMs = -Infinity;
  private block: Buffer[] = [];
  private blockBytes = 0;
  private readonly backlog = { recordBytes: 0, openingBytes: 0 };
  /** Records lost since the last label: refused by `append`, and taken but not written. */
  private readonly gap = { refused: 0, unwritten: 0 };

  private readonly jobs: Job[] = [];
  private working: Promise<void> | null = null;
  private beatMissed = false;
  private beatsUnsynced = 0;
  private readonly upkeep: Upkeep;
  private lastTripWallMs = -Infinity;
  private closed = false;

  constructor(private readonly options: SegmentOptions) {
    this.root = join(options.dataDir, RECORDINGS_FOLDER);
    this.disk = oneAtATime(options.disk ?? realDisk);
    this.settings = options.settings ?? recordingSchema.parse({});
    this.upkeep = new Upkeep(this.disk, this.root, this.settings);
    this.run = options.run ?? randomUUID().slice(0, 13);
  }

  due(wallMs: number): boolean {
    const { segment } = this;
    if (!segment) return !this.closed && this.jobs.length === 0 && performance.now() >= this.retryAtMs;
    return (
      wallMs - segment.firstWallMs >= this.settings.segmentS * 1000 ||
      wallMs < Math.max(segment.firstWallMs, segment.lastWallMs - CLOCK_STEP_MS.back) ||
      wallMs > segment.lastWallMs + CLOCK_STEP_MS.forward ||
      segment.packedBytes >= LIMITS.inflatedBytes / 2 ||
      (segment.file?.size() ?? 0) >= segmentBytes(this.settings)
    );
  }

  begin(wallMs: number): void {
    if (this.closed) return;
    if (this.backlog.openingBytes >= BACKLOG_BYTES) return this.pause(TOO_SLOW);
    let opening: Buffer;
    try {
      const { json, snapshot } = this.options.header();
      opening = Buffer.concat([packRecord(Buffer.from(JSON.stringify(json))), packRecord(snapshot)]);
      if (opening.length > LIMITS.openingBytes) throw new Error("it is too large");
    } catch (thrown) {
      return this.pause(`the state cannot be saved: ${messageOf(thrown)}`);
    }
    this.endSegment();
    const segment: Segment = { firstWallMs: wallMs, lastWallMs: wallMs, packedBytes: 0, file: null };
    const label = { role: this.options.role, run: this.run, part: this.parts++, firstWallMs: wallMs };
    const { refused } = this.gap;
    this.gap.refused = 0;
    this.segment = segment;
    this.backlog.openingBytes += opening.length;
    this.queue(segment, async () => {
      this.backlog.openingBytes -= opening.length;
      const dropped = (this.gap.unwritten += refused);
      segment.file = await createSegmentFile(this.disk, this.root, { ...label, dropped }, opening);
      this.gap.unwritten = 0;
      await this.upkeep.markTrips();
      // Thousands of segments take memory and time to sweep, so `safety` leaves that to the others while they record.
      if (label.role !== "safety" || segment.file.alone) this.upkeep.startSweep();
      else this.upkeep.sweepFault = null;
    });
    // The disk may be too full for a segment only because the budget has been lowered.
    if (label.part === 0 && label.role !== "safety") this.upkeep.startSweep();
  }

  append(bytes: Uint8Array, wallMs: number): void {
    if (this.segment && bytes.length > LIMITS.recordBytes) this.pause("a record is too large");
    if (this.segment && this.backlog.recordBytes >= BACKLOG_BYTES) this.pause(TOO_SLOW);
    const { segment } = this;
    if (!segment) {
      this.gap.refused++;
      this.link.errors++;
      return;
    }
    const packed = packRecord(bytes);
    this.block.push(packed);
    this.blockBytes += packed.length;
    this.backlog.recordBytes += packed.length;
    segment.packedBytes += packed.length;
    if (wallMs > segment.lastWallMs) segment.lastWallMs = wallMs;
    this.link.received++;
    if (this.blockBytes >= LIMITS.blockBytes) this.cutBlock(segment);
  }

  markTrip(wallMs: number): void {
    if (this.closed || !(Math.abs(wallMs - this.lastTripWallMs) >= TRIP_MARK_MS)) return;
    this.lastTripWallMs = wallMs;
    // A blackout may follow, so the next beat syncs.
    this.beatsUnsynced++;
    if (this.upkeep.addTrip(wallMs)) this.queue(null, () => this.upkeep.markTrips());
  }

  health(): LinkHealth {
    if (this.jobs[0] && performance.now() - this.jobs[0].queuedMs > SLOW_MS) this.fault(TOO_SLOW);
    const lastFault = this.upkeep.fault();
    return this.link.up && lastFault ? { ...this.link, up: false, lastFault } : { ...this.link };
  }

  async flush(): Promise<void> {
    if (this.segment) {
      this.cutBlock(this.segment);
      this.sync(this.segment);
    }
    while (this.working ?? this.upkeep.sweeping) await (this.working ?? this.upkeep.sweeping);
  }

  async close(): Promise<void> {
    this.closed = true;
    clearInterval(this.timer);
    this.endSegment();
    let timer: NodeJS.Timeout | undefined;
    await Promise.race([this.flush(), new Promise((resolve) => (timer = setTimeout(resolve, CLOSE_MS)))]);
    clearTimeout(timer);
  }

  /** While the disk is busy the block grows instead, so a slow disk gets fewer and larger writes. */
  private beat(): void {
    this.beatsUnsynced++;
    this.beatMissed = this.working !== null;
    if (this.beatMissed || !this.segment) return;
    this.cutBlock(this.segment);
    if (this.beatsUnsynced >= 2) this.sync(this.segment);
  }

  private cutBlock(segment: Segment): void {
    const records = this.block.length;
    if (records === 0) return;
    const packed = Buffer.concat(this.block.splice(0));
    const spanMs = segment.lastWallMs - segment.firstWallMs;
    this.blockBytes = 0;
    this.queue(segment, async () => {
      let lost = records;
      try {
        if (!segment.file) return;
        await segment.file.write(packed, spanMs);
        lost = 0;
      } finally {
        this.backlog.recordBytes -= packed.length;
        this.gap.unwritten += lost;
        this.link.errors += lost;
      }
    });
  }

  /** Only records that are safe on the disk in good time end a fault. */
  private sync(segment: Segment): void {
    const queuedMs = performance.now();
    this.beatsUnsynced = 0;
    this.queue(segment, async () => {
      await segment.file?.sync();
      if (segment !== this.segment || segment.packedBytes === 0) return;
      if (performance.now() - queuedMs > SLOW_MS) this.fault(TOO_SLOW);
      else this.link.up = true;
    });
  }

  private endSegment(): void {
    const { segment } = this;
    if (!segment) return;
    this.cutBlock(segment);
    this.segment = null;
    this.queue(segment, async () => {
      await segment.file?.finish(segment.lastWallMs - segment.firstWallMs);
      segment.file = null;
    });
  }

  private pause(fault: string): void {
    this.endSegment();
    this.retryAtMs = performance.now() + RETRY_MS;
    this.fault(fault);
  }

  private fault(fault: string): void {
    this.link.up = false;
    this.link.lastFault = fault;
  }

  private queue(segment: Segment | null, work: Job["work"]): void {
    this.jobs.push({ segment, work, queuedMs: performance.now() });
    this.working ??= Promise.resolve().then(() => this.work());
  }

  private async work(): Promise<void> {
    for (let job = this.jobs[0]; job; this.jobs.shift(), job = this.jobs[0]) {
      try {
        await job.work();
      } catch (thrown) {
        if (job.segment === this.segment) this.pause(diskFault(thrown));
        else this.fault(diskFault(thrown));
        await job.segment?.file?.abandon();
        if (job.segment) job.segment.file = null;
      }
    }
    this.working = null;
    if (this.beatMissed) this.beat();
  }
}

export const openSegments = (options: SegmentOptions): SegmentWriter => new Writer(options);
