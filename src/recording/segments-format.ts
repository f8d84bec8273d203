import { crc32 } from "node:zlib";

export const SEGMENT_FORMAT = 1;
export const RECORDINGS_FOLDER = "recordings";
export const RECORDING_ROLES = ["safety", "control", "monitor"] as const;
export type RecordingRole = (typeof RECORDING_ROLES)[number];

const MAGIC = Buffer.from("REEFREC\n");
export const PREAMBLE_BYTES = MAGIC.length + 4;
export const BLOCK_HEAD_BYTES = 12;

const MIB = 2 ** 20;
/** The writer keeps within these, so the reader takes anything beyond them for damage. */
export const LIMITS = {
  labelBytes: 1024,
  /** The header and the snapshot together. */
  openingBytes: 15 * MIB,
  recordBytes: MIB,
  /** A block is cut once it holds this much, so it is at most one record longer. */
  blockBytes: 64 * 1024,
  fileBytes: 64 * MIB,
  inflatedBytes: 256 * MIB,
};

/** What a segment says of itself, uncompressed, in its first block. */
export interface Label {
  role: RecordingRole;
  /** Names the process that wrote it. */
  run: string;
  /** Counts the segments of a run, from 0. */
  part: number;
  /** Rises with each segment begun in the data folder, whatever the clock says. Two roles may share a number. */
  order: number;
  firstWallMs: number;
  /** Records that the disk could not take between the run's previous segment and this one. */
  dropped: number;
}

/** The format is followed by its complement, so that damage is not taken for a newer release. */
export function preamble(format = SEGMENT_FORMAT): Buffer {
  const bytes = Buffer.concat([MAGIC], PREAMBLE_BYTES);
  bytes.writeUInt16LE(format, MAGIC.length);
  bytes.writeUInt16LE(format ^ 0xffff, MAGIC.length + 2);
  return bytes;
}

/** Null unless the bytes start as a segment of some format does. */
export function formatOf(bytes: Buffer): number | null {
  if (bytes.length < PREAMBLE_BYTES) return null;
  const format = bytes.readUInt16LE(MAGIC.length);
  return format > 0 && preamble(format).equals(bytes.subarray(0, PREAMBLE_BYTES)) ? format : null;
}

/** The length has a check of its own: a damaged one must not pass for a block that the end of the file cut short. */
const lengthCheck = (length: number): number => (length ^ (length >> 8) ^ (length >> 16) ^ 0x5a) & 0xff;

/**
 * `spanMs` is the time from the segment's start to its latest record. The checksum starts from the block's `position`
 * in the file, so a block out of place fails it. An empty block closes the segment.
 */
export function encodeBlock(payload: Uint8Array, spanMs: number, position: number): Buffer {
  const block = Buffer.concat([Buffer.alloc(BLOCK_HEAD_BYTES), payload]);
  block.writeUIntLE(payload.length, 4, 3);
  block.writeUInt8(lengthCheck(payload.length), 7);
  block.writeUInt32LE(Math.min(Math.ceil(spanMs), 0xffffffff), 8);
  block.writeUInt32LE(crc32(block.subarray(4), position), 0);
  return block;
}

export interface Block {
  payload: Buffer;
  spanMs: number;
  /** Where in the bytes the next block starts. */
  end: number;
}

/** A power cut can leave zeros where the last writes should be. */
export function writtenLength(bytes: Buffer): number {
  let length = bytes.length;
  while (length > 0 && bytes[length - 1] === 0) length--;
  return length;
}

/** The block at `at`. `position` is that place in the file, where `bytes` do not start with the file. */
export function decodeBlock(bytes: Buffer, at: number, position = at): Block | "torn" | "damaged" {
  let end = at + BLOCK_HEAD_BYTES;
  if (end > bytes.length) return "torn";
  const length = bytes.readUIntLE(at + 4, 3);
  if (bytes[at + 7] === lengthCheck(length)) {
    end += length;
    if (end <= bytes.length && crc32(bytes.subarray(at + 4, end), position) === bytes.readUInt32LE(at))
      return { payload: bytes.subarray(end - length, end), spanMs: bytes.readUInt32LE(at + 8), end };
  }
  return end > writtenLength(bytes) ? "torn" : "damaged";
}

const MAX_LENGTH_BYTES = 4;

/** Each record follows its length, which takes seven bits to a byte, lowest first. */
export function packRecord(record: Uint8Array): Buffer {
  let lengthBytes = 1;
  while (record.length >= 128 ** lengthBytes) lengthBytes++;
  const packed = Buffer.allocUnsafe(lengthBytes + record.length);
  for (let at = 0; at < lengthBytes; at++)
    packed[at] = ((record.length >> (7 * at)) & 0x7f) | (at < lengthBytes - 1 ? 0x80 : 0);
  packed.set(record, lengthBytes);
  return packed;
}

/** Null unless the bytes are whole records, and no more of them than a block can hold. */
export function unpackRecords(bytes: Buffer): Buffer[] | null {
  const records: Buffer[] = [];
  for (let at = 0; at < bytes.length;) {
    let length = 0;
    for (let digit = 0, more = true; more; digit++) {
      const byte = bytes[at++];
      if (byte === undefined || digit === MAX_LENGTH_BYTES) return null;
      length |= (byte & 0x7f) << (7 * digit);
      more = byte >= 0x80;
    }
    if (at + length > bytes.length || records.length === LIMITS.blockBytes) return null;
    records.push(bytes.subarray(at, (at += length)));
  }
  return records;
}

/** What the name of a segment or of a trip mark tells. The time is to the second. */
export interface Named {
  name: string;
  order: number;
  wallMs: number;
}

export type Extension = "rec" | "trip";
const NAME = /^(\d{9,15})_(\d{4}-\d\d-\d\dT\d\d)(\d\d)(\d\d)Z\.(rec|trip)$/;

export function nameOf(order: number, wallMs: number, extension: Extension): string {
  const time = new Date(wallMs).toISOString().slice(0, 19).replaceAll(":", "");
  return `${String(order).padStart(9, "0")}_${time}Z.${extension}`;
}

/** In order, and without the names of stray files. */
export function parseNames(names: readonly string[], extension: Extension): Named[] {
  const parsed: Named[] = [];
  for (const name of names) {
    const match = NAME.exec(name);
    if (match?.[5] === extension)
      parsed.push({ name, order: Number(match[1]), wallMs: Date.parse(`${match[2]}:${match[3]}:${match[4]}Z`) });
  }
  return parsed.sort((a, b) => a.order - b.order);
}
