import type { Logger } from "pino";
import type { Role } from "../messages/topics.js";
import type { Vessel } from "../vessel/schema.js";

/** All that a role's process is told. Plain JSON, handed over by the supervisor. */
export interface Launch {
  role: Role;
  /** Already checked. In a demo, its addresses are the simulator's. */
  vessel: Vessel;
  /** The file as it was written, for the recordings. */
  vesselText?: string;
  vesselHash: string;
  version: string;
  dataDir: string;
  /** Present in a demo only. */
  demo?: { user: { name: string; password: string }; simulatorUrl: string; deployAtStart: boolean };
}

export interface RoleContext extends Launch {
  /** Never blocks: a stalled terminal loses lines instead. */
  log: Logger;
  /** Feeds systemd's watchdog, where there is one. Only the end of a whole, healthy tick may call it. */
  ticked?: () => void;
}

export interface RunningRole {
  /** An orderly stop. It settles within a few seconds whatever the devices and the broker do. */
  stop(): Promise<void>;
}

/** Each role's file exports one of these as `start`. An InputError from it means that a retry will not help. */
export type StartRole = (context: RoleContext) => Promise<RunningRole>;
