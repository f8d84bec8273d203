import type { Scenario } from "../../simulators/scenario-schema.js";
import type { Finding } from "../../src/replay/scenario-expectations.js";
import { type RunOptions, runScenario } from "../../src/replay/scenario-run.js";
import type { Vessel } from "../../src/vessel/schema.js";

/** How much of what follows the failure is kept. */
const AFTERMATH_S = 10;

function endingAt(scenario: Scenario, { timeS }: Finding): Scenario {
  const durationS = Math.min(scenario.durationS, Math.ceil(timeS ?? Infinity) + AFTERMATH_S);
  return { ...scenario, durationS, steps: scenario.steps.filter(({ atS }) => atS < durationS) };
}

/** Takes away the crew, steps and time for as long as the same invariant still breaks. The opening weather stays. */
export function shrink(vessel: Vessel, scenario: Scenario, broken: Finding, options: RunOptions): Scenario {
  let least = endingAt({ ...scenario, expect: [broken.expectation] }, broken);
  const attempt = (candidate: Scenario): boolean => {
    const [finding] = runScenario(vessel, candidate, options).expectations;
    if (!finding || finding.met) return false;
    least = endingAt(candidate, finding);
    return true;
  };
  for (let smaller = true; smaller;) {
    smaller = least.crew !== undefined && attempt({ ...least, crew: undefined });
    for (let at = least.steps.length - 1; at > 0; at--) {
      if (at < least.steps.length && attempt({ ...least, steps: least.steps.toSpliced(at, 1) })) smaller = true;
    }
  }
  return least;
}
