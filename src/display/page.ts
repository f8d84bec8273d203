import type { Command } from "../messages/requests.js";
import type { VesselSummary } from "../messages/vessel-summary.js";
import type { Outcome } from "./orders.js";
import type { View } from "./picture.js";
import type { Station } from "./station.js";

export interface SpeedUnit {
  name: "kn" | "m/s";
  perMps: number;
}

export const KNOTS: SpeedUnit = { name: "kn", perMps: 3600 / 1852 };
export const METRES_A_SECOND: SpeedUnit = { name: "m/s", perMps: 1 };

/** What the frame gives each page. A page fills `main`, which scrolls, and measures 940 by 470 px on the least panel. */
export interface PageProps {
  vessel: VesselSummary;
  view: View;
  /** The browser's monotonic clock. */
  nowMs: number;
  station: Station;
  speed: SpeedUnit;
  /** With `confirm`, asks that question first. Deploy, reset, mode and override always ask, and a stop never does. */
  order(command: Command, confirm?: string): void;
  /** The answer to the latest order at a place: see `placeOf`. The frame shows the newest answer too. */
  outcome(place: string): Outcome | null;
  /** Somebody is signed in and the hub is there. Whether an order is allowed is for the controller to say. */
  mayOrder: boolean;
}
