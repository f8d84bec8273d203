import { spawnSync } from "node:child_process";
import { once } from "node:events";
import { closeSync, constants, openSync, readdirSync, rmSync, statSync } from "node:fs";
import { availableParallelism } from "node:os";
import { join } from "node:path";
import { Worker } from "node:worker_threads";
import { RECORDINGS_FOLDER } from "../src/recording/segments-format.js";
import { type RunFile, until } from "./demo.js";

export const DISPLAYS = 50;
const LATCH_FILE = "safety-latch.json";

/** Undoes something. They are run last first. */
export type Undo = () => unknown;

/** What `safety` has put on the disk so far. */
export function onDisk(dataDir: string): { recordedBytes: number; latchSavedMs: number } {
  const folder = join(dataDir, RECORDINGS_FOLDER, "safety");
  return {
    recordedBytes: readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0),
    latchSavedMs: statSync(join(dataDir, LATCH_FILE)).mtimeMs,
  };
}

/**
 * Puts a FIFO that nobody reads where the latch file's draft goes, so the next trip's `open` hangs in the kernel. With a
 * thread pool of one, every write of the recording then hangs behind it.
 */
export async function stallDisk(dataDir: string, { pids }: RunFile, undo: Undo[]): Promise<void> {
  const draft = join(dataDir, `${LATCH_FILE}.${pids.safety}.new`);
  await until("mkfifo to make a FIFO", () => spawnSync("mkfifo", [draft]).status === 0, 5000);
  undo.push(() => {
    const reader = openSync(draft, constants.O_RDONLY | constants.O_NONBLOCK);
    rmSync(draft);
    closeSync(reader);
  });
}

/** Gives the check that the crowd is still hearing the hub, but for the one display that never reads. */
export async function gatherDisplays(run: RunFile, undo: Undo[]): Promise<() => Promise<void>> {
  const crowd = new Worker(new URL("./display-crowd.js", import.meta.url), { workerData: { run, count: DISPLAYS } });
  undo.push(() => crowd.terminate());
  await once(crowd, "message");
  return async () => {
    crowd.postMessage("count");
    const [hearing] = (await once(crowd, "message")) as [number];
    if (hearing !== DISPLAYS - 1) throw new Error(`${hearing} displays were hearing the hub, not ${DISPLAYS - 1}.`);
  };
}

export function occupyCores(undo: Undo[]): void {
  for (let core = 0; core < availableParallelism(); core++) {
    const spinner = new Worker("for (;;);", { eval: true });
    undo.push(() => spinner.terminate());
  }
}
