import type { Series, SeriesQuery, Steps } from "../messages/history-queries.js";
import type { SignalSecond } from "./history.js";
import { REPEAT_S } from "./seconds.js";
import type { RollUp } from "./summary.js";

export type StoredSecond = Pick<SignalSecond, "second" | "last" | "low" | "high"> & { good: boolean };

/**
 * The shortest steps, of whole seconds, of which `points` span the range. They begin at multiples of their length, so
 * a trend that moves on keeps its shape; that can take one step more.
 */
export function stepsOf({ fromMs, toMs, points }: SeriesQuery): Steps {
  const stepS = Math.max(1, Math.ceil((toMs - fromMs) / 1000 / points));
  const startS = stepS * Math.floor(fromMs / 1000 / stepS);
  return { startS, stepS, count: Math.ceil((toMs / 1000 - startS) / stepS) };
}

export interface Thinner {
  /** Takes stored seconds in order, from `REPEAT_S` before the first step to `REPEAT_S` after the last. */
  add(stored: StoredSecond): void;
  /** Spreads a roll-up over its seconds from `fromS` up to `toS`, as its peaks may lie in any of them. */
  spread(rollUp: RollUp, fromS: number, toS: number): void;
  finish(): Series;
}

/** Thins one signal. Each step keeps its lowest and highest sample, and no loss of the signal is smoothed over. */
export function thinner({ startS, stepS, count }: Steps): Thinner {
  const unknown = (): (number | null)[] => Array<number | null>(count).fill(null);
  const [last, low, high] = [unknown(), unknown(), unknown()];
  const goodSeconds = Array<number>(count).fill(0);
  let previous: StoredSecond | undefined;

  function put(second: number, stored: StoredSecond): void {
    const step = Math.floor((second - startS) / stepS);
    if (step < 0 || step >= count || stored.last === null) return;
    last[step] = stored.last;
    low[step] = Math.min(low[step] ?? Infinity, stored.low ?? stored.last);
    high[step] = Math.max(high[step] ?? -Infinity, stored.high ?? stored.last);
    if (stored.good) goodSeconds[step] = (goodSeconds[step] ?? 0) + 1;
  }

  return {
    add(stored) {
      // Seconds that equal the one before are not stored. Only a row that follows in time shows that they were heard.
      if (previous && stored.second - previous.second <= REPEAT_S) {
        for (let second = previous.second + 1; second < stored.second; second++) put(second, previous);
      }
      put(stored.second, stored);
      previous = stored;
    },
    spread(rollUp, fromS, toS) {
      const stored = { ...rollUp, good: rollUp.goodS >= rollUp.spanS };
      const endS = Math.min(toS, rollUp.second + rollUp.spanS);
      for (let second = Math.max(fromS, rollUp.second); second < endS; second++) put(second, stored);
    },
    finish() {
      const broken = goodSeconds.flatMap((seconds, step) => (last[step] !== null && seconds < stepS ? [step] : []));
      return { last, low, high, broken };
    },
  };
}
