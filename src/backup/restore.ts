import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { basename, dirname, join } from "node:path";
import { writeDurably } from "../files/durable.js";
import { fileError } from "../files/text.js";
import { tablePath } from "../files/vessel-file.js";
import { readHistoryFile } from "../history/format.js";
import { HISTORY_FILE } from "../history/place.js";
import { InputError } from "../input-error.js";
import { RECORDINGS_FOLDER } from "../recording/segments-format.js";
import { latchFilePath } from "../roles/latch-file.js";
import { filesBelow, type Manifest, readArchive, syncToDisk } from "./archive.js";
import { ARCHIVED_VESSEL, isState, REPLACED_PREFIX, vesselParts, WORK_PREFIX } from "./contents.js";
import { restoredLatchText } from "./latches.js";

export interface RestoreOrder {
  archivePath: string;
  vesselPath: string;
  /** Exists, and no role runs on it. */
  dataDir: string;
  warn(text: string): void;
}

/** What root restores must belong to the account that runs the ship. */
function ownLike(model: string, path: string): void {
  if (process.getuid?.() !== 0) return;
  const { uid, gid } = statSync(model);
  chownSync(path, uid, gid);
}

function idInForce(vesselPath: string): string | undefined {
  try {
    return vesselParts(vesselPath).id;
  } catch {
    return undefined;
  }
}

/** Refuses what this release could not run, while nothing has yet been touched. */
function checkUsable({ archivePath, vesselPath }: RestoreOrder, work: string, manifest: Manifest): void {
  const inForce = idInForce(vesselPath) ?? manifest.vessel;
  if (inForce !== manifest.vessel) {
    throw new InputError(
      `${archivePath} is of the vessel ${manifest.vessel}, and ${vesselPath} describes ${inForce}. If that is meant, move the file away first.`,
    );
  }
  if (statSync(vesselPath, { throwIfNoEntry: false })?.isDirectory()) {
    throw new InputError(`${vesselPath}: this is a folder. Give the path of the vessel file.`);
  }
  const outside = new Map(Object.entries(manifest.outsideTables).map(([name, path]) => [name, join(work, path)]));
  try {
    vesselParts(join(work, ARCHIVED_VESSEL), (name) => outside.get(name));
    if (existsSync(join(work, "data", HISTORY_FILE))) readHistoryFile(join(work, "data", HISTORY_FILE)).close();
  } catch (thrown) {
    if (!(thrown instanceof InputError)) throw thrown;
    const cause = thrown.message.replaceAll(`${work}/`, "");
    throw new InputError(
      `${archivePath}, made by Reefline ${manifest.release}, cannot be used. Nothing was restored.\n${cause}`,
    );
  }
}

function makeKeepingFolder(dataDir: string): string {
  let number = 1;
  while (existsSync(join(dataDir, REPLACED_PREFIX + number))) number++;
  const folder = join(dataDir, REPLACED_PREFIX + number);
  mkdirSync(folder, { mode: 0o700 });
  for (const part of ["data", "vessel"]) mkdirSync(join(folder, part));
  return folder;
}

async function restoreData(dataDir: string, from: string, kept: string): Promise<void> {
  mkdirSync(from, { recursive: true });
  for (const name of readdirSync(from, { recursive: true, encoding: "utf8" })) {
    const path = join(from, name);
    chmodSync(path, statSync(path).isDirectory() ? 0o700 : 0o600 | (statSync(path).mode & 0o100));
    ownLike(dataDir, path);
    await syncToDisk(path);
  }
  // First, and never absent: wherever this stops, the ship comes up latched.
  const latch = latchFilePath(dataDir);
  if (existsSync(latch)) copyFileSync(latch, latchFilePath(kept));
  await writeDurably(latch, restoredLatchText(dataDir, from));
  ownLike(dataDir, latch);

  const withRecordings = existsSync(join(from, RECORDINGS_FOLDER));
  const moves = (name: string): boolean =>
    name === RECORDINGS_FOLDER ? withRecordings : isState(name) && name !== basename(latch);
  for (const name of readdirSync(dataDir).filter(moves)) renameSync(join(dataDir, name), join(kept, name));
  for (const name of readdirSync(from).filter(moves)) renameSync(join(from, name), join(dataDir, name));
  await syncToDisk(dataDir);
}

function makeFolderLikeParent(folder: string): void {
  if (existsSync(folder)) return;
  makeFolderLikeParent(dirname(folder));
  mkdirSync(folder);
  chmodSync(folder, 0o755);
  ownLike(dirname(folder), folder);
}

/** The tables first and the vessel file last, each in one step, with the owner and mode of what it replaces. */
async function restoreVessel(vesselPath: string, from: string, kept: string): Promise<void> {
  const own = basename(ARCHIVED_VESSEL);
  for (const name of [...filesBelow(from).filter((name) => name !== own), own]) {
    const path = name === own ? vesselPath : join(dirname(vesselPath), name);
    const before = statSync(path, { throwIfNoEntry: false });
    if (before) {
      mkdirSync(dirname(join(kept, name)), { recursive: true });
      copyFileSync(path, join(kept, name));
      await syncToDisk(join(kept, name));
    }
    const draft = `${path}.${process.pid}.new`;
    copyFileSync(join(from, name), draft);
    chmodSync(draft, before?.mode ?? 0o644);
    ownLike(before ? path : dirname(path), draft);
    await syncToDisk(draft);
    renameSync(draft, path);
    await syncToDisk(dirname(path));
  }
}

/** Nothing is written outside the two folders, so a table from elsewhere is handed to the user. */
function handOverOutsideTables(
  { vesselPath, warn }: RestoreOrder,
  work: string,
  manifest: Manifest,
  kept: string,
): void {
  for (const [name, path] of Object.entries(manifest.outsideTables)) {
    const inPlace = tablePath(vesselPath, name);
    if (existsSync(inPlace) && readFileSync(inPlace).equals(readFileSync(join(work, path)))) continue;
    copyFileSync(join(work, path), join(kept, basename(path)));
    warn(
      `${inPlace} is missing or differs, and lies outside the vessel file's folder. Copy ${join(kept, basename(path))} there.`,
    );
  }
}

/** Puts a backup in force. Gives the folder that keeps what was replaced. */
export async function restore(order: RestoreOrder): Promise<{ manifest: Manifest; keptIn: string }> {
  const { archivePath, vesselPath, dataDir } = order;
  let work: string | undefined;
  try {
    work = mkdtempSync(join(dataDir, WORK_PREFIX));
    const manifest = await readArchive(archivePath, work);
    checkUsable(order, work, manifest);
    for (const name of filesBelow(join(work, "vessel"))) {
      const folder = dirname(join(dirname(vesselPath), name));
      makeFolderLikeParent(folder);
      accessSync(folder, constants.W_OK);
    }
    const keptIn = makeKeepingFolder(dataDir);
    await restoreData(dataDir, join(work, "data"), join(keptIn, "data"));
    await restoreVessel(vesselPath, join(work, "vessel"), join(keptIn, "vessel"));
    handOverOutsideTables(order, work, manifest, keptIn);
    return { manifest, keptIn };
  } catch (thrown) {
    throw fileError((thrown as NodeJS.ErrnoException).path ?? dataDir, thrown);
  } finally {
    if (work) rmSync(work, { recursive: true, force: true });
  }
}
