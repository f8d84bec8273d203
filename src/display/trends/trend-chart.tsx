import type { JSX } from "preact";
import { useEffect, useMemo, useRef, useState } from "preact/hooks";
import type { Trend } from "../../messages/history-queries.js";
import { clockTime, DASHES } from "../figures.js";
import { isLimit, peakOf, PENS, tracesOf, type Chart, type Line, type Trace } from "./charts.js";
import type { Happening } from "./happenings.js";
import type { Plot } from "./plot.js";
import { isoOf } from "./stretch.js";
import "./trends.css";

function Swatch({ line }: { line: Line }): JSX.Element {
  const { token, dash, width } = PENS[line.pen];
  return (
    <svg width="22" height="8" aria-hidden="true">
      <line x2="22" y1="4" y2="4" stroke={`var(${token})`} stroke-width={width + 0.5} stroke-dasharray={dash.join()} />
    </svg>
  );
}

/** Under the pointer, that step's peak. Otherwise the peak of the whole chart, and each limit at its strictest. */
function keyFigure(trace: Trace | undefined, step: number | undefined): number | null {
  if (!trace) return null;
  if (step !== undefined || !isLimit(trace.line)) return peakOf(trace, step);
  const known = trace.low.filter((value) => value !== null);
  return known.length === 0 ? null : Math.min(...known);
}

interface Props {
  chart: Chart;
  trend: Trend | null;
  happenings: Happening[];
}

export function TrendChart({ chart, trend, happenings }: Props): JSX.Element {
  const host = useRef<HTMLDivElement>(null);
  const plot = useRef<Plot | null>(null);
  const [library, setLibrary] = useState<typeof import("./plot.js") | "failed" | null>(null);
  const [step, setStep] = useState<number>();
  const shape = JSON.stringify(chart);
  const traces = useMemo(() => (trend ? tracesOf(chart, trend) : []), [shape, trend]);

  useEffect(() => void import("./plot.js").then(setLibrary, () => setLibrary("failed")), []);
  useEffect(
    () => () => {
      plot.current?.destroy();
      plot.current = null;
      setStep(undefined);
    },
    [shape, trend === null],
  );
  useEffect(() => {
    if (!trend || !host.current || !library || library === "failed") return;
    const drawing = { steps: trend, traces, happenings };
    if (plot.current) plot.current.show(drawing);
    else plot.current = library.openPlot(host.current, drawing, setStep);
  }, [library, traces, happenings]);

  const empty = trend && traces.every((trace) => isLimit(trace.line) || peakOf(trace) === null);
  const note = library === "failed" ? "The chart did not load. Reload the page." : empty && "Nothing recorded";
  const when = trend && step !== undefined ? `At ${clockTime(isoOf(trend.startS + step * trend.stepS))}` : "Peak";
  return (
    <figure class="trend" aria-label={chart.title}>
      <figcaption>
        <b>{chart.title}</b> <span class="quiet">{chart.unit}</span>
      </figcaption>
      <p class="trend-key">
        <span class="quiet">{when}</span>
        {chart.lines.map(
          (line, at) =>
            !line.mirrored && (
              <span key={line.label}>
                <Swatch line={line} /> {line.label}{" "}
                <b>{keyFigure(traces[at], step)?.toFixed(chart.digits) ?? DASHES}</b>
              </span>
            ),
        )}
      </p>
      <div class="trend-area">
        <div class="trend-plot" ref={host} aria-hidden="true" />
        {note && <p class="quiet">{note}</p>}
      </div>
    </figure>
  );
}
