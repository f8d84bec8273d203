import { createShip } from "../../simulators/ship.js";
import { rounded } from "../messages/values.js";
import { resetBlockers } from "../safety/machine.js";
import type { Vessel } from "../vessel/schema.js";
import { ClosedLoop } from "./closed-loop.js";
import { LogFeed, vesselForLogs } from "./log-feed.js";
import type { LoggedReading, OpenLogs } from "./logs/index.js";
import { collect, type ReplayResult } from "./result.js";

const WIND = "apparentWindSpeedMps";
/** How long the crew of `autoReset` takes to look at the panel again. */
const CREW_EVERY_MS = 30_000;

export interface ForeignOptions {
  windScale: number;
  staleAfterS: number;
  autoReset: boolean;
}

/** A crew that resets and deploys whatever may be reset and deployed. */
function playCrew(loop: ClosedLoop): void {
  const sinceRoundMs = loop.nowMs % CREW_EVERY_MS;
  const { tickMs } = loop.vessel.settings;
  if (sinceRoundMs < tickMs) {
    for (const { id, machine } of loop.safety.units) {
      if (machine.latch && resetBlockers(machine).length === 0) loop.order({ command: "reset", unit: id });
    }
  } else if (sinceRoundMs >= 1000 && sinceRoundMs < 1000 + tickMs) {
    for (const { id, deployed } of loop.control.units) if (!deployed) loop.order({ command: "deploy", unit: id });
  }
}

/** What the vessel's rig would have done in logged weather. The plant supplies every signal that the logs lack. */
export async function replayLogs(given: Vessel, logs: OpenLogs, options: ForeignOptions): Promise<ReplayResult> {
  const vessel = vesselForLogs(given, 1000 * options.staleAfterS);
  const ship = createShip(vessel, { scenario: "steady", running: true });
  const feed = new LogFeed(ship);
  const found: Pick<ReplayResult, "actions" | "alarms"> = { actions: [], alarms: [] };
  const loop = new ClosedLoop(vessel, ship, { open: feed.open, onEvent: (event) => collect(found, event) });
  let [startMs, endMs, maxApparentMps, maxGustMps] = [NaN, NaN, -Infinity, -Infinity];

  const peaks = vessel.units.map(() => 0);

  function runUntil(timeMs: number): void {
    while (loop.nowMs < timeMs - startMs) {
      loop.tick();
      feed.impose(loop.safety.board.readings);
      if (options.autoReset) playCrew(loop);
      for (const [at, { inputs }] of loop.safety.units.entries())
        if (inputs.utilisation > (peaks[at] as number)) peaks[at] = inputs.utilisation;
      const gustMps = loop.safety.ship.gust.value;
      if (gustMps > maxGustMps && feed.logged.has(WIND)) maxGustMps = gustMps;
    }
  }

  function begin(batch: LoggedReading[], firstMs: number): void {
    startMs = firstMs;
    for (const reading of batch) if (reading.timeMs - startMs <= 1000 * options.staleAfterS) feed.prime(reading);
  }

  for await (const batch of logs.batches) {
    for (const reading of batch) if (reading.signal === WIND) reading.value *= options.windScale;
    if (Number.isNaN(startMs) && batch[0]) begin(batch, batch[0].timeMs);
    for (const reading of batch) {
      runUntil((endMs = reading.timeMs));
      if (reading.signal === WIND) maxApparentMps = Math.max(maxApparentMps, reading.value);
      feed.take(reading);
    }
  }
  runUntil(endMs + 1);

  const { linesRead, linesRejected, rejectedByReason, warnings } = logs.summary();
  if (!feed.logged.has(WIND)) warnings.push("The logs hold no apparent wind speed, so the wind is a simulated breeze.");
  const channels = new Set(vessel.devices.flatMap(({ signals }) => signals.map(({ measures }) => measures)));
  return {
    vessel: vessel.id,
    windScale: options.windScale,
    durationS: rounded((endMs - startMs) / 1000, 3) ?? 0,
    lines: { read: linesRead, rejected: linesRejected, rejectedByReason },
    wind: { maxApparentMps: rounded(maxApparentMps, 3), maxGustMps: rounded(maxGustMps, 3) },
    signals: { logged: [...feed.logged], simulated: [...channels].filter((channel) => !feed.logged.has(channel)) },
    units: Object.fromEntries(
      loop.safety.units.map(({ id, machine }, at) => [
        id,
        {
          state: machine.state,
          firstCause: machine.latch?.first.cause ?? null,
          peakUtilisation: rounded(peaks[at] ?? NaN, 3) ?? 0,
        },
      ]),
    ),
    ...found,
    warnings,
  };
}
