import { figure } from "../quantities.js";
import { type Html, html } from "./markup.js";
import { type Axis, axis } from "./plot.js";

/** One step of a trace: null where nothing is known, and not `whole` where something was missing. */
export type Step = { low: number; high: number; whole: boolean } | null;

export interface Pen {
  colour: string;
  dashes?: string;
  width?: number;
}

/** The stretch of time that plots share, with the instants to mark on each. */
export interface Stretch {
  startMs: number;
  stepMs: number;
  count: number;
  label(timeMs: number, apartMs: number): string;
  marks: readonly { timeMs: number; label: string }[];
}

export interface TimeLine extends Pen {
  name: string;
  steps: readonly Step[];
}

export interface Band {
  name: string;
  /** For each step, a place in the list of fills. */
  steps: readonly (number | null)[];
}

export interface Fill {
  name: string;
  colour: string;
  /** A share of the band's height, which tells fills apart on a grey print. */
  height: number;
}

const [WIDTH, LEFT, RIGHT, TOP, FOOT] = [1000, 78, 966, 18, 22];
const BAND = 22;
const APART_S = [1, 2, 5, 10, 15, 30, 60, 120, 300, 600, 900, 1800, 3600, 7200, 10_800, 21_600, 43_200, 86_400];
const tenths = (value: number): number => Math.round(10 * value) / 10;

function xOf({ startMs, stepMs, count }: Stretch, timeMs: number): number {
  return tenths(LEFT + ((timeMs - startMs) / (stepMs * Math.max(1, count))) * (RIGHT - LEFT));
}

function timeGrid(stretch: Stretch, bottom: number): Html[] {
  const { startMs, stepMs, count } = stretch;
  const leastS = (stepMs * count) / 1000 / 9;
  const apartMs = 1000 * (APART_S.find((seconds) => seconds >= leastS) ?? 86_400 * Math.ceil(leastS / 86_400));
  const lines = [];
  for (let timeMs = apartMs * Math.ceil(startMs / apartMs); timeMs <= startMs + stepMs * count; timeMs += apartMs) {
    const x = xOf(stretch, timeMs);
    const label = stretch.label(timeMs, apartMs);
    // prettier-ignore
    lines.push(html`<path d="M${x} ${TOP}V${bottom}" stroke="#e4e7eb"/><text x="${x}" y="${bottom + 16}" text-anchor="middle">${label}</text>`);
  }
  return lines;
}

/** Marks that fall together share a line, and a label that would collide is left out. */
function marks(stretch: Stretch, bottom: number): Html[] {
  let [lineX, labelX] = [-Infinity, -Infinity];
  return stretch.marks.flatMap(({ timeMs, label }) => {
    const x = xOf(stretch, timeMs);
    if (x < LEFT || x > RIGHT || x - lineX < 1) return [];
    lineX = x;
    const labelled = x - labelX > 34;
    if (labelled) labelX = x;
    const name = html`<text x="${x}" y="${TOP - 6}" text-anchor="middle" font-weight="700">${label}</text>`;
    // prettier-ignore
    return html`<path class="trip" d="M${x} ${TOP - 3}V${bottom}" stroke="#16202a"/>${labelled && name}`;
  });
}

/** Each step is drawn from its lowest to its highest value. Nothing is drawn across a step that is not whole. */
function pathOf({ steps }: TimeLine, stretch: Stretch, y: Axis): string {
  const parts: string[] = [];
  let [joined, lastY] = [false, NaN];
  for (const [at, step] of steps.entries()) {
    const follows = joined && step?.whole;
    joined = step?.whole ?? false;
    if (!step) continue;
    const x = xOf(stretch, stretch.startMs + (at + 0.5) * stretch.stepMs);
    const ends = [y.at(step.low), y.at(step.high)] as [number, number];
    const [from, to] = Math.abs(ends[1] - lastY) < Math.abs(ends[0] - lastY) ? [ends[1], ends[0]] : ends;
    const level = follows && from === lastY;
    if (level && /^H[\d.]+$/.test(parts.at(-1) ?? "")) parts.pop();
    parts.push(level ? `H${x}` : follows ? `L${x} ${from}` : `M${x} ${from}h0`);
    if (to !== from) parts.push(`V${to}`);
    lastY = to;
  }
  return parts.join("");
}

function stroke(path: string, { colour, dashes = "none", width = 1.3 }: Pen): Html {
  // prettier-ignore
  return html`<path d="${path}" fill="none" stroke="${colour}" stroke-width="${width}" stroke-dasharray="${dashes}" stroke-linecap="round" stroke-linejoin="round"/>`;
}

function framed(title: string, height: number, drawing: Html[], legend: [swatch: Html, name: string][]): Html {
  return html`<figure>
    <figcaption>${title}</figcaption>
    <svg class="plot wide" viewBox="0 0 ${WIDTH} ${height}" role="img" aria-label="${title}">${drawing}</svg>
    <ul class="legend">
      ${legend.map(([swatch, name]) => html`<li><svg width="28" height="12" aria-hidden="true">${swatch}</svg> ${name}</li>`)}
    </ul>
  </figure>`;
}

/** Traces and their limits against time. The y axis includes zero. */
export function timePlot(title: string, lines: readonly TimeLine[], stretch: Stretch, height = 190): Html {
  const bottom = height - FOOT;
  const values = lines.flatMap(({ steps }) => steps.flatMap((step) => (step ? [step.low, step.high] : [])));
  const y = axis([0, ...values], bottom, TOP, 5);
  const levels = y.ticks.map(
    // prettier-ignore
    (tick) => html`<path d="M${LEFT} ${y.at(tick)}H${RIGHT}" stroke="#e4e7eb"/><text x="${LEFT - 6}" y="${y.at(tick) + 4}" text-anchor="end">${figure(tick, 6)}</text>`,
  );
  const drawn = lines.map((line) => stroke(pathOf(line, stretch, y), line)).reverse();
  const named = lines.filter(({ name }) => name !== "");
  return framed(
    title,
    height,
    [...timeGrid(stretch, bottom), ...levels, ...drawn, ...marks(stretch, bottom)],
    named.map((line) => [stroke("M0 6H28", line), line.steps.some(Boolean) ? line.name : `${line.name} (never known)`]),
  );
}

function block(from: number, to: number, middle: number, full: number, { colour, height }: Fill): Html {
  const [tall, wide] = [tenths(full * height), tenths(Math.max(to - from, 1))];
  return html`<rect x="${from}" y="${tenths(middle - tall / 2)}" width="${wide}" height="${tall}" fill="${colour}" />`;
}

/** A row of states for each band. Where a state is not known, the row is blank. */
export function bandPlot(title: string, bands: readonly Band[], fills: readonly Fill[], stretch: Stretch): Html {
  const bottom = TOP + BAND * bands.length;
  const x = (step: number): number => xOf(stretch, stretch.startMs + step * stretch.stepMs);
  const rows = bands.flatMap(({ name, steps }, row) => {
    const middle = TOP + BAND * (row + 0.5);
    const starts = [...steps.keys()].filter((at) => at === 0 || steps[at] !== steps[at - 1]);
    const blocks = starts.flatMap((start, at) => {
      const fill = fills[steps[start] ?? -1];
      return fill ? block(x(start), x(starts[at + 1] ?? steps.length), middle, BAND - 4, fill) : [];
    });
    const short = name.length > 10 ? `${name.slice(0, 9)}…` : name;
    return [html`<text x="${LEFT - 6}" y="${middle + 4}" text-anchor="end">${short}</text>`, ...blocks];
  });
  const used = fills.filter((_, place) => bands.some(({ steps }) => steps.includes(place)));
  return framed(
    title,
    bottom + FOOT,
    [...timeGrid(stretch, bottom), ...rows, ...marks(stretch, bottom)],
    used.map((fill) => [block(0, 28, 6, 12, fill), fill.name]),
  );
}
