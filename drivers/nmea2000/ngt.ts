import type { Frame } from "./frames.js";

const [STX, ETX, DLE] = [0x02, 0x03, 0x10];
const [BUS_MESSAGE, GATEWAY_ORDER] = [0x93, 0xa1];
/** Command, length, up to 255 bytes, checksum. */
const MAX_PACKET_BYTES = 258;
/** Command, length, priority, PGN (3), destination, source, time (4), length of the data. */
const HEADER_BYTES = 13;

export type PacketFault = "bad-checksum" | "wrong-length" | "cut-off";

const sumOf = (bytes: Iterable<number>): number => [...bytes].reduce((sum, byte) => sum + byte, 0) & 0xff;

function packet(command: number, payload: readonly number[]): Buffer {
  const body = [command, payload.length, ...payload];
  const stuffed = [...body, -sumOf(body) & 0xff].flatMap((byte) => (byte === DLE ? [DLE, DLE] : [byte]));
  return Buffer.from([DLE, STX, ...stuffed, DLE, ETX]);
}

/** Tells the gateway to pass on every PGN. It goes no further than the gateway. */
export const RECEIVE_ALL = packet(GATEWAY_ORDER, [0x11, 0x02, 0x00]);

/** A message as the gateway passes it on. */
export function ngtPacket(pgn: number, source: number, data: Buffer): Buffer {
  const group = [pgn & 0xff, (pgn >> 8) & 0xff, pgn >> 16];
  return packet(BUS_MESSAGE, [2, ...group, 255, source, 0, 0, 0, 0, data.length, ...data]);
}

/** Cuts the binary stream of an Actisense NGT-1 into messages, and verifies their checksums. */
export class NgtFramer {
  private readonly held = Buffer.alloc(MAX_PACKET_BYTES);
  /** Negative between packets. */
  private length = -1;
  private escaped = false;

  constructor(
    private readonly onFrame: (frame: Frame) => void,
    private readonly onFault: (reason: PacketFault) => void,
  ) {}

  push(bytes: Buffer): void {
    for (const byte of bytes) {
      if (!this.escaped) {
        if (byte === DLE) this.escaped = true;
        else this.hold(byte);
        continue;
      }
      // Between packets nothing is doubled, so the second of two may be the one that opens a packet.
      this.escaped = byte === DLE && this.length < 0;
      if (byte === DLE) this.hold(byte);
      else if (byte === ETX) this.finish();
      else {
        this.drop();
        if (byte === STX) this.length = 0;
      }
    }
  }

  /** Forgets an unfinished packet. */
  drop(): void {
    if (this.length >= 0) this.onFault("cut-off");
    this.length = -1;
    this.escaped = false;
  }

  private hold(byte: number): void {
    if (this.length === MAX_PACKET_BYTES) this.drop();
    else if (this.length >= 0) this.held[this.length++] = byte;
  }

  private finish(): void {
    if (this.length < 0) return;
    const body = this.held.subarray(0, this.length);
    this.length = -1;
    if (body[1] !== body.length - 3) return this.onFault("wrong-length");
    if (sumOf(body) !== 0) return this.onFault("bad-checksum");
    if (body[0] !== BUS_MESSAGE) return;
    if (body[HEADER_BYTES - 1] !== body.length - HEADER_BYTES - 1) return this.onFault("wrong-length");
    const data = Buffer.from(body.subarray(HEADER_BYTES, -1));
    this.onFrame({ pgn: body.readUIntLE(3, 3), source: body.readUInt8(7), data, counted: true });
  }
}
