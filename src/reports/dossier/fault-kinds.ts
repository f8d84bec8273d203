export const DEMANDS = ["stop order", "overload", "gale"] as const;

/** Something that calls on the safety system, and so may bring out a fault that lies hidden in fair weather. */
export type Demand = (typeof DEMANDS)[number];

/** What is injected. Its effects are never stated here. */
interface FaultKind {
  what: string;
  demands?: readonly Demand[];
}

const KINDS: Record<string, FaultKind> = {
  "acknowledge-button": { what: "The acknowledge button is held down" },
  "air-leak": { what: "The air system leaks" },
  "anemometer-drift": { what: "An anemometer reads too low", demands: ["gale"] },
  "anemometer-silent": { what: "An anemometer sends nothing" },
  "bearing-hot": { what: "A bearing runs dry" },
  "black-out": { what: "The ship blacks out" },
  "board-outputs-stuck": { what: "A panel's outputs stick", demands: ["stop order"] },
  "board-reset": { what: "A panel's board reboots" },
  "brake-failed": { what: "The brake or actuator does not work", demands: ["stop order"] },
  "crash-stop": { what: "The telegraph goes full astern" },
  "deck-blocked": { what: "The deck under a tilting unit is not clear", demands: ["stop order"] },
  "device-silent": { what: "A device falls silent" },
  "drive-watchdog": { what: "The drives' watchdog relay opens" },
  "drives-silent": { what: "The drives do not answer" },
  "earth-fault": { what: "The instrument supply has an earth fault" },
  "emergency-stop": { what: "The emergency stop circuit opens" },
  "engine-overload": { what: "The engine is overloaded" },
  "hydraulic-leak": { what: "The hydraulic system leaks" },
  "instrument-voltage-low": { what: "The instrument supply sags" },
  "load-cell-cut": { what: "A load cell's wire is cut" },
  "load-cell-stuck": { what: "A load cell repeats its last reading", demands: ["overload"] },
  "local-key": { what: "The local key is turned" },
  "low-voltage": { what: "The general supply sags" },
  "navigation-silent": { what: "The navigation data stop" },
  "power-lost": { what: "The drives lose their power" },
  "pump-failed": { what: "The main hydraulic pump stops" },
  "reset-button": { what: "The reset button is held down" },
  "role-frozen": { what: "A process of Reefline hangs" },
  "rotor-unbalance": { what: "A rotor is out of balance" },
  "safety-io-silent": { what: "The safety I/O module neither answers nor obeys" },
  "stuck-actuator": { what: "The brake or actuator does not work", demands: ["gale"] },
  "welded-relay": { what: "The permit relay is welded shut", demands: ["stop order"] },
  "wind-frozen": { what: "Anemometers repeat their last reading" },
  "wind-silent": { what: "Anemometers send nothing" },
};

/** Undefined for a fault that has no description. It is injected all the same. */
export function faultKind(fault: string): FaultKind | undefined {
  return KINDS[fault.split(":")[0] as string];
}
