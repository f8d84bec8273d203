import type { Envelope } from "../replay/watch/envelope.js";
import { CLOSE_UP, type Incident } from "../replay/watch/incident.js";
import { UNIT_STATES } from "../replay/watch/traces.js";
import { type Html, html } from "./html/markup.js";
import { bandPlot, type Fill, type Pen, type Step, type Stretch, type TimeLine, timePlot } from "./html/time-plot.js";
import { counted, duration, type Words } from "./incident-words.js";

const TRACE_COLOURS = ["#0b4f8a", "#1b6b3a", "#6a3d9a", "#00838f", "#52606d", "#8d4b2f"];
const MAIN: Pen = { colour: "#0b4f8a" };
const SECOND: Pen = { colour: "#9aa5b1", width: 1 };
const LIMITS = {
  warn: { colour: "#8a7a00", dashes: "1 5" },
  reduce: { colour: "#b45f06", dashes: "5 5" },
  secure: { colour: "#b3261e", dashes: "13 5" },
  release: { colour: "#b3261e", dashes: "13 4 1 4" },
} satisfies Record<string, Pen>;
const STATE_FILLS: Record<string, Omit<Fill, "name">> = {
  armed: { colour: "#7fb08f", height: 0.35 },
  stowed: { colour: "#9aa5b1", height: 0.12 },
  starting: { colour: "#cbd2d9", height: 0.6 },
  reducing: { colour: "#e0a030", height: 0.6 },
  secured: { colour: "#e3a6a1", height: 1 },
  securing: { colour: "#b3261e", height: 1 },
  released: { colour: "#4a2472", height: 0.75 },
  failed: { colour: "#000000", height: 1 },
};
const FILLS = UNIT_STATES.map((name) => ({ ...(STATE_FILLS[name] as Fill), name }));

/** One envelope of an incident, as the lines of its plots. */
class Plots {
  private readonly stretch: Stretch;
  /** By step: `safety` was silent for a part of it. */
  private readonly silent = new Set<number>();

  constructor(
    private readonly incident: Incident,
    private readonly envelope: Envelope,
    private readonly words: Words,
    endMs: number,
  ) {
    const { startMs, stepMs } = envelope;
    const { trips, gaps } = incident.journal;
    const count = Math.max(envelope.count, Math.ceil((endMs - startMs) / stepMs));
    this.stretch = {
      startMs,
      stepMs,
      count,
      label: (timeMs, apartMs) =>
        apartMs >= 10_800_000 && incident.opening.dated ? words.full(timeMs).slice(5, 16) : words.clock(timeMs),
      marks: trips.entries.flatMap(({ timeMs, earlier }, at) =>
        earlier ? [] : { timeMs: Math.max(timeMs, incident.opening.firstMs), label: `T${at + 1}` },
      ),
    };
    for (const { role, fromMs, toMs } of gaps.entries) {
      if (role === "safety") for (const ms of [fromMs, toMs]) this.silent.add(Math.floor((ms - startMs) / stepMs));
    }
  }

  all(): Html[] {
    const { words, stretch } = this;
    const bands = this.incident.opening.vessel.units.map(({ id }) => ({
      name: words.unit(id),
      steps: this.steps(`${id}.state`).map((step) => step?.high ?? null),
    }));
    return [
      timePlot("Apparent wind, m/s", this.wind(), stretch),
      timePlot("Load of each unit's most loaded part, % of permissible", this.loads(), stretch),
      timePlot("Heel, °, starboard up", this.heel(), stretch, 150),
      bandPlot("State of each unit", bands, FILLS, stretch),
    ];
  }

  private steps(name: string, factor = 1): Step[] {
    const trace = this.incident.traces.names.indexOf(name);
    return Array.from({ length: this.envelope.count }, (_, step) => {
      const cell = this.envelope.cell(trace, step);
      return cell && { low: factor * cell.low, high: factor * cell.high, whole: cell.whole && !this.silent.has(step) };
    });
  }

  /** Of a limit that changed within a step, the stricter is shown. */
  private limit(name: string, factor = 1): Step[] {
    return this.steps(name, factor).map((step) => step && { ...step, high: step.low });
  }

  private wind(): TimeLine[] {
    return [
      { name: "3 s gust", ...MAIN, steps: this.steps("apparentWindGustMps") },
      { name: "10 min mean", ...SECOND, steps: this.steps("apparentWindMeanMps") },
      { name: "secure above", ...LIMITS.secure, steps: this.limit("secureWindMps") },
      { name: "reduce above (lowest of the units)", ...LIMITS.reduce, steps: this.limit("windLimitMps") },
    ];
  }

  /** Units whose levels differ each have their own lines. */
  private loads(): TimeLine[] {
    const { opening, levels } = this.incident;
    const traces = opening.vessel.units.map(({ id }, at) => ({
      name: this.words.unit(id),
      colour: TRACE_COLOURS[at % TRACE_COLOURS.length] as string,
      steps: this.steps(`${id}.utilisation`, 100),
    }));
    const limits = (["warn", "reduce", "secure", "release"] as const).flatMap((name) => {
      const percents = [...new Set([...levels.values()].map((level) => 100 * level[name]))];
      return percents.map((percent) => {
        const whose = [...levels]
          .filter(([, level]) => 100 * level[name] === percent)
          .map(([id]) => this.words.unit(id));
        const steps = Array<Step>(this.stretch.count).fill({ low: percent, high: percent, whole: true });
        const own = percents.length > 1 ? ` (${whose.join(", ")})` : "";
        return { name: `${name} ${percent.toFixed(1)}%${own}`, ...LIMITS[name], width: 1, steps };
      });
    });
    return [...traces, ...limits];
  }

  private heel(): TimeLine[] {
    return [
      { name: "static", ...MAIN, steps: this.steps("staticHeelDeg") },
      { name: "with roll", ...SECOND, steps: this.steps("heelDeg") },
      { name: "secure beyond (static)", ...LIMITS.secure, steps: this.limit("heelLimitDeg") },
      { name: "", ...LIMITS.secure, steps: this.limit("heelLimitDeg", -1) },
    ];
  }
}

export function wholeSpanPlots(incident: Incident, words: Words): Html {
  const { whole, journal } = incident;
  return html`<p>
      Times are ${words.zone}. Each step of ${duration(whole.stepMs)} shows its lowest and highest value, and its
      gravest state, so no peak is lost. A gap is a time when the value was not known. T1, T2 and so on are the trips.
    </p>
    ${new Plots(incident, whole, words, journal.lastMs).all()}`;
}

export function closeUpPlots(incident: Incident, words: Words): Html {
  const { closeUps, journal } = incident;
  const coveredMs = (closeUps.at(-1)?.tripMs ?? 0) + CLOSE_UP.afterMs;
  const left = journal.trips.total - journal.trips.entries.filter(({ timeMs }) => timeMs < coveredMs).length;
  return html`${left > 0 && html`<p>Left out: close-ups of the last ${counted(left, "trip")}.</p>`}
  ${closeUps.map(({ tripMs, envelope }) => {
    const plots = new Plots(incident, envelope, words, Math.min(journal.lastMs, tripMs + CLOSE_UP.afterMs));
    return html`<h3>Around ${words.time(tripMs)} ${words.zone}</h3>
      ${plots.all()}`;
  })}`;
}
