import uPlot from "uplot";
import "uplot/dist/uPlot.min.css";
import type { Steps } from "../../messages/history-queries.js";
import { isLimit, PENS, peakOf, type Line, type Trace } from "./charts.js";
import type { Happening } from "./happenings.js";
import { endOf, isoOf } from "./stretch.js";

/** The only module that touches uPlot. It is loaded with the first chart. */

export interface Drawing {
  steps: Steps;
  traces: Trace[];
  happenings: Happening[];
}

export interface Plot {
  show(drawing: Drawing): void;
  destroy(): void;
}

const TIME_TICKS_S = [10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200];
const MARK_PX = 16;

const colour = (token: string): string => getComputedStyle(document.documentElement).getPropertyValue(token).trim();

/** Each line is two series, its highs and its lows. */
function seriesOf(line: Line): uPlot.Series[] {
  const { token, dash, width } = PENS[line.pen];
  const common = { stroke: () => colour(token), dash: dash.map((px) => px * uPlot.pxRatio), points: { show: false } };
  return [
    { ...common, width },
    { ...common, width: 1, show: !isLimit(line) },
  ];
}

function dataOf({ steps, traces }: Drawing): uPlot.AlignedData {
  const times = Array.from({ length: steps.count }, (_, step) => steps.startS + (step + 0.5) * steps.stepS);
  const columns = traces.flatMap(({ high, low, whole }) =>
    [high, low].map((values) => values.map((value, step) => (whole[step] ? value : null))),
  );
  return [times, ...columns];
}

function valueRange({ traces }: Drawing): uPlot.Range.MinMax {
  const known = traces.flatMap(({ low, high }) => [...low, ...high]).filter((value) => value !== null);
  const [least, most] = [Math.min(0, ...known), Math.max(1, ...known)];
  const margin = 0.08 * (most - least);
  return [least < 0 ? least - margin : 0, most + margin];
}

/** A step that no line reaches, being broken or alone, keeps its peaks as an upright stroke. */
function drawLoneSteps(plot: uPlot, { traces }: Drawing): void {
  const px = uPlot.pxRatio;
  for (const trace of traces.filter(({ line }) => !isLimit(line))) {
    const { line, low, high, whole } = trace;
    plot.ctx.fillStyle = colour(PENS[line.pen].token);
    for (const [step, time] of Array.from(plot.data[0]).entries()) {
      if (peakOf(trace, step) === null || (whole[step] && (whole[step - 1] || whole[step + 1]))) continue;
      const top = plot.valToPos(high[step] ?? NaN, "y", true);
      const bottom = plot.valToPos(low[step] ?? NaN, "y", true);
      plot.ctx.fillRect(plot.valToPos(time, "x", true) - px, top - px, 2 * px, bottom - top + 2 * px);
    }
  }
}

function drawMarks(plot: uPlot, { happenings }: Drawing, fontFamily: string): void {
  const { ctx, bbox } = plot;
  const [px, size] = [uPlot.pxRatio, MARK_PX * uPlot.pxRatio];
  Object.assign(ctx, { font: `700 ${12 * px}px ${fontFamily}`, textAlign: "center", textBaseline: "middle" });
  // Where marks overlap, the graver lies on top.
  const graver = ({ mark }: Happening): number => Number(mark?.tone === "alarm");
  for (const { time, mark } of happenings.toSorted((one, other) => graver(one) - graver(other))) {
    if (!mark) continue;
    const x = plot.valToPos(Date.parse(time) / 1000, "x", true);
    ctx.fillStyle = colour(`--${mark.tone}`);
    ctx.fillRect(x - px / 2, bbox.top, px, bbox.height);
    ctx.fillRect(x - size / 2, bbox.top - size, size, size);
    ctx.fillStyle = colour("--on-tone");
    ctx.fillText(mark.letter, x, bbox.top - size / 2 + px);
  }
}

function axes(fontFamily: string): uPlot.Axis[] {
  const grid = { stroke: () => `${colour("--line")}99`, width: 1 };
  const axis = { stroke: () => colour("--quiet"), font: `13px ${fontFamily}`, grid, ticks: { show: false } };
  const clock: uPlot.Axis.Values = (_plot, ticks, _axis, _space, tickS) =>
    ticks.map((tick) => isoOf(tick).slice(11, tickS < 60 ? 19 : 16));
  return [
    { ...axis, size: 24, space: 80, incrs: TIME_TICKS_S, values: clock },
    {
      ...axis,
      size: 48,
      space: (_plot, _axis, _min, _max, heightPx) => Math.max(14, heightPx / 10),
      values: (_, ticks) => ticks.map(String),
    },
  ];
}

/** Fills `host`, and follows its size and the palette. `onPoint` gets the step under the pointer. */
export function openPlot(host: HTMLElement, first: Drawing, onPoint: (step: number | undefined) => void): Plot {
  let drawing = first;
  const { fontFamily } = getComputedStyle(host);
  const size = (): { width: number; height: number } => ({ width: host.clientWidth, height: host.clientHeight });
  const lines = first.traces.map(({ line }) => line);
  const bands = lines.flatMap((line, at): uPlot.Band[] =>
    isLimit(line) ? [] : [{ series: [2 * at + 1, 2 * at + 2], fill: () => `${colour(PENS[line.pen].token)}40` }],
  );
  function overlay(plot: uPlot): void {
    plot.ctx.save();
    drawLoneSteps(plot, drawing);
    drawMarks(plot, drawing, fontFamily);
    plot.ctx.restore();
  }
  const options: uPlot.Options = {
    ...size(),
    padding: [MARK_PX + 2, 24, 0, 0],
    legend: { show: false },
    cursor: { y: false, points: { show: false }, drag: { x: false, y: false }, sync: { key: "trends" } },
    scales: {
      x: { time: false, range: () => [drawing.steps.startS, endOf(drawing.steps)] },
      y: { range: () => valueRange(drawing) },
    },
    axes: axes(fontFamily),
    series: [{}, ...lines.flatMap(seriesOf)],
    bands,
    hooks: { draw: [overlay], setCursor: [({ cursor }) => onPoint(cursor.idx ?? undefined)] },
  };
  const plot = new uPlot(options, dataOf(first), host);
  const resizing = new ResizeObserver(() => plot.setSize(size()));
  resizing.observe(host);
  const palette = new MutationObserver(() => plot.redraw());
  palette.observe(document.documentElement, { attributeFilter: ["data-palette"] });
  return {
    show(next) {
      drawing = next;
      plot.setData(dataOf(next));
    },
    destroy() {
      resizing.disconnect();
      palette.disconnect();
      plot.destroy();
    },
  };
}
