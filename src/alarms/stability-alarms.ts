import { type AlarmKind, anyUnit, theShip } from "./kind.js";

/** The failures of the stability system of NR206 Sec 7 [5.2.3], besides a heel over its limit. */
export const STABILITY_ALARMS: readonly AlarmKind[] = [
  {
    id: "heel-lost",
    priority: "warning",
    escalates: true,
    indicates: "stability",
    title: "Heel input lost",
    condition: "The safety system has had no heel for 10 s",
    advice: "The units are held reduced. Watch the clinometer, and have the engineer check the heel sensor.",
    clause: "Sec 7 [5.2.3]",
    subjects: (vessel) => (vessel.units.length > 0 ? theShip() : []),
    when: (scene, ship) => anyUnit(scene, ship, ({ causes }) => causes.includes("heel-lost")),
    text: () => "The heel is not known, so stability is not watched.",
    delayMs: 1000,
    clearMs: 5000,
  },
  {
    id: "no-loading-condition",
    priority: "caution",
    indicates: "stability",
    title: "Loading not set",
    condition: "None of several loading conditions is selected, and a limit that depends on it is passed",
    advice: "Select the ship's loading condition. Its limits may be wider.",
    clause: "Sec 7 [5.2.3]",
    subjects: ({ stability }) => (stability && stability.conditions.length > 1 ? theShip() : []),
    when(scene, ship) {
      if (scene.peers.safety?.loadingCondition) return false;
      const windDepends = scene.vessel.stability?.conditions.some(({ holdsManualWind }) => !holdsManualWind);
      return anyUnit(
        scene,
        ship,
        ({ causes }) => causes.includes("heel") || (windDepends === true && causes.includes("wind")),
      );
    },
    text: () => "No loading condition is selected, so the strictest limits hold.",
    delayMs: 1000,
    clearMs: 30_000,
  },
];
