import { atLeastZero, formula, oneOf, positive, requireThat } from "../formula.js";

const SHEAR_EXPONENT = { normal: 0.14, extreme: 0.11 };
const LEAST_TRUE_MPS = { "extreme-sea": 36.01, harbour: 51.44 };
const KNOT_MPS = 1852 / 3600;
const APPARENT_AT_SEA_MPS = 80 * KNOT_MPS;

/** NR206 Sec 4 [2.1.3]: the wind at one height over that at another. */
export function shearFactor(
  fromHeightM: number,
  toHeightM: number,
  condition: "normal" | "extreme" = "normal",
): number {
  return (toHeightM / fromHeightM) ** SHEAR_EXPONENT[condition];
}

export const windAtHeight = formula({
  name: "nr206.wind-at-height",
  title: "True wind at a height",
  clauses: ["Sec 4 [2.1.3]"],
  expression: "V(z) = V (z / 10)^α; α = 0.14 in normal wind, 0.11 in extreme wind",
  inputs: () => ({
    windAt10mMps: atLeastZero("True wind 10 m above the sea."),
    heightM: positive("Above the sea."),
    condition: oneOf(["normal", "extreme"], "Sets the shear exponent."),
  }),
  outputs: {
    windMps: "True wind at that height.",
    shearExponent: "α.",
    belowDesignWind: "True for an extreme wind under 36.01 m/s at 10 m, which is too low to design for.",
  },
  compute: ({ windAt10mMps, heightM, condition }) => ({
    windMps: windAt10mMps * shearFactor(10, heightM, condition),
    shearExponent: SHEAR_EXPONENT[condition],
    belowDesignWind: condition === "extreme" && windAt10mMps < LEAST_TRUE_MPS["extreme-sea"],
  }),
});

export const extremeWind = formula({
  name: "nr206.extreme-wind",
  title: "Design wind on a stowed unit",
  clauses: ["Sec 4 [4.2.1]", "Sec 4 [2.1.3]"],
  expression: "At sea: 36.01 (z / 10)^0.11 + ship's speed, or 80 kn (z / 10)^0.11. In harbour: 51.44 (z / 10)^0.11",
  inputs: () => ({
    environment: oneOf(["extreme-sea", "harbour"], "Where the ship is."),
    heightM: positive("Above the sea."),
    trueAt10mMps: positive("The designer's true wind, if above the rule's least.").optional(),
    shipSpeedMps: atLeastZero("At sea, taken straight into the wind. Without it, 80 kn apparent applies.").optional(),
  }),
  outputs: { windMps: "Apparent wind at that height, gusts included." },
  compute({ environment, heightM, trueAt10mMps, shipSpeedMps }) {
    const leastMps = LEAST_TRUE_MPS[environment];
    const trueMps = trueAt10mMps ?? leastMps;
    requireThat(trueMps >= leastMps, `trueAt10mMps must be at least ${leastMps} for ${environment}.`);
    const shear = shearFactor(10, heightM, "extreme");
    if (environment === "harbour") return { windMps: trueMps * shear };
    if (shipSpeedMps !== undefined) return { windMps: trueMps * shear + shipSpeedMps };
    return { windMps: (trueMps + APPARENT_AT_SEA_MPS - leastMps) * shear };
  },
});
