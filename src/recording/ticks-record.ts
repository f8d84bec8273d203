import type { CoreEvent, RoleEvent } from "../messages/payloads.js";
import type { Answer, Request } from "../messages/requests.js";
import type { Frame } from "../signals/frame.js";
import { emptySample, type Quality, type Reading, type Sample } from "../signals/reading.js";
import { ByteReader, ByteWriter } from "./ticks-bytes.js";
import { ChangeReader, ChangeWriter } from "./ticks-changes.js";

/** What happens at few ticks. It is kept as JSON, and a list that is empty is left out. */
export interface Happenings {
  requests?: readonly Request[];
  events?: CoreEvent[];
  answers?: Answer[];
  /** What the monitor's panel asked of `safety`. */
  forSafety?: Request[];
  published?: RoleEvent[];
}

/** One tick of one role, in terms that no core's inner state has a part in. */
export interface TickRecord {
  nowMs: number;
  wallMs: number;
  frame: Frame;
  /** What the role had heard of the others. */
  heard: unknown;
  outputs: readonly number[];
  states: Record<string, string | number | boolean | null>;
  happenings: Happenings;
}

/** A reading as one field: its value, or why there is none. */
export type Figure = number | Quality;

export const figureOf = ({ value, quality }: Reading): Figure => (quality === "good" ? value : quality);

export function setFigure(reading: Reading, figure: Figure): void {
  reading.value = typeof figure === "number" ? figure : NaN;
  reading.quality = typeof figure === "number" ? "good" : figure;
}

type Tree = Pick<TickRecord, "heard" | "outputs" | "states"> & { samples: Figure[]; readBack: Figure[] };

function happeningsText(happenings: Happenings): string {
  let listed: Record<string, unknown> | undefined;
  for (const key in happenings) {
    const list = happenings[key as keyof Happenings];
    if (list?.length) (listed ??= {})[key] = list;
  }
  return listed ? JSON.stringify(listed) : "";
}

function readHappenings(bytes: ByteReader): Happenings {
  const text = bytes.text();
  return text === "" ? {} : (JSON.parse(text) as Happenings);
}

/** A record with no tick, for events that were published after the last one. */
export function encodeHappenings(happenings: Happenings): Uint8Array {
  const out = new ByteWriter();
  out.text(happeningsText(happenings));
  return out.take();
}

/** Needs none of the records before. */
export const decodeHappenings = (record: Uint8Array): Happenings => readHappenings(new ByteReader(record));

/** Writes the ticks of one segment, each as its changes from the last. */
export class TickEncoder {
  private readonly out = new ByteWriter();
  private readonly changes = new ChangeWriter(this.out);
  private readonly receivedMs = { samples: [] as number[], readBack: [] as number[] };
  private nowMs = 0;
  private wallAheadMs = 0;

  encode({ nowMs, wallMs, frame, heard, outputs, states, happenings }: TickRecord): Uint8Array {
    const { out } = this;
    out.text(happeningsText(happenings));
    out.signed(nowMs - this.nowMs);
    out.signed(wallMs - nowMs - this.wallAheadMs);
    this.nowMs = nowMs;
    this.wallAheadMs = wallMs - nowMs;
    const samples = frame.samples.map(figureOf);
    this.changes.write({ samples, readBack: frame.readBack.map(figureOf), heard, outputs, states } satisfies Tree);
    this.arrivals(frame.samples, this.receivedMs.samples);
    this.arrivals(frame.readBack, this.receivedMs.readBack);
    return out.take();
  }

  /** Neighbours mostly arrive together, so each row of them is written once: its length, its place and its age. */
  private arrivals(samples: readonly Sample[], written: number[]): void {
    for (let at = 0, end = 0; at < samples.length;) {
      const { receivedMs } = samples[at] as Sample;
      const first = at++;
      if (receivedMs === (written[first] ?? -Infinity)) continue;
      while (samples[at]?.receivedMs === receivedMs) at++;
      for (let each = first; each < at; each++) written[each] = receivedMs;
      this.out.count(at - first);
      this.out.count(first - end);
      this.out.signed(this.nowMs - receivedMs);
      end = at;
    }
    this.out.count(0);
  }
}

/** Reads the ticks of one segment, in order. What it gives holds until the next is read. */
export class TickDecoder {
  private readonly changes = new ChangeReader();
  private readonly frame: Frame = { samples: [], readBack: [] };
  private nowMs = 0;
  private wallAheadMs = 0;

  /** Null for a record with no tick. */
  decode(record: Uint8Array): TickRecord | null {
    const bytes = new ByteReader(record);
    const happenings = readHappenings(bytes);
    if (bytes.ended) return null;
    const nowMs = (this.nowMs += bytes.signed());
    const wallMs = nowMs + (this.wallAheadMs += bytes.signed());
    const { samples, readBack, heard, outputs, states } = this.changes.read(bytes) as Tree;
    this.fill(this.frame.samples, samples, bytes);
    this.fill(this.frame.readBack, readBack, bytes);
    return { nowMs, wallMs, frame: this.frame, heard, outputs, states, happenings };
  }

  private fill(samples: Sample[], figures: readonly Figure[], bytes: ByteReader): void {
    for (let at = 0; at < figures.length; at++) setFigure((samples[at] ??= emptySample()), figures[at] as Figure);
    for (let at = 0, length = bytes.count(); length > 0; length = bytes.count()) {
      at += bytes.count();
      if (at + length > samples.length) throw new Error("a record dates a sample that it does not have");
      const receivedMs = this.nowMs - bytes.signed();
      for (; length > 0; length--) (samples[at++] as Sample).receivedMs = receivedMs;
    }
  }
}
