import {
  chmodSync,
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  realpathSync,
  renameSync,
  rmSync,
  statSync,
} from "node:fs";
import { basename, dirname, isAbsolute, join, relative, sep } from "node:path";
import { VERSION } from "../files/package.js";
import { fileError } from "../files/text.js";
import { readHistoryFile } from "../history/format.js";
import { HISTORY_FILE, readPlace } from "../history/place.js";
import { InputError } from "../input-error.js";
import { RECORDINGS_FOLDER } from "../recording/segments-format.js";
import { type Manifest, needRoom, syncToDisk, writeArchive } from "./archive.js";
import { ARCHIVED_VESSEL, isState, vesselParts, WORK_PREFIX } from "./contents.js";

export interface BackupOrder {
  vesselPath: string;
  dataDir: string;
  archivePath: string;
  recordings: boolean;
  warn(text: string): void;
}

/** What `writeDurably` has not finished. */
const DRAFT = /\.\d+\.new$/;

const leaves = (folder: string, path: string): boolean => relative(folder, path).split(sep)[0] === "..";

function copy(from: string, to: string): void {
  mkdirSync(dirname(to), { recursive: true });
  copyFileSync(from, to);
  chmodSync(to, 0o600 | (statSync(to).mode & 0o100));
}

/** Sizes by path from the data folder. A link is read as what it points at, unless that is a folder further down. */
function dataFiles({ dataDir, recordings, warn }: BackupOrder): Map<string, number> {
  const files = new Map<string, number>();
  function visit(name: string, mayEnter: boolean): void {
    const stats = statSync(join(dataDir, name), { throwIfNoEntry: false });
    if (!stats || DRAFT.test(name)) return;
    if (stats.isFile() && !name.includes("\\")) return void files.set(name, stats.size);
    if (!stats.isDirectory() || !mayEnter) return warn(`${join(dataDir, name)} is not a plain file, and is left out.`);
    for (const entry of readdirSync(join(dataDir, name), { withFileTypes: true })) {
      visit(`${name}/${entry.name}`, entry.isDirectory());
    }
  }
  for (const name of readdirSync(dataDir)) {
    if (isState(name) || (recordings && name === RECORDINGS_FOLDER)) visit(name, true);
  }
  return files;
}

/** One read transaction, so the copy is of one moment and the logger never waits. */
function copyHistory({ dataDir, warn }: BackupOrder, to: string): void {
  const path = join(dataDir, HISTORY_FILE);
  try {
    const database = readHistoryFile(path);
    try {
      database.run("VACUUM INTO ?", [to]);
    } finally {
      database.close();
    }
    chmodSync(to, 0o600);
  } catch (thrown) {
    if (!(thrown instanceof InputError) && !/malformed/.test(String(thrown))) throw thrown;
    warn(`${path} is damaged or of a later release. It is saved byte for byte, as ${HISTORY_FILE}.unreadable.`);
    rmSync(to, { force: true });
    for (const end of ["", "-wal"]) if (existsSync(path + end)) copy(path + end, `${to}.unreadable${end}`);
  }
}

function copyData(order: BackupOrder, files: Map<string, number>, folder: string): void {
  const history = ["", "-wal", "-shm"].map((end) => HISTORY_FILE + end);
  mkdirSync(folder);
  for (const name of files.keys()) {
    try {
      if (!history.includes(name)) copy(join(order.dataDir, name), join(folder, name));
    } catch (thrown) {
      // A running ship removes its oldest recordings.
      if ((thrown as NodeJS.ErrnoException).code !== "ENOENT") throw thrown;
    }
  }
  // Last, so that it holds at least what the copy of history.json says that it holds.
  if (files.has(HISTORY_FILE)) copyHistory(order, join(folder, HISTORY_FILE));
}

function copyVessel(path: string, folder: string): Pick<Manifest, "vessel" | "outsideTables"> {
  const { id, tables } = vesselParts(path);
  const outsideTables: Manifest["outsideTables"] = {};
  copy(path, join(folder, ARCHIVED_VESSEL));
  for (const [at, [name, table]] of [...tables].entries()) {
    if (isAbsolute(name) || leaves(dirname(path), table)) outsideTables[name] = `outside/${at}-${basename(table)}`;
    copy(table, join(folder, outsideTables[name] ?? join("vessel", relative(dirname(path), table))));
  }
  return { vessel: id, outsideTables };
}

/** Writes one archive of a running or a stopped ship. It appears whole or not at all, and replaces no file. */
export async function backUp(order: BackupOrder): Promise<Manifest> {
  const { vesselPath, dataDir, archivePath, warn } = order;
  const shelf = dirname(archivePath);
  let work: string | undefined;
  try {
    if (existsSync(archivePath)) throw new InputError(`${archivePath} exists already. Choose another name.`);
    if (!leaves(realpathSync(dataDir), realpathSync(shelf))) {
      throw new InputError(`${archivePath} is inside the data folder. Keep a backup elsewhere.`);
    }
    const files = dataFiles(order);
    if (files.size === 0) warn(`${dataDir} holds no data, so only the vessel file is saved.`);
    // The copies, and an archive that is no smaller at worst.
    needRoom(shelf, 2 * [...files.values()].reduce((sum, bytes) => sum + bytes, 0));
    work = mkdtempSync(join(shelf, WORK_PREFIX));
    const [folder, draft] = [join(work, "files"), join(work, "archive")];
    const vessel = copyVessel(vesselPath, folder);
    copyData(order, files, join(folder, "data"));
    if (keptInInflux(dataDir)) warn("The history in InfluxDB is not in this archive. Use InfluxDB's own backup.");
    const manifest = await writeArchive(draft, folder, {
      release: VERSION,
      madeAt: new Date().toISOString(),
      ...vessel,
    });
    renameSync(draft, archivePath);
    await syncToDisk(shelf);
    return manifest;
  } catch (thrown) {
    throw fileError((thrown as NodeJS.ErrnoException).path ?? archivePath, thrown);
  } finally {
    if (work) rmSync(work, { recursive: true, force: true });
  }
}

function keptInInflux(dataDir: string): boolean {
  try {
    const place = readPlace(dataDir);
    return typeof place === "object" && place.influx !== null;
  } catch {
    return false;
  }
}
