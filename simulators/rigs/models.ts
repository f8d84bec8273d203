import type { Unit, Vessel } from "../../src/vessel/schema.js";
import type { Wiring } from "../wiring.js";
import { Kite } from "./kite.js";
import type { Rig } from "./rig.js";
import { Rotor } from "./rotor.js";
import { Sail } from "./sail.js";

export function createRig(unit: Unit, vessel: Vessel, wiring: Wiring): Rig {
  if (unit.rig === "rotor-sail") return new Rotor(unit, vessel, wiring);
  return unit.rig === "kite" ? new Kite(unit, vessel, wiring) : new Sail(unit, vessel, wiring);
}
