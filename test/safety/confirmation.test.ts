import { expect, test } from "vitest";
import { atRest, confirmation, stepConfirmation } from "../../src/safety/confirmation.js";

function run(timer, pattern, ticks) {
  for (let tick = 0; tick < ticks; tick++) stepConfirmation(timer, pattern[tick % pattern.length], 50, 50);
  return timer.standing;
}

test("a cause stands after exactly its confirmation time, and clears after exactly its clearing time", () => {
  const timer = confirmation(200, 500);
  expect([run(timer, [true], 3), run(timer, [true], 1)]).toEqual([false, true]);
  expect([run(timer, [false], 9), run(timer, [false], 1)]).toEqual([true, false]);
});

test("a flapping cause still trips, and a rare blip does not", () => {
  expect(run(confirmation(1000, 500), [true, false, false], 200)).toBe(true);
  expect(run(confirmation(1000, 500), [true, false, false, false, false], 2000)).toBe(false);
});

test("unknown neither raises nor clears, and starts the clearing time again", () => {
  const timer = confirmation(100, 100);
  expect(run(timer, [undefined], 100)).toBe(false);
  run(timer, [true], 2);
  expect(run(timer, [undefined, false], 100)).toBe(true);
});

test("a condition first seen after a late tick counts for one tick, and then for real time", () => {
  const timer = confirmation(600, 100);
  stepConfirmation(timer, true, 700, 50);
  expect(timer.standing).toBe(false);
  stepConfirmation(timer, true, 550, 50);
  expect(timer.standing).toBe(true);
});

test("unknown leaves the timer where it was, and a timer is at rest only when it is full and clear", () => {
  const timer = confirmation(200, 100);
  const after = (holds, ticks) => (run(timer, [holds], ticks), [timer.drainedMs, atRest(timer)]);
  expect(after(false, 1)).toEqual([0, false]);
  expect(after(false, 1)).toEqual([0, true]);
  expect(after(true, 1)).toEqual([50, false]);
  expect(after(undefined, 9)).toEqual([50, false]);
  expect(after(false, 2)).toEqual([25, false]);
});
