import { join } from "node:path";
import type { Command } from "commander";
import { loadVessel } from "../files/vessel-file.js";
import { wholeNumberFromTo } from "./options.js";

function showProgress(done: number, total: number): void {
  if (process.stderr.isTTY) process.stderr.write(done < total ? `\rInjecting faults: ${done} of ${total}` : "\r\x1b[K");
}

async function write(name: string, { out, seed }: { out: string; seed?: number }): Promise<void> {
  const file = loadVessel(name);
  const { dossier, DOSSIER_FILES } = await import("../reports/dossier/dossier.js");
  const { undetected } = await import("../reports/dossier/failure-modes.js");
  const { studyFaults } = await import("../reports/dossier/fault-study.js");
  const { claimFolder, writeFolder } = await import("../reports/dossier/folder.js");
  claimFolder(out, DOSSIER_FILES);
  const study = studyFaults(file.vessel, { seed, onProgress: showProgress });
  writeFolder(out, dossier(file, study, new Date()));
  const faults = study.findings.filter(({ demand }) => !demand).length;
  console.log(`${file.vessel.name}: ${faults} faults injected, of which ${undetected(study).length} went undetected.`);
  console.log(`Open ${join(out, "index.html")}. It also lists what the yard and the makers must still supply.`);
}

export function define(program: Command): void {
  program
    .command("dossier")
    .description("write the documents for the class society that follow from a vessel file")
    .argument("<vessel>", "a vessel file, or the name of an example")
    .option("--out <dir>", "the folder to write", "dossier")
    .option(
      "--seed <n>",
      "chooses the gusts and the noise in which faults are injected (default: 1)",
      wholeNumberFromTo(0, 0xffff_ffff),
    )
    .action(write);
}
