import { signedDeg } from "../signals/angles.js";
import type { Position } from "./feedback.js";
import type { UnitInputs } from "./inputs.js";
import type { Machine } from "./machine.js";
import type { Profile } from "./profiles.js";

/** A drive that has not begun to move by then is stuck. */
const RESPONSE_MS = 2000;
/** In per cent or degrees. Less than this may be a sensor's noise. */
const MOVED = 1;
/** A setting this near to the one called for is no sign of a stuck drive. */
const NEAR_PERCENT = 6;

/** Where a unit was last seen to move to, and for how long it has stood there against a safety action. */
export interface Response {
  settingPercent: number;
  angleDeg: number;
  motionlessMs: number;
}

/** The action calls for a smaller setting, or for a turn into the wind. After a release there is nothing more to try. */
export function owesMovement(machine: Machine, inputs: UnitInputs, percent: number, reducedPercent: number): boolean {
  if (machine.action === "reduce") return percent > reducedPercent + NEAR_PERCENT;
  if (machine.action !== "secure") return false;
  const { step } = machine.sequence;
  const turning = machine.profile.steps[step]?.withoutDirection === "release" && inputs.stepsDone[step] === false;
  return turning || percent > NEAR_PERCENT;
}

export function stepResponse(last: Response, position: Position, owed: boolean, elapsedMs: number): void {
  const waiting =
    owed &&
    Math.abs(position.settingPercent - last.settingPercent) < MOVED &&
    !(Math.abs(signedDeg(position.angleDeg - last.angleDeg)) >= MOVED);
  last.motionlessMs = waiting ? last.motionlessMs + elapsedMs : 0;
  if (waiting) return;
  last.settingPercent = position.settingPercent;
  last.angleDeg = position.angleDeg;
}

/** Within its limits a stuck unit can wait for its step's time to run out. Past them it cannot. */
export function unresponsive({ motionlessMs }: Response, inputs: UnitInputs): boolean {
  const { gustMps, windLimitMps, utilisation, levels } = inputs;
  return motionlessMs >= RESPONSE_MS && (gustMps > windLimitMps || utilisation > levels.reduce);
}

/** The load goes with the square of the wind, and the wind is taken to gain as much again as it has on its 3 s mean. */
export function surging(
  { utilisation, levels, gustMps }: UnitInputs,
  windMps: number,
  { surgeFrom }: Profile,
): boolean {
  return surgeFrom !== null && utilisation > levels[surgeFrom] && utilisation * (windMps / gustMps) ** 2 > 1;
}
