import type { Truth } from "../signals/truth.js";
import type { LoadLevels } from "../vessel/limits.js";

/** All that the state machine knows of one unit at one tick. A number that is not known is NaN. */
export interface UnitInputs {
  gustMps: number;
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
  controlSilent: boolean;
  /** How far the unit is set, from its own sensors. */
  settingPercent: number;
  /** The outputs have not been read back for nearly the watchdog's time, so the module may have dropped them. */
  outputsUnconfirmed: boolean;
  /** An output, or the permit relay's contact, is not as it was ordered. */
  stuckOff: Truth;
  stuckOn: Truth;
  /** The last tick is so long ago that the watchdog may have dropped the outputs. */
  stalled: boolean;
}
