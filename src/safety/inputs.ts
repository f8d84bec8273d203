import type { Truth } from "../signals/truth.js";
import type { LoadLevels } from "../vessel/limits.js";

/** All that the state machine knows of one unit at one tick. A number that is not known is NaN. */
export interface UnitInputs {
  gustMps: number;
  /** The speed, and for a rig that is feathered the direction too. */
  windKnown: boolean;
  windAngleKnown: boolean;
  /** Of the configuration that the unit is in, and of the last one. */
  windLimitMps: number;
  secureWindMps: number;
  /** The highest among the parts whose load is known, and whether that is all of them. */
  utilisation: number;
  loadsKnown: boolean;
  levels: LoadLevels;
  staticHeelDeg: number;
  heelLimitDeg: number;
  emergencyStop: Truth;
  powerLost: Truth;
  /** False for a unit that needs no oil to secure, and where `safety` has no sensor. */
  hydraulicsLow: Truth;
  controlSilent: boolean;
  positionKnown: boolean;
  /** It stands still against a safety action, with the wind or a load over its limit. */
  unresponsive: boolean;
  /** A gust is taking the load past permissible faster than securing could shed it. */
  surging: boolean;
  /** For each step of securing: whether the unit's own sensors show it done. */
  stepsDone: Truth[];
  /** Whether they show that a release has let the load go. */
  unloaded: Truth;
  /** What forbids tilting now; null when nothing does. */
  interlock: "wind" | "roll" | "deck" | null;
  /** The outputs have not been read back for nearly the watchdog's time, so the module may have dropped them. */
  outputsUnconfirmed: boolean;
  /** An output, or the permit relay's contact, is not as it was ordered. */
  stuckOff: Truth;
  stuckOn: Truth;
  /** The last tick is so long ago that the watchdog may have dropped the outputs. */
  stalled: boolean;
}

/** Before the first tick nothing is known. */
export function unknownInputs(levels: LoadLevels): UnitInputs {
  return {
    gustMps: NaN,
    windKnown: false,
    windAngleKnown: false,
    windLimitMps: NaN,
    secureWindMps: NaN,
    utilisation: NaN,
    loadsKnown: false,
    levels,
    staticHeelDeg: NaN,
    heelLimitDeg: NaN,
    emergencyStop: undefined,
    powerLost: undefined,
    hydraulicsLow: undefined,
    controlSilent: true,
    positionKnown: false,
    unresponsive: false,
    surging: false,
    stepsDone: [],
    unloaded: undefined,
    interlock: null,
    outputsUnconfirmed: true,
    stuckOff: undefined,
    stuckOn: undefined,
    stalled: false,
  };
}
