import type { Monitor } from "../alarms/monitor.js";
import type { Control } from "../control/system.js";
import type { CoreEvent, RoleEvent } from "../messages/payloads.js";
import type { Answer, Request } from "../messages/requests.js";
import type { Safety } from "../safety/system.js";
import type { Board } from "../signals/board.js";
import type { Frame } from "../signals/frame.js";
import type { Peers } from "../signals/peers.js";
import type { Gauge } from "../structure/component.js";
import type { Structure } from "../structure/live.js";
import type { Owner, Vessel } from "../vessel/schema.js";

/** A role's core, as the replay has stepped it. Of a peer's readings, only the values that the core read are known. */
export type ReplayedCore =
  | { role: "safety"; safety: Safety }
  | { role: "control"; control: Control; peers: Peers }
  | { role: "monitor"; monitor: Monitor; structure: Structure; gauges: Gauge[]; peers: Peers };

export const boardOf = (core: ReplayedCore): Board =>
  (core.role === "safety" ? core.safety : core.role === "control" ? core.control : core.monitor).board;

/** One tick of one role. The frame and the core are updated in place, so they hold only until the next is taken. */
export type RecordedTick = ReplayedCore & {
  /** Names one life of the role's process. */
  run: string;
  /** As that run had it. The frame is in the order of `sensorsOf(vessel, role)` and `outputsOf(vessel, role)`. */
  vessel: Vessel;
  wallMs: number;
  /** The process's own monotonic clock, which the frame's `receivedMs` is on too. */
  nowMs: number;
  frame: Frame;
  requests: readonly Request[];
  /** What the core decided on board. A figure that is not known is null. */
  events: CoreEvent[];
  answers: Answer[];
  /** The events that the role published since its last tick, this tick's included. */
  published: RoleEvent[];
};

export interface Difference {
  time: string;
  role: Owner;
  field: string;
  recorded: unknown;
  replayed: unknown;
}

export interface Comparison {
  /** Fields compared: each output, state, event and answer of each tick. */
  decisionsCompared: number;
  differences: number;
  /** Ticks whose core could not be brought to its state on board. */
  ticksNotCompared: number;
  first: Difference[];
}

/** Wall times, both included. */
export interface Span {
  fromMs?: number;
  toMs?: number;
}

export interface Recorded {
  /** Of the first run in the span, with its tables filled in, and the text of its file where that was recorded. */
  vessel: Vessel;
  vesselText: string | null;
  /** Of the span, as far as it was recorded. */
  firstWallMs: number;
  lastWallMs: number;
  /** Damage, gaps and the like. The list grows while ticks are taken. */
  warnings: string[];
  /** Every role's ticks, merged by time, in batches of one. Each call starts afresh. */
  ticks(): AsyncIterable<RecordedTick[]>;
  /** Of the ticks taken so far. */
  comparison(): Comparison;
}
