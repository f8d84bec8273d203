import { createHash } from "node:crypto";
import { createReadStream, createWriteStream, readdirSync, statfsSync, writeFileSync } from "node:fs";
import { open } from "node:fs/promises";
import { join, relative, sep } from "node:path";
import { pipeline } from "node:stream/promises";
import { create, extract, list, type ReadEntry } from "tar";
import { z } from "zod";
import { fileError } from "../files/text.js";
import { InputError, messageOf } from "../input-error.js";

export const BACKUP_FORMAT = 1;
const MANIFEST = "backup.json";
const MAX_MANIFEST_BYTES = 64e6;
/** A history that has hardly changed packs very tightly. The manifest's sizes bound what is unpacked. */
const UNPACKING = { strict: true, maxDecompressionRatio: Infinity };

const manifestSchema = z.object({
  release: z.string(),
  madeAt: z.string(),
  vessel: z.string(),
  /** Tables that lay outside the vessel file's folder: the name in that file, and the path in the archive. */
  outsideTables: z.record(z.string(), z.string()),
  files: z.record(z.string(), z.object({ bytes: z.int().nonnegative(), sha256: z.string() })),
});

export type Manifest = z.output<typeof manifestSchema>;

/** The files at any depth, by their paths from `folder` with forward slashes. */
export function filesBelow(folder: string): string[] {
  return readdirSync(folder, { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map((entry) => relative(folder, join(entry.parentPath, entry.name)).replaceAll(sep, "/"))
    .sort();
}

export async function syncToDisk(path: string): Promise<void> {
  if (process.platform === "win32") return;
  const file = await open(path, "r");
  await file.sync().finally(() => file.close());
}

async function measure(path: string): Promise<Manifest["files"][string]> {
  const hash = createHash("sha256");
  let bytes = 0;
  for await (const chunk of createReadStream(path) as AsyncIterable<Buffer>) {
    hash.update(chunk);
    bytes += chunk.length;
  }
  return { bytes, sha256: hash.digest("hex") };
}

/** Neither command may fill the disk under a running logger. */
export function needRoom(folder: string, bytes: number): void {
  const { bavail, bsize } = statfsSync(folder);
  if (bavail * bsize >= bytes) return;
  const [needed, free] = [Math.ceil(bytes / 1e6), Math.floor((bavail * bsize) / 1e6)];
  throw new InputError(`${folder}: this needs ${needed} MB, and the disk has ${free} MB free.`);
}

/** Packs a folder as a gzipped tar file whose first entry lists the rest. */
export async function writeArchive(path: string, folder: string, facts: Omit<Manifest, "files">): Promise<Manifest> {
  const manifest: Manifest = { ...facts, files: {} };
  const names = filesBelow(folder);
  for (const name of names) manifest.files[name] = await measure(join(folder, name));
  writeFileSync(join(folder, MANIFEST), JSON.stringify({ format: BACKUP_FORMAT, ...manifest }, null, 2));
  await pipeline(
    create({ cwd: folder, gzip: { level: 1 }, portable: true, strict: true }, [MANIFEST, ...names]),
    createWriteStream(path, { mode: 0o600 }),
  );
  await syncToDisk(path);
  return manifest;
}

function parseManifest(path: string, text: string): Manifest {
  const json = JSON.parse(text) as { format?: unknown };
  if (Number(json.format) > BACKUP_FORMAT) {
    throw new InputError(
      `${path} is in backup format ${Number(json.format)}, and this Reefline reads format ${BACKUP_FORMAT}. Use the release that wrote it.`,
    );
  }
  const parsed = manifestSchema.safeParse(json);
  if (json.format !== BACKUP_FORMAT || !parsed.success) throw new Error(`${MANIFEST} is not as Reefline writes it`);
  return parsed.data;
}

function staysInside(name: string): boolean {
  const [top = "", ...steps] = name.split("/");
  const plain = (step: string): boolean => !["", ".", ".."].includes(step) && !step.includes("\\");
  return ["data", "vessel", "outside"].includes(top) && steps.length > 0 && steps.every(plain);
}

/** Reads the whole archive and writes nothing. */
async function survey(path: string): Promise<Manifest> {
  const chunks: Buffer[] = [];
  const entries: Pick<ReadEntry, "path" | "type" | "size">[] = [];
  const onReadEntry = (entry: ReadEntry): void => {
    const first = entries.push({ path: entry.path, type: entry.type, size: entry.size }) === 1;
    if (first && entry.path === MANIFEST && entry.size <= MAX_MANIFEST_BYTES) entry.on("data", (c) => chunks.push(c));
  };
  await list({ file: path, ...UNPACKING, onReadEntry });
  if (chunks.length === 0) throw new Error(`it does not begin with ${MANIFEST}`);
  const manifest = parseManifest(path, Buffer.concat(chunks).toString());
  const listed = [...Object.keys(manifest.files), ...Object.values(manifest.outsideTables)];
  const leaving = [...listed, ...entries.slice(1).map((entry) => entry.path)].find((name) => !staysInside(name));
  if (leaving !== undefined) throw new Error(`the path ${JSON.stringify(leaving)} leaves its folder`);
  const awaited = new Map(Object.entries(manifest.files));
  for (const { path: name, type, size } of entries.slice(1)) {
    if (type !== "File") throw new Error(`${name} is not a plain file`);
    if (awaited.get(name)?.bytes !== size) throw new Error(`${name} is not as ${MANIFEST} lists it`);
    awaited.delete(name);
  }
  for (const name of awaited.keys()) throw new Error(`${name} is missing`);
  return manifest;
}

/** Unpacks into an empty folder and checks every file. An archive that is damaged or newer is an InputError. */
export async function readArchive(path: string, folder: string): Promise<Manifest> {
  try {
    const manifest = await survey(path);
    const files = Object.entries(manifest.files);
    needRoom(
      folder,
      files.reduce((sum, [, { bytes }]) => sum + bytes, 0),
    );
    await extract({ file: path, cwd: folder, ...UNPACKING, preserveOwner: false });
    for (const [name, { sha256 }] of files) {
      if ((await measure(join(folder, name))).sha256 !== sha256) throw new Error(`${name} fails its checksum`);
    }
    return manifest;
  } catch (thrown) {
    if (thrown instanceof InputError || (thrown as NodeJS.ErrnoException).syscall) throw fileError(path, thrown);
    throw new InputError(`${path} is damaged, or not a Reefline backup: ${messageOf(thrown)}. Nothing was restored.`);
  }
}
