import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { PolledPace } from "../../src/roles/pace.js";
import { confirmation, stepConfirmation } from "../../src/safety/confirmation.js";

let stalledMs;
beforeEach(() => {
  vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "setImmediate", "Date"], now: 1000 });
  stalledMs = 0;
  vi.spyOn(performance, "now").mockImplementation(() => Date.now() + stalledMs);
});
afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
});

/** Each device is its period and the time that its nth answer takes; null for no answer. */
function paced(...devices) {
  const pace = new PolledPace(50);
  const ticks = [];
  const polls = devices.map(() => []);
  const stamps = [];
  const polled = devices.map(([pollMs, replyMs], at) => ({
    pollMs,
    poll(answered) {
      const delayMs = replyMs(polls[at].push(performance.now()) - 1);
      const answer = () => (stamps.push({ ms: pace.nowMs(), forTick: ticks.length }), answered());
      if (delayMs !== null) setTimeout(answer, delayMs);
    },
  }));
  pace.start(polled, (nowMs) => ticks.push({ nowMs, realMs: performance.now() }));
  const lags = () => ticks.map(({ nowMs, realMs }) => realMs - nowMs);
  const gaps = () => ticks.slice(1).map(({ nowMs }, at) => nowMs - ticks[at].nowMs);
  return { pace, ticks, polls, stamps, lags, gaps };
}

test("a tick follows the last answer, and jitter adds no tick to a confirmation", () => {
  const { lags, gaps } = paced([50, (at) => [15, 2, 9, 1][at % 4]], [50, () => 4]);
  vi.advanceTimersByTime(390);
  expect(lags()).toEqual([15, 4, 9, 4, 15, 4, 9, 4]);
  const timer = confirmation(200, 1000);
  const standing = gaps().map((gapMs) => (stepConfirmation(timer, true, gapMs, 50), timer.standing));
  expect(standing.indexOf(true)).toBe(3);
});

test.each([
  ["silent", null],
  ["slow", 35],
])("a %s device costs no tick, is soon not waited for, and is waited for again once it is back", (_, badMs) => {
  const { lags, gaps } = paced([50, () => 2], [50, (at) => (at >= 1 && at < 7 ? badMs : 6)]);
  vi.advanceTimersByTime(490);
  expect(gaps()).toEqual(Array(9).fill(50));
  expect(Math.max(...lags())).toBeLessThan(25);
  expect(lags().slice(4)).toEqual([2, 2, 2, 2, 6, 6]);
});

test("each device keeps its period, and one that does not fit the ticks is left to its own timer", () => {
  const { polls, ticks } = paced([200, () => 1], [70, () => 1], [20, () => 1]);
  vi.advanceTimersByTime(440);
  expect(polls).toEqual([[1000, 1200, 1400], [], []]);
  expect(ticks).toHaveLength(9);
});

test("a reading is dated after the tick before it, and never after the tick that reads it", () => {
  const { ticks, stamps } = paced([50, (at) => [1, 19, 23, 48, 70][at % 5]], [50, () => 1]);
  vi.advanceTimersByTime(2000);
  expect(stamps.length).toBeGreaterThan(70);
  for (const { ms, forTick } of stamps) {
    expect(ms).toBeGreaterThan(ticks[forTick - 1]?.nowMs ?? 0);
    expect(ms).toBeLessThanOrEqual(ticks[forTick]?.nowMs ?? Infinity);
  }
});

test.each([
  ["between ticks", 80],
  ["while a poll is out", 102],
])("a stall %s is seen at its full length", (_, atMs) => {
  const { gaps } = paced([50, () => 5]);
  vi.advanceTimersByTime(atMs);
  stalledMs = 900;
  vi.advanceTimersByTime(130);
  expect(gaps()[1]).toBeGreaterThanOrEqual(950);
  expect(gaps()[2]).toBe(50);
});

test("an answer that comes after the stop starts no tick", () => {
  const { pace, ticks } = paced([50, () => 5]);
  vi.advanceTimersByTime(52);
  pace.stop();
  vi.advanceTimersByTime(500);
  expect(ticks).toHaveLength(1);
});
