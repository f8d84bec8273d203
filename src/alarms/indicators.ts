import type { Indicators } from "../messages/payloads.js";
import { CATALOGUE } from "./catalogue.js";
import { type AlarmKind, type Scene, seen } from "./kind.js";
import type { WatchedAlarm } from "./monitor.js";

export const unknownIndicators = (): Indicators => ({ control: "unknown", power: "unknown", stability: "unknown" });

/** The three lamps of NR206 Sec 7 [5.2.3]. A failure shows while its condition stands, acknowledged or not. */
export function indicatorsOf(alarms: readonly WatchedAlarm[], scene: Scene): Indicators {
  const known = (channel: string): boolean => seen(scene, channel).quality === "good";
  const lamps: Indicators = {
    control: scene.peers.control && scene.peers.safety ? "normal" : "unknown",
    power: known("powerAvailable") ? "normal" : "unknown",
    stability: known("heelDeg") ? "normal" : "unknown",
  };
  for (const { row, life, subject } of alarms) {
    const lamp = (CATALOGUE[row] as AlarmKind).indicates;
    if (!lamp || lamps[lamp] === "failure") continue;
    if (life.present) lamps[lamp] = "failure";
    else if (subject.channel && !known(subject.channel)) lamps[lamp] = "unknown";
  }
  return lamps;
}
