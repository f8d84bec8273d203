import { setImmediate } from "node:timers/promises";
import type { SeriesQuery, Trend } from "../messages/history-queries.js";
import type { HistoryReader, HistorySource } from "./history.js";
import { REPEAT_S } from "./seconds.js";
import { stepsOf, thinner } from "./thinning.js";

/** A long range is read in slices: memory stays small, and recording goes on between them. */
export const SLICE_S = 300;

async function readSeries(source: HistorySource, query: SeriesQuery, abort: AbortSignal): Promise<Trend> {
  const steps = stepsOf(query);
  const wanted = [...new Set(query.signals)].map((name) => ({ name, ...thinner(steps) }));
  const read = await source.stretches([...new Set(query.signals)], abort);
  const endS = steps.startS + steps.count * steps.stepS + REPEAT_S;
  for (let fromS = steps.startS - REPEAT_S; fromS < endS; fromS += SLICE_S) {
    await setImmediate();
    abort.throwIfAborted();
    const toS = Math.min(fromS + SLICE_S, endS);
    for (const [at, { seconds, rollUps }] of (await read(fromS, toS)).entries()) {
      for (const rollUp of rollUps) wanted[at]?.spread(rollUp, fromS, toS);
      for (const second of seconds) wanted[at]?.add(second);
    }
  }
  return { ...steps, series: Object.fromEntries(wanted.map(({ name, finish }) => [name, finish()])) };
}

async function firstRows<Row>(pages: AsyncIterable<Row[]>, limit: number): Promise<Row[]> {
  const rows: Row[] = [];
  for await (const page of pages) if (rows.push(...page) >= limit) break;
  return rows.slice(0, limit);
}

/** Answers the display's queries from either store. */
export function historyReader(source: HistorySource): HistoryReader {
  return {
    series: (query, abort) => readSeries(source, query, abort),
    events: (query, abort) => firstRows(source.eventPages(query, query.types, "DESC", abort), query.limit),
    alarms: (query, abort) => firstRows(source.alarmPages(query, "DESC", abort), query.limit),
  };
}
