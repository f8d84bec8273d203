// A search of every state that the real safety machine can reach. docs/evidence.md gives the method and why it is sound.
import { CAUSES } from "../../src/safety/causes.js";
import { createMachine, SELF_CHECK_MS, stepMachine, trip } from "../../src/safety/machine.js";
import { answer } from "../../src/safety/requests.js";
import { drive, unitOutputs } from "../../src/safety/unit-outputs.js";
import { because, healthy, SETTINGS } from "./safety-bench.js";

export const REAL = { stepMachine, drive, answer };
const OUTPUTS = ["u.permit", "u.noReduce", "u.noRelease", "u.furl", "u.mayTilt"];
const [PERMIT, NO_RELEASE, MAY_TILT] = [0, 2, 4];
const STATES = ["starting", "armed", "securing", "secured", "released", "failed"];
const ACTIONS = ["none", "reduce", "secure", "release"];
const ROWS = CAUSES.map(({ id, action, absence, when }) => ({ id, action, absence: absence === true, when }));
const TICK_MS = SETTINGS.tickMs;

/** The countdowns that may run out in a tick, as bits. Those of the rows follow. */
const [SELF_CHECK, STEP, RELEASE, OVERRIDES, FIRST_ROW] = [1, 2, 4, 8, 16];

/** Every way to choose one value for each input. */
export function combinations(choices) {
  return Object.entries(choices).reduce(
    (all, [name, values]) => all.flatMap((chosen) => values.map((value) => ({ ...chosen, [name]: value }))),
    [{}],
  );
}

function must(holds, invariant) {
  if (!holds) throw new Error(invariant);
}

/** Stated here again, so that the machine is not its own judge. */
const excused = ({ overrides }, { id, action }) =>
  overrides.length > 0 &&
  action !== "release" &&
  id !== "emergency-stop" &&
  overrides.some(({ cause }) => cause === id);

function checkLatch(before, { latch }) {
  if (!before.latch) return;
  must(latch, "no restart without a reset");
  must(latch.first === before.latch.first, "the first cause is kept");
  must(latch.action === "release" || before.latch.action === "secure", "a release is never taken back");
}

function checkTick(before, machine, rows, { inputs, truths }, due, orders) {
  const permit = orders[PERMIT] === 1;
  checkLatch(before, machine);
  must(!(permit && machine.latch), "no restart without a reset");
  must(permit || machine.latch || before.state !== "armed", "a permit drops only with a latch");
  must(!(orders[MAY_TILT] && inputs.interlock), "no tilting against an interlock");
  for (let at = 0; at < rows.length; at++) {
    const row = ROWS[rows[at]];
    const { standing } = machine.timers[rows[at]];
    const stood = (before.standing >> at) & 1;
    must(standing || !stood || truths[at] === false, "unknown never clears a cause");
    const confirmed = truths[at] && due & (FIRST_ROW << at) && !(row.absence && before.checking);
    must(standing || !confirmed, "a confirmed cause stands");
    if (!standing || row.action === "reduce" || excused(machine, row)) continue;
    const overridden = machine.overrides.some(({ cause }) => cause === row.id);
    const invariant = overridden
      ? "an override never covers stop or release"
      : "no permit with a standing secure cause";
    must(!permit && machine.latch, invariant);
    if (row.action === "release" && machine.canRelease)
      must(orders[NO_RELEASE] === 0, overridden ? invariant : "a standing release cause releases");
  }
}

function checkRequest(before, machine, rows, { command }) {
  if (command !== "reset") checkLatch(before, machine);
  if (command === "stop") must(machine.latch, "an override never covers stop or release");
  for (const [at, row] of rows.entries()) {
    const { standing } = machine.timers[row];
    must(standing === Boolean((before.standing >> at) & 1), "a request clears no cause");
    if (before.latch && standing && ROWS[row].action !== "reduce" && !excused(machine, ROWS[row]))
      must(machine.latch, "no reset with a standing secure cause");
  }
}

/** The state with its countdowns forgotten, as one number. */
function keyOf(machine, rows, causes) {
  let key = STATES.indexOf(machine.state) * 4 + ACTIONS.indexOf(machine.action);
  key = key * 4 + (machine.latch ? ACTIONS.indexOf(machine.latch.action) : 0);
  key = (key * 8 + machine.sequence.step) * 2 + (machine.selfCheckMs > 0 ? 1 : 0);
  for (const row of rows) key = key * 2 + (machine.timers[row].standing ? 1 : 0);
  key *= 1 << causes.length;
  for (const { cause } of machine.overrides) key += 1 << causes.indexOf(cause);
  return key;
}

function save({ state, action, latch, sequence, selfCheckMs, overrides, timers }, rows) {
  return {
    state,
    action,
    latch,
    step: sequence.step,
    checking: selfCheckMs > 0,
    overrides: overrides.map(({ cause }) => cause),
    standing: rows.reduce((bits, row, at) => bits | (Number(timers[row].standing) << at), 0),
  };
}

/** Puts the machine in a state, with the countdowns of `due` about to run out and the others just begun. */
function restore(machine, saved, rows, profiles, due) {
  machine.state = saved.state;
  machine.action = saved.action;
  machine.latch = saved.latch;
  machine.sequence.step = saved.step;
  machine.sequence.waitedMs = machine.releasedMs = 0;
  machine.profile = profiles[(due & (STEP | RELEASE)) >> 1];
  machine.selfCheckMs = saved.checking ? (due & SELF_CHECK ? 1 : SELF_CHECK_MS) : 0;
  machine.overrides = saved.overrides.map((cause) => ({ cause, leftMs: due & OVERRIDES ? 1 : 3_600_000 }));
  for (let at = 0; at < rows.length; at++) {
    const timer = machine.timers[rows[at]];
    const ending = due & (FIRST_ROW << at);
    timer.standing = ((saved.standing >> at) & 1) === 1;
    timer.holds = false;
    timer.drainedMs = ending ? timer.confirmMs : 0;
    timer.falseForMs = ending ? timer.clearMs - 1 : 0;
  }
}

/** A profile as it is; with no time for a step; with none for a release; with none for either. */
function hurried(profile) {
  const steps = profile.steps.map((step) => ({ ...step, limitS: 0.001 }));
  return [{}, { steps }, { releaseLimitS: 0.001 }, { steps, releaseLimitS: 0.001 }].map((cut) => ({
    ...profile,
    ...cut,
  }));
}

/** The rows whose countdown is running: those that are true and do not stand, or stand and are not true. */
function pendingRows({ standing }, truths) {
  return truths.reduce(
    (bits, holds, at) => (!holds === Boolean((standing >> at) & 1) ? bits | (FIRST_ROW << at) : bits),
    0,
  );
}

/** In real time, from the worst that the forgotten countdowns could be: all is mended, the crew resets, the unit sails. */
function checkWayOut(machine, rows, { tick, ask, orders }) {
  for (const row of rows) machine.timers[row].drainedMs = machine.timers[row].confirmMs;
  machine.sequence.waitedMs = machine.releasedMs = 1e9;
  const mended = healthy({ stepsDone: [true, true, true], unloaded: true });
  for (const elapsedMs of [TICK_MS, 10_000]) tick(mended, elapsedMs);
  must(!machine.latch || machine.state === "secured" || machine.state === "released", "no state is a dead end");
  ask({ command: "reset", unit: "u" });
  tick(mended, TICK_MS);
  must(orders[PERMIT] === 1 && machine.action === "none", "no state is a dead end");
}

/**
 * Takes every request, and every tick that `changes` and the countdowns allow, from every state, and throws the first
 * invariant that breaks. `focus` says whose countdowns are free: with "steps" the rows confirm and clear at once, and
 * an override ends only on request; with "rows" no step is late.
 */
export function explore({ profile, canRelease, changes, focus }, core = REAL) {
  const allInputs = changes.map((change) => healthy(change));
  const rows = [...ROWS.keys()].filter((row) => allInputs.some((inputs) => ROWS[row].when(inputs) !== false));
  const cases = allInputs.map((inputs) => ({ inputs, truths: rows.map((row) => ROWS[row].when(inputs)) }));
  const causes = [...new Set([...rows.map((row) => ROWS[row].id), "stop-order", "step-stuck"])];
  const requests = [
    ...combinations({ command: ["stop", "reset"], unit: ["u"] }),
    ...combinations({ command: ["override", "end-override"], unit: ["u"], cause: causes, durationS: [600] }),
  ];
  const profiles = hurried(profile);
  const machine = createMachine(SETTINGS, profile, canRelease, null);
  const [outputs, orders] = [unitOutputs("u", OUTPUTS, {}), OUTPUTS.map(() => 0)];
  const ask = (request) => core.answer({ units: [{ id: "u", name: "u", machine }] }, request);
  function tick(inputs, elapsedMs) {
    core.stepMachine(machine, inputs, elapsedMs);
    core.drive(outputs, machine, inputs, orders);
  }
  const found = new Map();
  function note() {
    const key = keyOf(machine, rows, causes);
    if (!found.has(key)) found.set(key, save(machine, rows));
  }
  for (const action of [null, "secure", ...(canRelease ? ["release"] : [])]) {
    machine.latch = action && { action, first: because("safety-restart") };
    note();
  }

  let transitions = 0;
  for (const before of found.values()) {
    for (const request of requests) {
      restore(machine, before, rows, profiles, 0);
      ask(request);
      checkRequest(before, machine, rows, request);
      note();
      transitions++;
    }
    if (focus === "steps") {
      // A row of release, which reaches the steps only through this call.
      restore(machine, before, rows, profiles, 0);
      trip(machine, "release", because("overload"));
      checkLatch(before, machine);
      note();
      transitions++;
    }
    const expiring = focus === "rows" && before.overrides.length > 0;
    const running = (before.checking ? SELF_CHECK : 0) | (expiring ? OVERRIDES : 0);
    const always = focus === "steps" ? -FIRST_ROW : 0;
    for (const given of cases) {
      const free =
        running | (focus === "steps" ? STEP | (canRelease ? RELEASE : 0) : pendingRows(before, given.truths));
      // Counts down through every subset of the free countdowns.
      for (let due = free; due >= 0; due = due === 0 ? -1 : (due - 1) & free) {
        restore(machine, before, rows, profiles, due | always);
        tick(given.inputs, TICK_MS);
        checkTick(before, machine, rows, given, due | always, orders);
        note();
        transitions++;
      }
    }
    restore(machine, before, rows, profiles, 0);
    checkWayOut(machine, rows, { tick, ask, orders });
  }
  return { states: found.size, transitions, rows, reached: new Set([...found.values()].map(({ state }) => state)) };
}
