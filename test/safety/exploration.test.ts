// docs/evidence.md says how inputs and time are abstracted, and why these three searches stand for their product.
import { afterAll, describe, expect, test, vi } from "vitest";
import { CAUSES } from "../../src/safety/causes.js";
import { profileOf, PROFILES } from "../../src/safety/profiles.js";
import { combinations, explore, REAL } from "../support/exploration.js";
import { healthy, onBench } from "../support/safety-bench.js";

vi.setConfig({ testTimeout: 180_000 });

const TRUTHS = [false, true, undefined];
const BOTH = [false, true];
/** Just under a level, where a cause is neither raised nor cleared. */
const MARGINS = { utilisation: [0.69, 0.79, 0.89], gustMps: [19.5, 29.5], staticHeelDeg: [8.4, -9.9] };

/** The inputs of the cause table, in groups of rows that read the same. Numbers are below, between and above levels. */
const GROUPS = {
  contacts: { emergencyStop: TRUTHS, powerLost: TRUTHS },
  stall: { stalled: BOTH },
  oil: { hydraulicsLow: TRUTHS },
  load: { utilisation: [0.3, 0.75, 0.85, 0.95, NaN], loadsKnown: BOTH },
  wind: { gustMps: [10, 25, 35, NaN], windKnown: BOTH },
  heel: { staticHeelDeg: [0, 9, -11, NaN] },
  outputs: { outputsUnconfirmed: BOTH, stuckOn: TRUTHS, stuckOff: TRUTHS },
  response: { unresponsive: BOTH, surging: BOTH },
  position: { positionKnown: BOTH },
  control: { controlSilent: BOTH },
};

function ofGroup(name, canRelease) {
  const choices = Object.entries(GROUPS[name]).map(([input, values]) => [input, values.concat(MARGINS[input] ?? [])]);
  const changes = combinations(Object.fromEntries(choices));
  return { profile: profileOf({ rig: "rotor-sail" }), canRelease, changes, focus: "rows" };
}

function ofProfile(unit, canRelease) {
  const profile = profileOf(unit);
  const stepsDone = combinations({ ...profile.steps.map(() => TRUTHS) }).map(Object.values);
  const interlock = unit.tilt ? [null, "wind"] : [null];
  const unloaded = canRelease ? TRUTHS : [false];
  const positions = combinations({ stepsDone, interlock, windAngleKnown: BOTH, unloaded });
  // One row stands for all: it holds up the self-check, secures, blocks a reset and can be overridden.
  const causes = [{}, { controlSilent: true }];
  const changes = causes.flatMap((cause) => positions.map((position) => ({ ...cause, ...position })));
  return { profile, canRelease, changes, focus: "steps" };
}

const total = { states: 0, transitions: 0, combinations: 0 };
function counted(search) {
  const result = explore(search);
  total.states += result.states;
  total.transitions += result.transitions;
  return result;
}

afterAll(() => {
  const { states, transitions, combinations } = total;
  console.log(`Explored ${states} states by ${transitions} transitions, and ${combinations} combinations of inputs.`);
});

test("in every combination of inputs the worst row decides [NR206 Sec 7 5.4.1]", () => {
  const RANKS = { none: 0, reduce: 1, secure: 2, release: 3 };
  const ranks = CAUSES.map(({ action }) => RANKS[action]);
  // Where two groups share an input, the first has all its values.
  const choices = Object.entries(Object.assign({}, ...Object.values(GROUPS).reverse()));
  const { machine } = onBench();
  const { stepMachine } = REAL;
  const inputs = healthy();
  function judge() {
    machine.latch = null;
    machine.sequence.waitedMs = machine.releasedMs = 0;
    for (const timer of machine.timers) {
      timer.standing = false;
      timer.drainedMs = timer.confirmMs;
    }
    stepMachine(machine, inputs, 50);
    let worst = 0;
    for (let row = 0; row < ranks.length; row++) if (machine.timers[row].holds) worst = Math.max(worst, ranks[row]);
    if (RANKS[machine.action] !== worst || (machine.state === "armed") !== worst < RANKS.secure)
      throw new Error(`${machine.state} with ${machine.action} on ${JSON.stringify(inputs)}`);
    total.combinations++;
  }
  function choose(depth) {
    if (depth === choices.length) return judge();
    const [name, values] = choices[depth];
    for (const value of values) {
      inputs[name] = value;
      choose(depth + 1);
    }
  }
  choose(0);
  expect(total.combinations).toBe(choices.reduce((count, [, { length }]) => count * length, 1));
});

test("the invariants hold for every row, at any timing of its group [NR206 Sec 7 5.4.5] [NR206 Sec 7 5.4.6]", () => {
  for (const canRelease of BOTH) {
    const rows = Object.keys(GROUPS).flatMap((name) => counted(ofGroup(name, canRelease)).rows);
    expect(new Set(rows)).toEqual(new Set(CAUSES.keys()));
  }
});

describe("the invariants hold through the steps, with and without tilt and release [NR206 Sec 7 5.4.4]", () => {
  const searched = new Map();
  test.each(Object.keys(PROFILES))("%s", (rig) => {
    for (const { tilt, canRelease } of combinations({ tilt: rig === "kite" ? [false] : BOTH, canRelease: BOTH })) {
      const search = ofProfile({ rig, tilt }, canRelease);
      // Profiles that differ only in words and times have the same states.
      const steps = search.profile.steps.map((step) => ({ ...step, id: step.id === "tilt", name: "", limitS: 0 }));
      const shape = JSON.stringify([steps, canRelease]);
      if (!searched.has(shape)) searched.set(shape, counted(search).reached);
      const states = ["starting", "armed", "securing", "secured", "failed", ...(canRelease ? ["released"] : [])];
      expect(searched.get(shape)).toEqual(new Set(states));
    }
  });
});

describe("a broken machine is caught", () => {
  const afterTick = (spoil) => ({
    stepMachine(machine, inputs, elapsedMs) {
      REAL.stepMachine(machine, inputs, elapsedMs);
      spoil(machine, inputs);
    },
  });
  const stepsOn = (see) => ({
    stepMachine: (machine, inputs, elapsedMs) =>
      REAL.stepMachine(machine, { ...inputs, ...see(machine, inputs) }, elapsedMs),
  });
  const wind = ofGroup("wind", true);
  const wing = ofProfile({ rig: "rigid-wing", tilt: true }, true);

  test.each([
    [
      "no permit with a standing secure cause",
      wind,
      afterTick((machine) => {
        if (machine.reason?.cause === "wind-lost" && machine.latch?.first === machine.reason) machine.latch = null;
      }),
    ],
    [
      "no restart without a reset",
      wing,
      afterTick((machine) => {
        if (machine.state === "secured") machine.state = "armed";
      }),
    ],
    ["unknown never clears a cause", wind, stepsOn((_, { gustMps }) => ({ gustMps: gustMps || 0 }))],
    [
      "the first cause is kept",
      wing,
      afterTick((machine) => {
        if (machine.reason?.cause === "step-stuck" && machine.latch)
          machine.latch = { ...machine.latch, first: machine.reason };
      }),
    ],
    [
      "no state is a dead end",
      wing,
      stepsOn(({ state }) => (state === "failed" ? { stepsDone: [], unloaded: false } : {})),
    ],
    [
      "an override never covers stop or release",
      wind,
      {
        answer: (safety, request) =>
          request.command === "stop" && safety.units[0].machine.overrides.length > 0
            ? null
            : REAL.answer(safety, request),
      },
    ],
    [
      "no tilting against an interlock",
      wing,
      {
        drive: (unit, machine, inputs, orders) => REAL.drive(unit, machine, machine.latch ? healthy() : inputs, orders),
      },
    ],
  ])("%s", (invariant, search, broken) => {
    expect(() => explore(search, { ...REAL, ...broken })).toThrow(invariant);
  });
});
