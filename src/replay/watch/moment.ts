import type { RoleEvent } from "../../messages/payloads.js";
import type { Vessel } from "../../vessel/schema.js";
import type { Comparison, ReplayedCore } from "../recorded-types.js";

/** One tick of one role, whatever is being replayed. The core holds only until the next tick. */
export type Moment = ReplayedCore & { wallMs: number; published: readonly RoleEvent[] };

export interface Watcher {
  /** Moments come in order, and their time never goes back. */
  see(moment: Moment): void;
}

/** What is known of a replay once it has ended. */
export interface Provenance {
  kind: "recording" | "what-if" | "logs";
  /** The files or the folder, as the user named them. */
  inputs: string[];
  /** Each way in which the run departs from its inputs, as a sentence. */
  changes: string[];
  /** Null for a recording, in which every signal is as it was read on board. */
  signals: { logged: string[]; simulated: string[] } | null;
  comparison: Comparison | null;
  warnings: string[];
}

/** What a watcher is told at the first tick. */
export interface Opening {
  vessel: Vessel;
  firstMs: number;
  /** False for a log that states no date, whose times then count from `UNDATED_MS`. */
  dated: boolean;
}

export const UNDATED_MS = Date.UTC(2000, 0, 1);

/** A role that has not ticked for this long was not running, or not recorded. */
export const SILENT_MS = 2000;
