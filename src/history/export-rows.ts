import type { HistorySource, Stretch, TimeRange } from "./history.js";
import { SLICE_S } from "./reader.js";
import { REPEAT_S } from "./seconds.js";
import { emptySummary, extend, goesRound, heldUntil, meanOf, summaryOf, type Summary } from "./summary.js";

export type Row = Record<string, unknown>;

/** What `export` writes. A row of JSON Lines may hold more than the columns. */
export interface Table {
  columns: string[];
  pages: AsyncIterable<Row[]>;
}

/** By the second at which a step begins: the summary of each signal that was heard in it. */
type Steps = Map<number, (Summary | undefined)[]>;

const EVENT_COLUMNS = ["time", "role", "run", "sequence", "type", "unit", "user", "text"];
const ALARM_COLUMNS = [
  "raisedAt",
  "endedAt",
  "id",
  "occurrence",
  "priority",
  "state",
  "title",
  "text",
  "unit",
  "clause",
];

/** Gives each second and roll-up that begins in the slice. With `reachBack`, also a roll-up that began before it. */
function* summaries(
  { seconds, rollUps }: Stretch,
  round: boolean,
  [fromS, toS]: [number, number],
  reachBack: boolean,
): Generator<[second: number, Summary]> {
  for (const rollUp of rollUps) {
    const { second, spanS } = rollUp;
    if (second < toS && (second >= fromS || (reachBack && second + spanS > fromS))) yield [second, rollUp];
  }
  for (const [at, row] of seconds.entries()) {
    const summary = summaryOf(row, round);
    const untilS = Math.min(toS, heldUntil(row, seconds[at + 1]));
    for (let second = Math.max(fromS, row.second); second < untilS; second++) yield [second, summary];
  }
}

/** Gives the steps that are complete after each slice. Times at which nothing was stored are passed over. */
async function* stepsOf(
  source: HistorySource,
  names: string[],
  range: TimeRange,
  stepS: number,
): AsyncGenerator<Steps> {
  const read = await source.stretches(names);
  const round = names.map(goesRound);
  const [startS, endS] = [Math.floor(range.fromMs / 1000), Math.floor(range.toMs / 1000) + 1];
  const open: Steps = new Map();
  for (let fromS = startS; fromS < endS;) {
    const toS = Math.min(endS, fromS + SLICE_S);
    let heard = false;
    for (const [at, stretch] of (await read(fromS - REPEAT_S, toS + REPEAT_S)).entries()) {
      heard ||= stretch.seconds.length > 0;
      for (const [second, summary] of summaries(stretch, round[at] ?? false, [fromS, toS], fromS === startS)) {
        const stepAt = stepS * Math.floor(second / stepS);
        const step = open.get(stepAt) ?? [];
        extend((step[at] ??= emptySummary()), summary);
        open.set(stepAt, step);
      }
    }
    fromS = heard ? toS : ((await source.nextSecond(toS)) ?? endS);
    const complete = [...open].filter(([stepAt]) => fromS >= endS || stepAt + stepS <= fromS);
    for (const [stepAt] of complete) open.delete(stepAt);
    yield new Map(complete.sort(([a], [b]) => a - b));
  }
}

/** A row for each second, with a column for each signal; or for each `everyS`, with three. */
export function signalTable(source: HistorySource, names: string[], range: TimeRange, everyS?: number): Table {
  const columns = everyS ? names.flatMap((name) => [`${name}.min`, `${name}.mean`, `${name}.max`]) : names;

  function rowOf([second, step]: [number, (Summary | undefined)[]]): Row {
    const figures = names.flatMap((name, at) => {
      const sum = step[at] ?? emptySummary();
      return everyS ? [sum.low, meanOf(sum, name), sum.high] : [sum.knownS > 1 ? meanOf(sum, name) : sum.last];
    });
    const cells = columns.map((column, at): [string, unknown] => [column, figures[at]]);
    return { time: new Date(1000 * second).toISOString(), ...Object.fromEntries(cells) };
  }

  async function* pages(): AsyncGenerator<Row[]> {
    for await (const steps of stepsOf(source, names, range, everyS ?? 1)) yield [...steps].map(rowOf);
  }
  return { columns: ["time", ...columns], pages: pages() };
}

/** With `details`, all that has no column of its own goes in a last one, as JSON. */
export function eventTable(source: HistorySource, range: TimeRange, details: boolean): Table {
  function rowOf(event: Row): Row {
    const rest = Object.entries(event).filter(([key]) => !EVENT_COLUMNS.includes(key));
    return { ...event, details: rest.length > 0 ? Object.fromEntries(rest) : null };
  }

  async function* pages(): AsyncGenerator<Row[]> {
    for await (const page of source.eventPages(range, [], "ASC")) yield details ? page.map(rowOf) : page;
  }
  return { columns: [...EVENT_COLUMNS, "details"], pages: pages() };
}

export function alarmTable(source: HistorySource, range: TimeRange): Table {
  return { columns: ALARM_COLUMNS, pages: source.alarmPages(range, "ASC") };
}
