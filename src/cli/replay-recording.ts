import { InvalidArgumentError } from "commander";
import { loadVessel } from "../files/vessel-file.js";
import { InputError } from "../input-error.js";
import { replayRecorded } from "../replay/recorded-result.js";
import { NothingRecorded, openRecorded, type Recorded, recordingStartMs } from "../replay/recorded.js";
import type { Provenance } from "../replay/watch/moment.js";
import { whatIf, type WhatIfOptions } from "../replay/what-if.js";
import { recordedText } from "../reports/recorded-text.js";
import { whatIfText } from "../reports/what-if-text.js";
import type { Watch } from "./replay-watch.js";
import { typedTimeMs } from "./typed-time.js";

/** A time as a user gives it: by the clock, or from the start of the recording. */
export type GivenTime = { wallMs: number } | { afterMs: number };

export interface RecordingFlags {
  vessel?: string;
  windScale?: number;
  autoReset?: boolean;
  from?: GivenTime;
  to?: GivenTime;
}

/** A replay that has ended. */
export interface Replayed {
  result: object;
  text(): string;
  provenance: Omit<Provenance, "inputs">;
}

export function givenTime(text: string): GivenTime {
  const [, hours = 0, minutes = 0, seconds] =
    /^(\d+):([0-5]\d):([0-5]\d(?:[.,]\d+)?)$/.exec(text) ?? /^()()(\d+(?:[.,]\d+)?)$/.exec(text) ?? [];
  if (seconds)
    return { afterMs: 1000 * (3600 * Number(hours) + 60 * Number(minutes) + Number(seconds.replace(",", "."))) };
  const wallMs = typedTimeMs(text);
  if (!Number.isNaN(wallMs)) return { wallMs };
  throw new InvalidArgumentError(
    "Use a time such as 2026-03-01T12:00:00Z, or the time from the start of the recording, as 90 (seconds) or 0:01:30.",
  );
}

async function openSpan(dataDir: string, { from, to }: RecordingFlags): Promise<Recorded> {
  const startMs = from || to ? await recordingStartMs(dataDir) : NaN;
  const [fromMs, toMs] = [from, to].map((time) => time && ("wallMs" in time ? time.wallMs : startMs + time.afterMs));
  if ((fromMs ?? -Infinity) > (toMs ?? Infinity)) throw new InputError("--from is later than --to.");
  return openRecorded(dataDir, { fromMs, toMs });
}

/** How a simulation departs from its inputs, for its report. */
export function changesOf({ vessel, windScale = 1, autoReset }: RecordingFlags): string[] {
  return [
    ...(vessel === undefined ? [] : [`The vessel file is ${vessel}.`]),
    ...(windScale === 1 ? [] : [`The wind is scaled by ${windScale}.`]),
    ...(autoReset ? ["A played crew resets and deploys whenever it may."] : []),
  ];
}

async function rerun(dataDir: string, flags: RecordingFlags, watch?: Watch): Promise<Replayed> {
  const options: WhatIfOptions = {
    vessel: flags.vessel === undefined ? undefined : loadVessel(flags.vessel).vessel,
    windScale: flags.windScale ?? 1,
    autoReset: flags.autoReset ?? false,
    onTick: watch?.audience.onLoopTick,
  };
  const result = await whatIf(await openSpan(dataDir, flags), options);
  const { signals, warnings } = result;
  return {
    result,
    text: () => whatIfText(result),
    provenance: { kind: "what-if", changes: changesOf(flags), signals, comparison: null, warnings },
  };
}

/** Sets the exit status where the replay differs or compares nothing. Null where there was nothing to replay. */
export async function replayRecording(dataDir: string, flags: RecordingFlags, watch?: Watch): Promise<Replayed | null> {
  if (flags.vessel !== undefined || flags.windScale !== undefined || flags.autoReset)
    return rerun(dataDir, flags, watch);
  try {
    const result = await replayRecorded(await openSpan(dataDir, flags), watch?.audience.onRecordedTick);
    const { comparison, warnings } = result;
    if (comparison.differences > 0 || comparison.decisionsCompared === 0) process.exitCode = 1;
    return {
      result,
      text: () => recordedText(result),
      provenance: { kind: "recording", changes: [], signals: null, comparison, warnings },
    };
  } catch (thrown) {
    if (!(thrown instanceof NothingRecorded)) throw thrown;
    console.error([...thrown.warnings, thrown.message, "Nothing was compared."].join("\n"));
    process.exitCode = 1;
    return null;
  }
}
