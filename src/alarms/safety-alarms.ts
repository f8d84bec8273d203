import type { SafetyUnit } from "../messages/payloads.js";
import { above } from "../signals/truth.js";
import { type AlarmKind, anyUnit, eachUnit, type Scene, seen, theShip, unitsWhere } from "./kind.js";

/** What fails with the safety I/O module, or with the power, and needs no alarm of its own then. */
const CONSEQUENCES = ["load-lost", "position-lost", "output-fault"];
const COMMON_CAUSES = ["safety-io-lost", "safety-stall", "power-lost", "emergency-stop"];

type Words = Pick<AlarmKind, "title" | "advice" | "clause"> &
  Partial<Pick<AlarmKind, "priority" | "subjects" | "indicates">>;

/** The alarm for one cause of securing. It stands while the cause does, and while it is the first cause of a latch. */
function secured(cause: string, what: string, words: Words): AlarmKind {
  const hidden = ({ blackOut }: Scene, { firstCause }: SafetyUnit): boolean =>
    cause === "hydraulics-low"
      ? blackOut
      : CONSEQUENCES.includes(cause) && COMMON_CAUSES.includes(firstCause as string);
  const hit = (scene: Scene, guard: SafetyUnit): boolean =>
    guard.firstCause === cause || (guard.blocking.includes(cause) && !hidden(scene, guard));
  return {
    id: cause,
    priority: "alarm",
    condition: `Safety action: ${what}`,
    subjects: theShip,
    when: (scene, subject) => anyUnit(scene, subject, (guard) => hit(scene, guard)),
    ofSafetyState: true,
    level(scene, subject) {
      const { guards } = unitsWhere(scene, subject, scene.vessel, (guard) => hit(scene, guard));
      return guards.reduce((level, guard) => level + guard.trips + (guard.action === "release" ? 1 : 0), 0);
    },
    text(scene, subject, vessel) {
      const { names, guards } = unitsWhere(scene, subject, vessel, (guard) => hit(scene, guard));
      const first = guards.find((guard) => guard.firstCause === cause)?.trip?.text;
      const done = guards.some((guard) => guard.action === "release") ? "released" : "secured";
      return `${names} ${done}. ${first ?? `${what.charAt(0).toUpperCase()}${what.slice(1)}.`}`;
    },
    delayMs: 0,
    clearMs: 0,
    ...words,
  };
}

const reducing = (guard: SafetyUnit): boolean => guard.action === "reduce";
const failed = (guard: SafetyUnit): boolean => guard.state === "failed";

/** Every automatic safety action raises an alarm (NR206 Sec 7 [5.4.2], [5.4.5]). */
export const SAFETY_ALARMS: readonly AlarmKind[] = [
  secured("wind", "the wind is above the operating limit", {
    title: "Wind over limit",
    advice: "Expect the thrust to go. When the wind has eased, reset and deploy.",
    clause: "Sec 7 Tab 4",
  }),
  secured("overload", "a load is above the secure level", {
    title: "Overload",
    advice: "Keep people clear of the unit. Inspect it before you reset.",
    clause: "Sec 7 Tab 4",
    subjects: eachUnit,
  }),
  secured("heel", "the static heel is above its limit", {
    indicates: "stability",
    title: "Heel over limit",
    advice: "Check ballast, cargo and the loading condition before you reset.",
    clause: "Sec 8 [3.2.4]",
  }),
  secured("wind-lost", "no anemometer gives a good wind", {
    title: "Wind input lost",
    advice: "Check the anemometers for ice, power and cabling. Reset when the wind shows again.",
    clause: "Sec 7 [5.4.3]",
  }),
  secured("load-lost", "a load is not known", {
    title: "Load input lost",
    advice: "Call the engineer to check the load cell and its cable.",
    clause: "Sec 7 [5.4.3]",
    subjects: eachUnit,
  }),
  secured("position-lost", "the unit's speed or position is not known", {
    title: "Feedback lost",
    advice: "Look at the unit to see that it is safe. Call the engineer to check its sensors.",
    clause: "Sec 7 [5.4.3]",
    subjects: eachUnit,
  }),
  secured("power-lost", "the power supply is lost", {
    indicates: "power",
    title: "Power failure",
    advice: "The units go to their safe state without power. When it is back, reset and deploy.",
    clause: "Sec 7 [2.2.1]",
  }),
  secured("hydraulics-low", "the hydraulic pressure is very low", {
    indicates: "power",
    title: "Hydraulics lost",
    advice: "Look to see that the units are safe. Call the engineer to check the pumps, and look for a leak.",
    clause: "Sec 7 [2.2.1]",
  }),
  secured("control-lost", "the control system is silent", {
    indicates: "control",
    title: "Control lost",
    advice: "Call the engineer. Reset when the control system is back.",
    clause: "Sec 7 [5.2.2]",
  }),
  secured("emergency-stop", "the emergency stop is pressed", {
    title: "Emergency stop",
    advice: "Find out who pressed it and why. Pull it out, then reset.",
    clause: "Sec 7 [5.2.5]",
  }),
  secured("safety-io-lost", "the safety I/O module does not answer", {
    indicates: "control",
    title: "Safety I/O lost",
    advice: "Its watchdog secures the units. Look to see that they are safe, and call the engineer.",
    clause: "Sec 7 [5.4.3]",
  }),
  secured("output-fault", "a safety output does not follow its order", {
    indicates: "control",
    title: "Output fault",
    advice: "If the unit does not stop, press the emergency stop. Call the engineer to check the relay.",
    clause: "Sec 7 [5.4.3]",
    subjects: eachUnit,
  }),
  secured("no-response", "the unit does not move when it must", {
    title: "Actuator stuck",
    advice: "Keep people clear of the unit. Do not reset until the engineer has checked its drive.",
    clause: "Sec 7 [5.4.3]",
    subjects: eachUnit,
  }),
  secured("load-surge", "a gust is raising the load too fast", {
    title: "Gust overload",
    advice: "Keep people clear of the unit. Inspect it, and reset when the squall has passed.",
    clause: "Sec 7 Tab 4",
    subjects: eachUnit,
  }),
  secured("safety-stall", "the safety system stalled", {
    indicates: "control",
    title: "Watchdog tripped",
    advice: "Tell the engineer, then reset and deploy.",
    clause: "Sec 7 Tab 4",
  }),
  secured("safety-restart", "the safety system restarted after an unclean stop", {
    title: "Safety restart",
    advice: "Check that all is well on deck, then reset and deploy.",
    clause: "Sec 7 [5.1.3]",
  }),
  secured("vessel-changed", "the vessel file has changed", {
    title: "Settings changed",
    advice: "Ask the engineer whether the change is finished, then reset and deploy.",
    clause: "Sec 7 [5.1.3]",
  }),
  secured("stop-order", "a stop was ordered", {
    title: "Stopped by order",
    advice: "To sail again, reset and deploy.",
    clause: "Sec 7 [5.4.6]",
    priority: "caution",
  }),
  {
    id: "released",
    priority: "alarm",
    title: "Unit released",
    condition: "The release system has let a unit's load go, for a cause other than overload",
    advice: "Keep people clear of the unit. Inspect it before you reset.",
    clause: "Sec 7 [5.4.5]",
    subjects: eachUnit,
    when: (scene, unit) =>
      anyUnit(scene, unit, (guard) => guard.action === "release" && guard.firstCause !== "overload"),
    text: (_, { name }) => `${name} could not be secured in the usual way, and is released.`,
    delayMs: 0,
    clearMs: 0,
  },
  {
    id: "unit-failed",
    priority: "alarm",
    title: "Unit not safe",
    condition: "A unit has not shown its safe position in time, and no further action is left",
    advice: "Press the emergency stop. Alter course to ease the wind, and secure the unit by hand.",
    clause: "Sec 7 [5.2.5]",
    subjects: eachUnit,
    when: (scene, unit) => anyUnit(scene, unit, failed),
    text: (_, { name }) => `${name} has not reached its safe position.`,
    delayMs: 0,
    clearMs: 0,
  },
  {
    id: "reduced",
    priority: "warning",
    title: "Safety reducing",
    condition: "Safety action: a unit is held to its smallest configuration",
    advice: "No action is needed if the wind and load come down. Otherwise the unit will be secured.",
    clause: "Sec 7 [5.4.4]",
    subjects: theShip,
    when: (scene, ship) => anyUnit(scene, ship, reducing),
    text(scene, ship, vessel) {
      const { names, guards } = unitsWhere(scene, ship, vessel, reducing);
      return `${names} reduced. ${guards[0]?.reason ?? ""}`.trim();
    },
    delayMs: 0,
    clearMs: 30_000,
  },
  {
    id: "high-load",
    priority: "warning",
    escalates: true,
    title: "High load",
    condition: "A unit's load is above the warning level",
    advice: "Reduce the unit, or alter course or speed to ease the apparent wind.",
    clause: "Sec 7 Tab 4",
    subjects: eachUnit,
    when: (scene, unit) =>
      anyUnit(scene, unit, ({ utilisation, levels, firstCause }) =>
        firstCause === "overload" ? false : above(utilisation ?? NaN, levels.warn, 0.05),
      ),
    text: ({ peers }, { id, name }) =>
      `${name} is at ${Math.round(100 * (peers.safety?.units[id]?.utilisation ?? NaN))}% of its permissible load.`,
    delayMs: 600,
    clearMs: 30_000,
  },
  {
    id: "high-wind",
    priority: "warning",
    title: "High wind",
    condition: "The gust is above 90% of the wind at which a unit in service is secured",
    advice: "Expect the units to be secured. Slow down or bear away to ease the apparent wind.",
    clause: "Sec 1 [1.4.1]",
    subjects: theShip,
    when(scene, ship) {
      const gustMps = seen(scene, "apparentWindGustMps").value;
      return anyUnit(scene, ship, ({ permit, secureWindMps }) => permit && above(gustMps, 0.9 * secureWindMps, 2));
    },
    text(scene) {
      const limitMps = Math.min(...Object.values(scene.peers.safety?.units ?? {}).map((unit) => unit.secureWindMps));
      return `Gust ${seen(scene, "apparentWindGustMps").value.toFixed(1)} m/s. Securing begins at ${limitMps.toFixed(1)} m/s.`;
    },
    delayMs: 0,
    clearMs: 180_000,
  },
];
