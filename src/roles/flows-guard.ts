import { rmSync } from "node:fs";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { z } from "zod";
import { writeDurably } from "../files/durable.js";
import { readStateFile } from "../files/state-file.js";

const STUCK_AFTER_BEATS = 30;
const FAILURES = { count: 2, withinMs: 600_000 };

const startsSchema = z.object({ format: z.literal(1), startsMs: z.array(z.number()) });

/** It counts its own beats, not the time, so a machine that was suspended is no reason to kill. */
const GUARD_THREAD = `
  const { missed, limit, beatMs } = require("node:worker_threads").workerData;
  setInterval(() => Atomics.add(missed, 0, 1) >= limit && process.kill(process.pid, "SIGKILL"), beatMs);
`;

/** Kills this process, from a thread of its own, once the main thread has stood still for 30 beats. */
export function killWhenStuck(beatMs: number): void {
  const missed = new Int32Array(new SharedArrayBuffer(4));
  const workerData = { missed, limit: STUCK_AFTER_BEATS, beatMs };
  new Worker(GUARD_THREAD, { eval: true, execArgv: [], workerData }).unref();
  setInterval(() => Atomics.store(missed, 0, 0), beatMs).unref();
}

/**
 * Notes a start, and tells whether the last few ended badly. A flow that hangs or exhausts the heap takes the editor
 * with it, so it can only be mended in a start that leaves the flows stopped.
 */
export async function noteStart(folder: string, wallMs: number): Promise<{ keepsFailing: boolean; forget(): void }> {
  const path = join(folder, "starts.json");
  const stored = readStateFile(path, startsSchema);
  const earlier = stored.found === "data" ? stored.data.startsMs : [];
  const failed = earlier.filter((startMs) => Math.abs(wallMs - startMs) < FAILURES.withinMs).slice(-FAILURES.count);
  // A full disk is reported by the flows' memory, and is no reason to stop forwarding alarms.
  await writeDurably(path, JSON.stringify({ format: 1, startsMs: [...failed, wallMs] })).catch(() => {});
  return { keepsFailing: failed.length >= FAILURES.count, forget: () => rmSync(path, { force: true }) };
}
