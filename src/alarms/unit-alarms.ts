import type { SafetyUnit } from "../messages/payloads.js";
import { above } from "../signals/truth.js";
import type { Vessel } from "../vessel/schema.js";
import { type AlarmKind, anyUnit, eachUnit, type Scene, type Subject } from "./kind.js";
import { past, shipWith, unitsWith, valueOf } from "./level.js";

const guardOf = ({ peers }: Scene, { unit }: Subject): SafetyUnit | undefined => peers.safety?.units[unit as string];

/** The designer's figures along one axis. One that is not given as more than zero sets no limit. */
function accelerometers(vessel: Vessel): Subject[] {
  return (["longitudinal", "transverse", "vertical"] as const).flatMap((axis) =>
    unitsWith(`${axis}Mps2`)(vessel).flatMap((subject) => {
      const given = vessel.units.find(({ id }) => id === subject.unit)?.design?.accelerations;
      if (!given) return [];
      const [working, stowed] = [given.normal, given.extreme ?? given.normal].map((cases) =>
        Math.max(...cases.map((each) => Math.abs(each[`${axis}Mps2`]))),
      ) as [number, number];
      const limits = { working, stowed: Math.max(working, stowed) };
      return working > 0 ? { ...subject, id: `${subject.id}.${axis}`, name: `${subject.name}: ${axis}`, limits } : [];
    }),
  );
}

/** A unit counts as working unless `safety` or `control` shows it put away. */
function accelerationLimit(scene: Scene, subject: Subject): number {
  const { working, stowed } = subject.limits as NonNullable<Subject["limits"]>;
  const stowedByOrder = scene.peers.control?.units[subject.unit as string]?.state === "stowed";
  return stowedByOrder || guardOf(scene, subject)?.state === "secured" ? stowed : working;
}

const INTERLOCKS = { wind: "the wind is too strong", roll: "the ship rolls too much", deck: "the deck is not clear" };

/** What befalls one unit, short of a safety action. */
export const UNIT_ALARMS: readonly AlarmKind[] = [
  {
    id: "acceleration",
    priority: "warning",
    escalates: true,
    title: "Ship motion high",
    condition: "An acceleration is above the designer's: `normal` for a unit at work, `extreme` for one put away",
    advice: "Alter course or speed to ease the motion, or stow the unit.",
    clause: "Sec 1 [1.4.1]",
    subjects: accelerometers,
    when(scene, subject) {
      const limit = accelerationLimit(scene, subject);
      return above(Math.abs(valueOf(scene, subject)), limit, 0.1 * limit);
    },
    text: (scene, subject) =>
      `${subject.name} acceleration ${Math.abs(valueOf(scene, subject)).toFixed(2)} m/s², above ${accelerationLimit(scene, subject)} m/s².`,
    // A peak is short, and the next group of waves may be minutes away.
    delayMs: 600,
    clearMs: 300_000,
  },
  {
    id: "icing",
    priority: "caution",
    title: "Risk of icing",
    condition: "The air is below `icingBelowC`",
    advice: "Look for ice on the units and the anemometers. Stow the units if it builds up.",
    clause: "Sec 4 [4.4]",
    subjects: shipWith("airTemperatureC"),
    ...past({
      what: "Air temperature",
      unit: "°C",
      side: "below",
      limit: ({ machinery }) => machinery.icingBelowC,
      margin: () => 1,
    }),
    delayMs: 30_000,
    clearMs: 60_000,
  },
  {
    id: "vibration",
    priority: "warning",
    escalates: true,
    title: "Vibration high",
    condition: "A unit vibrates above `vibrationHighMmps`",
    advice: "Slow or stow the unit. Look for ice or damage.",
    clause: "Sec 7 [5.4.4]",
    subjects: unitsWith("vibrationMmps"),
    ...past({
      what: "vibration",
      unit: "mm/s",
      side: "above",
      limit: ({ machinery }) => machinery.vibrationHighMmps,
      margin: (limit) => 0.2 * limit,
    }),
    delayMs: 10_000,
    clearMs: 30_000,
  },
  {
    id: "bearing-hot",
    priority: "warning",
    escalates: true,
    title: "Bearing hot",
    condition: "A unit's bearing is above `bearingHighC`",
    advice: "Stow the unit. Have the engineer check the bearing's lubrication.",
    clause: "Sec 7 [5.4.4]",
    subjects: unitsWith("bearingTemperatureC"),
    ...past({
      what: "bearing",
      unit: "°C",
      side: "above",
      limit: ({ machinery }) => machinery.bearingHighC,
      margin: () => 5,
    }),
    delayMs: 5000,
    clearMs: 30_000,
  },
  {
    id: "override",
    priority: "warning",
    title: "Safety override",
    condition: "A cause of a safety action is overridden; it sounds again for each further one",
    advice: "The safety system will not act on this cause. Watch the unit, and be ready to stop it.",
    clause: "Sec 7 [5.4.5]",
    subjects: eachUnit,
    when: (scene, unit) => anyUnit(scene, unit, ({ overrides }) => overrides.length > 0),
    ofSafetyState: true,
    level: (scene, unit) => (guardOf(scene, unit) as SafetyUnit).overrides.length,
    text: (scene, unit) =>
      (guardOf(scene, unit) as SafetyUnit).overrides
        .map(({ cause, user }) => `${unit.name}: ${user} has overridden "${cause}".`)
        .join(" "),
    delayMs: 0,
    clearMs: 0,
  },
  {
    id: "tilt-held",
    priority: "warning",
    title: "Tilt held",
    condition: "An interlock keeps a unit that is being secured from tilting",
    advice: "Clear the deck, or alter course to ease the wind and the roll. The tilt goes on by itself.",
    clause: "Sec 7 [5.2.3]",
    subjects: (vessel) => eachUnit({ ...vessel, units: vessel.units.filter((unit) => "tilt" in unit && unit.tilt) }),
    when: (scene, unit) => anyUnit(scene, unit, ({ steps }) => steps.some(({ state }) => state === "held")),
    text(scene, unit) {
      const { interlock } = guardOf(scene, unit) as SafetyUnit;
      return `${unit.name} cannot tilt${interlock ? `: ${INTERLOCKS[interlock]}` : ""}.`;
    },
    delayMs: 5000,
    clearMs: 30_000,
  },
];
