import { type FileHandle, open } from "node:fs/promises";
import { join } from "node:path";
import { constants, inflateRawSync } from "node:zlib";
import { z } from "zod";
import { fileError } from "../files/text.js";
import { InputError, messageOf } from "../input-error.js";
import { realDisk } from "./segments-disk.js";
import {
  type Block,
  BLOCK_HEAD_BYTES,
  decodeBlock,
  formatOf,
  type Label,
  LIMITS,
  parseNames,
  preamble,
  PREAMBLE_BYTES,
  RECORDING_ROLES,
  RECORDINGS_FOLDER,
  SEGMENT_FORMAT,
  unpackRecords,
  writtenLength,
} from "./segments-format.js";

export interface SegmentEntry extends Label {
  path: string;
  /** Of its latest record. A clock step starts a segment, so every record lies between the two times. */
  lastWallMs: number;
  /** Its writer ended it. One that is still being written, or was cut short, is not closed. */
  closed: boolean;
  /** Its first record directly follows the last of the role's previous entry: no restart, loss or removal between. */
  continues: boolean;
}

export interface SegmentList {
  /** Of every role, in the order in which they began. After a clock step, times may repeat or run backwards. */
  segments: SegmentEntry[];
  /** Each names a segment that is left out. */
  warnings: string[];
}

export interface Segment {
  /** The writer's JSON, unchecked. */
  header: unknown;
  /** Null if the segment cannot be opened. It then has no records. */
  snapshot: Uint8Array | null;
  /** Inflates a block at a time, up to the end, a torn tail or damage. The records stay valid. */
  records(): Generator<Uint8Array, void>;
  /** Names the file and the place. Final once `records` has ended. A torn tail is no damage. */
  damage: string | null;
}

const WINDOW_BYTES = 32 * 1024;
const count = z.int().min(0);
const labelSchema = z.object({
  role: z.enum(RECORDING_ROLES),
  run: z.string(),
  part: count,
  order: count,
  firstWallMs: z.number().min(-8e15).max(8e15),
  dropped: count,
});

/** Null if the writer was stopped before the label was whole. Throws at damage. */
function readLabel(path: string, bytes: Buffer): { label: Label; end: number } | null {
  const format = formatOf(bytes);
  if (format === null) {
    const written = bytes.subarray(0, writtenLength(bytes));
    if (written.equals(preamble().subarray(0, written.length))) return null;
    throw new Error("it does not start as a recording does");
  }
  if (format > SEGMENT_FORMAT)
    throw new InputError(
      `${path}: this recording has format ${format}, and this release reads up to ${SEGMENT_FORMAT}. Use a newer Reefline.`,
    );
  const block = decodeBlock(bytes, PREAMBLE_BYTES);
  if (block === "torn" && writtenLength(bytes) < LIMITS.labelBytes) return null;
  const label = typeof block === "object" && labelSchema.safeParse(JSON.parse(block.payload.toString())).data;
  if (!label) throw new Error("its label is damaged");
  return { label, end: block.end };
}

async function readPart(file: FileHandle, position: number, length: number): Promise<Buffer> {
  const { buffer, bytesRead } = await file.read(Buffer.allocUnsafe(length), 0, length, position);
  return buffer.subarray(0, bytesRead);
}

/** Null if there is no such file: the budget may have removed it since it was listed. */
async function withFile<T>(path: string, read: (file: FileHandle, size: number) => Promise<T>): Promise<T | null> {
  const size = await realDisk.size(path);
  if (size === null) return null;
  const file = await open(path, "r");
  return read(file, size).finally(() => file.close());
}

function readWhole(file: FileHandle, size: number): Promise<Buffer> {
  if (size > LIMITS.fileBytes) throw new Error(`it has ${size} bytes, and no segment has over ${LIMITS.fileBytes}`);
  return readPart(file, 0, size);
}

function lastGoodBlock(bytes: Buffer, from: number): Block | null {
  let last: Block | null = null;
  for (let block = decodeBlock(bytes, from); typeof block === "object"; block = decodeBlock(bytes, block.end))
    last = block;
  return last;
}

/** Reads the two ends of a closed segment. Only one that is not closed has its blocks walked, and none inflated. */
function readEntry(path: string): Promise<SegmentEntry | null> {
  return withFile(path, async (file, size) => {
    const start = readLabel(path, await readPart(file, 0, LIMITS.labelBytes));
    if (!start) return null;
    const tailAt = size - BLOCK_HEAD_BYTES;
    const tail = decodeBlock(await readPart(file, tailAt, BLOCK_HEAD_BYTES), 0, tailAt);
    const closed = typeof tail === "object";
    const last = closed ? tail : lastGoodBlock(await readWhole(file, size), start.end);
    const lastWallMs = start.label.firstWallMs + (last?.spanMs ?? 0);
    return { ...start.label, path, lastWallMs, closed, continues: false };
  });
}

function skipped(path: string, thrown: unknown): string {
  if (thrown instanceof InputError) throw thrown;
  return `${path}: the segment is skipped: ${messageOf(thrown)}.`;
}

/** Empty where nothing was recorded. Throws an InputError at a segment of a newer format. */
export async function listSegments(dataDir: string): Promise<SegmentList> {
  const list: SegmentList = { segments: [], warnings: [] };
  for (const role of RECORDING_ROLES) {
    const folder = join(dataDir, RECORDINGS_FOLDER, role);
    const names = await realDisk.list(folder).catch((thrown) => Promise.reject(fileError(folder, thrown)));
    let previous: SegmentEntry | undefined;
    for (const { name } of parseNames(names, "rec")) {
      const path = join(folder, name);
      try {
        const entry = await readEntry(path);
        if (!entry) continue;
        if (entry.role !== role) throw new Error(`it was written by ${entry.role}`);
        entry.continues =
          previous?.run === entry.run && previous.part === entry.part - 1 && previous.closed && entry.dropped === 0;
        list.segments.push((previous = entry));
      } catch (thrown) {
        list.warnings.push(skipped(path, thrown));
      }
    }
  }
  list.segments.sort((a, b) => a.order - b.order);
  return list;
}

function inflate(payload: Buffer, window: Buffer, maxOutputLength: number): Buffer | null {
  try {
    const dictionary = window.length > 0 ? window : undefined;
    return inflateRawSync(payload, { dictionary, maxOutputLength, finishFlush: constants.Z_SYNC_FLUSH });
  } catch {
    return null;
  }
}

/** The records of each block, the header and the snapshot being the first block's. Throws at damage. */
function* blocksOf(bytes: Buffer, from: number): Generator<Buffer[], void> {
  let window: Buffer = Buffer.alloc(0);
  let inflatedBytes = 0;
  for (let at = from; ;) {
    const block = decodeBlock(bytes, at);
    if (block === "torn") return;
    if (block === "damaged") throw new Error(`the block at byte ${at} fails its checksum`);
    if (block.payload.length === 0) return;
    const limit = at === from ? LIMITS.openingBytes : 2 * LIMITS.blockBytes + LIMITS.recordBytes;
    const packed = inflate(block.payload, window, limit);
    const records = packed && (inflatedBytes += packed.length) <= LIMITS.inflatedBytes && unpackRecords(packed);
    if (!records) throw new Error(`the block at byte ${at} does not unpack within the format's limits`);
    window = Buffer.concat([window, packed]).subarray(-WINDOW_BYTES);
    at = block.end;
    yield records;
  }
}

/** Holds the one segment's compressed bytes. Throws only the InputError of a newer format. */
export async function readSegment({ path }: Pick<SegmentEntry, "path">): Promise<Segment> {
  const segment: Segment = { header: null, snapshot: null, *records() {}, damage: null };
  try {
    const bytes = await withFile(path, async (file, size) => readWhole(file, size));
    if (!bytes) throw new Error("it has been removed");
    const start = readLabel(path, bytes);
    const opening = start && blocksOf(bytes, start.end).next().value;
    if (!start || !opening) return segment;
    const [header, snapshot] = opening;
    if (!header || !snapshot) throw new Error("it has no snapshot");
    segment.header = JSON.parse(header.toString());
    segment.snapshot = snapshot;
    segment.records = function* () {
      const blocks = blocksOf(bytes, start.end);
      try {
        blocks.next();
        for (const records of blocks) yield* records;
      } catch (thrown) {
        segment.damage = `${path}: the rest of the segment is skipped: ${messageOf(thrown)}.`;
      }
    };
  } catch (thrown) {
    segment.damage = skipped(path, thrown);
  }
  return segment;
}
