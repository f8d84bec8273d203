import type { Owner, Vessel } from "../vessel/schema.js";
import { outputsOf, sensorsOf } from "../vessel/wiring.js";
import { emptySample, type Sample } from "./reading.js";

/** All that a role's own devices have told it: the last sample of each sensor, and of each output read back. */
export interface Frame {
  samples: Sample[];
  readBack: Sample[];
}

export function emptyFrame(vessel: Vessel, owner: Owner): Frame {
  return { samples: sensorsOf(vessel, owner).map(emptySample), readBack: outputsOf(vessel, owner).map(emptySample) };
}
