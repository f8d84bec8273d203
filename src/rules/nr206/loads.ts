import { z } from "zod";
import { atLeastZero, formula, positive, requireThat, signed } from "../formula.js";

const RADIANS = Math.PI / 180;

export const meanWind = formula({
  name: "nr206.mean-wind",
  title: "Mean wind and greatest gust of a record",
  clauses: ["Sec 4 [2.1.1]"],
  expression: "V = (1 / T) ∫ V(t) dt, over the record (10 min as a rule); gusts over 3 s",
  inputs: () => ({
    speedsMps: z.array(atLeastZero("One sample.")).min(1).max(100_000).describe("Evenly spaced samples."),
    intervalS: positive("Between samples.").max(3),
  }),
  outputs: { meanMps: "Over the whole record.", gustMps: "The highest 3 s mean." },
  compute({ speedsMps, intervalS }) {
    const window = Math.round(3 / intervalS);
    requireThat(speedsMps.length >= window, "speedsMps must cover at least 3 s.");
    let [total, inWindow, highest] = [0, 0, 0];
    speedsMps.forEach((speed, at) => {
      total += speed;
      inWindow += speed - (speedsMps[at - window] ?? 0);
      highest = Math.max(highest, inWindow);
    });
    return { meanMps: total / speedsMps.length, gustMps: highest / window };
  },
});

export const apparentWind = formula({
  name: "nr206.apparent-wind",
  title: "Apparent wind",
  clauses: ["Sec 4 [2.1.4]"],
  expression: "The vector sum of the true wind and the wind of the ship's own speed",
  inputs: () => ({
    trueWindMps: atLeastZero("At the height in question."),
    trueAngleDeg: signed("Whence it blows, from the bow, starboard positive."),
    shipSpeedMps: signed("Ahead, over the ground."),
  }),
  outputs: { windMps: "Apparent speed.", angleDeg: "From the bow, starboard positive." },
  compute({ trueWindMps, trueAngleDeg, shipSpeedMps }) {
    const ahead = trueWindMps * Math.cos(trueAngleDeg * RADIANS) + shipSpeedMps;
    const abeam = trueWindMps * Math.sin(trueAngleDeg * RADIANS);
    return { windMps: Math.hypot(ahead, abeam), angleDeg: Math.atan2(abeam, ahead) / RADIANS };
  },
});

export const windForce = formula({
  name: "nr206.wind-force",
  title: "Wind force from the designer's coefficient",
  clauses: ["Sec 4 [4.2.2]"],
  expression: "F = ½ ρ C A V²",
  inputs: () => ({
    windMps: atLeastZero("Apparent, gusts included."),
    areaM2: positive("The area to which the coefficient refers."),
    forceCoefficient: positive("Of lift and drag together, from CFD or a wind tunnel."),
    airDensityKgM3: positive("The standard atmosphere's unless given.").default(1.225),
  }),
  outputs: { forceKN: "Without a load factor." },
  compute: ({ windMps, areaM2, forceCoefficient, airDensityKgM3 }) => ({
    forceKN: (0.5 * airDensityKgM3 * forceCoefficient * areaM2 * windMps ** 2) / 1000,
  }),
});

export const inertialForce = formula({
  name: "nr206.inertial-force",
  title: "Inertial force from ship motions",
  clauses: ["Sec 4 [4.3.2]"],
  expression: "F = M a, in each direction",
  inputs: () => ({
    massT: atLeastZero("Of the element."),
    longitudinalMps2: signed("Acceleration at its centre of gravity.").default(0),
    transverseMps2: signed("Likewise.").default(0),
    verticalMps2: signed("Likewise.").default(0),
  }),
  outputs: { longitudinalKN: "F_X.", transverseKN: "F_Y.", verticalKN: "F_Z.", horizontalKN: "F_X and F_Y together." },
  compute: ({ massT, longitudinalMps2, transverseMps2, verticalMps2 }) => ({
    longitudinalKN: massT * longitudinalMps2,
    transverseKN: massT * transverseMps2,
    verticalKN: massT * verticalMps2,
    horizontalKN: massT * Math.hypot(longitudinalMps2, transverseMps2),
  }),
});

export const iceMass = formula({
  name: "nr206.ice-mass",
  title: "Mass of accreted ice",
  clauses: ["Sec 4 [4.4.1]"],
  expression: "M = 30 kg/m² × horizontal area + 2 × 7.5 kg/m² × lateral area",
  inputs: () => ({
    horizontalAreaM2: atLeastZero("Exposed horizontal surfaces."),
    lateralAreaM2: atLeastZero("The projected area of one side. Both sides are iced."),
    horizontalKgM2: positive("Where local regulations differ.").default(30),
    lateralKgM2: positive("Where local regulations differ.").default(7.5),
  }),
  outputs: { massT: "Of the ice." },
  compute: ({ horizontalAreaM2, lateralAreaM2, horizontalKgM2, lateralKgM2 }) => ({
    massT: (horizontalKgM2 * horizontalAreaM2 + 2 * lateralKgM2 * lateralAreaM2) / 1000,
  }),
});

/** H_s, A₀, A₁, e₁, A₂, e₂, L_c. */
const WAVE_ROWS = [
  [1, 0.07, 1.66, 2.29, 0.16, 1.29, 107],
  [1.5, 0.11, 1.65, 2.28, 0.16, 1.37, 116],
  [2, 0.16, 1.65, 2.28, 0.17, 1.44, 127.3],
  [2.5, 0.21, 1.64, 2.26, 0.17, 1.5, 140.6],
  [3, 0.25, 1.63, 2.25, 0.18, 1.55, 155.4],
  [3.5, 0.3, 1.61, 2.23, 0.2, 1.59, 171.6],
  [4, 0.35, 1.6, 2.21, 0.21, 1.62, 188.8],
  [4.5, 0.39, 1.59, 2.19, 0.24, 1.64, 206.8],
  [5, 0.43, 1.57, 2.16, 0.26, 1.67, 225.3],
  [5.5, 0.47, 1.55, 2.13, 0.29, 1.69, 244.1],
  [6, 0.51, 1.54, 2.1, 0.32, 1.7, 263.1],
  [6.5, 0.55, 1.52, 2.07, 0.35, 1.72, 281.9],
  [7, 0.58, 1.5, 2.04, 0.39, 1.73, 300.6],
  [7.5, 0.61, 1.48, 2.01, 0.43, 1.74, 318.8],
  [8, 0.64, 1.47, 1.98, 0.47, 1.75, 336.6],
  [8.5, 0.67, 1.45, 1.95, 0.51, 1.75, 353.7],
  [9, 0.69, 1.44, 1.93, 0.55, 1.76, 370.2],
  [9.5, 0.71, 1.42, 1.91, 0.6, 1.76, 385.9],
  [10, 0.73, 1.41, 1.89, 0.64, 1.77, 400.7],
] as const;

export const waveCoefficients = formula({
  name: "nr206.wave-coefficients",
  title: "Wave parameter coefficients for a limited sea state",
  clauses: ["Sec 4 Tab 1", "Sec 4 [4.3.3]"],
  expression: "The first row whose H_s is not below the designer's, for use in NR467",
  inputs: () => ({ significantHeightM: positive("The highest H_s in operation.") }),
  outputs: { rowHeightM: "H_s of the row.", a0: "A₀.", a1: "A₁.", e1: "e₁.", a2: "A₂.", e2: "e₂.", lcM: "L_c." },
  compute({ significantHeightM }) {
    const row = WAVE_ROWS.find(([heightM]) => significantHeightM <= heightM);
    requireThat(row !== undefined, "significantHeightM must not exceed 10, where the table ends.");
    const [rowHeightM, a0, a1, e1, a2, e2, lcM] = row;
    return { rowHeightM, a0, a1, e1, a2, e2, lcM };
  },
});

export const sheaveLoad = formula({
  name: "nr206.sheave-load",
  title: "Load on a sheave block",
  clauses: ["Sec 6 [2.1.2]", "Sec 3 [4.5.3]"],
  expression: "F = 2 T sin(θ / 2)",
  inputs: () => ({
    ropeKN: atLeastZero("Tension T."),
    turnDeg: atLeastZero("θ, by which the block turns the rope.").max(180).default(180),
  }),
  outputs: { loadKN: "On the block." },
  compute: ({ ropeKN, turnDeg }) => ({ loadKN: 2 * ropeKN * Math.sin((turnDeg * RADIANS) / 2) }),
});
