import type { Signals } from "../messages/payloads.js";
import type { Role } from "../messages/topics.js";
import type { SignalSecond } from "./history.js";

/** An unchanged signal is repeated this often, so a longer gap means that nothing was heard. */
export const REPEAT_S = 10;
export const MAX_SIGNALS = 10_000;
/** States come each second, so one that is late can leave a second out. More than that is silence. */
const LATE_S = 2;

interface Series {
  open?: SignalSecond | undefined;
  kept?: SignalSecond;
  /** The open second has been passed on unfinished, so its end must follow. */
  drafted?: boolean;
  heardSecond?: number;
  heardSinceSweep: boolean;
}

export interface SecondFolder {
  /** Returns how many of the values were refused because there are too many signals. */
  add(role: Role, timeMs: number, values: Signals["values"]): number;
  /**
   * Finishes the seconds of signals that have not been heard since the last sweep, or of all. The others are passed on
   * as they stand, so that a kill loses only what came after the sweep.
   */
  sweep(which: "silent" | "all"): void;
}

function repeats(kept: SignalSecond, next: SignalSecond): boolean {
  const recent = next.second >= kept.second && next.second < kept.second + REPEAT_S;
  const same = kept.last === next.last && kept.low === next.low && kept.high === next.high;
  return recent && same && kept.quality === next.quality;
}

/** Folds samples into seconds that keep their peaks, and passes on each second that says something. */
export function foldSeconds(keep: (second: SignalSecond) => void): SecondFolder {
  const allSeries = new Map<string, Series>();

  function finish(series: Series): void {
    const { open, kept, drafted } = series;
    series.open = undefined;
    series.drafted = false;
    if (!open || (!drafted && kept && repeats(kept, open))) return;
    series.kept = open;
    keep(open);
  }

  function draft(series: Series): void {
    const { open, kept } = series;
    if (!open || (kept && repeats(kept, open))) return;
    series.drafted = true;
    keep({ ...open });
  }

  /** Without a mark, a short silence would read as a steady signal. */
  function markSilence(series: Series, second: number): void {
    const { kept, heardSecond = second } = series;
    series.heardSecond = second;
    if (!kept || second - heardSecond <= LATE_S) return;
    series.open = { ...kept, second: heardSecond + 1, last: null, low: null, high: null, quality: "stale" };
    finish(series);
  }

  function seriesOf(key: string): Series | undefined {
    if (!allSeries.has(key) && allSeries.size < MAX_SIGNALS) allSeries.set(key, { heardSinceSweep: true });
    return allSeries.get(key);
  }

  return {
    add(role, timeMs, values) {
      const second = Math.floor(timeMs / 1000);
      let refused = 0;
      for (const [name, { value, quality }] of Object.entries(values)) {
        const series = seriesOf(`${role}/${name}`);
        if (!series) {
          refused++;
          continue;
        }
        if (series.open?.second !== second) finish(series);
        markSilence(series, second);
        series.heardSinceSweep = true;
        const open = (series.open ??= { role, name, second, last: null, low: null, high: null, quality: "good" });
        if (quality !== "good" || value === null) {
          open.quality = quality === "good" ? "invalid" : quality;
          continue;
        }
        open.last = value;
        open.low = Math.min(open.low ?? value, value);
        open.high = Math.max(open.high ?? value, value);
      }
      return refused;
    },
    sweep(which) {
      for (const series of allSeries.values()) {
        if (which === "all" || !series.heardSinceSweep) finish(series);
        else draft(series);
        series.heardSinceSweep = false;
      }
    },
  };
}
