import type { Unit, Vessel } from "../../src/vessel/schema.js";
import { configurationsOf } from "../../src/vessel/units.js";
import type { Airflow } from "../wind.js";

/** What the relays and the supply let a rig do. */
export interface RigCircuit {
  /** The permit relay is closed, there is power and no emergency stop. Otherwise the rig goes to its safe state. */
  enabled: boolean;
  reduce: boolean;
  release: boolean;
  /** Whatever takes the rig to its safe state has failed. */
  brakeFailed: boolean;
  /** The speed of its hydraulic actuators, as a share of the usual: 0 when they are stuck or have no pressure. */
  vigour: number;
  /** An anemometer still tells the drive where to feather to. */
  windDirectionKnown: boolean;
}

/** The physics of one rig type. It reads its own orders from the wiring, and feeds its own sensors there. */
export interface Rig {
  /** Of the wind force, above the waterline. */
  readonly centreHeightM: number;
  /** Forward. */
  readonly thrustKN: number;
  /** To starboard. */
  readonly sideKN: number;
  /** Upward. */
  readonly liftKN?: number;
  readonly drivePowerKW: number;
  /** Allocates nothing. `wind` is the apparent wind at `centreHeightM`. */
  step(wind: Airflow, circuit: RigCircuit, dtS: number): void;
  /** Puts it straight into a working trim for this wind, with orders to match. */
  setWorking(wind: Airflow): void;
  /** Trimmed well enough to make thrust. */
  working(): boolean;
  /** In its least-load state. */
  safe(): boolean;
  /** It is ordered to work. */
  wanted(): boolean;
  /** Its own figures for the ship's state. */
  details(): Record<string, number>;
}

/** Moves a value towards another, by no more than a step. */
export function approach(value: number, wanted: number, step: number): number {
  return Math.max(value - step, Math.min(value + step, wanted));
}

/** The setting to which a drive holds itself while `noReduce` is off. */
export function reducedPercent(vessel: Vessel, unit: Unit): number {
  return configurationsOf(vessel, unit).at(-1)?.settingPercent ?? 0;
}
