import { above } from "../signals/truth.js";
import { type AlarmKind, type Scene, seen, type Subject } from "./kind.js";

const percent = (scene: Scene, { channel = "" }: Subject): string => `${Math.round(100 * seen(scene, channel).value)}%`;

/** The parts of a rig are guarded by `safety`, which has its own alarms. */
const shipParts: AlarmKind["subjects"] = (_, parts) =>
  parts
    .filter(({ group }) => group !== "rig")
    .map(({ id, name }) => ({ id, name, unit: null, channel: `utilisation/${id}` }));

function used(level: number): Pick<AlarmKind, "subjects" | "when" | "text" | "clause" | "clearMs"> {
  return {
    subjects: shipParts,
    when: (scene, { channel = "" }) => above(seen(scene, channel).value, level, 0.05),
    text: (scene, part) => `${part.name} is at ${percent(scene, part)} of its permissible load.`,
    clause: "Sec 7 Tab 4",
    clearMs: 30_000,
  };
}

export const STRUCTURE_ALARMS: readonly AlarmKind[] = [
  {
    id: "structure-high",
    priority: "warning",
    escalates: true,
    title: "Structure load",
    condition: "A foundation, propeller, rudder, keel or hull panel is above 90% of its permissible load",
    advice: "Ease the load: less sail, power, helm or speed.",
    delayMs: 1000,
    ...used(0.9),
  },
  {
    id: "structure-overload",
    priority: "alarm",
    title: "Structure limit",
    condition: "Such a part is above its permissible load",
    advice: "Ease the load at once, and have the part inspected.",
    delayMs: 0,
    ...used(1),
  },
  {
    id: "fatigue",
    priority: "warning",
    title: "Fatigue life",
    condition: "A part has used 80% of its fatigue life; it sounds again at 100%",
    advice: "Have the part inspected, and plan its replacement.",
    clause: "Sec 1 [1.4.2]",
    subjects: (_, parts) =>
      parts.flatMap(({ id, name, fatigue }) => (fatigue ? { id, name, unit: null, channel: `lifeUsed/${id}` } : [])),
    when: (scene, { channel = "" }) => above(seen(scene, channel).value, 0.8, 0.05),
    level: (scene, { channel = "" }) => Number(seen(scene, channel).value >= 1),
    text: (scene, part) => `${part.name} has used ${percent(scene, part)} of its fatigue life.`,
    delayMs: 0,
    clearMs: 0,
  },
];
