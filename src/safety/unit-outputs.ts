import type { Frame } from "../signals/frame.js";
import type { Reading, Readings, Sample } from "../signals/reading.js";
import type { UnitInputs } from "./inputs.js";
import type { Machine } from "./machine.js";

/** Where one unit's outputs stand in the output frame. An output may be wired to several relays. */
export interface UnitOutputs {
  permit: number[];
  noReduce: number[];
  noRelease: number[];
  all: number[];
  contact: Reading | null;
  /** The last order of the permit. */
  permitted: boolean;
}

export function placesOf(outputs: readonly string[], name: string): number[] {
  return outputs.flatMap((output, place) => (output === name ? [place] : []));
}

export function unitOutputs(unitId: string, outputs: readonly string[], readings: Readings): UnitOutputs {
  const permit = placesOf(outputs, `${unitId}.permit`);
  const noReduce = placesOf(outputs, `${unitId}.noReduce`);
  const noRelease = placesOf(outputs, `${unitId}.noRelease`);
  const contact = readings[`${unitId}.permitContact`] ?? null;
  return { permit, noReduce, noRelease, all: [...permit, ...noReduce, ...noRelease], contact, permitted: false };
}

/** Compares the last tick's orders with what the module and the relay's own contact report. */
export function readBack(unit: UnitOutputs, orders: number[], frame: Frame, inputs: UnitInputs, sinceMs: number): void {
  let unconfirmed = false;
  let stuckOn = unit.contact?.value === 1 && !unit.permitted;
  let stuckOff = unit.contact?.value === 0 && unit.permitted;
  for (const place of unit.all) {
    const actual = frame.readBack[place] as Sample;
    if (actual.receivedMs < sinceMs || actual.quality !== "good") unconfirmed = true;
    else if (actual.value !== 0 && orders[place] === 0) stuckOn = true;
    else if (actual.value === 0 && orders[place] !== 0) stuckOff = true;
  }
  const clear = unconfirmed || (unit.contact && unit.contact.quality !== "good") ? undefined : false;
  inputs.outputsUnconfirmed = unconfirmed;
  inputs.stuckOn = stuckOn || clear;
  inputs.stuckOff = stuckOff || clear;
}

/** Every output is energised to run, and all are off while the unit starts. */
export function drive(unit: UnitOutputs, { state, action }: Machine, orders: number[]): void {
  unit.permitted = state === "armed";
  for (const place of unit.permit) orders[place] = Number(unit.permitted);
  for (const place of unit.noReduce) orders[place] = Number(unit.permitted && action === "none");
  for (const place of unit.noRelease) orders[place] = Number(state !== "starting" && action !== "release");
}
