import { below } from "../signals/truth.js";
import type { Engine } from "../vessel/machinery-schema.js";
import type { Vessel } from "../vessel/schema.js";
import { type AlarmKind, seen, type Subject } from "./kind.js";
import { past, shipWith, valueOf } from "./level.js";

const engineOf = ({ engine }: Vessel): Engine => engine as Engine;

function engineWith(channel: string): (vessel: Vessel) => Subject[] {
  return (vessel) => (vessel.engine ? shipWith(channel)(vessel) : []);
}

export const ENGINE_ALARMS: readonly AlarmKind[] = [
  {
    id: "engine-low-load",
    priority: "warning",
    title: "Engine load low",
    condition: "With power sharing in service, the engine has run ahead below `lowLoadPercent` for `lowLoadS`",
    advice: "Long running at low load fouls the engine. Raise its load for a while, or stop it.",
    clause: "Sec 7 [5.5.2]",
    subjects: (vessel) =>
      engineWith("engineLoadPercent")(vessel).map((ship) => ({ ...ship, delayMs: 1000 * engineOf(vessel).lowLoadS })),
    when(scene, ship) {
      const { control } = scene.peers;
      if (!control || scene.blackOut) return undefined;
      if (!control.sharingInService || seen(scene, "telegraphOrder").value <= 0) return false;
      return below(valueOf(scene, ship), engineOf(scene.vessel).lowLoadPercent, 3);
    },
    text: ({ vessel }) =>
      `The engine has run below ${engineOf(vessel).lowLoadPercent}% load for ${engineOf(vessel).lowLoadS} s.`,
    delayMs: 600_000,
    clearMs: 30_000,
  },
  {
    id: "engine-overload",
    priority: "alarm",
    title: "Engine overload",
    condition: "The engine's load is above `overloadPercent`, with or without power sharing",
    advice: "Ease the telegraph, and tell the engineer.",
    clause: "Sec 7 [5.5.3]",
    subjects: engineWith("engineLoadPercent"),
    ...past({
      what: "Engine load",
      unit: "%",
      side: "above",
      limit: (vessel) => engineOf(vessel).overloadPercent,
      margin: () => 3,
    }),
    delayMs: 5000,
    clearMs: 10_000,
  },
  {
    id: "crash-stop",
    priority: "caution",
    title: "Crash stop",
    condition: "The telegraph is put astern to `crashStopOrder` or beyond, with headway",
    advice: "When the manoeuvre is over, deploy the units again.",
    clause: "Sec 7 [5.5.4]",
    subjects: engineWith("telegraphOrder"),
    when: ({ peers }) => peers.control?.crashStop,
    text: () => "A crash stop is ordered. Units that are not under local control are being stowed.",
    delayMs: 0,
    clearMs: 2000,
  },
];
