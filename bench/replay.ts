import { spawnSync } from "node:child_process";
import { appendFileSync, existsSync, mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { sentenceOf } from "../drivers/nmea0183/checksum.js";
import { PACKAGE_DIR } from "../src/files/package.js";
import type { ReplayResult } from "../src/replay/result.js";
import { CLI } from "./demo.js";
import { whole } from "./figures.js";

const LOG = "../shared/data/yachts/psaros33-20140822.nmea";
const LAPS = 10;
const RUNS = 5;
/** Has the command say its own peak of resident memory, in kB, as the last line of its errors. */
const TELL_PEAK = "data:text/javascript,process.on('exit',()=>console.error(process.resourceUsage().maxRSS))";

interface Run {
  durationS: number;
  tookS: number;
  peakMB: number;
}

function replay(path: string): Run {
  const startMs = performance.now();
  const command = ["--import", TELL_PEAK, CLI, "replay", path, "--auto-reset", "--json"];
  const { status, stdout, stderr } = spawnSync(process.execPath, command, { encoding: "utf8", maxBuffer: 1 << 28 });
  const tookS = (performance.now() - startMs) / 1000;
  if (status !== 0) throw new Error(`The replay failed: ${stderr}`);
  const { durationS } = JSON.parse(stdout) as ReplayResult;
  return { durationS, tookS, peakMB: Number(stderr.trim().split("\n").at(-1)) / 1024 };
}

/** Moves the time of an RMC or GLL sentence on. The log lies within one day, which is `dayMs`. */
function shifted(line: string, dayMs: number, byS: number): string {
  const place = line.startsWith("$IIRMC") ? 1 : line.startsWith("$IIGLL") ? 5 : 0;
  if (place === 0) return line;
  const fields = line.slice(1, line.indexOf("*")).split(",");
  const [hours = NaN, minutes = NaN, seconds = NaN] = (fields[place]?.match(/\d\d/g) ?? []).map(Number);
  if (Number.isNaN(seconds)) return line;
  const time = new Date(dayMs + 1000 * (3600 * hours + 60 * minutes + seconds + byS)).toISOString();
  fields[place] = time.slice(11, 19).replaceAll(":", "");
  if (place === 1) fields[9] = time.slice(8, 10) + time.slice(5, 7) + time.slice(2, 4);
  return sentenceOf(fields.join(","));
}

function writeLaps(from: string, to: string, lapS: number): void {
  const lines = readFileSync(from, "latin1").trimEnd().split(/\r?\n/);
  const dayMs = Date.parse("2014-08-22");
  for (let lap = 0; lap < LAPS; lap++)
    appendFileSync(to, `${lines.map((line) => shifted(line, dayMs, lap * lapS)).join("\n")}\n`, "latin1");
}

export function benchReplay(): string[] {
  const path = join(PACKAGE_DIR, LOG);
  if (!existsSync(path)) return [`Replay: not measured, because ${LOG} is missing.`];
  const folder = mkdtempSync(join(tmpdir(), "reefline-bench-"));
  try {
    const runs = Array.from({ length: RUNS }, () => replay(path)).sort((a, b) => a.tookS - b.tookS);
    const once = runs[(RUNS - 1) / 2] as Run;
    writeLaps(path, join(folder, "laps.nmea"), once.durationS + 1);
    const long = replay(join(folder, "laps.nmea"));
    const row = ({ durationS, tookS, peakMB }: Run): string =>
      `  ${whole(durationS)} s of log in ${tookS.toFixed(2)} s, ${whole(durationS / tookS)} times real time, peak memory ${peakMB.toFixed(1)} MB`;
    return [
      "Replay in closed loop with --auto-reset, start-up included (aim: 2,000 times real time)",
      `${row(once)}: the median of ${runs.map(({ tookS }) => tookS.toFixed(2)).join(", ")} s`,
      row(long),
      `  ${(long.durationS / once.durationS).toFixed(1)} times the log takes ${(long.peakMB / once.peakMB).toFixed(2)} times the memory`,
    ];
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
