import { loadVessel } from "../../src/files/vessel-file.js";
import { openRecorded } from "../../src/replay/recorded.js";
import { Audience } from "../../src/replay/watch/audience.js";
import { recordedSailing } from "./recorded.js";

export const MARKUP = "<img src=x><b>Aft</b>";

/**
 * Records 80 s from 12:00:00. At 20 s a gale trips the units. At 40 s `mate` is refused a reset and acknowledges the
 * first rotor's high load, and the wind drops. At 45 s `chief` overrides, with markup for a reason. From 50 s `safety` is
 * down for 5 s. At 75 s `mate` resets.
 */
export async function recordIncident(dataDir) {
  const { vessel } = loadVessel("rotor-bulker");
  vessel.units[2].name = MARKUP;
  const ship = recordedSailing(dataDir, { vessel, segmentS: 30 });
  await ship.run(20);
  ship.plant.set({ trueWindMps: 40 });
  await ship.run(20);
  const alarm = ship.published.find(({ event }) => event.id === "high-load/rotor-1").event;
  ship.order("reset");
  ship.order("acknowledge", { alarm: alarm.id });
  ship.plant.set({ trueWindMps: 8 });
  await ship.run(5);
  ship.order("override", { unit: "rotor-2", cause: "heel", reason: MARKUP, durationS: 120 }, "chief");
  await ship.run(5);
  await ship.restart("safety", 5);
  await ship.run(20);
  ship.order("reset");
  await ship.run(5);
  await ship.close();
  return { alarm, trip: ship.published.find(({ event }) => event.action === "secure").event };
}

/** Shows a recording to one watcher, which `seat` makes from the opening. */
export async function watched(dataDir, seat, span = {}) {
  const recorded = await openRecorded(dataDir, span);
  let watcher;
  const audience = new Audience((opening) => [(watcher = seat(opening))]);
  for await (const [tick] of recorded.ticks()) audience.onRecordedTick(tick);
  const { warnings } = recorded;
  const facts = { inputs: [dataDir], changes: [], signals: null, comparison: recorded.comparison(), warnings };
  return [watcher, { kind: "recording", ...facts }];
}
