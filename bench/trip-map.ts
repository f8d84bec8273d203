/** The registers of the benchmark's I/O module, and what every contender is told about it. */

export const MODULE_ID = "safety-io";
export const UNITS = 8;
/** A load register holds the utilisation in these parts. */
export const PER_UTILISATION = 10_000;

/** Input registers: each unit's tower load, then its bearing load and its speed, which are 0. */
export const REGISTERS_PER_UNIT = 3;
export const loadRegister = (unit: number): number => REGISTERS_PER_UNIT * unit;
/** Coils: the heartbeat, then each unit's permit, noReduce and noRelease. */
export const permitCoil = (unit: number): number => 1 + 3 * unit;
/** Discrete inputs: the emergency stop and the power, then each unit's permit contact. */
export const FIRST_CONTACT = 2;

/** All that a floor or a flow needs to know. */
export interface Loop {
  port: number;
  pollMs: number;
  /** As the register holds it. */
  limit: number;
  /** So many samples in a row above the limit drop the permit. */
  samples: number;
}
