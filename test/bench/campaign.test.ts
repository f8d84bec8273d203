import { expect, test } from "vitest";
import { campaignText, runCampaign, writeFailure } from "../../bench/campaign/campaign.js";
import { fleet } from "../../bench/campaign/fleet.js";
import { ENVELOPE, passage } from "../../bench/campaign/passage.js";
import { loadScenario } from "../../simulators/scenarios.js";
import { reset } from "../../src/safety/machine.js";
import { PROFILES } from "../../src/safety/profiles.js";
import { assess } from "../../src/structure/assess.js";
import { reefline, scratchFolder } from "../support/scratch.js";

const vessels = fleet();
const only = (id) => structuredClone(vessels.filter((vessel) => vessel.id === id));

function sail(chosen, options) {
  const failures = [];
  const result = runCampaign(chosen, { seed: 1, onFailure: (failure) => failures.push(failure), ...options });
  return { ...result, failures };
}

test("the fleet has every rig type, and each unit passes its own design loads", () => {
  expect(new Set(vessels.map(({ units }) => units[0].rig))).toEqual(new Set(Object.keys(PROFILES)));
  for (const vessel of vessels) {
    const loads = assess(vessel).filter(({ id }) => id.startsWith(`${vessel.units[0].id}.`) && id.includes(".load"));
    expect(new Set(loads.map(({ status }) => status)), vessel.id).toEqual(new Set(["pass"]));
  }
});

test("passages reach the top of the envelope, stay within it, and have one fault at most", () => {
  const passages = Array.from({ length: 200 }, (_, seed) => passage(seed, ["black-out", "wind-silent"]).scenario);
  const winds = passages.flatMap(({ steps }) => steps.flatMap(({ set }) => set?.trueWindMps ?? []));
  expect([Math.min(...winds), Math.max(...winds)]).toEqual(ENVELOPE.windMps);
  const begun = ({ steps }) => steps.filter(({ freeze, faults = {} }) => freeze || Object.values(faults)[0]).length;
  expect(new Set(passages.map(begun))).toEqual(new Set([0, 1]));
});

test("a seeded slice over every rig breaks no invariant", { timeout: 120_000 }, () => {
  const result = sail(vessels, { hours: 4 });
  expect(result.failures.map(({ vessel, scenario, finding }) => [vessel.id, scenario.seed, finding.found])).toEqual([]);
  const sum = (key) => result.tallies.reduce((all, tally) => all + tally[key], 0);
  expect(sum("sailingS")).toBeGreaterThan(2 * 3600);
  expect(Math.min(sum("trips"), sum("faults"))).toBeGreaterThan(10);
  expect(campaignText(result)).toContain("Pass: none of 24 passages");
});

test("a rig with limits too high for it is found, and shrinks to a file that fails again", { timeout: 120_000 }, () => {
  const [weak] = only("rotor-sail");
  weak.units[0].rotor.heightM *= 2;
  weak.units[0].rotor.diameterM *= 2;
  weak.units[0].automaticRelease = false;
  for (const configuration of weak.manual.configurations) configuration.maxGustMps += 20;
  const [failure] = sail([weak], { hours: 0.5 }).failures;
  expect(failure.finding.expectation).toEqual({ maxUtilisation: 1 });
  const path = writeFailure(failure, scratchFolder());
  expect(loadScenario(path).steps.length).toBeLessThan(failure.scenario.steps.length / 2);
  const rerun = reefline("scenario", path);
  expect([rerun.status, rerun.stdout]).toEqual([1, expect.stringMatching(/FAIL +every unit: utilisation at most 1/)]);
});

test.each([
  [
    "no-permit-without-reset",
    ({ safety }) => safety.units[0].machine.state === "secured" && reset(safety.units[0].machine),
  ],
  ["actions-alarm", ({ monitor }) => (monitor.alarms = [])],
])("a controller that breaks %s is found", { timeout: 120_000 }, (invariant, tamper) => {
  const { failures } = sail(only("rotor-sail"), { hours: 1, tamper });
  expect(failures.map(({ finding }) => finding.expectation.invariant)).toContain(invariant);
});
