import type { Unit } from "../vessel/schema.js";
import type { STEP_IDS } from "../vessel/unit-schema.js";

export type StepId = (typeof STEP_IDS)[number];

/** One step of securing. The first needs no output: the unit takes it by itself when its permit drops. */
export interface Step {
  id: StepId;
  name: string;
  limitS: number;
  /** The output that is energised for this step, and after it. */
  output?: "furl" | "mayTilt";
  /** What a step that works from the wind's direction does without one. */
  withoutDirection?: "release" | "skip";
  /** It goes on after a release. */
  afterRelease?: true;
}

/** A rig type of NR206 Sec 1 [2.1.1], as the state machine sees it. The words are for the crew and the class documents. */
export interface Profile {
  reduce: string;
  steps: Step[];
  release: string;
  releaseLimitS: number;
  /** The load level from which a fast gust releases the rig. A rotor has none: its lift does not go with the square of the wind. */
  surgeFrom: "warn" | "reduce" | null;
}

const BRAKE: Step = { id: "brake", name: "Brake to a stop", limitS: 60 };
const STOP_FAN: Step = { id: "stop-fan", name: "Stop the fan and centre the flap", limitS: 30 };
const FEATHER: Step = { id: "feather", name: "Feather", limitS: 45, withoutDirection: "release" };
const BRACE: Step = { id: "brace", name: "Brace to least load", limitS: 60, withoutDirection: "release" };
const EASE: Step = { id: "ease", name: "Ease the sheets", limitS: 30, withoutDirection: "skip" };
const FURL: Step = { id: "furl", name: "Furl", limitS: 120, output: "furl", afterRelease: true };
const TILT: Step = { id: "tilt", name: "Tilt or fold", limitS: 300, output: "mayTilt" };
const ZENITH: Step = { id: "zenith", name: "Fly to the zenith", limitS: 30 };
const WINCH_IN: Step = { id: "winch-in", name: "Winch in", limitS: 400, output: "furl" };
const DOCK: Step = { id: "dock", name: "Dock", limitS: 90, output: "furl" };

const profile = (
  reduce: string,
  steps: Step[],
  release: string,
  surgeFrom: Profile["surgeFrom"] = "reduce",
): Profile => ({
  reduce,
  steps,
  release,
  releaseLimitS: 60,
  surgeFrom,
});
const FURLING_WING = profile("Ease and reef", [FEATHER, FURL], "Free the rotation", "warn");
const SHEETED = profile("Ease the sheets and reef", [EASE, FURL], "Release the sheets under control");

export const PROFILES: Record<Unit["rig"], Profile> = {
  "rotor-sail": profile("Lower the speed", [BRAKE], "Cut the drive and brake hard", null),
  "rigid-wing": profile("Flatten the flap and lower the angle of attack", [FEATHER], "Free to weathervane", "warn"),
  "suction-wing": profile("Lower the fan's speed", [STOP_FAN, FEATHER], "Cut the fan and free to weathervane", "warn"),
  "soft-wing": FURLING_WING,
  balestron: FURLING_WING,
  "modern-rig": SHEETED,
  "traditional-rig": SHEETED,
  "free-standing-rig": SHEETED,
  "modern-square-rig": profile("Brace, and furl the upper sails", [BRACE, FURL], "Free the rotation", "warn"),
  kite: profile("Fly to the zenith and depower", [ZENITH, WINCH_IN, DOCK], "Pay out under control"),
};

/** A unit's own profile: with its tilting, where that is fitted, and its own time limits. */
export function profileOf(unit: Unit): Profile {
  const { steps, ...rest } = PROFILES[unit.rig];
  const fitted = "tilt" in unit && unit.tilt ? [...steps, TILT] : steps;
  return { ...rest, steps: fitted.map((step) => ({ ...step, limitS: unit.stepLimitsS?.[step.id] ?? step.limitS })) };
}
