import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { Worker } from "node:worker_threads";
import { type Demo, until } from "./demo.js";
import { type Station, UNIT } from "./display-station.js";
import { percentile, whole } from "./figures.js";

const DISPLAYS = 50;
/** Of each half: a half with no display comes before those with the crowd, and another after. */
const TRIPS = { stop: 15, overload: 4 };
/** Past the secure level, and within the load cells' range. */
const OVERLOAD_UTILISATION = 1.2;
/** Causes are spread evenly over this time, so that none keeps step with a tick or a poll. */
const SPREAD_MS = 100;

type Cause = keyof typeof TRIPS;
type Timings = Record<Cause, number[]>;

/** From the cause to the drop of the permit at the simulated plant, which is asked without pause. */
async function permitDropMs(demo: Demo, station: Station, cause: Cause, waitMs: number): Promise<number> {
  const plant = async (): Promise<{ permit: boolean; utilisation: number } | undefined> =>
    (await demo.plant()).units[UNIT.id];
  await until("the permit", async () => {
    // A busy machine can trip the unit by itself, as by starving safety of its ticks.
    if (station.unit()?.trip) await station.reset();
    return (await plant())?.permit;
  });
  await sleep(waitMs);
  const loadFactor = OVERLOAD_UTILISATION / ((await plant())?.utilisation ?? NaN);
  const startMs = performance.now();
  const given = cause === "stop" ? station.order("stop") : demo.set({ loadFactor });
  while ((await plant())?.permit) {
    if (performance.now() - startMs > 10_000) throw new Error(`The permit stood for 10 s after the ${cause}.`);
    await sleep(2);
  }
  const tookMs = performance.now() - startMs;
  await given;
  const firstCause = await until("the trip", () => station.unit()?.firstCause);
  if (!firstCause.startsWith(cause)) throw new Error(`The unit tripped on ${firstCause}, and not on the ${cause}.`);
  await demo.set({ loadFactor: 1 });
  await station.reset();
  return tookMs;
}

async function half(demo: Demo, station: Station, timings: Timings): Promise<void> {
  for (const [cause, trips] of Object.entries(TRIPS) as [Cause, number][]) {
    for (let trip = 0; trip < trips; trip++) {
      timings[cause].push(await permitDropMs(demo, station, cause, (SPREAD_MS * trip) / trips));
    }
  }
}

function compared(cause: Cause, alone: Timings, crowded: Timings): string {
  const [aloneMs, crowdedMs] = [percentile(alone[cause], 0.5), percentile(crowded[cause], 0.5)];
  const worst = (timings: Timings): string => whole(Math.max(...timings[cause]));
  return (
    `  ${cause.padEnd(8)} ${whole(aloneMs)} ms (worst ${worst(alone)}) and ${whole(crowdedMs)} ms ` +
    `(worst ${worst(crowded)}): ${(crowdedMs / aloneMs).toFixed(2)} times, over ${alone[cause].length} trips each`
  );
}

export async function permitAmongDisplays(demo: Demo, station: Station): Promise<string[]> {
  const alone: Timings = { stop: [], overload: [] };
  const crowded: Timings = { stop: [], overload: [] };
  await half(demo, station, alone);
  const workerData = { run: demo.run, count: DISPLAYS };
  const crowd = new Worker(new URL("./display-crowd.js", import.meta.url), { workerData });
  try {
    await once(crowd, "message");
    await half(demo, station, crowded);
    await half(demo, station, crowded);
    crowd.postMessage("count");
    const [hearing] = (await once(crowd, "message")) as [number];
    if (hearing !== DISPLAYS - 1) throw new Error(`${hearing} displays were hearing the hub, not ${DISPLAYS - 1}.`);
  } finally {
    await crowd.terminate();
  }
  await half(demo, station, alone);
  return [
    `Cause to permit dropped, median, with no display and with ${DISPLAYS}, one of which has stopped reading (aim: the same)`,
    compared("stop", alone, crowded),
    compared("overload", alone, crowded),
  ];
}
