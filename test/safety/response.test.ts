import { expect, test } from "vitest";
import { reset } from "../../src/safety/machine.js";
import { PROFILES } from "../../src/safety/profiles.js";
import { owesMovement, stepResponse, surging, unresponsive } from "../../src/safety/response.js";
import { healthy, onBench } from "../support/safety-bench.js";

test("movement is owed while an action has a setting to lower or a wing to turn", () => {
  const owes = (rig, changes, percent, stepsDone = [false]) =>
    owesMovement(onBench({ rig }).run(100, changes), healthy({ stepsDone }), percent, 30);
  expect([36, 37].map((percent) => owes("rotor-sail", { gustMps: 25 }, percent))).toEqual([false, true]);
  expect([6, 7].map((percent) => owes("rotor-sail", { gustMps: 35 }, percent))).toEqual([false, true]);
  expect([true, false].map((done) => owes("rigid-wing", { gustMps: 35 }, 0, [done]))).toEqual([false, true]);
  expect([{}, { surging: true }].map((changes) => owes("rigid-wing", changes, 100))).toEqual([false, false]);
});

test("a unit is unresponsive after 2 s without movement, and only past a limit", () => {
  const after = (settingPercent, angleDeg, owed = true) => {
    const last = { settingPercent: 50, angleDeg: 179.8, motionlessMs: 1950 };
    stepResponse(last, { settingPercent, angleDeg }, owed, 50);
    return last.motionlessMs;
  };
  expect([after(49.5, -179.8), after(50, NaN)]).toEqual([2000, 2000]);
  expect([after(49, 179.8), after(50, 178), after(NaN, 179.8), after(50, 179.8, false)]).toEqual([0, 0, 0, 0]);
  const judged = (motionlessMs, changes) => unresponsive({ motionlessMs }, healthy(changes));
  expect([judged(2000, { gustMps: 21 }), judged(2000, { utilisation: 0.71 })]).toEqual([true, true]);
  expect([judged(1950, { gustMps: 21 }), judged(2000, { gustMps: 20, utilisation: 0.7 })]).toEqual([false, false]);
});

test("a load surges when it is over its rig's level and the wind is running ahead of its mean", () => {
  const judged = (utilisation, windMps, rig = "rigid-wing") =>
    surging(healthy({ utilisation, gustMps: 10 }), windMps, PROFILES[rig]);
  const released = (utilisation) => Object.keys(PROFILES).filter((rig) => judged(utilisation, 20, rig));
  expect(released(0.7)).toEqual(["rigid-wing", "suction-wing", "soft-wing", "balestron", "modern-square-rig"]);
  expect(released(0.71)).toEqual(Object.keys(PROFILES).filter((rig) => rig !== "rotor-sail"));
  expect([judged(0.8, 11.2), judged(0.61, 20)]).toEqual([true, true]);
  expect([judged(0.8, 11.1), judged(0.6, 20), judged(0.8, NaN)]).toEqual([false, false, false]);
});

test("a reduction that a reset uncovers lasts long enough to alarm [NR206 Sec 7 5.4.2]", () => {
  const { machine, run } = onBench();
  run(100, { gustMps: 35 });
  run(9900);
  expect(reset(machine)).toEqual([]);
  expect([run(9900).action, run(100).action]).toEqual(["reduce", "none"]);
});

test("a slow drive is measured from where it last moved, so that its small steps add up", () => {
  const last = { settingPercent: 50, angleDeg: 40, motionlessMs: 0 };
  const stoodMs = (angleDeg) => (stepResponse(last, { settingPercent: 50, angleDeg }, true, 50), last.motionlessMs);
  expect([40.5, 41, 41.5, 42].map(stoodMs)).toEqual([50, 0, 50, 0]);
});
