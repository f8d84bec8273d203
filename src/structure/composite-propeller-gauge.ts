import { RuleRangeError } from "../rules/formula.js";
import type { LayerStress, Vector3 } from "../rules/laminate/index.js";
import { bladeStresses } from "../rules/ni663/blade.js";
import { verdictOf } from "../rules/ni663/criteria.js";
import type { Gauge } from "./component.js";
import { basisOf, type Rated, type Spot, spotsOf, strainsAt, unnoted, worstOf } from "./composite-blade.js";

/** Power over speed means nothing on a shaft that barely turns, so torque is reckoned at no less than this share of rated rpm. */
const LEAST_SPEED_SHARE = 0.1;
/** Keeps the figure finite whatever a sensor sends. */
const MOST_SHARE = 1000;

/** A layer's stresses at the rating, and the part of them that rotation alone gives. */
interface RatedStress extends LayerStress {
  spinMPa: Vector3;
}

interface Shares {
  torque: number;
  spin: number;
}

/** Like plies at one spot have the same stresses in their plane, so one stands for all, with their greatest shear. */
function ratedStresses(rated: Rated, spot: Spot): RatedStress[] {
  const under = (powerKW: number): LayerStress[] =>
    bladeStresses(spot.laminate, strainsAt(unnoted, { ...rated, powerKW }, spot));
  const spinning = under(0);
  const distinct = new Map<string, RatedStress>();
  under(rated.powerKW).forEach((state, at) => {
    const key = JSON.stringify([state.layer.fabric, state.layer.coreMaterial, state.layer.strength, state.stressMPa]);
    const [tau13, tau23] = distinct.get(key)?.interlaminarMPa ?? [0, 0];
    distinct.set(key, {
      ...state,
      spinMPa: spinning[at]?.stressMPa ?? [NaN, NaN, NaN],
      interlaminarMPa: [Math.max(tau13, state.interlaminarMPa[0]), Math.max(tau23, state.interlaminarMPa[1])],
    });
  });
  return [...distinct.values()];
}

/** The rule's thrust has no bound as the ship slows, so live thrust keeps its rated ratio to torque. Astern reverses both. */
function sharesOf(rated: Rated, [powerKW = NaN, rpm = NaN]: readonly number[]): Shares {
  const bounded = (share: number): number => (share < MOST_SHARE ? share : MOST_SHARE);
  const speed = bounded(Math.abs(rpm) / rated.rpm);
  const torque = bounded(Math.abs(powerKW) / rated.powerKW / Math.max(speed, LEAST_SPEED_SHARE));
  return { torque: powerKW < 0 || rpm < 0 ? -torque : torque, spin: speed ** 2 };
}

function scaled(
  { layer, index, stressMPa, spinMPa, interlaminarMPa }: RatedStress,
  { torque, spin }: Shares,
): Parameters<typeof verdictOf>[0][number] {
  const stress = (i: 0 | 1 | 2): number => torque * (stressMPa[i] - spinMPa[i]) + spin * spinMPa[i];
  return {
    layer,
    index,
    stressMPa: [stress(0), stress(1), stress(2)],
    interlaminarMPa: [torque * interlaminarMPa[0], torque * interlaminarMPa[1]],
  };
}

function gaugeOf(rated: Rated): Gauge {
  const basis = basisOf(rated);
  const states = rated.sections.flatMap(spotsOf).flatMap((spot) => ratedStresses(rated, spot));
  // A layer that the rule cannot judge is refused here, and not at the first reading.
  verdictOf(states, basis);
  const hardest = worstOf(states, ({ stressMPa }) => Math.abs(stressMPa[0]));
  const gauge: Gauge = {
    id: "propeller",
    name: "Propeller blades",
    group: "propeller",
    clause: "NI663 Sec 6 [4.1.2]",
    channels: ["shaftPowerKW", "shaftRpm"],
    utilisation(values) {
      const shares = sharesOf(rated, values);
      const verdict = verdictOf(
        states.map((state) => scaled(state, shares)),
        basis,
      );
      return Math.max(verdict.mainUtilisation, verdict.combinedUtilisation);
    },
  };
  if (!rated.fatigue) return gauge;
  const { slope, referenceRangeMPa, referenceCycles } = rated.fatigue;
  const stressMPa = (values: readonly number[]): number => scaled(hardest, sharesOf(rated, values)).stressMPa[0];
  return { ...gauge, fatigue: { stressMPa, curve: { slope, referenceRangeMPa, referenceCycles } } };
}

/** None for a blade that the rule cannot judge; its checks are then not assessed, and give the reason. */
export function bladeGauges(rated: Rated): Gauge[] {
  try {
    return [gaugeOf(rated)];
  } catch (thrown) {
    if (thrown instanceof RuleRangeError) return [];
    throw thrown;
  }
}
