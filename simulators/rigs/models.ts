import type { Unit, Vessel } from "../../src/vessel/schema.js";
import type { Wiring } from "../wiring.js";
import type { Rig } from "./rig.js";
import { Rotor } from "./rotor.js";

export const RIG_MODELS: Record<Unit["rig"], new (unit: Unit, vessel: Vessel, wiring: Wiring) => Rig> = {
  "rotor-sail": Rotor,
};
