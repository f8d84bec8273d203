import { createHash } from "node:crypto";
import { constants, existsSync, readFileSync, type Stats, statSync } from "node:fs";
import { copyFile, mkdir, open, rename, rm } from "node:fs/promises";
import { basename, dirname, join, parse } from "node:path";
import { parseDocument, visit } from "yaml";
import { InputError } from "../input-error.js";
import { fileError } from "./text.js";
import { loadVessel, tablePath, type VesselFile } from "./vessel-file.js";

const TABLES_FOLDER = "tables";
const DIGEST = /^[0-9a-f]{12}(-\d+)?-/;

/** A vessel file as it will stand in its place. Its tables are named by their content, so none in use is overwritten. */
export interface Replacement {
  target: string;
  text: string;
  hash: string;
  /** By name, from the target's folder. */
  tables: Map<string, Buffer>;
}

function tableName(source: string, bytes: Buffer, folder: string): string {
  const digest = createHash("sha256").update(bytes).digest("hex").slice(0, 12);
  for (let copy = 1; ; copy++) {
    const name = `${TABLES_FOLDER}/${digest}${copy > 1 ? `-${copy}` : ""}-${basename(source).replace(DIGEST, "")}`;
    // One that was edited in its place belongs to the file in force.
    if (!existsSync(join(folder, name)) || readFileSync(join(folder, name)).equals(bytes)) return name;
  }
}

/** Changes the names of the tables, and no other character. */
function withNames(text: string, names: Map<string, string>): string {
  let [result, at] = ["", 0];
  visit(parseDocument(text), {
    Scalar(key, { value, range }) {
      const name = key !== "key" && typeof value === "string" && names.get(value);
      if (!name || !range) return;
      result += text.slice(at, range[0]) + JSON.stringify(name) + (text[range[1] - 1] === "\n" ? "\n" : "");
      at = range[1];
    },
  });
  return result + text.slice(at);
}

export function planReplacement({ path, text, hash, tables: written }: VesselFile, target: string): Replacement {
  const [names, tables] = [new Map<string, string>(), new Map<string, Buffer>()];
  for (const name of written) {
    const source = tablePath(path, name);
    const bytes = readFileSync(source);
    const stored = tableName(source, bytes, dirname(target));
    names.set(name, stored);
    tables.set(stored, bytes);
  }
  return { target, text: withNames(text, names), hash, tables };
}

/** Gives a file or folder the rights and owner of `like`, so that the roles can read what root has written. */
async function settle(
  path: string,
  like: Pick<Stats, "mode" | "uid" | "gid">,
  content?: string | Buffer,
): Promise<void> {
  const file = await open(path, content === undefined ? "r" : "w", 0o600);
  try {
    if (content !== undefined) await file.writeFile(content);
    await file.chown(process.getuid?.() === 0 ? like.uid : -1, like.gid).catch(() => {});
    await file.chmod(like.mode & 0o7777);
    await file.sync();
  } finally {
    await file.close();
  }
}

async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, "r");
  await folder.sync().finally(() => folder.close());
}

async function writeTables({ target, tables }: Replacement, like: Parameters<typeof settle>[1]): Promise<void> {
  if (tables.size === 0) return;
  const folder = join(dirname(target), TABLES_FOLDER);
  if (await mkdir(folder, { recursive: true })) await settle(folder, statSync(dirname(target)));
  for (const [name, bytes] of tables) {
    const path = join(dirname(target), name);
    await settle(`${path}.new`, like, bytes);
    await rename(`${path}.new`, path);
  }
  await syncFolder(folder);
}

/** Beside the file, where the names of its tables still hold. */
async function keepOld(target: string): Promise<string> {
  const { dir, name, ext } = parse(target);
  let copy = 1;
  const path = (): string => join(dir, `${name}.before-${copy}${ext}`);
  while (existsSync(path())) copy++;
  await copyFile(target, path(), constants.COPYFILE_EXCL);
  await settle(path(), statSync(target));
  return path();
}

/**
 * One rename changes the file and its tables together, so a power cut leaves the old set or the new. Where `record`
 * fails, the old file is put back. Gives the place where the old file is kept.
 */
export async function replaceVessel(
  replacement: Replacement,
  record: (keptAs: string | undefined) => Promise<void>,
): Promise<string | undefined> {
  const { target, text, hash } = replacement;
  const draft = `${target}.new`;
  try {
    const folder = statSync(dirname(target));
    const like = existsSync(target) ? statSync(target) : { ...folder, mode: folder.mode & 0o644 };
    await writeTables(replacement, like);
    await settle(draft, like, text);
    if (loadVessel(draft).hash !== hash) {
      throw new InputError(
        `${target}: the copy does not read as the file that was checked, so nothing is changed. A table was edited ` +
          "meanwhile, or its name is also the value of another key.",
      );
    }
    const keptAs = existsSync(target) ? await keepOld(target) : undefined;
    await syncFolder(dirname(target));
    await rename(draft, target);
    try {
      await syncFolder(dirname(target));
      await record(keptAs);
    } catch (thrown) {
      await (keptAs ? rename(keptAs, target) : rm(target));
      throw thrown;
    }
    return keptAs;
  } catch (thrown) {
    await rm(draft, { force: true }).catch(() => {});
    throw fileError(target, thrown);
  }
}
