import { ALL_ROLES, type Role, ROLES } from "../../messages/topics.js";
import type { VesselSummary } from "../../messages/vessel-summary.js";
import type { View } from "../picture.js";

export interface RoleHealth {
  state: "Running" | "Silent" | "Offline" | "Unknown" | "Not recorded";
  /** Null for a role that is not online: what it said before proves nothing. */
  build: { version: string; vesselHash: string; sameVersion: boolean; sameFile: boolean } | null;
}

/** `flows` runs only where it is switched on, and its status tells that it is. */
export const rolesShown = ({ statuses }: View): readonly Role[] => (statuses.flows ? ALL_ROLES : ROLES);

/** A role against the hub's own version and vessel file. One that hangs stays online, and is `Silent`. */
export function roleHealth(role: Role, view: View, hub: Pick<VesselSummary, "version" | "vesselHash">): RoleHealth {
  if (view.replayMs !== undefined) {
    const recorded = role === "safety" || role === "control" || role === "monitor";
    return { state: recorded ? (view.signalsOf(role) ? "Running" : "Silent") : "Not recorded", build: null };
  }
  const status = view.statuses[role];
  if (!status?.online) return { state: status ? "Offline" : "Unknown", build: null };
  const { version, vesselHash } = status;
  const silent = view.lost.includes(role) || (role !== "hub" && view.signalsOf(role) === null);
  return {
    state: silent ? "Silent" : "Running",
    build: { version, vesselHash, sameVersion: version === hub.version, sameFile: vesselHash === hub.vesselHash },
  };
}
