import { createHash } from "node:crypto";
import type { AlarmFacts } from "../alarms/lifecycle.js";
import type { DatedLatch } from "../safety/system.js";
import type { FatigueCount } from "../structure/live.js";
import type { Vessel } from "../vessel/schema.js";

/** Of the records and of this header. The segment around them has a format of its own. */
export const TICKS_FORMAT = 1;

/** What each role's core is made from, besides the vessel. */
export interface StartInputs {
  safety: { latches: Record<string, DatedLatch>; loadingCondition: string | null };
  control: { deployWhenArmed: boolean };
  monitor: { alarms: Record<string, AlarmFacts>; fatigue: Record<string, FatigueCount> };
}

/** What a segment says of its ticks. Ticks count from 0 in each run. */
export interface TicksHeader {
  ticksFormat: number;
  /** The release that recorded it, and the shape of that release's core. A snapshot fits only where both agree. */
  version: string;
  shape: string;
  /** As the role had it, with its tables filled in, and as its file was written. */
  vessel: Vessel;
  vesselText: string | null;
  vesselHash: string;
  /** The role's `StartInputs`, in the notation of devalue, which keeps NaN. */
  start: string;
  /** The names of the outputs, in the order of the records. */
  outputs: string[];
  firstTick: number;
  /** The snapshot is the state after this many ticks. */
  snapshotTicks: number;
}

/** A fingerprint of the names of all the fields of a core that has just been made. */
export function shapeOf(state: object): string {
  const hash = createHash("sha256");
  const objects = new Set([state]);
  for (const each of objects) {
    if (ArrayBuffer.isView(each)) continue;
    hash.update(`${Object.keys(each).join()};`);
    for (const value of Object.values(each)) if (typeof value === "object" && value !== null) objects.add(value);
  }
  return hash.digest("hex").slice(0, 16);
}
