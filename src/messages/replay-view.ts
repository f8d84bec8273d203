/** What `replay --serve` tells a display, in the place of a hub and its broker. Times are milliseconds since 1970. */

export interface ReplaySummary {
  /** Of this serving, so that a page left open never mixes two replays. */
  id: string;
  kind: "recording" | "what-if" | "logs";
  /** False where the log states no date, and the one in its times is a stand-in. */
  dated: boolean;
  firstMs: number;
  lastMs: number;
  /** The replay goes on after `lastMs`, but there was no room for more. */
  cutShort: boolean;
  trips: { timeMs: number; text: string }[];
}

/** One role's messages at one tick, by topic. */
export interface Still {
  wallMs: number;
  messages: Record<string, unknown>;
}

/** The body of `/api/replay?at=`: each role's last still, and the time of the next of any role. */
export interface ReplayFrame {
  id: string;
  stills: Still[];
  nextMs: number | null;
}
