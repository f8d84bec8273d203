import "./jitless.js";
import type { Command } from "commander";
import { backUp } from "../backup/backup.js";
import { loadVessel } from "../files/vessel-file.js";

async function backup(name: string, options: { data: string; out: string; recordings?: boolean }): Promise<void> {
  const { vessel, files } = await backUp({
    vesselPath: loadVessel(name).path,
    dataDir: options.data,
    archivePath: options.out,
    recordings: options.recordings === true,
    warn: console.error,
  });
  console.log(`${options.out} holds ${Object.keys(files).length} files of ${vessel}, passwords and keys among them.`);
}

export function define(program: Command): void {
  program
    .command("backup")
    .description("save the vessel file and the data folder in one archive; the ship may be running")
    .argument("<vessel>", "the vessel file in force")
    .requiredOption("--out <file.tar.gz>", "the archive to write")
    .option("--data <dir>", "the ship's data folder", "data")
    .option("--recordings", "save the recordings too")
    .action(backup);
}
