import fc from "fast-check";
import { expect, test } from "vitest";
import { createRainflow, leftovers, MAX_OPEN_POINTS, pushSample, rainflow } from "../../../src/rules/fatigue/index.js";

type Cycle = [range: number, mean: number, count: number];

/** The four-point method over the whole series, which shares no step with the streaming three-point count. */
function batch(series: number[]): Cycle[] {
  const distinct = series.filter((value, i) => value !== series[i - 1]);
  const turns = distinct.filter(
    (value, i) => !((value - Number(distinct[i - 1])) * (Number(distinct[i + 1]) - value) > 0),
  );
  const cycles: Cycle[] = [];
  for (let i = 0; i + 3 < turns.length; i++) {
    const [a, b, c, d] = turns.slice(i, i + 4) as [number, number, number, number];
    if (Math.min(b, c) < Math.min(a, d) || Math.max(b, c) > Math.max(a, d)) continue;
    cycles.push([Math.abs(b - c), (b + c) / 2, 1]);
    turns.splice(i + 1, 2);
    i = Math.max(-1, i - 4);
  }
  return [
    ...cycles,
    ...turns.slice(1).map((to, i): Cycle => [Math.abs(to - Number(turns[i])), (to + Number(turns[i])) / 2, 0.5]),
  ];
}

function stream(pieces: number[][], gate = 0) {
  const cycles: Cycle[] = [];
  let state = createRainflow(gate);
  let deepest = 0;
  for (const piece of pieces) {
    for (const value of piece) {
      pushSample(state, value, (...cycle) => cycles.push(cycle));
      deepest = Math.max(deepest, state.points.length);
    }
    leftovers(state, () => undefined);
    state = JSON.parse(JSON.stringify(state));
  }
  leftovers(state, (...cycle) => cycles.push(cycle));
  return { cycles, deepest, forced: state.forced };
}

function totals(cycles: Cycle[]) {
  const sums: Record<string, number> = {};
  for (const [range, mean, count] of cycles) sums[`${range} ${mean}`] = (sums[`${range} ${mean}`] ?? 0) + count;
  return sums;
}

const pieces = fc.array(fc.array(fc.integer({ min: -20, max: 20 }), { maxLength: 30 }), { maxLength: 8 });

test("the usual nine-point series gives its seven cycles", () => {
  expect(rainflow({ stressMPa: [-2, 1, -3, 5, -1, 3, -4, 4, -2] })).toEqual({
    rangesMPa: [3, 4, 4, 8, 9, 8, 6],
    meansMPa: [-0.5, -1, 1, 1, 0.5, 0, 1],
    counts: [0.5, 0.5, 1, 0.5, 0.5, 0.5, 0.5],
    cycles: 4,
  });
});

test("streaming equals batch, however the series is cut and stored", () => {
  fc.assert(
    fc.property(pieces, (cut) => void expect(totals(stream(cut).cycles)).toEqual(totals(batch(cut.flat())))),
    { seed: 1, numRuns: 500 },
  );
});

test("a gate drops the cycles within it and changes no other", () => {
  fc.assert(
    fc.property(pieces, fc.integer({ min: 1, max: 30 }), (cut, gate) => {
      expect(totals(stream(cut, gate).cycles)).toEqual(totals(batch(cut.flat()).filter(([range]) => range > gate)));
    }),
    { seed: 2, numRuns: 500 },
  );
});

test("a long ring-down stays within the bound, and never counts less damage than batch", () => {
  const ringDown = Array.from({ length: 700 }, (_, i) => (i % 2 ? -1 : 1) * (1000 - i));
  const tails = fc.array(fc.integer({ min: -1500, max: 1500 }), { maxLength: 12 });
  fc.assert(
    fc.property(tails, fc.constantFrom(1, 3, 10), (tail, slope) => {
      const damage = (cycles: Cycle[]) => cycles.reduce((sum, [range, , count]) => sum + count * range ** slope, 0);
      const { cycles, deepest, forced } = stream([ringDown, tail]);
      expect(deepest).toBe(MAX_OPEN_POINTS);
      expect(forced).toBeGreaterThan(0);
      expect(damage(cycles)).toBeGreaterThan(damage(batch([...ringDown, ...tail])));
    }),
    { seed: 3, numRuns: 40 },
  );
});

test("an unknown sample is a gap, not a zero", () => {
  expect(stream([[NaN, 50, NaN, 60, Infinity, 55]]).cycles).toEqual(batch([50, 60, 55]));
});
