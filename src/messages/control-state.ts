import { type Control, configurationOf } from "../control/system.js";
import type { ControlState, ControlUnit } from "./payloads.js";
import { rounded } from "./values.js";

export function controlState(control: Control, time: string): ControlState {
  const units: Record<string, ControlUnit> = {};
  for (const unit of control.units) {
    units[unit.id] = {
      state: unit.state,
      configuration: configurationOf(unit).id,
      thrustKN: rounded(unit.estimate.thrustKN, 1),
      netPowerKW: rounded(unit.estimate.netPowerKW, 1),
    };
  }
  return { time, mode: control.mode, station: "bridge", units };
}
