import { dataBytes, holdsBits } from "../../src/vessel/modbus-groups.js";
import type { Request } from "./connection.js";
import { crcHolds, withCrc } from "./crc.js";

const READ_CODES = { coil: 1, discrete: 2, holding: 3, input: 4 };
const EXCEPTION_BYTES = 5;

export type Reply = { words: number[] } | { exception: number };

const bigEndian = (word: number): number[] => [word >> 8, word & 0xff];

function packedBits(bits: readonly number[]): number[] {
  const byteAt = (at: number): number => bits.slice(8 * at, 8 * at + 8).reduce((sum, bit, i) => sum | (bit << i), 0);
  return Array.from({ length: Math.ceil(bits.length / 8) }, (_, at) => byteAt(at));
}

export function requestFrame({ unitId, table, address, count, words }: Request): Buffer {
  const frame = (code: number, field: number, rest: number[] = []): Buffer =>
    withCrc([unitId, code, ...bigEndian(address), ...bigEndian(field), ...rest]);
  if (!words) return frame(READ_CODES[table], count);
  const [first = 0] = words;
  if (words.length === 1) return table === "coil" ? frame(5, first ? 0xff00 : 0) : frame(6, first);
  const data = table === "coil" ? packedBits(words) : words.flatMap(bigEndian);
  return frame(table === "coil" ? 15 : 16, words.length, [data.length, ...data]);
}

/**
 * Finds the replies to one request in what a line carries. Adapters and gateways lose the silences between frames,
 * so a reply is known by its unit, function, length and CRC. It holds less than one frame between calls.
 */
export class ReplyFinder {
  held = Buffer.alloc(0);
  sawBadCrc = false;
  private readonly opening: Buffer;
  private readonly refusal: Buffer;
  private readonly length: number;

  constructor(private readonly request: Request) {
    const sent = requestFrame(request);
    const code = sent.readUInt8(1);
    this.opening = request.words ? sent.subarray(0, 6) : Buffer.of(request.unitId, code, dataBytes(request));
    this.refusal = Buffer.of(request.unitId, code | 0x80);
    this.length = request.words ? 8 : 5 + dataBytes(request);
  }

  push(chunk: Buffer): Reply[] {
    const bytes = Buffer.concat([this.held, chunk]);
    const replies: Reply[] = [];
    let at = bytes.indexOf(this.request.unitId);
    while (at >= 0) {
      const length = this.lengthAt(bytes, at);
      // Nothing inside an unfinished reply is looked at, for its data may resemble an exception.
      if (at + length > bytes.length) break;
      const frame = bytes.subarray(at, at + length);
      const sound = length > 0 && crcHolds(frame);
      if (sound) replies.push(this.decode(frame));
      else if (length > 0) this.sawBadCrc = true;
      at = bytes.indexOf(this.request.unitId, at + (sound ? length : 1));
    }
    this.held = at < 0 ? Buffer.alloc(0) : Buffer.from(bytes.subarray(at));
    return replies;
  }

  /** Of the reply that may open here, as far as the bytes go. 0 if none does. */
  private lengthAt(bytes: Buffer, at: number): number {
    const opens = (head: Buffer): boolean => head.every((byte, index) => (bytes[at + index] ?? byte) === byte);
    return opens(this.opening) ? this.length : opens(this.refusal) ? EXCEPTION_BYTES : 0;
  }

  private decode(frame: Buffer): Reply {
    if (frame.readUInt8(1) & 0x80) return { exception: frame.readUInt8(2) };
    const { table, count, words } = this.request;
    const valueAt = (at: number): number =>
      holdsBits(table) ? (frame.readUInt8(3 + (at >> 3)) >> (at & 7)) & 1 : frame.readUInt16BE(3 + 2 * at);
    return { words: words ? [] : Array.from({ length: count }, (_, at) => valueAt(at)) };
  }
}
