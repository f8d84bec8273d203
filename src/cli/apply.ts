import "./jitless.js";
import { existsSync, realpathSync, statSync } from "node:fs";
import { userInfo } from "node:os";
import { basename, dirname, join, resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { type Command, InvalidArgumentError } from "commander";
import { lockDataFolder } from "../files/data-folder.js";
import { VERSION } from "../files/package.js";
import { fileError } from "../files/text.js";
import { readChanges, type VesselChange, withChangeLog } from "../files/vessel-changes.js";
import { loadVessel, type VesselFile } from "../files/vessel-file.js";
import { planReplacement, replaceVessel } from "../files/vessel-replacement.js";
import { InputError, messageOf } from "../input-error.js";
import { changeText } from "../reports/change-text.js";
import { checksText } from "../reports/check-text.js";
import { verdictOf, verdictText } from "../reports/verdict.js";
import { holdSecured, type Secured, unitsSecured } from "../roles/secured.js";
import { assess } from "../structure/assess.js";

const TAKEN_UP_WITHIN_MS = 60_000;
const MAX_WORDS_LENGTH = 500;

interface ApplyOptions {
  to: string;
  data: string;
  by?: string;
  reason?: string;
  dryRun?: boolean;
  acceptFailedChecks?: boolean;
  seenSecured?: boolean;
}

function words(text: string): string {
  if (text.trim() !== "" && text.length <= MAX_WORDS_LENGTH) return text.trim();
  throw new InvalidArgumentError(`Give from 1 to ${MAX_WORDS_LENGTH} characters.`);
}

function existingFolder(path: string): string {
  try {
    if (statSync(path).isDirectory()) return realpathSync(path);
  } catch (thrown) {
    throw fileError(path, thrown);
  }
  throw new InputError(`${path}: this is a file, not a folder.`);
}

function targetOf(to: string): string {
  if (!existsSync(to)) return join(existingFolder(dirname(resolve(to))), basename(to));
  if (!statSync(to).isFile()) throw new InputError(`${to}: --to needs a file, such as ${join(to, "vessel.yaml")}.`);
  return realpathSync(to);
}

function account(): string {
  try {
    return process.env.SUDO_USER ?? userInfo().username;
  } catch {
    return `user ${process.getuid?.()}`;
  }
}

/** A file in force that cannot be read must not keep a good one out. */
function inForce(target: string): VesselFile | null {
  try {
    return existsSync(target) ? loadVessel(target) : null;
  } catch (thrown) {
    console.log(`The file in force cannot be read, so the two are not compared.\n${messageOf(thrown)}\n`);
    return null;
  }
}

function refuse(why: string): void {
  console.error(`Not applied. ${why}`);
  process.exitCode = 1;
}

/** Prints the verdict, and gives the checks that fail. */
function checked({ vessel }: VesselFile): string[] {
  const checks = assess(vessel);
  const failed = checks.filter(({ status }) => status === "fail");
  console.log(failed.length > 0 ? checksText(checks) : verdictText(verdictOf(checks)));
  if (vessel.illustrative) console.log("The file is marked illustrative: its limits must not guard a real rig.");
  return failed.map(({ id }) => id);
}

function evidence(
  found: Secured,
  target: string,
  seenSecured = false,
): VesselChange["securedBy"] | { refusal: string } {
  if (found.ship === "running") return found.secured ? "safety" : { refusal: found.reason };
  if (found.ship === "stopped" && found.secured) return "orderly-stop";
  if (found.ship === "never-run" && !existsSync(target)) return "first-file";
  if (seenSecured) return "engineer";
  // A mistaken --data must not hide a ship under sail.
  const why = found.ship === "stopped" ? found.reason : `${found.reason} Is that the ship's data folder?`;
  return { refusal: `${why} If Reefline cannot run, see on deck that every unit is secured, and add --seen-secured.` };
}

async function takenUp(dataDir: string, hash: string): Promise<boolean> {
  for (const endMs = performance.now() + TAKEN_UP_WITHIN_MS; performance.now() < endMs; await sleep(200))
    if ((await unitsSecured(dataDir)).vesselHash === hash) return true;
  return false;
}

async function awaitRestart(found: Secured, dataDir: string, { hash }: VesselFile): Promise<void> {
  if (found.ship !== "running") return console.log("Reefline takes it up at its next start.");
  if (found.vesselHash === hash) return console.log("Safety already runs with these values.");
  console.log("The roles are restarting.");
  if (await takenUp(dataDir, hash)) return console.log("Safety runs with it. The units stay latched until a reset.");
  console.error(
    `Safety has not taken it up in ${TAKEN_UP_WITHIN_MS / 1000} s. See the roles' log, and that they were started with this file.`,
  );
  process.exitCode = 1;
}

async function apply(name: string, options: ApplyOptions): Promise<void> {
  const { by = account(), reason = null, dryRun, acceptFailedChecks, seenSecured } = options;
  if ((acceptFailedChecks || seenSecured) && !(options.by && reason))
    throw new InputError("--accept-failed-checks and --seen-secured need --by and --reason, for the record.");
  const file = loadVessel(name);
  const [target, dataDir] = [targetOf(options.to), existingFolder(options.data)];
  await lockDataFolder(dataDir, "apply");
  const recordedHash = (await readChanges(dataDir)).at(-1)?.toHash;
  const old = inForce(target);
  console.log(`${file.vessel.name}: from ${old?.hash ?? "no file"} to ${file.hash}\n`);
  if (old && recordedHash && recordedHash !== old.hash)
    console.log(`${target} is not the file last recorded (${recordedHash}). It is compared as it stands.\n`);
  console.log(`${changeText(old?.vessel ?? null, file.vessel)}\n`);
  const failedChecks = checked(file);
  if (failedChecks.length > 0 && !acceptFailedChecks)
    return refuse("Rule checks fail. To take that on yourself, add --accept-failed-checks.");

  const replacement = planReplacement(file, target);
  const found = await holdSecured(dataDir);
  const inUse = [old?.hash, recordedHash, found.vesselHash ?? file.hash].every((hash) => hash === file.hash);
  if (inUse && [file.text, replacement.text].includes(old?.text ?? "")) return console.log("It is in force already.");
  const securedBy = evidence(found, target, seenSecured);
  if (typeof securedBy === "object") return refuse(securedBy.refusal);
  console.log(securedBy === "engineer" ? `${by} has seen every unit secured.` : found.reason);
  if (dryRun) return console.log("It can be applied. This was a dry run, and nothing is changed.");

  const keptAs = await withChangeLog(dataDir, (last, add) => {
    const hashes = { fromHash: old?.hash ?? last?.toHash ?? null, toHash: file.hash };
    const change = { file: target, ...hashes, by, reason, version: VERSION, securedBy, failedChecks };
    return replaceVessel(replacement, (kept) => add({ how: "applied", ...change, keptAs: kept }));
  });
  console.log(`Applied to ${target}, and recorded.${keptAs ? ` The file before is kept as ${keptAs}.` : ""}`);
  await awaitRestart(found, dataDir, file);
  found.release();
}

export function define(program: Command): void {
  program
    .command("apply")
    .description("check a vessel file, put it in force while every unit is secured, and record the change")
    .argument("<vessel>", "the vessel file to put in force")
    .requiredOption("--to <file>", "the vessel file that the roles are started with")
    .requiredOption("--data <dir>", "the ship's data folder")
    .option("--by <name>", "who makes the change (default: your account)", words)
    .option("--reason <text>", "why", words)
    .option("--dry-run", "show what would change and whether it may, and change nothing")
    .option("--accept-failed-checks", "apply it although rule checks fail; they are recorded")
    .option("--seen-secured", "of a stopped ship: you have seen on deck that every unit is secured")
    .action(apply);
}
