import { isoTime, rounded } from "../messages/values.js";
import { gaugesOf } from "../structure/assess.js";
import type { Vessel } from "../vessel/schema.js";
import { RecordedFindings } from "./recorded-findings.js";
import type { Comparison, Recorded, RecordedTick } from "./recorded-types.js";
import type { ReplayResult } from "./result.js";
import { measuredChannels, Tally } from "./tally.js";

/** What happened on board, and whether the cores decide it again. Times are seconds from `from`. */
export interface RecordedResult extends ReplayResult {
  from: string | null;
  to: string | null;
  comparison: Comparison;
}

/** Peaks are kept by place, so vessel files whose units or gauges differ cannot share a tally. */
function tallies(): { of(vessel: Vessel): Tally; count(): number } {
  const [byParts, byVessel] = [new Map<string, Tally>(), new WeakMap<Vessel, Tally>()];
  function make(vessel: Vessel): Tally {
    const gauges = gaugesOf(vessel);
    const parts = JSON.stringify([vessel.units, gauges.map(({ id }) => id)]);
    const tally = byParts.get(parts) ?? new Tally(vessel, gauges);
    byParts.set(parts, tally);
    byVessel.set(vessel, tally);
    return tally;
  }
  return { of: (vessel) => byVessel.get(vessel) ?? make(vessel), count: () => byParts.size };
}

export async function replayRecorded(
  recorded: Recorded,
  onTick?: (tick: RecordedTick) => void,
): Promise<RecordedResult> {
  const { firstWallMs, lastWallMs } = recorded;
  const findings = new RecordedFindings();
  const tally = tallies();
  let { vessel } = recorded;
  let [maxApparentMps, maxGustMps] = [-Infinity, -Infinity];

  for await (const batch of recorded.ticks()) {
    for (const tick of batch) {
      onTick?.(tick);
      findings.take(tick, (tick.wallMs - firstWallMs) / 1000);
      if (tick.role === "control") tally.of(tick.vessel).control(tick.control);
      else if (tick.role === "monitor") tally.of(tick.vessel).structure(tick.structure);
      else {
        tally.of((vessel = tick.vessel)).safety(tick.safety);
        const { wind, gust } = tick.safety.ship;
        if (wind.value > maxApparentMps) maxApparentMps = wind.value;
        if (gust.value > maxGustMps) maxGustMps = gust.value;
      }
    }
  }

  const totals = tally.of(vessel).totals(() => true);
  const changed = "The units in the vessel file changed. Peaks, trips and energy are those under the last file.";
  return {
    vessel: vessel.id,
    windScale: 1,
    from: isoTime(firstWallMs),
    to: isoTime(lastWallMs),
    durationS: (lastWallMs - firstWallMs) / 1000,
    lines: { read: 0, rejected: 0, rejectedByReason: {} },
    wind: { maxApparentMps: rounded(maxApparentMps, 3), maxGustMps: rounded(maxGustMps, 3) },
    signals: { logged: measuredChannels(vessel), simulated: [] },
    ...totals,
    ...findings.found,
    comparison: recorded.comparison(),
    warnings: tally.count() > 1 ? [...recorded.warnings, changed] : recorded.warnings,
  };
}
