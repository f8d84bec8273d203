/** The body of the hub's `/api/vessel`: what a display needs to know before any message arrives. */
export interface VesselSummary {
  id: string;
  name: string;
  illustrative: boolean;
  version: string;
  vesselHash: string;
  units: UnitSummary[];
  /** In a demo, for a browser on the same machine. */
  demoUser?: { name: string; password: string };
}

export interface UnitSummary {
  id: string;
  name: string;
  rig: string;
  parts: { id: string; name: string }[];
}
