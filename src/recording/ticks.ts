import { randomUUID } from "node:crypto";
import { stringify } from "devalue";
import { messageOf } from "../input-error.js";
import type { LinkHealth, RoleEvent } from "../messages/payloads.js";
import type { Request } from "../messages/requests.js";
import type { Launch } from "../roles/context.js";
import type { Frame } from "../signals/frame.js";
import type { Owner } from "../vessel/schema.js";
import { outputsOf } from "../vessel/wiring.js";
import { openSegments, RETRY_MS, type SegmentOptions, type SegmentWriter } from "./segments-writer.js";
import { toRecordedResolution } from "./ticks-changes.js";
import type { CoreView } from "./ticks-decisions.js";
import { shapeOf, type StartInputs, TICKS_FORMAT, type TicksHeader } from "./ticks-header.js";
import { encodeHappenings, TickEncoder } from "./ticks-record.js";

/** So many published events make a record of their own, without waiting for the tick. */
const MAX_WAITING_EVENTS = 64;
/** While `safety` has news, a snapshot waits up to this many ticks, so that the orders reach the module first. */
const MAX_HELD_TICKS = 3;

/** What the core was given at a tick. */
export interface TickInputs {
  nowMs: number;
  wallMs: number;
  frame: Frame;
  requests: readonly Request[];
  heard: unknown;
}

export interface RecorderOptions extends Pick<SegmentOptions, "disk"> {
  /** Runs the taking of a snapshot, once the tick and its writes are over. */
  later?(work: () => void): void;
}

type Launched = Pick<Launch, "vessel" | "vesselText" | "vesselHash" | "version" | "dataDir">;

/** Records one run of one role. No method throws or waits for the disk, but `flush` and `close`. */
export class Recorder<Role extends Owner = Owner> {
  readonly run = randomUUID().slice(0, 13);
  private readonly segments: SegmentWriter;
  private readonly header: TicksHeader;
  private readonly later: (work: () => void) => void;
  private encoder: TickEncoder | null = null;
  /** The records of a segment whose snapshot is still to be taken. */
  private held: { bytes: Uint8Array; wallMs: number }[] | null = null;
  private events: RoleEvent[] = [];
  private ticks = 0;
  private wallMs = NaN;
  private failure = { count: 0, why: "", retryMs: -Infinity };

  /** Make it before the core's first tick. */
  constructor(
    { vessel, vesselText, vesselHash, version, dataDir }: Launched,
    private readonly role: Role,
    start: StartInputs[Role],
    private readonly core: CoreView,
    { disk, later = setImmediate }: RecorderOptions = {},
  ) {
    this.later = later;
    this.header = {
      ticksFormat: TICKS_FORMAT,
      version,
      shape: shapeOf(core.state()),
      vessel,
      vesselText: vesselText ?? null,
      vesselHash,
      start: stringify(start),
      outputs: outputsOf(vessel, role),
      firstTick: 0,
      snapshotTicks: 0,
    };
    const header: SegmentOptions["header"] = () => ({
      json: { ...this.header, snapshotTicks: this.ticks },
      snapshot: Buffer.from(this.header.firstTick === 0 ? "" : stringify(core.state())),
    });
    this.segments = openSegments({ dataDir, role, run: this.run, settings: vessel.recording, disk, header });
  }

  published(event: RoleEvent): void {
    if (this.events.push(event) >= MAX_WAITING_EVENTS) this.storeEvents();
  }

  /** Last in the tick, after the outputs are written and the events published. */
  tick(inputs: TickInputs): void {
    this.wallMs = inputs.wallMs;
    try {
      this.record(inputs);
    } catch (thrown) {
      this.encoder = null;
      this.failure = { count: this.failure.count + 1, why: messageOf(thrown), retryMs: inputs.nowMs + RETRY_MS };
    }
    this.ticks++;
    if (!this.held) return;
    const busy = this.role === "safety" && this.core.decisions().events?.length;
    if (!busy || this.ticks - this.header.firstTick >= MAX_HELD_TICKS) this.later(() => this.begin());
  }

  /** As a link, for the monitor to watch. */
  health(): Record<string, LinkHealth> {
    const link = this.segments.health();
    const { count, why } = this.failure;
    const failed = count > 0 && !this.encoder && { up: false, lastFault: why };
    return { [`${this.role}-recording`]: { ...link, errors: link.errors + count, ...failed } };
  }

  flush(): Promise<void> {
    return this.segments.flush();
  }

  close(): Promise<void> {
    this.begin();
    if (this.events.length > 0) this.storeEvents();
    return this.segments.close();
  }

  private record({ nowMs, wallMs, frame, requests, heard }: TickInputs): void {
    const { outputs, states, events, answers, forSafety } = this.core.decisions();
    if (events?.some(({ action }) => action === "secure" || action === "release")) this.segments.markTrip(wallMs);
    if (nowMs < this.failure.retryMs) return;
    if (!this.held && (!this.encoder || this.segments.due(wallMs))) {
      this.encoder = new TickEncoder();
      this.header.firstTick = this.ticks;
      this.held = [];
    }
    const happenings = { requests, events, answers, forSafety, published: this.events };
    const ordered = outputs.map(toRecordedResolution);
    const bytes = this.encoder?.encode({ nowMs, wallMs, frame, heard, outputs: ordered, states, happenings });
    if (!bytes) return;
    if (this.events.length > 0) this.events = [];
    this.store(bytes);
  }

  private storeEvents(): void {
    this.store(encodeHappenings({ published: this.events.splice(0) }));
  }

  private store(bytes: Uint8Array): void {
    if (this.held) this.held.push({ bytes, wallMs: this.wallMs });
    else this.segments.append(bytes, this.wallMs);
  }

  private begin(): void {
    const records = this.held;
    this.held = null;
    if (!records?.[0]) return;
    this.segments.begin(records[0].wallMs);
    for (const { bytes, wallMs } of records) this.segments.append(bytes, wallMs);
  }
}
