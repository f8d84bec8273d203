import { expect, test } from "vitest";
import { html } from "../../../src/reports/html/markup.js";
import { page } from "../../../src/reports/html/page.js";
import { linePlot } from "../../../src/reports/html/plot.js";
import { table } from "../../../src/reports/html/table.js";

const AWKWARD = `"></style><script>alert('&')</script>`;
const plot = (points) => linePlot({ title: "", xLabel: "", yLabel: "", series: [{ name: "", points }] }).source;

test("values stay text, markup nests, and zero is shown", () => {
  expect(html`${["<", html`<br />`, 0, false, null, undefined]}`.source).toBe("&#60;<br />0");
});

test("a user's text stays text everywhere in a page", () => {
  const body = [
    table([AWKWARD], [{ head: AWKWARD, cell: (row) => row }]),
    linePlot({
      title: AWKWARD,
      xLabel: AWKWARD,
      yLabel: AWKWARD,
      series: [{ name: AWKWARD, points: [[0, 1]] }],
      marks: [{ x: 1, label: AWKWARD }],
    }),
  ];
  const sections = [{ id: AWKWARD, title: AWKWARD, body }];
  const text = page({
    kind: AWKWARD,
    title: AWKWARD,
    runningFoot: AWKWARD,
    summary: AWKWARD,
    sections,
    footer: AWKWARD,
  });
  expect(text).not.toContain("<script");
  expect(text.match(/<\/style/g)).toHaveLength(1);
});

test("a line spans the axes, and breaks where a value is unknown", () => {
  expect(
    plot([
      [0, 0],
      [30, NaN],
      [45, 0.4],
      [60, 0.8],
    ]),
  ).toContain('d="M58 278M424 155L546 32"');
});

test.each([
  [[]],
  [[[5, 0]]],
  [
    [
      [0, -3],
      [1e9, -3],
    ],
  ],
  [[[NaN, Infinity]]],
])("%j still draws", (points) => {
  expect(plot(points)).not.toMatch(/NaN|Infinity|unknown/);
});
