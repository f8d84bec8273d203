import "./jitless.js";
import type { Command } from "commander";
import { restore } from "../backup/restore.js";
import { lockDataFolder, prepareDataFolder } from "../files/data-folder.js";
import { InputError } from "../input-error.js";
import { ALL_ROLES } from "../messages/topics.js";

async function restoreShip(archivePath: string, options: { to: string; data: string }): Promise<void> {
  const dataDir = prepareDataFolder(options.data);
  // Held to the end, so that no role starts on half a restore either.
  for (const what of ["Reefline", ...ALL_ROLES]) {
    await lockDataFolder(dataDir, what).catch((thrown: Error) => {
      throw new InputError(`${thrown.message} Secure the units and stop Reefline before a restore.`);
    });
  }
  const { manifest, keptIn } = await restore({ archivePath, vesselPath: options.to, dataDir, warn: console.error });
  console.log(`${manifest.vessel} is restored to ${manifest.madeAt}. What was replaced is in ${keptIn}.`);
  console.log("Every unit comes up latched. Check the loading condition, then reset the units from the bridge.");
}

export function define(program: Command): void {
  program
    .command("restore")
    .description("put a backup in force on a stopped ship, which then comes up latched")
    .argument("<archive>", "a file that `backup` wrote")
    .requiredOption("--to <vessel.yaml>", "where the vessel file goes")
    .option("--data <dir>", "the ship's data folder", "data")
    .action(restoreShip);
}
