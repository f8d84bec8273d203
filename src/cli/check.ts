import type { Command } from "commander";
import { loadVessel } from "../files/vessel-file.js";
import { limitsText } from "../reports/limits-text.js";
import { deriveLimits } from "../vessel/limits.js";

function check(name: string, { json }: { json?: boolean }): void {
  const { vessel, hash } = loadVessel(name);
  const limits = deriveLimits(vessel);
  if (json) console.log(JSON.stringify({ vessel: vessel.id, vesselHash: hash, limits }, null, 2));
  else console.log(`${vessel.name} (${vessel.id}): the file is valid.\n\n${limitsText(limits)}`);
}

export function define(program: Command): void {
  program
    .command("check")
    .description("validate a vessel file and print the limits derived from it")
    .argument("<vessel>", "a vessel file, or the name of an example")
    .option("--json", "print the result as JSON")
    .action(check);
}
