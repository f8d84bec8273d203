import "./jitless.js";
import { existsSync } from "node:fs";
import type { Command } from "commander";
import { loadVessel } from "../files/vessel-file.js";
import { InputError } from "../input-error.js";
import { awaitUp, STEADY_MS } from "../roles/came-up.js";
import { wholeNumberFromTo } from "./options.js";

async function ready(name: string, { data, wait }: { data: string; wait: number }): Promise<void> {
  if (!existsSync(data)) throw new InputError(`${data}: there is no such data folder.`);
  const faults = await awaitUp(loadVessel(name), data, 1000 * wait + STEADY_MS);
  console.log(faults.length > 0 ? faults.join("\n") : "Every role is at work.");
  if (faults.length > 0) process.exitCode = 1;
}

export function define(program: Command): void {
  program
    .command("ready")
    .description("wait until every role of a ship on this computer is at work; exit 1 if one is not")
    .argument("<vessel>", "the vessel file in force")
    .option("--data <dir>", "the ship's data folder", "data")
    .option("--wait <seconds>", "how long the roles may take to start", wholeNumberFromTo(1, 9999), 5)
    .action(ready);
}
