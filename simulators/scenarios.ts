import { InputError } from "../src/input-error.js";
import { suggestion } from "../src/vessel/problems.js";
import type { ConditionValues } from "./conditions.js";

/** From `atS`, the values in `set` are reached over `overS`, and each fault is switched on or off. */
export interface ScenarioStep {
  atS: number;
  overS?: number;
  set?: ConditionValues;
  faults?: Record<string, boolean>;
}

export const DEFAULT_SCENARIO = "squall";

/** Steps are in order of time. */
const SCENARIOS = new Map<string, readonly ScenarioStep[]>([
  ["steady", [{ atS: 0, set: { trueWindMps: 10, trueWindAngleDeg: 90, turbulence: 0.03 } }]],
  [
    "squall",
    [
      { atS: 0, set: { trueWindMps: 12, trueWindAngleDeg: 90, turbulence: 0.04 } },
      { atS: 40, overS: 18, set: { trueWindMps: 18.8 } },
      { atS: 58, overS: 40, set: { trueWindMps: 29.4, trueWindAngleDeg: 95 } },
      { atS: 98, overS: 12, set: { trueWindMps: 33.5 } },
      { atS: 122, overS: 46, set: { trueWindMps: 12, trueWindAngleDeg: 90 } },
    ],
  ],
]);

export function scenarioNames(): string[] {
  return [...SCENARIOS.keys()];
}

export function scenarioSteps(name: string): readonly ScenarioStep[] {
  const steps = SCENARIOS.get(name);
  if (!steps) throw new InputError(`"${name}" is not a scenario. ${suggestion(name, scenarioNames())}`);
  return steps;
}
