import { randomUUID } from "node:crypto";
import { open, readFile, stat } from "node:fs/promises";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { z } from "zod";
import { InputError } from "../input-error.js";
import { lockDataFolder } from "./data-folder.js";
import { fileError } from "./text.js";

const CHANGES_FORMAT = 1;
const LOCK_TRIES = 100;
const LOCK_RETRY_MS = 20;

const changeSchema = z.object({
  format: z.literal(CHANGES_FORMAT),
  id: z.string(),
  time: z.iso.datetime(),
  /** `found`: a role started with a file that was not the last one recorded. */
  how: z.enum(["applied", "found"]),
  file: z.string(),
  fromHash: z.string().nullable(),
  toHash: z.string(),
  by: z.string().nullable(),
  reason: z.string().nullable(),
  version: z.string(),
  /** Where the replaced file is kept. */
  keptAs: z.string().optional(),
  /** What showed the units to be secured. */
  securedBy: z.enum(["safety", "orderly-stop", "first-file", "engineer"]).optional(),
  /** The rule checks that fail, and that the engineer accepted. */
  failedChecks: z.array(z.string()).optional(),
});

export type VesselChange = z.output<typeof changeSchema>;
export type NewChange = Omit<VesselChange, "format" | "id" | "time">;

export const changesPath = (dataDir: string): string => join(dataDir, "vessel-changes.jsonl");

/** The length of the log, which only grows. 0 where there is none to read. */
export function changesBytes(dataDir: string): Promise<number> {
  return stat(changesPath(dataDir)).then(
    ({ size }) => size,
    () => 0,
  );
}

function parseLine(line: string, path: string): VesselChange[] {
  let json: { format?: unknown } | null;
  try {
    json = JSON.parse(line) as typeof json;
  } catch {
    return [];
  }
  if (typeof json?.format === "number" && json.format > CHANGES_FORMAT) {
    throw new InputError(
      `${path}: this log has format ${json.format}, and this release reads up to ${CHANGES_FORMAT}. Use a newer Reefline.`,
    );
  }
  const change = changeSchema.safeParse(json).data;
  return change ? [change] : [];
}

/** Oldest first, whatever the clock said. A line that a power cut tore is passed over. */
export async function readChanges(dataDir: string, fromByte = 0): Promise<VesselChange[]> {
  const path = changesPath(dataDir);
  try {
    const lines = (await readFile(path)).subarray(fromByte).toString().split("\n");
    return lines.flatMap((line) => parseLine(line, path));
  } catch (thrown) {
    if ((thrown as NodeJS.ErrnoException).code === "ENOENT") return [];
    throw fileError(path, thrown);
  }
}

async function append(dataDir: string, change: NewChange): Promise<void> {
  const stamp = { format: CHANGES_FORMAT, id: randomUUID().slice(0, 13), time: new Date().toISOString() };
  const file = await open(changesPath(dataDir), "a+", 0o600);
  try {
    // The roles must be able to add to a log that root began.
    const { uid, gid } = await stat(dataDir);
    if (process.getuid?.() === 0) await file.chown(uid, gid);
    const torn = /[^\n]$/.test(await file.readFile("utf8"));
    await file.appendFile(`${torn ? "\n" : ""}${JSON.stringify({ ...stamp, ...change })}\n`);
    await file.sync();
  } finally {
    await file.close();
  }
}

async function lock(dataDir: string): Promise<() => void> {
  for (let tries = 0; tries < LOCK_TRIES; tries++) {
    const unlock = await lockDataFolder(dataDir, "the log of changes").catch(() => sleep(LOCK_RETRY_MS));
    if (unlock) return unlock;
  }
  throw new InputError(`${changesPath(dataDir)}: another process is writing it.`);
}

/** Runs `work` as the log's only writer, with the last change and the way to add one. */
export async function withChangeLog<T>(
  dataDir: string,
  work: (last: VesselChange | undefined, add: (change: NewChange) => Promise<void>) => Promise<T>,
): Promise<T> {
  const unlock = await lock(dataDir);
  try {
    return await work((await readChanges(dataDir)).at(-1), (change) =>
      append(dataDir, change).catch((thrown) => Promise.reject(fileError(changesPath(dataDir), thrown))),
    );
  } finally {
    unlock();
  }
}
