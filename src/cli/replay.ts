import type { Command } from "commander";
import { loadVessel } from "../files/vessel-file.js";
import { InputError } from "../input-error.js";
import { replayLogs } from "../replay/foreign.js";
import { openLogs } from "../replay/logs/index.js";
import { isRecording } from "../replay/recorded-segments.js";
import { replayText } from "../reports/replay-text.js";
import { addCsvOptions, type LogFlags, logOptions, printMapping } from "./log-options.js";
import { numberFromTo, wholeNumberUpTo } from "./options.js";
import { changesOf, givenTime, type RecordingFlags, type Replayed, replayRecording } from "./replay-recording.js";
import type { Watch, WatchOptions } from "./replay-watch.js";

const DEFAULT_VESSEL = "rotor-bulker";
const RECORDING_FLAGS = ["from", "to"];
const LOG_FLAGS = [
  "staleAfter",
  "rate",
  "allowMissingChecksums",
  "map",
  "column",
  "dateOrder",
  "zone",
  "decimal",
  "printMap",
];

interface ReplayOptions extends LogFlags, RecordingFlags, WatchOptions {
  staleAfter: number;
  json?: boolean;
}

async function replayForeign(paths: string[], options: ReplayOptions, watch?: Watch): Promise<Replayed | null> {
  const { vessel } = loadVessel(options.vessel ?? DEFAULT_VESSEL);
  if (options.printMap) {
    await printMapping(paths, logOptions(options, vessel));
    return null;
  }
  const { windScale = 1, staleAfter: staleAfterS, autoReset = false } = options;
  const logs = openLogs(paths, logOptions(options, vessel));
  const onTick = watch?.audience.onLoopTick;
  const result = await replayLogs(vessel, logs, { windScale, staleAfterS, autoReset, onTick });
  const { signals, warnings } = result;
  return {
    result,
    text: () => replayText(result),
    provenance: { kind: "logs", changes: changesOf(options), signals, comparison: null, warnings },
  };
}

/** An option that would have no effect is refused, so that nobody takes it to have had one. */
function checkUsage(paths: string[], options: ReplayOptions, command: Command): void {
  const folder = paths.find(isRecording);
  if (options.port !== undefined && !options.serve) throw new InputError("--port goes with --serve.");
  if (folder !== undefined && paths.length > 1)
    throw new InputError(`${folder}: a folder is taken for a recording, which is replayed by itself.`);
  const misplaced = command.options.find((option) => {
    const name = option.attributeName();
    return command.getOptionValueSource(name) === "cli" && (folder ? LOG_FLAGS : RECORDING_FLAGS).includes(name);
  });
  const purpose = folder ? "logs, and this is a recording" : `a data folder, and ${paths[0]} is not one`;
  if (misplaced) throw new InputError(`${misplaced.long} is for ${purpose}.`);
}

async function replay(paths: string[], options: ReplayOptions, command: Command): Promise<void> {
  checkUsage(paths, options, command);
  const watched = options.serve || options.report !== undefined;
  const watch = watched ? new (await import("./replay-watch.js")).Watch(options, paths) : undefined;
  const folder = paths.find(isRecording);
  const replayed = await (folder ? replayRecording(folder, options, watch) : replayForeign(paths, options, watch));
  if (!replayed) return;
  for (const warning of replayed.provenance.warnings) console.error(warning);
  console.log(options.json ? JSON.stringify(replayed.result, null, 2) : replayed.text());
  await watch?.finish(replayed.provenance);
}

export function define(program: Command): void {
  const command = program
    .command("replay")
    .description("run a recording, or NMEA 0183, NMEA 2000, Gill and CSV logs, through the controller")
    .argument("<log...>", "a data folder; or logs, which are merged by time")
    .option("--vessel <vessel>", `a vessel file or an example (default: the recorded one; for logs, ${DEFAULT_VESSEL})`)
    .option("--wind-scale <x>", "multiply the wind speed", numberFromTo(0.01, 20))
    .option("--auto-reset", "reset and deploy again whenever the cause of a trip has cleared")
    .option("--from <time>", "of a recording: an ISO time, or seconds or h:mm:ss from its start", givenTime)
    .option("--to <time>", "likewise", givenTime)
    .option("--json", "print the result as JSON")
    .option("--report <file>", "write an incident report, in HTML")
    .option("--serve", "play the replay on the bridge display")
    .option("--port <n>", "of --serve (default: a free one)", wholeNumberUpTo(65535))
    .option("--stale-after <s>", "silence after which a logged signal is lost", numberFromTo(0.1, 86_400), 15)
    .option("--rate <hz>", "lines a second, for a log that states no time", numberFromTo(0.01, 100_000))
    .option("--allow-missing-checksums", "accept sentences that have no checksum");
  addCsvOptions(command).action(replay);
}
