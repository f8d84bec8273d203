import type { Machinery } from "../vessel/machinery-schema.js";
import type { Role } from "./topics.js";

/** The body of the hub's `/api/vessel`: what a display needs to know before any message arrives. */
export interface VesselSummary {
  id: string;
  name: string;
  illustrative: boolean;
  version: string;
  vesselHash: string;
  units: UnitSummary[];
  devices: DeviceSummary[];
  machinery: Machinery;
  /** In a demo, for a browser on the same machine. */
  demoUser?: { name: string; password: string };
}

export interface UnitSummary {
  id: string;
  name: string;
  rig: string;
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
