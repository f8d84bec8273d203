import type { Series, Steps, Trend } from "../../messages/history-queries.js";

/** The stretch of time that a chart shows, and how a live one moves on without growing. */

const MOST_STEPS = 600;
/** The logger writes a steady signal every 10 s, so the newest steps are asked for again. */
const UNSETTLED_S = 15;

export function endOf({ startS, stepS, count }: Steps): number {
  return startS + stepS * count;
}

export function stretchTo(endS: number, spanS: number): Steps {
  const stepS = Math.ceil(spanS / MOST_STEPS);
  const count = Math.floor(spanS / stepS);
  return { startS: stepS * (Math.ceil(endS / stepS) - count), stepS, count };
}

/** The part of `wanted` that must be fetched, given what is held. */
export function lacking(held: Steps | null, wanted: Steps): Steps {
  if (held?.stepS !== wanted.stepS || held.startS > wanted.startS) return wanted;
  const { stepS } = wanted;
  const startS = Math.max(wanted.startS, endOf(held) - stepS * (1 + Math.ceil(UNSETTLED_S / stepS)));
  return { startS, stepS, count: (endOf(wanted) - startS) / stepS };
}

/** The steps of `wanted`: from `fresh` where it has them, and from `held` before that. */
export function joined(held: Trend | null, fresh: Trend, wanted: Steps): Trend {
  const kept = (fresh.startS - wanted.startS) / wanted.stepS;
  if (!held || kept <= 0) return fresh;
  const dropped = (wanted.startS - held.startS) / wanted.stepS;
  const join = (old: Series | undefined, next: Series): Series => {
    const column = (name: "last" | "low" | "high"): (number | null)[] => [
      ...Array.from({ length: kept }, (_, step) => old?.[name][dropped + step] ?? null),
      ...next[name],
    ];
    const earlier = (old?.broken ?? []).map((step) => step - dropped).filter((step) => step >= 0 && step < kept);
    const broken = [...earlier, ...next.broken.map((step) => step + kept)];
    return { last: column("last"), low: column("low"), high: column("high"), broken };
  };
  const series = Object.entries(fresh.series).map(([name, next]) => [name, join(held.series[name], next)] as const);
  return { ...wanted, series: Object.fromEntries(series) };
}

export function isoOf(seconds: number): string {
  return new Date(1000 * seconds).toISOString();
}

export function dateAndTime(time: string): string {
  return time.slice(0, 19).replace("T", " ");
}
