import { execFileSync } from "node:child_process";
import { existsSync } from "node:fs";
import { join } from "node:path";
import { PACKAGE_DIR } from "../src/files/package.js";
import type { ReplayResult } from "../src/replay/result.js";
import { CLI } from "./demo.js";
import { whole } from "./figures.js";

const LOG = "../shared/data/yachts/psaros33-20140822.nmea";

export function benchReplay(): string[] {
  const path = join(PACKAGE_DIR, LOG);
  if (!existsSync(path)) return [`Replay: not measured, because ${LOG} is missing.`];
  const startMs = performance.now();
  const printed = execFileSync(process.execPath, [CLI, "replay", path, "--auto-reset", "--json"], { encoding: "utf8" });
  const tookS = (performance.now() - startMs) / 1000;
  const { durationS } = JSON.parse(printed) as ReplayResult;
  return [
    `Replay: ${whole(durationS)} s of log in ${tookS.toFixed(2)} s with start-up, ${whole(durationS / tookS)} times real time`,
  ];
}
