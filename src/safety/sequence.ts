import type { UnitInputs } from "./inputs.js";
import type { Profile, Step } from "./profiles.js";

/** How far a latched unit has come through its steps. */
export interface Sequence {
  /** The step that is under way; the number of steps once all are done. */
  step: number;
  waitedMs: number;
}

/** `held` is as safe as the interlocks allow. `blind` and `stuck` call for a release. */
export type Progress = "moving" | "held" | "done" | "blind" | "stuck";

function goTo(sequence: Sequence, step: number): void {
  if (step !== sequence.step) sequence.waitedMs = 0;
  sequence.step = step;
}

function passed({ withoutDirection }: Step, at: number, inputs: UnitInputs): boolean {
  return inputs.stepsDone[at] === true || (withoutDirection === "skip" && !inputs.windAngleKnown);
}

/** Only feedback ends a step: a position that is not known is not a safe one. A step that comes undone starts again. */
export function stepSequence(sequence: Sequence, { steps }: Profile, inputs: UnitInputs, elapsedMs: number): Progress {
  const { stepsDone, interlock } = inputs;
  const last = steps.length - 1;
  const restsOn =
    steps[sequence.step]?.id === "tilt" && interlock ? sequence.step - 1 : sequence.step > last ? last : -1;
  // A unit that rests on being feathered is no longer safe once the wind's direction is lost.
  const blinded = steps[restsOn]?.withoutDirection === "release" && !inputs.windAngleKnown;
  if (stepsDone[last]) goTo(sequence, steps.length);
  else if (stepsDone[restsOn] === false || blinded) goTo(sequence, restsOn);
  while (sequence.step <= last && passed(steps[sequence.step] as Step, sequence.step, inputs)) {
    goTo(sequence, sequence.step + 1);
  }

  const step = steps[sequence.step];
  if (!step) return "done";
  if (step.id === "tilt" && interlock) return "held";
  if (step.withoutDirection === "release" && !inputs.windAngleKnown) return "blind";
  sequence.waitedMs = Math.min(1000 * step.limitS, sequence.waitedMs + elapsedMs);
  return sequence.waitedMs < 1000 * step.limitS ? "moving" : "stuck";
}
