import type { HistoryReader } from "../../history/history.js";
import { stepsOf } from "../../history/thinning.js";
import type * as Queries from "../../messages/history-queries.js";
import { rounded } from "../../messages/values.js";
import type { Vessel } from "../../vessel/schema.js";
import { type Cell, Envelope } from "./envelope.js";
import type { Journal } from "./journal.js";
import type { Moment, Watcher } from "./moment.js";
import { Traces } from "./traces.js";

/** Trends are kept in pages, so that the weeks between two runs take no room. */
const PAGE_S = 600;

/** A replay's history, which answers the display's queries in the logger's place. */
export class Past implements Watcher, HistoryReader {
  bytes = 0;
  private readonly traces: Traces;
  private readonly pages = new Map<number, Envelope>();

  constructor(
    vessel: Vessel,
    private readonly journal: Journal,
  ) {
    this.traces = new Traces(vessel);
  }

  see(moment: Moment): void {
    if (!this.traces.take(moment)) return;
    const number = Math.floor(moment.wallMs / 1000 / PAGE_S);
    let page = this.pages.get(number);
    if (!page) {
      page = new Envelope(1000 * PAGE_S * number, 1000, PAGE_S, this.traces.names.length);
      this.pages.set(number, page);
      this.bytes += page.bytes;
    }
    page.add(moment.wallMs, this.traces.row);
  }

  async series(query: Queries.SeriesQuery): Promise<Queries.Trend> {
    const steps = stepsOf(query);
    return { ...steps, series: Object.fromEntries(query.signals.map((name) => [name, this.thinned(name, steps)])) };
  }

  async events({ fromMs, toMs, types, limit }: Queries.EventsQuery): Promise<Queries.PastEvent[]> {
    const [from, to] = [new Date(fromMs).toISOString(), new Date(toMs).toISOString()];
    return [...this.journal.requests.entries, ...this.journal.events.entries]
      .filter(({ time, type }) => time >= from && time <= to && (types.length === 0 || types.includes(type)))
      .sort((a, b) => Date.parse(b.time) - Date.parse(a.time) || b.sequence - a.sequence)
      .slice(0, limit);
  }

  /** As they stood at the end of the range. */
  async alarms({ fromMs, toMs, limit }: Queries.AlarmsQuery): Promise<Queries.PastAlarm[]> {
    const [from, to] = [new Date(fromMs).toISOString(), new Date(toMs).toISOString()];
    return this.journal.alarms.entries
      .filter(({ raisedAt }) => raisedAt >= from && raisedAt <= to)
      .slice(-limit)
      .reverse()
      .map(({ acknowledged, ...alarm }) => {
        if (alarm.endedAt !== null && alarm.endedAt <= to) return alarm;
        const answered = acknowledged !== null && acknowledged.time <= to;
        const state = alarm.priority === "caution" ? "active" : answered ? "acknowledged" : "unacknowledged";
        return { ...alarm, state, endedAt: null };
      });
  }

  private thinned(name: string, { startS, stepS, count }: Queries.Steps): Queries.Series {
    const trace = this.traces.names.indexOf(name);
    const series: Queries.Series = { last: [], low: [], high: [], broken: [] };
    for (let step = 0; step < count; step++) {
      const all: Cell = { low: Infinity, high: -Infinity, last: NaN, whole: true };
      for (let second = startS + step * stepS; second < startS + (step + 1) * stepS; second++) {
        const cell = this.pages.get(Math.floor(second / PAGE_S))?.cell(trace, second % PAGE_S);
        all.whole &&= cell?.whole ?? false;
        if (cell)
          [all.low, all.high, all.last] = [Math.min(all.low, cell.low), Math.max(all.high, cell.high), cell.last];
      }
      for (const column of ["last", "low", "high"] as const) series[column].push(rounded(all[column], 4));
      if (!all.whole && !Number.isNaN(all.last)) series.broken.push(step);
    }
    return series;
  }
}
