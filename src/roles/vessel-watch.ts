import { realpath } from "node:fs/promises";
import { resolve } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { VERSION } from "../files/package.js";
import { changesBytes, readChanges, withChangeLog } from "../files/vessel-changes.js";
import type { VesselFile } from "../files/vessel-file.js";
import { messageOf } from "../input-error.js";

const LOOK_EVERY_MS = 1000;

type InUse = Pick<VesselFile, "path" | "hash">;

/** Records a file that came by another way than `apply`. A log that cannot be kept stops no role. */
export async function recordIfUnseen(dataDir: string, { path, hash }: InUse, starter: string): Promise<void> {
  try {
    await withChangeLog(dataDir, async (last, add) => {
      if (last?.toHash === hash) return;
      if (last) console.error(`${path} is not the file last recorded (${last.toHash}). It is recorded as ${hash}.`);
      const reason = `Found at the start of ${starter}.`;
      const hashes = { fromHash: last?.toHash ?? null, toHash: hash };
      await add({ how: "found", file: await realpath(path), ...hashes, by: null, reason, version: VERSION });
    });
  } catch (thrown) {
    console.error(`The vessel file cannot be recorded: ${messageOf(thrown)}`);
  }
}

/**
 * Settles when `apply` has put another file in the place of this one. An edit by hand restarts nothing. `seenBytes` is
 * the length of the log from before the file was read.
 */
export async function replaced(dataDir: string, { path, hash }: InUse, seenBytes: number): Promise<void> {
  const own = await realpath(path).catch(() => resolve(path));
  for (let lookedBytes = seenBytes; ;) {
    await sleep(LOOK_EVERY_MS, undefined, { ref: false });
    const bytes = await changesBytes(dataDir);
    if (bytes === lookedBytes) continue;
    const changes = await readChanges(dataDir, seenBytes).catch(() => null);
    if (changes) lookedBytes = bytes;
    const last = changes?.findLast(({ how, file }) => how === "applied" && file === own);
    if (last && last.toHash !== hash) return;
  }
}
