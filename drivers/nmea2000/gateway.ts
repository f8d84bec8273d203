import type { Nmea2000Device } from "../../src/vessel/device-schema.js";
import type { ReadingSink } from "../nmea0183/message.js";
import { SenderLines } from "../nmea0183/senders.js";
import { ByteBudget, BYTES_PER_SLICE } from "../transports/budget.js";
import type { ByteSink } from "../transports/transport.js";
import { FrameDecoder } from "./decoder.js";
import { type Frame, frameOfLine } from "./frames.js";
import { NgtFramer } from "./ngt.js";
import { PGNS } from "./pgns.js";

/** A full bus carries some 90 frames in a slice of the budget. Decoding one costs far more than its bytes. */
export const DECODED_PER_SLICE = 256;
/** Parts that arrive further apart than this would pass an old reading as fresh. */
const MAX_PAUSE_MS = 750;
const FLOODING = "flooding: input dropped";

/** Turns the bytes of one gateway into readings, within a budget, and counts what goes wrong. */
export class GatewayInput implements ByteSink {
  received = 0;
  errors = 0;
  lastFault: string | null = null;
  heardMs = -Infinity;
  private chunkMs = -Infinity;
  private readonly byteBudget = new ByteBudget();
  private readonly frameBudget = new ByteBudget();
  private readonly decoder: FrameDecoder;
  private readonly packets = new NgtFramer(
    (frame) => this.take(frame),
    (reason) => this.fault(reason),
  );
  private readonly lines = new SenderLines(
    false,
    (text, start, end, overlong) => this.line(text.slice(start, end), overlong),
    () => this.fault("cut-off"),
  );

  constructor(
    private readonly gateway: Nmea2000Device["gateway"],
    sink: ReadingSink,
    private readonly nowMs: () => number,
  ) {
    this.decoder = new FrameDecoder(sink, (reason) => {
      if (reason === "cut-off") this.fault(reason);
    });
  }

  bytes(chunk: Buffer, sender: string): boolean {
    const nowMs = this.nowMs();
    if (nowMs - this.chunkMs > MAX_PAUSE_MS) this.forgetParts(sender);
    this.chunkMs = nowMs;
    const admitted = this.byteBudget.admit(chunk.length, nowMs);
    if (admitted < chunk.length) {
      this.forgetParts(sender);
      this.fault(FLOODING);
    }
    const newest = chunk.subarray(chunk.length - admitted);
    if (this.gateway === "ngt-1") this.packets.push(newest);
    else if (admitted > 0) this.lines.push(newest.toString("latin1"), sender, nowMs);
    return !this.byteBudget.swamped;
  }

  lost(cause: string): void {
    this.forgetParts("");
    this.heardMs = -Infinity;
    this.fault(cause);
  }

  readonly fault = (cause: string): void => {
    this.errors++;
    this.lastFault = cause;
  };

  private forgetParts(sender: string): void {
    this.lines.drop(sender);
    this.packets.drop();
    this.decoder.fastPackets.clear();
  }

  private line(text: string, overlong: boolean): void {
    const frame = overlong ? "line-too-long" : frameOfLine(text);
    if (typeof frame === "object") this.take(frame);
    else if (text.trim() !== "" && !text.startsWith("#")) this.fault(frame ?? "no-frame");
  }

  private take(frame: Frame): void {
    if (PGNS.has(frame.pgn)) {
      if (this.frameBudget.admit(BYTES_PER_SLICE / DECODED_PER_SLICE, this.chunkMs) === 0) return this.fault(FLOODING);
      const rejected = this.decoder.decode(frame);
      if (rejected) return this.fault(rejected);
    }
    this.received++;
    this.heardMs = this.chunkMs;
  }
}
