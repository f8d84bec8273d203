import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_DIR } from "../src/files/package.js";
import { readText } from "../src/files/text.js";
import { InputError } from "../src/input-error.js";
import { readCheckedYaml } from "../src/vessel/checked-yaml.js";
import { suggestion } from "../src/vessel/problems.js";
import { type KnownNames, type Scenario, scenarioProblems, scenarioSchema } from "./scenario-schema.js";

export const DEFAULT_SCENARIO = "squall";
const SCENARIOS_DIR = join(PACKAGE_DIR, "config", "scenarios");
const MAX_SCENARIO_BYTES = 250_000;

export function scenarioNames(): string[] {
  return readdirSync(SCENARIOS_DIR).flatMap((file) => (file.endsWith(".yaml") ? [file.slice(0, -5)] : []));
}

export function scenarioPath(nameOrPath: string): string {
  const exists = existsSync(nameOrPath);
  if (exists && statSync(nameOrPath).isFile()) return nameOrPath;
  if (scenarioNames().includes(nameOrPath)) return join(SCENARIOS_DIR, `${nameOrPath}.yaml`);
  if (exists) return nameOrPath;
  throw new InputError(`"${nameOrPath}" is not a scenario or a file. ${suggestion(nameOrPath, scenarioNames())}`);
}

/** Reads and checks a scenario, given its path or the name of one that comes with Reefline. */
export function loadScenario(nameOrPath: string, known: KnownNames = {}): Scenario {
  const path = scenarioPath(nameOrPath);
  return readCheckedYaml(readText(path, MAX_SCENARIO_BYTES), path, scenarioSchema, (scenario) => [
    ...scenarioProblems(scenario, known),
  ]);
}

/** Says what a run in real time leaves out, since the simulator reaches only the plant. Null when it leaves out nothing. */
export function skippedLive({ steps, crew }: Scenario, givesOrders = false): string | null {
  const skipped = steps.flatMap((step) => [
    ...(step.order && !givesOrders ? [`the order ${step.order.command} at ${step.atS} s`] : []),
    ...(["freeze", "thaw", "restart"] as const).flatMap((act) =>
      step[act] ? [`${act} ${step[act]} at ${step.atS} s`] : [],
    ),
  ]);
  if (crew) skipped.unshift("the crew's rounds");
  if (skipped.length === 0) return null;
  const more = skipped.length > 8 ? ` and ${skipped.length - 8} more` : "";
  return `A live run skips ${skipped.slice(0, 8).join(", ")}${more}. They apply in simulated time: see reefline scenario.`;
}
