import { readFileSync } from "node:fs";
import type { z } from "zod";
import { LATCH_FORMAT, latchFilePath, latchFileSchema } from "../roles/latch-file.js";

function stored(dataDir: string): z.output<typeof latchFileSchema> | undefined {
  try {
    return latchFileSchema.parse(JSON.parse(readFileSync(latchFilePath(dataDir), "utf8")));
  } catch {
    return undefined;
  }
}

/**
 * The latch file after a restore. It keeps the latches on board and those of the backup, a release before a securing,
 * and is marked as after a crash, which latches every other unit too. The backup's loading condition is of another
 * voyage, so only the one on board stands.
 */
export function restoredLatchText(dataDir: string, backupDir: string): string {
  const onBoard = stored(dataDir);
  const units = { ...stored(backupDir)?.units };
  for (const [id, latch] of Object.entries(onBoard?.units ?? {})) {
    if (latch.action === "release" || units[id]?.action !== "release") units[id] = latch;
  }
  const loadingCondition = onBoard?.loadingCondition ?? null;
  return JSON.stringify({ format: LATCH_FORMAT, clean: false, loadingCondition, units });
}
