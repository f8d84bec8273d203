import type { Vessel } from "../vessel/schema.js";
import type { Check } from "./check.js";

/** Turns measured signals into the live utilisation of one part, by the formulas of its design check. */
export interface Gauge {
  /** Such as `propeller`, `keel` or `hull.forward-bottom`. */
  id: string;
  name: string;
  group: "rig" | "foundation" | "propeller" | "rudder" | "keel" | "hull";
  clause: string;
  /** A gauge is fitted where the vessel measures all of these, and is read only while all are good. */
  channels: string[];
  /** Takes the channels' values in order; 1 is the rule's limit. It runs five times a second, so it must be cheap. */
  utilisation(values: readonly number[]): number;
  /** The signed stress for fatigue counting, and the part's S-N curve. Absent where the vessel file gives no curve. */
  fatigue?: {
    stressMPa(values: readonly number[]): number;
    curve: { slope: number; referenceRangeMPa: number; referenceCycles: number };
  };
}

/** One kind of structure. Both give nothing for a vessel that lacks it. */
export interface Component {
  checks(vessel: Vessel): Check[];
  gauges(vessel: Vessel): Gauge[];
}
