import type { ControlState, LinkHealth, SafetyState } from "../messages/payloads.js";
import type { Role } from "../messages/topics.js";
import type { Readings } from "./reading.js";

/** What a role has heard from the others. A state that has gone stale is null, and its readings are unknown. */
export interface Peers {
  readings: Readings;
  safety: SafetyState | null;
  control: ControlState | null;
  /** By device. A link that nobody has reported on lately is absent. */
  links: Record<string, LinkHealth>;
  /** When each role was last heard; for the hub, when anything at all came through it. */
  heardMs: Record<Role, number>;
}

export function noPeers(): Peers {
  const never = -Infinity;
  const heardMs = { safety: never, control: never, monitor: never, hub: never, logger: never, flows: never };
  return { readings: {}, safety: null, control: null, links: {}, heardMs };
}
