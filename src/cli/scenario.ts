import { dirname, isAbsolute, join } from "node:path";
import type { Command } from "commander";
import { loadScenario, scenarioNames, scenarioPath } from "../../simulators/scenarios.js";
import { exampleNames, loadVessel } from "../files/vessel-file.js";
import { knownNames, runScenario } from "../replay/scenario-run.js";
import { scenarioText } from "../reports/scenario-text.js";
import { wholeNumberUpTo } from "./options.js";

interface ScenarioOptions {
  vessel?: string;
  seed?: number;
  json?: boolean;
}

/** A vessel file that a scenario names is found from the scenario's own folder. */
function ownVessel(nameOrPath: string): string {
  const { vessel = "rotor-bulker" } = loadScenario(nameOrPath);
  if (exampleNames().includes(vessel) || isAbsolute(vessel)) return vessel;
  return join(dirname(scenarioPath(nameOrPath)), vessel.replaceAll("\\", "/"));
}

function scenario(nameOrPath: string, options: ScenarioOptions): void {
  const { vessel } = loadVessel(options.vessel ?? ownVessel(nameOrPath));
  const result = runScenario(vessel, loadScenario(nameOrPath, knownNames(vessel)), { seed: options.seed });
  const json = { scenario: nameOrPath, ...result };
  console.log(options.json ? JSON.stringify(json, null, 2) : scenarioText(nameOrPath, result));
  if (!result.passed) process.exitCode = 1;
}

export function define(program: Command): void {
  program
    .command("scenario")
    .description("run a scenario in simulated time, and judge its expectations")
    .argument("<name|file>", `a scenario file, or one of ${scenarioNames().join(", ")}`)
    .option("--vessel <vessel>", "a vessel file, or the name of an example (default: the scenario's, or rotor-bulker)")
    .option("--seed <n>", "chooses the gusts and waves (default: the scenario's, or 1)", wholeNumberUpTo(2 ** 32 - 1))
    .option("--json", "print the result as JSON")
    .action(scenario);
}
