import type { z } from "zod";
import { atLeastZero, formula, positive, requireThat, signed } from "../../formula.js";
import {
  CAPSIZED_DEG,
  curveInputs,
  firstPositiveDeg,
  type GzCurve,
  lastHolding,
  type Lever,
  positiveAreaMRad,
  symmetric,
  windLever,
} from "./gz-curve.js";
import { windageInputs, windHeeling } from "./windage.js";

export const MIN_GM_M = 0.3;
export const MIN_RESIDUAL_AREA_MRAD = 0.065;

interface Loading extends GzCurve {
  gmM: number;
  deckImmersionDeg: number;
  downfloodingDeg: number;
}

type LoadingInputs = ReturnType<typeof curveInputs> & Record<Exclude<keyof Loading, keyof GzCurve>, z.ZodNumber>;

const deckImmersion = (): z.ZodNumber => positive("The heel at which the deck edge immerses").max(90);
const loadingInputs = (): LoadingInputs => ({
  ...curveInputs("Angles of the GZ curve, rising from 0"),
  gmM: signed("Metacentric height, corrected for free surfaces"),
  deckImmersionDeg: deckImmersion(),
  downfloodingDeg: positive("The downflooding angle").max(180),
});

const limitDeg = (deckImmersionDeg: number): number => Math.min(20, 0.9 * deckImmersionDeg);

export const heelLimit = formula({
  name: "nr206.heel-limit",
  title: "Greatest static heel under the wind",
  clauses: ["Sec 8 [3.2.4]"],
  expression: "min(20°, 0.9 × deck immersion angle)",
  inputs: () => ({ deckImmersionDeg: deckImmersion() }),
  outputs: { heelLimitDeg: "The limit of static heel" },
  compute: ({ deckImmersionDeg }) => ({ heelLimitDeg: limitDeg(deckImmersionDeg) }),
});

interface Heeled {
  staticHeelDeg: number;
  heelLimitDeg: number;
  residualAreaMRad: number;
  passes: boolean;
}

function heeled(loading: Loading, gz: Lever, uprightLeverM: number): Heeled {
  const wind = windLever(uprightLeverM);
  const reserve: Lever = (heelDeg) => gz(heelDeg) - wind(heelDeg);
  const endDeg = Math.min(CAPSIZED_DEG, loading.heelDeg.at(-1) ?? 0);
  const balanceDeg = firstPositiveDeg(reserve, 0, endDeg);
  const staticHeelDeg = balanceDeg ?? CAPSIZED_DEG;
  const heelLimitDeg = limitDeg(loading.deckImmersionDeg);
  const residualAreaMRad =
    balanceDeg === undefined ? 0 : positiveAreaMRad(reserve, balanceDeg, loading.downfloodingDeg);
  const passes = staticHeelDeg <= heelLimitDeg && residualAreaMRad >= MIN_RESIDUAL_AREA_MRAD && loading.gmM >= MIN_GM_M;
  return { staticHeelDeg, heelLimitDeg, residualAreaMRad, passes };
}

export const stabilityInOperation = formula({
  name: "nr206.stability-in-operation",
  title: "Intact stability with the system in operation",
  clauses: ["Sec 8 [3.2.4]"],
  expression: "GZ(φ_s1) = λ(φ_s1); φ_s1 ≤ min(20°, 0.9 deck immersion); area c ≥ 0.065 m·rad; GM ≥ 0.30 m",
  inputs: () => ({ ...loadingInputs(), uprightLeverM: atLeastZero("The heeling lever upright, lift included") }),
  outputs: {
    staticHeelDeg: "φ_s1; 90 where the curves never meet",
    heelLimitDeg: "The limit of static heel",
    residualAreaMRad: "Area c, between the curves from φ_s1 to downflooding",
    passes: "All three criteria are met",
  },
  compute: (inputs) => heeled(inputs, symmetric(inputs, inputs.downfloodingDeg), inputs.uprightLeverM),
});

/** The greatest upright lever that passes, or 0 if none does. Both criteria only worsen as the lever grows. */
function limitingLeverM(loading: Loading): number {
  const gz = symmetric(loading, loading.downfloodingDeg);
  const passes = (leverM: number): boolean => heeled(loading, gz, leverM).passes;
  // Twice the greatest GZ is not balanced within 20°.
  return passes(0) ? lastHolding(passes, 0, 2 * Math.max(...loading.gzM)) : 0;
}

export const stabilityLeverLimit = formula({
  name: "nr206.stability-lever-limit",
  title: "Greatest heeling lever that a loading condition allows",
  clauses: ["Sec 8 [3.2.4]"],
  expression: "The greatest upright λ that meets the heel, area and GM criteria",
  inputs: loadingInputs,
  outputs: { uprightLeverM: "0 where the condition fails with no wind" },
  compute: (inputs) => ({ uprightLeverM: limitingLeverM(inputs) }),
});

/** The wind at which a lever is reached, given the windage's lever at 1 m/s. Lift is fixed unless its wind is given. */
export function windAtLeverMps(leverM: number, unitLeverM: number, liftLeverM: number, liftAtWindMps?: number): number {
  if (liftAtWindMps === undefined) return Math.sqrt(Math.max(0, leverM - liftLeverM) / unitLeverM);
  return Math.sqrt(leverM / (unitLeverM + liftLeverM / liftAtWindMps ** 2));
}

export const stabilityWindLimit = formula({
  name: "nr206.stability-wind-limit",
  title: "Greatest wind that a loading condition allows",
  clauses: ["Sec 8 [3.2.4]"],
  expression: "The greatest V whose lever λ meets the heel, area and GM criteria",
  inputs: () => ({
    ...loadingInputs(),
    ...windageInputs(),
    liftLeverM: atLeastZero("The designer's further lever from lift, upright").default(0),
    liftAtWindMps: positive("The wind of that lift, if it follows the wind's square; else it is fixed").optional(),
  }),
  outputs: {
    windLimitMps: "At 10 m, gusts included; 0 where the condition fails with no wind",
    uprightLeverM: "The greatest lever allowed",
  },
  compute(inputs) {
    const unitLeverM = windHeeling(inputs, 1).uprightLeverM;
    requireThat(unitLeverM > 0, "the members have no area, so no wind is a limit.");
    const uprightLeverM = limitingLeverM(inputs);
    const windLimitMps = windAtLeverMps(uprightLeverM, unitLeverM, inputs.liftLeverM, inputs.liftAtWindMps);
    return { windLimitMps, uprightLeverM };
  },
});
