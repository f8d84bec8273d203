import { expect, test } from "vitest";
import { reset, resetBlockers, standingCauses, stepMachine, trip } from "../../src/safety/machine.js";
import { because, healthy, onBench } from "../support/safety-bench.js";

const override = (cause, leftMs = 60_000) => ({ cause, user: "chief", reason: "test", leftMs });

test("a unit starts without a permit, and is armed a tick after all inputs are there", () => {
  const { machine, run } = onBench({ started: false });
  expect(machine).toMatchObject({ state: "starting", action: "none", reason: null, overrides: [], progress: "moving" });
  expect(run(5000, { loadsKnown: false })).toMatchObject({ state: "starting", latch: null });
  expect(standingCauses(machine, false)).toEqual([]);
  expect([run(50).state, run(50).state]).toEqual(["starting", "armed"]);
  expect([run(550, { loadsKnown: false }).state, run(50, { loadsKnown: false }).state]).toEqual(["armed", "securing"]);
});

test("an input that is missing when the self-check ends trips with no permit before", () => {
  const { run } = onBench({ started: false });
  run(19_950, { controlSilent: true });
  expect(run(50, { positionKnown: false })).toMatchObject({ state: "starting", latch: null });
  expect(run(50, { positionKnown: false })).toMatchObject({ state: "securing", reason: because("position-lost") });
});

test("the self-check neither excuses nor hastens a cause that is not an absence", () => {
  expect(onBench({ started: false }).run(50, { emergencyStop: true, loadsKnown: false }).state).toBe("securing");
  const { run } = onBench({ started: false });
  expect([run(950, { stuckOff: true }).state, run(50, { stuckOff: true }).state]).toEqual(["armed", "securing"]);
});

test("a reduction keeps the figures that began it, and ends by itself", () => {
  const { run } = onBench();
  const reducing = { state: "armed", action: "reduce", reason: { cause: "wind", value: 21, limit: 20 }, trips: 0 };
  expect(run(50, { gustMps: 21 })).toMatchObject(reducing);
  run(50, { gustMps: 22 });
  expect(run(9950)).toMatchObject(reducing);
  expect(run(50)).toMatchObject({ action: "none", reason: null });
});

test("a latch grows to a release, never shrinks, and keeps its first cause", () => {
  const { machine, run } = onBench();
  const first = { cause: "wind", value: 31, limit: 30 };
  run(50, { gustMps: 31 });
  expect(run(50, { emergencyStop: true })).toMatchObject({ action: "secure", reason: first, trips: 1 });
  run(200, { utilisation: 0.95 });
  trip(machine, "secure", because("stop-order"));
  expect(run(50)).toMatchObject({ state: "released", latch: { action: "release", first }, trips: 1 });
  expect(machine.reason).toEqual({ cause: "overload", value: 0.95, limit: 0.9 });
  expect(onBench({ canRelease: false }).run(200, { utilisation: 0.95 }).action).toBe("secure");
});

test("a kept latch stands from the first tick", () => {
  const latch = { action: "secure", first: because("heel") };
  expect(onBench({ latch }).machine).toMatchObject({ state: "securing", reason: latch.first, trips: 0 });
});

test("a reset waits for causes that stand or are being confirmed, but not for a reduction", () => {
  const { machine, run } = onBench();
  run(50, { gustMps: 31, stuckOff: true });
  expect(standingCauses(machine, false)).toEqual(["wind"]);
  expect(reset(machine)).toEqual(["wind", "output-fault"]);
  run(5000, { gustMps: NaN });
  expect(reset(machine)).toEqual(["wind"]);
  expect(standingCauses(machine, true)).toEqual(["wind"]);
  run(3000, { stepsDone: [true] });
  expect([standingCauses(machine, false), standingCauses(machine, true), reset(machine)]).toEqual([["wind"], [], []]);
  expect(run(50)).toMatchObject({ state: "armed", action: "reduce", sequence: { step: 0, waitedMs: 0 } });
  run(50, { stuckOff: true });
  expect([resetBlockers(machine), reset(machine)]).toEqual([["output-fault"], []]);
});

test("an override covers its own cause for its time, and never a release", () => {
  const { machine, run } = onBench();
  machine.overrides = [override("overload"), override("wind", 1000)];
  expect(run(950, { gustMps: 31, utilisation: 0.85 })).toMatchObject({ state: "armed", action: "none" });
  expect([standingCauses(machine, false), standingCauses(machine, true)]).toEqual([["overload", "wind"], []]);
  expect(run(50, { gustMps: 31 })).toMatchObject({ action: "secure", overrides: [{ leftMs: 59_000 }] });
  expect(run(200, { utilisation: 0.95 }).action).toBe("release");
});

test("a step that is late is a release, and a release that is late is a failure", () => {
  const { machine, run } = onBench({ stepLimitsS: { brake: 1 } });
  trip(machine, "secure", because("stop-order"));
  expect([run(950).state, run(50).state]).toEqual(["securing", "released"]);
  expect(machine.reason).toEqual(because("step-stuck"));
  stepMachine(machine, healthy(), 59_900);
  expect([machine.state, run(50).state]).toEqual(["released", "failed"]);
  expect(run(50, { unloaded: true }).state).toBe("released");
  stepMachine(machine, healthy({ stepsDone: [true] }), 60_000);
  expect(machine.state).toBe("released");
});

test("with no release a late step is a failure, until the unit shows its safe position", () => {
  const { run } = onBench({ canRelease: false, stepLimitsS: { brake: 1 } });
  expect(run(1000, { emergencyStop: true })).toMatchObject({ state: "failed", action: "secure" });
  expect(run(50, { stepsDone: [true] }).state).toBe("secured");
});

test("a wing with no wind direction is freed, but not while the direction may be only late", () => {
  const { run } = onBench({ rig: "rigid-wing", started: false, latch: { action: "secure", first: because("heel") } });
  const blind = { windKnown: false, windAngleKnown: false };
  expect([run(19_950, blind).state, run(50, blind).state]).toEqual(["securing", "released"]);
  expect(run(50, blind).reason).toEqual(because("wind-direction-lost"));
});

test("a unit that may not tilt counts as secured", () => {
  const { run } = onBench({ tilt: {} });
  expect(run(50, { emergencyStop: true, stepsDone: [true, false], interlock: "roll" }).state).toBe("secured");
});

test("an override of one cause leaves the others to act", () => {
  const overridden = (cause) => {
    const { machine, run } = onBench();
    machine.overrides = [override(cause)];
    return run(100, { gustMps: 31 }).action;
  };
  expect(["wind", "heel"].map(overridden)).toEqual(["none", "secure"]);
});
