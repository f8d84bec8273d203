import type { Quantity } from "../vessel/channels.js";
import { bearingDeg, signedDeg } from "./angles.js";
import { type Reading, setUnknown, unknownReading } from "./reading.js";

/** Sensors must differ this long to disagree, and agree as long to be believed again: a gust reaches one mast first. */
export const DISAGREE_MS = 20_000;

/** The redundant sensors of one channel. */
export interface Ballot {
  channel: string;
  voters: Reading[];
  result: Reading;
  rule: Quantity["vote"];
  tolerance: number;
  apartMs: number;
  disagreeing: boolean;
}

/** A lone sensor's reading is the result itself, and needs no vote. */
export function ballot(channel: string, voters: Reading[], { vote, tolerance }: Quantity): Ballot {
  const result = voters.length === 1 && voters[0] ? voters[0] : unknownReading();
  return { channel, voters, result, rule: vote, tolerance: tolerance ?? Infinity, apartMs: 0, disagreeing: false };
}

function moreSevere(rule: Ballot["rule"], low: number, high: number): number {
  if (rule === "lowest") return low;
  if (rule === "largest") return Math.abs(low) > Math.abs(high) ? low : high;
  return high;
}

/** The good values in ascending order. Shared, because a vote allocates nothing. */
const sorted = new Float64Array(64);

function collect(voters: Reading[], circular: boolean): { count: number; first: number } {
  let count = 0;
  let first = NaN;
  for (const voter of voters) {
    if (voter.quality !== "good" || count === sorted.length) continue;
    if (count === 0) first = voter.value;
    const value = circular ? first + signedDeg(voter.value - first) : voter.value;
    let at = count++;
    for (; at > 0 && (sorted[at - 1] as number) > value; at--) sorted[at] = sorted[at - 1] as number;
    sorted[at] = value;
  }
  return { count, first };
}

/** The more severe of two, the median of three. Two angles give their mean, or the first where they are far apart. */
export function stepBallot(vote: Ballot, elapsedMs: number): void {
  const circular = vote.rule === "angle" || vote.rule === "bearing";
  const { count, first } = collect(vote.voters, circular);
  if (count === 0) {
    setUnknown(vote.result, vote.voters[0]?.quality ?? "stale");
    return;
  }
  const low = sorted[(count - 1) >> 1] as number;
  const high = sorted[count >> 1] as number;
  if (circular) {
    const deg = high - low > 2 * vote.tolerance ? first : (low + high) / 2;
    vote.result.value = vote.rule === "angle" ? signedDeg(deg) : bearingDeg(deg);
  } else vote.result.value = moreSevere(vote.rule, low, high);
  vote.result.quality = "good";

  if (count < 2) return;
  const apart = (sorted[count - 1] as number) - (sorted[0] as number) > vote.tolerance;
  vote.apartMs = Math.max(0, Math.min(DISAGREE_MS, vote.apartMs + (apart ? elapsedMs : -elapsedMs)));
  if (vote.apartMs === DISAGREE_MS) vote.disagreeing = true;
  else if (vote.apartMs === 0) vote.disagreeing = false;
}
