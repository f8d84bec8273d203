import { describe, expect, test } from "vitest";
import { createShip } from "../../simulators/ship.js";
import { loadScenario, scenarioNames, skippedLive } from "../../simulators/scenarios.js";
import { knownNames, runScenario } from "../../src/replay/scenario-run.js";
import { example } from "../support/sailing.js";
import { reefline, scratchFile } from "../support/scratch.js";

const unmet = ({ expectations }) =>
  expectations.filter(({ met }) => !met).map(({ text, found }) => `${text}: ${found}`);
const written = (body) => scratchFile("own.yaml", `format: 1\ndurationS: 30\n${body}\n`);
const STOP = "steps:\n  - { atS: 10, order: { command: stop } }";

describe.each(["rotor-bulker", "sailing-cargo", "wing-coaster", "kite-tanker"])("%s", (name) => {
  const vessel = example(name);
  const known = knownNames(vessel);
  test.each(scenarioNames())("meets what %s expects", (scenario) => {
    const result = runScenario(vessel, loadScenario(scenario, known), { structure: false });
    expect(result.expectations.length).toBeGreaterThan(3);
    expect(unmet(result)).toEqual([]);
  });
});

test.each([
  ["{ state: released, byS: 30 }", "rotor-1 is secured"],
  ["{ state: armed, fromS: 5, untilS: 30, unit: rotor-2 }", "rotor-2 is securing"],
  ["{ firstCause: wind, byS: 30 }", "rotor-1 has stop-order"],
  ["{ firstCause: stop-order, byS: 9 }", "rotor-1 has no first cause"],
  ["{ alarm: overload, byS: 30 }", "it is not raised"],
  ["{ permit: true, fromS: 5, untilS: 30 }", "rotor-1 has no permit"],
  ["{ running: true, fromS: 20, byS: 30 }", "rotor-1 makes no thrust"],
  ["{ maxUtilisation: 0.01 }", "rotor-1 is at"],
])("the false expectation %s fails", (expectation, found) => {
  const result = runScenario(example(), loadScenario(written(`${STOP}\nexpect:\n  - ${expectation}`)));
  expect(result.passed).toBe(false);
  expect(result.expectations[0].found).toContain(found);
});

test.each([
  ["safety", "restart", "safety-restart"],
  ["safety", "thaw", "safety-stall"],
  ["hub", "thaw", "control-lost"],
])("a frozen %s and its %s end in %s", (role, end, cause) => {
  const steps = `steps:\n  - { atS: 10, freeze: ${role} }\n  - { atS: 20, ${end}: ${role} }`;
  const expectations = `expect:\n  - { firstCause: ${cause}, byS: 21 }\n  - { invariant: actions-alarm }`;
  expect(unmet(runScenario(example(), loadScenario(written(`${steps}\n${expectations}`))))).toEqual([]);
});

test("the extreme operating gust dips, peaks and leaves the mean as it was", () => {
  const steps = "steps:\n  - { atS: 0, set: { trueWindMps: 15, turbulence: 0 }, gust: { intensity: 0.14 } }";
  const ship = createShip(example(), { scenario: written(steps) });
  const winds = Array.from({ length: 240 }, () => (ship.advance(50), ship.plant.apparent.starboardMps));
  expect(winds[104]).toBeCloseTo(20.627, 2);
  expect(Math.min(...winds)).toBeCloseTo(12.962, 2);
  expect(winds.at(-1)).toBeCloseTo(15, 9);
});

test.each([
  ["steps:\n  - { atS: 1, set: { trueWindMs: 3 } }", /:4:\d+ +steps\[0\].set.trueWindMs: .*Did you mean trueWindMps/],
  [
    "steps:\n  - { atS: 1, faults: { blak-out: true } }",
    /:4:\d+ +steps\[0\].faults.blak-out: .*Did you mean black-out/,
  ],
  ["steps:\n  - { atS: 9, freeze: hub }\n  - { atS: 1, thaw: hub }", /:5:\d+ +steps\[1\].atS: is before/],
  ["steps:\n  - { atS: 31, freeze: hub }", /steps\[0\].atS: is after the end/],
  ["steps:\n  - { atS: 1 }", /steps\[0\]: does nothing/],
  ["steps: []\nexpect:\n  - { permit: true }", /expect\[0\]: needs either byS/],
  ["steps: []\nexpect:\n  - { alarm: wnid, byS: 3 }", /expect\[0\].alarm: .*Did you mean wind/],
  ["steps: []\nexpect:\n  - { permit: true, unit: mizzen, byS: 3 }", /expect\[0\].unit: "mizzen" is not a unit/],
])("a mistake is named by line and key: %j", (body, message) => {
  expect(() => loadScenario(written(body), knownNames(example()))).toThrow(message);
});

test("a live run says what it skips", () => {
  expect(skippedLive(loadScenario("black-out"))).toContain("skips the order reset at 140 s, the order deploy at 145 s");
  expect(skippedLive(loadScenario("squall"))).toBeNull();
});

test("the command exits 0 when all is met, 1 when not, and 2 on a bad file", () => {
  const met = reefline("scenario", written(`${STOP}\nexpect:\n  - { permit: false, fromS: 10, byS: 11 }`));
  expect([met.status, met.stdout]).toEqual([0, expect.stringMatching(/rotor-1: secure[^]*Pass: 1 of 1/)]);
  const file = written(`${STOP}\nexpect:\n  - { state: failed, byS: 11 }`);
  const failed = reefline("scenario", file, "--vessel", "kite-tanker", "--json");
  expect([failed.status, JSON.parse(failed.stdout)]).toMatchObject([1, { vessel: "kite-tanker", passed: false }]);
  expect(reefline("scenario", written("steps: 3")).status).toBe(2);
});
