import { setFlagsFromString } from "node:v8";
import { rounded } from "../messages/values.js";
import type { Vessel } from "../vessel/schema.js";
import { isLoad, vesselForLogs } from "./log-feed.js";
import type { LoggedReading, OpenLogs } from "./logs/index.js";
import { Rerun, type RerunOptions, WIND } from "./rerun.js";
import type { ReplayResult } from "./result.js";

export interface ForeignOptions extends RerunOptions {
  staleAfterS: number;
}

function warningsOf({ logged }: Rerun["feed"], windScale: number): string[] {
  const warnings = [];
  if (!logged.has(WIND)) warnings.push("The logs hold no apparent wind speed, so the wind is a simulated breeze.");
  if (windScale !== 1 && [...logged].some(isLoad)) warnings.push("The wind is scaled, but logged loads are as logged.");
  return warnings;
}

/** What the vessel's rig would have done in logged weather. The plant supplies every signal that the logs lack. */
export async function replayLogs(given: Vessel, logs: OpenLogs, options: ForeignOptions): Promise<ReplayResult> {
  // Readings wait just long enough to reach the old heap, where V8 would let the dead ones take several times its size.
  setFlagsFromString("--heap-growing-percent=20");
  const staleAfterMs = 1000 * options.staleAfterS;
  const rerun = new Rerun(vesselForLogs(given, staleAfterMs), options);
  const { feed, loop, tally } = rerun;
  let [startMs, endMs, maxApparentMps] = [NaN, NaN, -Infinity];

  function begin(batch: LoggedReading[], firstMs: number): void {
    loop.startWallMs = startMs = firstMs;
    for (const reading of batch) if (reading.timeMs - startMs <= staleAfterMs) feed.prime(reading);
  }

  for await (const batch of logs.batches) {
    for (const reading of batch) if (reading.signal === WIND) reading.value *= options.windScale;
    if (Number.isNaN(startMs) && batch[0]) begin(batch, batch[0].timeMs);
    for (const reading of batch) {
      const paused = rerun.runUntil((endMs = reading.timeMs) - startMs);
      if (paused) await paused;
      if (reading.signal === WIND) maxApparentMps = Math.max(maxApparentMps, reading.value);
      else if (isLoad(reading.signal)) tally.loggedLoad(reading.signal, reading.value);
      feed.take(reading);
    }
  }
  await rerun.runUntil(endMs + 1 - startMs);

  const { linesRead, linesRejected, rejectedByReason, warnings } = logs.summary();
  const { vessel, windScale, ...found } = rerun.result(maxApparentMps);
  return {
    vessel,
    windScale,
    durationS: rounded((endMs - startMs) / 1000, 3) ?? 0,
    lines: { read: linesRead, rejected: linesRejected, rejectedByReason },
    ...found,
    warnings: [...warnings, ...warningsOf(feed, windScale)],
  };
}
