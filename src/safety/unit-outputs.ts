import type { Frame } from "../signals/frame.js";
import type { Reading, Readings, Sample } from "../signals/reading.js";
import type { UnitInputs } from "./inputs.js";
import type { Machine } from "./machine.js";
import type { Step } from "./profiles.js";

/** Where one unit's outputs stand in the output frame. An output may be wired to several relays. */
export interface UnitOutputs {
  permit: number[];
  noReduce: number[];
  noRelease: number[];
  furl: number[];
  mayTilt: number[];
  all: number[];
  contact: Reading | null;
  /** The last order of the permit. */
  permitted: boolean;
}

export function placesOf(outputs: readonly string[], name: string): number[] {
  return outputs.flatMap((output, place) => (output === name ? [place] : []));
}

export function unitOutputs(unitId: string, outputs: readonly string[], readings: Readings): UnitOutputs {
  const of = (output: string): number[] => placesOf(outputs, `${unitId}.${output}`);
  const [permit, noReduce, noRelease] = [of("permit"), of("noReduce"), of("noRelease")];
  const [furl, mayTilt] = [of("furl"), of("mayTilt")];
  const all = [...permit, ...noReduce, ...noRelease, ...furl, ...mayTilt];
  const contact = readings[`${unitId}.permitContact`] ?? null;
  return { permit, noReduce, noRelease, furl, mayTilt, all, contact, permitted: false };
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

/** Whether a latched unit has come to a step that this output drives. */
function calledFor({ latch, profile, sequence }: Machine, output: Step["output"]): boolean {
  if (!latch) return false;
  const reached = (step: Step, at: number): boolean =>
    latch.action === "release" ? step.afterRelease === true : at <= sequence.step;
  return profile.steps.some((step, at) => step.output === output && reached(step, at));
}

function order(orders: number[], places: number[], on: boolean): void {
  for (const place of places) orders[place] = on ? 1 : 0;
}

/** Every output is energised to run or to move, and all are off while the unit starts. */
export function drive(unit: UnitOutputs, machine: Machine, { interlock }: UnitInputs, orders: number[]): void {
  const { state, action } = machine;
  unit.permitted = state === "armed";
  order(orders, unit.permit, unit.permitted);
  order(orders, unit.noReduce, unit.permitted && action === "none");
  order(orders, unit.noRelease, state !== "starting" && action !== "release");
  order(orders, unit.furl, calledFor(machine, "furl"));
  order(orders, unit.mayTilt, !interlock && (unit.permitted || calledFor(machine, "mayTilt")));
}
