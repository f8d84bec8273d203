import { expect, test } from "vitest";
import * as life from "../../src/alarms/lifecycle.js";

function alarmOf(priority = "alarm", delayMs = 0, clearMs = 0, escalates = true) {
  const alarm = life.lifecycle({ priority, escalates, delayMs, clearMs });
  const run = (holds, seconds = 0.2, level = 0) => {
    for (let ms = 0; ms < 1000 * seconds; ms += 200) life.stepLifecycle(alarm, holds, level, 200);
    return life.stateOf(alarm);
  };
  return { alarm, run, acknowledge: (occurrence) => life.acknowledge(alarm, occurrence) };
}

test("a passing fault stays until it is acknowledged [NR206 Sec 7 5.3.1]", () => {
  const { run, acknowledge } = alarmOf();
  expect([run(false), run(true), run(false, 600)]).toEqual(["normal", "unacknowledged", "rectified"]);
  expect(acknowledge()).toBeNull();
  expect(run(false)).toBe("normal");
  expect(acknowledge()).toMatch(/not raised/);
});

test("fault 24: an acknowledgement does not outlive its occurrence", () => {
  const { alarm, run, acknowledge } = alarmOf();
  run(true);
  acknowledge(1);
  expect([run(true), run(false), run(true)]).toEqual(["acknowledged", "normal", "unacknowledged"]);
  expect(alarm.occurrence).toBe(2);
  expect(acknowledge(1)).toMatch(/come again/);
  expect(run(true)).toBe("unacknowledged");
});

test("silence lasts 30 s, and never covers an alarm that grows worse", () => {
  const { alarm, run } = alarmOf();
  run(true);
  life.silence(alarm);
  expect([run(true, 29.8), run(true, 0.2)]).toEqual(["silenced", "unacknowledged"]);
  life.silence(alarm);
  expect(run(true, 0.2, 1)).toBe("unacknowledged");
});

test("unknown neither raises nor clears", () => {
  const { run } = alarmOf();
  expect([run(undefined, 60), run(true), run(undefined, 60)]).toEqual(["normal", "unacknowledged", "unacknowledged"]);
});

test("an alarm waits for its delay, and for its clearing time", () => {
  const { run } = alarmOf("alarm", 2000, 5000);
  expect([run(true, 1.8), run(true, 0.2)]).toEqual(["normal", "unacknowledged"]);
  expect([run(false, 4.8), run(true), run(false, 4.8)]).toEqual(Array(3).fill("unacknowledged"));
  expect(run(false, 0.2)).toBe("rectified");
});

test("a warning that is ignored for two minutes becomes an alarm; an acknowledged one does not", () => {
  const [ignored, answered] = [alarmOf("warning"), alarmOf("warning")];
  ignored.run(true, 119);
  expect(life.priorityOf(ignored.alarm)).toBe("warning");
  ignored.run(true, 2);
  expect([life.priorityOf(ignored.alarm), ignored.alarm.occurrence]).toEqual(["alarm", 2]);
  answered.run(true);
  answered.acknowledge();
  answered.run(true, 600);
  expect(life.priorityOf(answered.alarm)).toBe("warning");
});

test("a caution is active or gone, and takes no acknowledgement", () => {
  const { run, acknowledge } = alarmOf("caution");
  expect(run(true)).toBe("active");
  expect(acknowledge()).toMatch(/needs no/);
  expect(run(false)).toBe("normal");
});

test("a condition that flaps is still raised, and one that is mostly absent is not", () => {
  const [flapping, rare] = [alarmOf("alarm", 1000), alarmOf("alarm", 1000)];
  for (let turn = 0; turn < 10; turn++) {
    flapping.run(true);
    flapping.run(false);
    rare.run(true);
    rare.run(false, 0.4);
  }
  expect([flapping.alarm.occurrence, rare.alarm.occurrence]).toEqual([1, 0]);
});

test("a silenced warning escalates when its silence ends, and an alarm or a caution never does", () => {
  const { alarm, run } = alarmOf("warning");
  run(true, 110);
  life.silence(alarm);
  expect([run(true, 29), alarm.escalated, run(true, 1), alarm.escalated]).toEqual([
    "silenced",
    false,
    "unacknowledged",
    true,
  ]);
  for (const other of [alarmOf("alarm"), alarmOf("caution")]) {
    other.run(true, 130);
    expect(other.alarm.occurrence).toBe(1);
  }
});

test("silence does not lengthen a silence, and only a raising asks for a text", () => {
  const { alarm, run } = alarmOf("warning");
  const step = (holds, ms) => life.stepLifecycle(alarm, holds, 0, ms);
  expect([step(false, 0), step(true, 0), step(true, 1), step(true, 119_999), alarm.escalated]).toEqual([
    false,
    true,
    false,
    false,
    true,
  ]);
  expect([step(true, 120_000), alarm.occurrence]).toEqual([false, 2]);
  life.silence(alarm);
  run(true, 20);
  life.silence(alarm);
  expect(run(true, 10)).toBe("unacknowledged");
});
