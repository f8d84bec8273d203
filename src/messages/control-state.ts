import { advise } from "../control/advice.js";
import { sharingInForce } from "../control/engine.js";
import type { Control } from "../control/system.js";
import type { ControlState, ControlUnit, SafetyState } from "./payloads.js";
import { rounded } from "./values.js";

export function controlState(control: Control, safety: SafetyState | null, time: string): ControlState {
  const units: Record<string, ControlUnit> = {};
  for (const { id, unit, state, configurations, reef, order, thrustKN, netPowerKW } of control.units) {
    units[id] = {
      state,
      configuration: configurations[reef]?.id ?? "",
      orderPercent: rounded(Math.abs(order.percent), 1),
      orderAngleDeg: unit.rig === "rotor-sail" ? null : rounded(order.angleDeg, 1),
      thrustKN: rounded(thrustKN, 1),
      netPowerKW: rounded(netPowerKW, 1),
    };
  }
  const { mode, operation, sharing, crashStop, lastOrder } = control;
  const { timeToLimitS, advice } = advise(control, safety);
  return {
    time,
    mode,
    station: mode === "local" ? "local" : control.station,
    operation,
    sharing,
    crashStop,
    sharingInService: sharingInForce(control) !== "off",
    engineEasePercent: rounded(control.engineEasePercent, 1),
    standbyPump: control.pump.running,
    lastOrder: lastOrder && {
      user: lastOrder.user,
      command: lastOrder.command,
      unit: "unit" in lastOrder ? lastOrder.unit : null,
    },
    expectedGustMps: rounded(control.situation.expectedMps, 1),
    timeToLimitS: rounded(timeToLimitS, 0),
    advice,
    units,
  };
}
