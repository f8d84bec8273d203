import type { Action } from "../messages/payloads.js";
import { above, type Truth } from "../signals/truth.js";
import type { Settings } from "../vessel/schema.js";
import type { UnitInputs } from "./inputs.js";

/** A reason to act. `secure` and `release` latch until a manual reset; `reduce` ends when its cause clears. */
export interface Cause {
  id: string;
  action: Exclude<Action, "none">;
  /** In the words of the cause and effect table. */
  condition: string;
  when(inputs: UnitInputs): Truth;
  confirmMs(settings: Settings): number;
  /** How long the condition must be false before the cause no longer stands. */
  clearMs: number;
  /** It says that an input is missing, which is no fault while the system starts. */
  absence?: true;
  /** The value and the limit, for the record. */
  figures?(inputs: UnitInputs): [number, number];
  clause: string;
}

/** A value must fall this share below its limit before it clears. */
const HYSTERESIS = 0.05;

const over = (value: number, limit: number): Truth => above(value, limit, HYSTERESIS * limit);
const after = (ms: number) => (): number => ms;
const overloadMs = (settings: Settings): number => settings.overloadConfirmMs;
const reduceWithinMs = (settings: Settings): number => 1000 * settings.reduceWithinS;

type Measure = Pick<Cause, "id" | "when" | "figures" | "clause">;

/** One lost load cell cannot hide an overload that another sees, but neither can the others clear it. */
function load(level: (levels: UnitInputs["levels"]) => number): Measure {
  return {
    id: "overload",
    when({ utilisation, levels, loadsKnown }) {
      const overloaded = over(utilisation, level(levels));
      return loadsKnown || overloaded ? overloaded : undefined;
    },
    figures: ({ utilisation, levels }) => [utilisation, level(levels)],
    clause: "Sec 7 [5.4.1]",
  };
}

function wind(limit: (inputs: UnitInputs) => number): Measure {
  return {
    id: "wind",
    when: (inputs) => over(inputs.gustMps, limit(inputs)),
    figures: (inputs) => [inputs.gustMps, limit(inputs)],
    clause: "Sec 1 [1.4.1]",
  };
}

function heel(share: number): Measure {
  return {
    id: "heel",
    when: ({ staticHeelDeg, heelLimitDeg }) => over(Math.abs(staticHeelDeg), share * heelLimitDeg),
    figures: ({ staticHeelDeg, heelLimitDeg }) => [Math.abs(staticHeelDeg), share * heelLimitDeg],
    clause: "Sec 8 [3.2.4]",
  };
}

const operatingLoad = load(({ reduce }) => reduce);
const configurationWind = wind(({ windLimitMps }) => windLimitMps);

/** Where several causes are confirmed in one tick, the first row is the first cause. */
// prettier-ignore
export const CAUSES: readonly Cause[] = [
  { id: "emergency-stop", condition: "The emergency stop circuit is open",
    when: ({ emergencyStop }) => emergencyStop,
    action: "secure", confirmMs: after(0), clearMs: 250, clause: "Sec 7 [5.2.5]" },
  { id: "safety-stall", condition: "The safety process missed its ticks for most of the watchdog's time",
    when: ({ stalled }) => stalled,
    action: "secure", confirmMs: after(0), clearMs: 250, clause: "Sec 7 [5.4.3]" },
  { id: "power-lost", condition: "The power supply contact is open",
    when: ({ powerLost }) => powerLost,
    action: "secure", confirmMs: after(100), clearMs: 1000, clause: "Sec 7 [5.1.3]" },
  { id: "hydraulics-low", condition: "The hydraulic pressure is very low, for a unit that needs it to secure",
    when: ({ hydraulicsLow }) => hydraulicsLow,
    action: "secure", confirmMs: after(1000), clearMs: 3000, clause: "Sec 7 [2.1.2]" },

  { ...load(({ release }) => release), condition: "A load is above the release level",
    action: "release", confirmMs: overloadMs, clearMs: 1000 },
  { ...load(({ secure }) => secure), condition: "A load is above the secure level",
    action: "secure", confirmMs: overloadMs, clearMs: 1000 },
  { ...operatingLoad, condition: "A reduction has not brought the load below the operating limit",
    action: "secure", confirmMs: reduceWithinMs, clearMs: 1000 },
  { ...operatingLoad, condition: "A load is above the operating limit",
    action: "reduce", confirmMs: overloadMs, clearMs: 10_000 },

  { ...wind(({ secureWindMps }) => secureWindMps), condition: "The gust is above the last configuration's limit",
    action: "secure", confirmMs: after(0), clearMs: 3000 },
  { ...configurationWind, condition: "A reduction has not reached a configuration that suits the wind",
    action: "secure", confirmMs: reduceWithinMs, clearMs: 3000 },
  { ...configurationWind, condition: "The gust is above the present configuration's limit",
    action: "reduce", confirmMs: after(0), clearMs: 10_000 },

  { id: "no-response", condition: "The unit has not moved for 2 s of an action, with the wind or a load over its limit",
    when: ({ unresponsive }) => unresponsive,
    action: "release", confirmMs: after(0), clearMs: 1000, clause: "Sec 7 [5.4.1]" },
  { id: "load-surge", condition: "A rising gust would take a load past permissible, from the warning level of a " +
      "rig that turns free, or the operating limit of a sheeted sail or a kite",
    when: ({ surging }) => surging,
    action: "release", confirmMs: after(0), clearMs: 1000, clause: "Sec 7 [5.4.1]" },

  { ...heel(1), condition: "Static heel is above its limit",
    action: "secure", confirmMs: after(1000), clearMs: 3000 },
  { ...heel(0.85), condition: "Static heel is above 85% of its limit",
    action: "reduce", confirmMs: after(1000), clearMs: 10_000 },

  { id: "safety-io-lost", condition: "The outputs cannot be read back",
    when: ({ outputsUnconfirmed }) => outputsUnconfirmed, absence: true,
    action: "secure", confirmMs: after(0), clearMs: 500, clause: "Sec 7 [5.4.3]" },
  { id: "safety-io-lost", condition: "The emergency stop or power contact cannot be read",
    when: ({ emergencyStop, powerLost }) => emergencyStop === undefined || powerLost === undefined, absence: true,
    action: "secure", confirmMs: after(500), clearMs: 500, clause: "Sec 7 [5.4.3]" },
  { id: "output-fault", condition: "An output or the permit relay stays on against its order",
    when: ({ stuckOn }) => stuckOn,
    action: "release", confirmMs: after(1000), clearMs: 500, clause: "Sec 7 [5.4.3]" },
  { id: "output-fault", condition: "An output or the permit relay stays off against its order",
    when: ({ stuckOff }) => stuckOff,
    action: "secure", confirmMs: after(1000), clearMs: 500, clause: "Sec 7 [5.4.3]" },

  { id: "load-lost", condition: "A load of the unit is not known",
    when: ({ loadsKnown }) => !loadsKnown, absence: true,
    action: "secure", confirmMs: after(600), clearMs: 500, clause: "Sec 7 [2.1.3]" },
  { id: "position-lost", condition: "The unit's speed or position is not known",
    when: ({ positionKnown }) => !positionKnown, absence: true,
    action: "secure", confirmMs: after(3000), clearMs: 500, clause: "Sec 7 [2.1.3]" },
  { id: "wind-lost", condition: "No anemometer gives a good wind speed or, for a wing, direction",
    when: ({ windKnown }) => !windKnown, absence: true,
    action: "secure", confirmMs: (settings) => settings.windLostMs, clearMs: 1000, clause: "Sec 7 [2.1.3]" },
  { id: "control-lost", condition: "The control system has been silent for controlLostMs",
    when: ({ controlSilent }) => controlSilent, absence: true,
    action: "secure", confirmMs: after(0), clearMs: 250, clause: "Sec 7 [5.2.2]" },
  { id: "heel-lost", condition: "The heel is not known",
    when: ({ staticHeelDeg }) => Number.isNaN(staticHeelDeg), absence: true,
    action: "reduce", confirmMs: after(10_000), clearMs: 3000, clause: "Sec 7 [5.2.3]" },
];

const OVERRIDABLE = [
  "overload",
  "wind",
  "heel",
  "load-lost",
  "position-lost",
  "wind-lost",
  "control-lost",
  "heel-lost",
];

/** An override never covers a release, a stop, or a fault of the safety system itself (Sec 7 [5.4.5]). */
export function overridable({ id, action }: Cause): boolean {
  return action !== "release" && OVERRIDABLE.includes(id);
}
