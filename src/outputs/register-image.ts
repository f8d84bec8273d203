import type { PortView } from "../roles/monitor-ports.js";
import type { Vessel } from "../vessel/schema.js";
import { type Register, registerMap, UNIT_BLOCK } from "./register-map.js";

/** No code or count, and twice over a NaN in either word order. */
export const UNKNOWN_WORD = 0xffff;
/** Without an update for this long, everything reads as unknown. */
const STALE_MS = 2000;

/** The registers as they go on the wire. Free addresses read as unknown, so a client may read across gaps. */
export class RegisterImage {
  private readonly map: Register[];
  private readonly bytes: Buffer;
  private heartbeat = 0;
  private updatedMs = -Infinity;

  constructor(vessel: Vessel) {
    this.map = registerMap(vessel);
    this.bytes = Buffer.alloc(2 * UNIT_BLOCK * (vessel.units.length + 1), 0xff);
  }

  update(view: PortView, nowMs: number): void {
    this.heartbeat = (this.heartbeat % (UNKNOWN_WORD - 1)) + 1;
    this.bytes.fill(0xff);
    for (const { address, type, read } of this.map) {
      const value = read(view, this.heartbeat);
      if (!Number.isFinite(value)) continue;
      if (type === "float32") this.bytes.writeFloatBE(value, 2 * address);
      else this.bytes.writeUInt16BE(value, 2 * address);
    }
    this.updatedMs = nowMs;
  }

  /** Null beyond the last unit's block. The bytes hold until the next update. */
  read(address: number, count: number, nowMs: number): Buffer | null {
    if (2 * (address + count) > this.bytes.length) return null;
    if (nowMs - this.updatedMs > STALE_MS) return Buffer.alloc(2 * count, 0xff);
    return this.bytes.subarray(2 * address, 2 * (address + count));
  }
}
