import type { Airflow } from "../wind.js";

/** What the relays and the supply let a rig do. */
export interface RigCircuit {
  /** The permit relay is closed, there is power and no emergency stop. Otherwise the rig goes to its safe state. */
  enabled: boolean;
  reduce: boolean;
  release: boolean;
  /** Whatever takes the rig to its safe state has failed. */
  brakeFailed: boolean;
}

/** The physics of one rig type. It reads its own orders from the wiring, and feeds its own sensors there. */
export interface Rig {
  /** Of the wind force, above the waterline. */
  readonly centreHeightM: number;
  /** Forward. */
  readonly thrustKN: number;
  /** To starboard. */
  readonly sideKN: number;
  readonly drivePowerKW: number;
  /** Allocates nothing. `wind` is the apparent wind at `centreHeightM`. */
  step(wind: Airflow, circuit: RigCircuit, dtS: number): void;
  /** Puts it straight into a working trim for this wind, with orders to match. */
  setWorking(wind: Airflow): void;
  /** Trimmed well enough to make thrust. */
  working(): boolean;
  /** In its least-load state. */
  safe(): boolean;
  /** Its own figures for the ship's state. */
  details(): Record<string, number>;
}
