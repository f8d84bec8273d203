import { atLeastZero, formula, oneOf, positive, requireThat, signed } from "../formula.js";
import { blades, diameterM, efficiency, radiansPerSecond, rootRadiusRatio, stations } from "./inputs.js";
import { overBlade } from "./simpson.js";

export const DISTRIBUTIONS = ["uniform", "linear", "circulation"] as const;

/** M_T over T D / Z, and M_Q over Q / Z, for a root at x: 7.9 and 7.10 in closed form. */
const LEVERS: Record<(typeof DISTRIBUTIONS)[number], (x: number) => { thrust: number; torque: number }> = {
  uniform: (x) => ({ thrust: (1 - x) / 4, torque: 1 + (x * Math.log(x)) / (1 - x) }),
  linear: (x) => ({ thrust: ((1 - x) * (2 + x)) / (6 * (1 + x)), torque: (1 - x) / (1 + x) }),
  circulation(x) {
    const load = 8 + 12 * x + 15 * x ** 2;
    return { thrust: (16 - 6 * x ** 2 - 10 * x ** 3) / (6 * load), torque: (8 - 2 * x - 6 * x ** 2) / load };
  },
};

const MOMENTS = {
  thrustMomentKNm: "M_T on one blade's root, in a plane through the shaft.",
  torqueMomentKNm: "M_Q on one blade's root, in the plane of rotation.",
};

export const thrustAndTorque = formula({
  name: "propeller.thrust-and-torque",
  title: "Thrust and torque from the delivered power",
  clauses: ["Example 5 b)"],
  expression: "T = eta P_D / V_A; Q = P_D / (2 pi n)",
  inputs: () => ({
    deliveredPowerKW: atLeastZero("The power at the propeller."),
    rpm: positive("The shaft speed."),
    advanceSpeedMps: positive("The speed of advance, V_A."),
    efficiency: efficiency(),
  }),
  outputs: { thrustKN: "The whole propeller's thrust.", torqueKNm: "The whole propeller's torque." },
  compute: ({ deliveredPowerKW, rpm, advanceSpeedMps, efficiency }) => ({
    thrustKN: (efficiency * deliveredPowerKW) / advanceSpeedMps,
    torqueKNm: deliveredPowerKW / radiansPerSecond(rpm),
  }),
});

export const loadCoefficients = formula({
  name: "propeller.load-coefficients",
  title: "Thrust and torque coefficients",
  clauses: ["7.5"],
  expression: "K_T = T / (rho n^2 D^4); K_Q = Q / (rho n^2 D^5)",
  inputs: () => ({
    thrustKN: signed("The whole propeller's thrust."),
    torqueKNm: signed("The whole propeller's torque."),
    rpm: positive("The shaft speed."),
    diameterM: diameterM(),
    waterDensityKgM3: positive("The density of the water.").default(1025),
  }),
  outputs: { thrustCoefficient: "K_T.", torqueCoefficient: "K_Q." },
  compute({ thrustKN, torqueKNm, rpm, diameterM, waterDensityKgM3 }) {
    const scaleKN = (waterDensityKgM3 / 1000) * (rpm / 60) ** 2 * diameterM ** 4;
    return { thrustCoefficient: thrustKN / scaleKN, torqueCoefficient: torqueKNm / (scaleKN * diameterM) };
  },
});

export const rootMoments = formula({
  name: "propeller.root-moments",
  title: "Root bending moments from thrust and torque",
  clauses: ["7.2", "7.1", "7.3", "7.4", "7.11", "7.12", "7.13", "7.14", "7.15", "7.16"],
  expression: "M_T = integral(dT/dr (r - r0) dr) / Z; M_Q = integral(dQ/dr (r - r0) / r dr) / Z",
  inputs: () => ({
    thrustKN: atLeastZero("The whole propeller's thrust."),
    torqueKNm: atLeastZero("The whole propeller's torque."),
    diameterM: diameterM(),
    blades: blades(),
    rootRadiusRatio: rootRadiusRatio(),
    distribution: oneOf(DISTRIBUTIONS, "The load along the radius: constant, as x, or as x^2 sqrt(1 - x)."),
  }),
  outputs: MOMENTS,
  compute({ thrustKN, torqueKNm, diameterM, blades, rootRadiusRatio, distribution }) {
    const { thrust, torque } = LEVERS[distribution](rootRadiusRatio);
    return {
      thrustMomentKNm: (thrust * thrustKN * diameterM) / blades,
      torqueMomentKNm: (torque * torqueKNm) / blades,
    };
  },
});

export const gradedMoments = formula({
  name: "propeller.graded-moments",
  title: "Root bending moments from tabulated thrust and torque gradings",
  clauses: ["7.9", "7.6", "7.7", "7.8", "7.10"],
  expression: "M_T = T D / (2 Z) mean(x - x0); M_Q = Q / Z mean((x - x0) / x), weighted by dK/dx",
  inputs: () => ({
    thrustKN: atLeastZero("The whole propeller's thrust."),
    torqueKNm: atLeastZero("The whole propeller's torque."),
    diameterM: diameterM(),
    blades: blades(),
    rootRadiusRatio: rootRadiusRatio(),
    thrustGrading: stations("dK_T/dx to any scale"),
    torqueGrading: stations("dK_Q/dx to any scale"),
  }),
  outputs: MOMENTS,
  compute({ thrustKN, torqueKNm, diameterM, blades, rootRadiusRatio: root, thrustGrading, torqueGrading }) {
    function mean(grading: number[], lever: (x: number) => number): number {
      const load = overBlade(grading, root, () => 1);
      requireThat(load > 0, "a grading must be above zero at some radius.");
      return overBlade(grading, root, lever) / load;
    }
    return {
      thrustMomentKNm: ((thrustKN * diameterM) / (2 * blades)) * mean(thrustGrading, (x) => x - root),
      torqueMomentKNm: (torqueKNm / blades) * mean(torqueGrading, (x) => (x - root) / x),
    };
  },
});
