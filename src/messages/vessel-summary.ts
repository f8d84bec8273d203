import type { Machinery } from "../vessel/machinery-schema.js";
import type { ReplaySummary } from "./replay-view.js";
import type { Role } from "./topics.js";

/** The body of the hub's `/api/vessel`: what a display needs to know before any message arrives. */
export interface VesselSummary {
  id: string;
  name: string;
  illustrative: boolean;
  version: string;
  vesselHash: string;
  ship: { lengthM: number; beamM: number };
  units: UnitSummary[];
  devices: DeviceSummary[];
  machinery: Machinery;
  /** In a demo, for a browser on the same machine. */
  demoUser?: { name: string; password: string };
  /** From `replay --serve` alone. */
  replay?: ReplaySummary;
}

export interface UnitSummary {
  id: string;
  name: string;
  rig: string;
  /** Forward of midships, and to starboard of the centreline. */
  xM: number;
  yM: number;
  /** A rotor's full speed, and the whole length of a kite's tether. */
  maxRpm?: number;
  tetherM?: number;
  parts: { id: string; name: string }[];
}

export interface DeviceSummary {
  id: string;
  name: string;
  owner: Role;
  protocol: string;
  /** As they are named in the owner's signals. */
  sensors: string[];
}
