import type { Command } from "commander";
import { loadVessel } from "../files/vessel-file.js";
import { replayLogs } from "../replay/foreign.js";
import { openLogs } from "../replay/logs/index.js";
import { replayText } from "../reports/replay-text.js";
import { addCsvOptions, type LogFlags, logOptions, printMapping } from "./log-options.js";
import { numberFromTo } from "./options.js";

interface ReplayOptions extends LogFlags {
  vessel: string;
  windScale: number;
  staleAfter: number;
  rate?: number;
  autoReset?: boolean;
  allowMissingChecksums?: boolean;
  json?: boolean;
}

async function replay(paths: string[], options: ReplayOptions): Promise<void> {
  const { vessel } = loadVessel(options.vessel);
  if (options.printMap) return printMapping(paths, logOptions(options, vessel));
  const logs = openLogs(paths, logOptions(options, vessel));
  const { windScale, staleAfter, autoReset = false } = options;
  const result = await replayLogs(vessel, logs, { windScale, staleAfterS: staleAfter, autoReset });
  for (const warning of result.warnings) console.error(warning);
  console.log(options.json ? JSON.stringify(result, null, 2) : replayText(result));
}

export function define(program: Command): void {
  addCsvOptions(program.command("replay"))
    .description("run NMEA 0183, NMEA 2000, Gill and CSV logs through the controller, against a simulated rig")
    .argument("<log...>", "logs, which are merged by time")
    .option("--vessel <vessel>", "a vessel file, or the name of an example", "rotor-bulker")
    .option("--wind-scale <x>", "multiply the logged wind speed", numberFromTo(0.01, 20), 1)
    .option("--stale-after <s>", "silence after which a logged signal is lost", numberFromTo(0.1, 86_400), 15)
    .option("--rate <hz>", "lines a second, for a log that states no time", numberFromTo(0.01, 100_000))
    .option("--auto-reset", "reset and deploy again whenever the cause of a trip has cleared")
    .option("--allow-missing-checksums", "accept sentences that have no checksum")
    .option("--json", "print the result as JSON")
    .action(replay);
}
