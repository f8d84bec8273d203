import { figure } from "../quantities.js";
import { type Html, html } from "./markup.js";

export interface Series {
  name: string;
  /** In the order drawn. A point that is not finite breaks the line. */
  points: readonly (readonly [x: number, y: number])[];
}

export interface Plot {
  title: string;
  xLabel: string;
  yLabel: string;
  series: readonly Series[];
  /** Upright lines, such as a limiting angle. */
  marks?: readonly { x: number; label: string }[];
}

export interface Axis {
  ticks: number[];
  /** A value's place in the picture. */
  at(value: number): number;
}

const [WIDTH, HEIGHT] = [560, 320];
const [LEFT, RIGHT, TOP, BOTTOM] = [58, WIDTH - 14, 32, HEIGHT - 42];
const COLOURS = ["#0b4f8a", "#b3261e", "#1b6b3a", "#8a5a00", "#6a3d9a", "#16202a"];
const DASHES = ["none", "8 4", "2 3", "10 3 2 3", "4 4"];

/** Round ticks that span the values. */
export function axis(values: readonly number[], from: number, to: number, mostSteps = 8): Axis {
  const finite = values.filter(Number.isFinite);
  const least = finite.reduce((a, b) => Math.min(a, b), finite[0] ?? 0);
  const span = finite.reduce((a, b) => Math.max(a, b), least) - least || 1;
  const power = 10 ** Math.floor(Math.log10(span / mostSteps));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= span / mostSteps) ?? 10);
  const first = Math.floor(least / step + 1e-9);
  const steps = Math.max(1, Math.ceil((least + span) / step - 1e-9) - first);
  return {
    ticks: Array.from({ length: steps + 1 }, (_, index) => (first + index) * step),
    at: (value) => Math.round(10 * (from + ((value / step - first) / steps) * (to - from))) / 10,
  };
}

function stroke(path: string, index: number): Html {
  const [colour, dashes] = [COLOURS[index % COLOURS.length], DASHES[index % DASHES.length]];
  return html`<path d="${path}" fill="none" stroke="${colour}" stroke-width="2" stroke-dasharray="${dashes}" />`;
}

function pathOf({ points }: Series, x: Axis, y: Axis): string {
  const known = points.map((point) => point.every(Number.isFinite));
  return points
    .map(([px, py], at) => (known[at] ? `${known[at - 1] ? "L" : "M"}${x.at(px)} ${y.at(py)}` : ""))
    .join("");
}

function grid(x: Axis, y: Axis): Html[] {
  const line = (path: string, tick: number): Html =>
    html`<path d="${path}" stroke="${tick === 0 ? "#52606d" : "#e4e7eb"}" />`;
  return [
    ...x.ticks.map(
      (tick) =>
        html`${line(`M${x.at(tick)} ${TOP}V${BOTTOM}`, tick)}<text
            x="${x.at(tick)}"
            y="${BOTTOM + 17}"
            text-anchor="middle"
            >${figure(tick, 6)}</text
          >`,
    ),
    ...y.ticks.map(
      (tick) =>
        html`${line(`M${LEFT} ${y.at(tick)}H${RIGHT}`, tick)}<text
            x="${LEFT - 6}"
            y="${y.at(tick) + 4}"
            text-anchor="end"
            >${figure(tick, 6)}</text
          >`,
    ),
  ];
}

/** Labels stand above the lines, on two rows in turn, so that neighbours do not collide. */
function upright(x: number, label: string, index: number): Html {
  const top = index % 2 === 0 ? TOP - 3 : TOP - 17;
  const anchor = x > RIGHT - 60 ? "end" : "middle";
  return html`<path d="M${x} ${top}V${BOTTOM}" stroke="#52606d" stroke-dasharray="3 3" /><text
      x="${x}"
      y="${top - 3}"
      text-anchor="${anchor}"
      font-size="12"
      fill="#52606d"
      >${label}</text
    >`;
}

/** Lines on one pair of axes, as inline SVG with a caption and a legend. The y axis includes zero. */
export function linePlot({ title, xLabel, yLabel, series, marks = [] }: Plot): Html {
  const points = series.flatMap((one) => one.points);
  const shownMarks = marks.filter((mark) => Number.isFinite(mark.x));
  const x = axis([...points.map(([px]) => px), ...shownMarks.map((mark) => mark.x)], LEFT, RIGHT);
  const y = axis([0, ...points.map(([, py]) => py)], BOTTOM, TOP);
  const uprights = shownMarks.map((mark, index) => upright(x.at(mark.x), mark.label, index));
  const legend = series.map(
    ({ name }, at) =>
      html`<li><svg width="28" height="8" aria-hidden="true">${stroke("M0 4H28", at)}</svg> ${name}</li>`,
  );
  return html`<figure>
    <figcaption>${title}</figcaption>
    <svg class="plot" viewBox="0 0 ${WIDTH} ${HEIGHT}" role="img" aria-label="${title}">
      ${grid(x, y)} ${uprights} ${series.map((one, at) => stroke(pathOf(one, x, y), at))}
      <text x="${(LEFT + RIGHT) / 2}" y="${HEIGHT - 5}" text-anchor="middle">${xLabel}</text>
      <text transform="translate(13 ${(TOP + BOTTOM) / 2}) rotate(-90)" text-anchor="middle">${yLabel}</text>
    </svg>
    <ul class="legend">
      ${legend}
    </ul>
  </figure>`;
}
