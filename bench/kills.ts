import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, rmSync, truncateSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { createInterface } from "node:readline";
import { Random } from "../simulators/random.js";
import { PACKAGE_DIR } from "../src/files/package.js";
import { openHistoryFile } from "../src/history/format.js";
import { HISTORY_FILE } from "../src/history/place.js";
import { listSegments, readSegment } from "../src/recording/segments-reader.js";
import { ROLE_NODE_FLAGS } from "../src/roles/supervisor.js";
import { whole } from "./figures.js";
import type { Progress, Task } from "./kills-child.js";

const CHILD = join(PACKAGE_DIR, "dist/bench/kills-child.js");
const TICK_MS = 50;
const KILLS = 200;
const FOLDERS = 2;
const LONGEST_LIFE_MS = 2500;
const ALLOWED_LOSS_MS = 1000;

interface Life {
  ticksWallMs: number[];
  syncedBytes: Map<string, number>;
}

/** From the first tick that is missing to the kill. */
export interface Loss {
  recordingMs: number;
  /** Of the recording, once all that was not synced is cut off as well. */
  powerCutMs: number;
  historyMs: number;
}

/** The life is counted from just before the files are opened, so some kills fall while they are made. */
async function liveAndDie(task: Task, lifeMs: number): Promise<Life> {
  const args = [...ROLE_NODE_FLAGS, CHILD, JSON.stringify(task)];
  const child = spawn(process.execPath, args, { stdio: ["ignore", "pipe", "inherit"] });
  const closed = once(child, "close");
  const life: Life = { ticksWallMs: [], syncedBytes: new Map() };
  for await (const line of createInterface(child.stdout)) {
    const progress = JSON.parse(line) as Progress;
    if ("opening" in progress) setTimeout(() => child.kill("SIGKILL"), lifeMs);
    else if ("path" in progress) life.syncedBytes.set(progress.path, progress.syncedBytes);
    else life.ticksWallMs.push(progress.tickWallMs);
  }
  const [code, signal] = await closed;
  if (signal !== "SIGKILL") throw new Error(`the ${task.writes} of ${task.run} ended by itself, with code ${code}`);
  return life;
}

/** Reads every segment that the folder has gathered, and gives the ticks of one run. */
async function recordedTicks(dataDir: string, run: string): Promise<number[]> {
  const { segments, warnings } = await listSegments(dataDir);
  const ticksWallMs: number[] = [];
  for (const entry of segments) {
    const segment = await readSegment(entry);
    for (const record of segment.records()) if (entry.run === run) ticksWallMs.push(Number(record.toString()));
    if (segment.damage) warnings.push(segment.damage);
  }
  if (warnings.length > 0) throw new Error(`after ${run}: ${warnings.join(" ")}`);
  return ticksWallMs;
}

/** Opens a copy, which leaves the next process to recover the files as the kill left them. */
function storedTicks(dataDir: string, run: string): number[] {
  const copy = mkdtempSync(join(tmpdir(), "reefline-kills-"));
  try {
    cpSync(dataDir, copy, { recursive: true, filter: (path) => path === dataDir || path.includes(HISTORY_FILE) });
    const database = openHistoryFile(join(copy, HISTORY_FILE));
    const rows = database.rows<{ time: string }>("SELECT time FROM events WHERE run = ? ORDER BY sequence", [run]);
    database.close();
    return rows.map(({ time }) => Date.parse(time));
  } finally {
    rmSync(copy, { recursive: true, force: true });
  }
}

/** The kill came before the tick after the last one, so a tick's period is added. */
export function lostMs(ticksWallMs: number[], kept: number[]): number {
  if (kept.some((wallMs, at) => wallMs !== ticksWallMs[at])) throw new Error("what was kept is not what was written");
  const firstLost = ticksWallMs[kept.length];
  return firstLost === undefined ? 0 : (ticksWallMs.at(-1) ?? NaN) - firstLost + TICK_MS;
}

/**
 * Starts and kills two writers, in processes of their own as on board, again and again on one data folder. Throws if
 * anything fails to open, or has a hole.
 */
export async function killRepeatedly(dataDir: string, kills: number, seed: number): Promise<Loss[]> {
  const random = new Random(seed);
  const losses: Loss[] = [];
  for (let kill = 1; kill <= kills; kill++) {
    const run = `run-${seed}-${kill}`;
    // Segments this short put some kills between one segment and the next.
    const task = { dataDir, run, tickMs: TICK_MS, segmentS: 0.2 + 4 * random.uniform() };
    const [life, loggerLife] = await Promise.all([
      liveAndDie({ ...task, writes: "recording" }, LONGEST_LIFE_MS * random.uniform()),
      liveAndDie({ ...task, writes: "history" }, LONGEST_LIFE_MS * random.uniform()),
    ]);
    const recordingMs = lostMs(life.ticksWallMs, await recordedTicks(dataDir, run));
    const historyMs = lostMs(loggerLife.ticksWallMs, storedTicks(dataDir, run));
    for (const [path, bytes] of life.syncedBytes) truncateSync(path, bytes);
    losses.push({ recordingMs, historyMs, powerCutMs: lostMs(life.ticksWallMs, await recordedTicks(dataDir, run)) });
  }
  return losses;
}

export async function benchKills(kills = KILLS): Promise<string[]> {
  const folders = Array.from({ length: FOLDERS }, () => mkdtempSync(join(tmpdir(), "reefline-kills-")));
  const ends = await Promise.allSettled(folders.map((folder, at) => killRepeatedly(folder, kills / FOLDERS, at + 1)));
  const losses = ends.flatMap((end) => {
    if (end.status === "rejected") throw end.reason;
    return end.value;
  });
  for (const folder of folders) rmSync(folder, { recursive: true, force: true });

  function worst(what: string, key: keyof Loss): string {
    const worstMs = Math.max(...losses.map((loss) => loss[key]));
    if (worstMs > ALLOWED_LOSS_MS) process.exitCode = 1;
    return `  ${what}: ${whole(worstMs)} ms${worstMs > ALLOWED_LOSS_MS ? ", which is over the second allowed" : ""}`;
  }
  return [
    `${losses.length} kills of each of two writers, at random moments. Every recording and database opened after each. The worst loss:`,
    worst("of the recording", "recordingMs"),
    worst("of the recording, with all that was not synced cut off as by a power cut", "powerCutMs"),
    worst("of what was handed to the history's store", "historyMs"),
  ];
}
