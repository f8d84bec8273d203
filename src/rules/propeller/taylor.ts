import { atLeastZero, formula, positive, requireThat } from "../formula.js";
import { blades, densityKgM3, diameterM, RADIANS_PER_DEGREE, rakeDeg } from "./inputs.js";

/** Table 7.1. They give kN/m2 from kW, revolutions a second, m and kg/m3. */
const C2 = 0.002568;
const TABLE = [
  { pitchRatio: 0.6, c0: 7.499, c1: 0.65, c3: 2.75, c4: 1.59 },
  { pitchRatio: 0.7, c0: 6.471, c1: 0.71, c3: 2.6, c4: 1.69 },
  { pitchRatio: 0.8, c0: 5.659, c1: 0.754, c3: 2.4, c4: 1.79 },
  { pitchRatio: 0.9, c0: 5.073, c1: 0.784, c3: 2.2, c4: 1.87 },
  { pitchRatio: 1.0, c0: 4.583, c1: 0.804, c3: 2.07, c4: 1.925 },
  { pitchRatio: 1.1, c0: 4.19, c1: 0.817, c3: 1.92, c4: 1.98 },
  { pitchRatio: 1.2, c0: 3.895, c1: 0.823, c3: 1.8, c4: 2.02 },
  { pitchRatio: 1.3, c0: 3.674, c1: 0.82, c3: 1.69, c4: 2.05 },
];

type Coefficient = "c0" | "c1" | "c3" | "c4";

function coefficients(pitchRatio: number): Record<Coefficient, number> {
  const row = TABLE.findIndex((each, index) => index > 0 && pitchRatio <= each.pitchRatio);
  const [low, high] = [TABLE[row - 1], TABLE[row]];
  requireThat(
    !!low && !!high && pitchRatio >= low.pitchRatio,
    `pitchRatio ${pitchRatio} is outside Table 7.1, which runs from 0.6 to 1.3.`,
  );
  const share = (pitchRatio - low.pitchRatio) / (high.pitchRatio - low.pitchRatio);
  const between = (name: Coefficient): number => low[name] + share * (high[name] - low[name]);
  return { c0: between("c0"), c1: between("c1"), c3: between("c3"), c4: between("c4") };
}

export const taylor = formula({
  name: "propeller.taylor",
  title: "Root stresses by Taylor's method",
  clauses: ["7.25", "7.26", "7.27", "7.28", "Table 7.1"],
  expression:
    "S_C = C0 P_D / (Z n D^3 (c/D) (t0/D)^2); S_T = S_C (0.666 + C1 t/c); " +
    "S'_C = C2 rho n^2 D^2 (C3 tan e / (2 t0/D) - 1); S'_T = C2 rho n^2 D^2 (C3 tan e / (3 t0/D) + C4 tan e / (c_max/D) + 1)",
  inputs: () => ({
    deliveredPowerKW: atLeastZero("The power at the propeller."),
    rpm: positive("The shaft speed."),
    diameterM: diameterM(),
    blades: blades(),
    pitchRatio: positive("Pitch over diameter, from 0.6 to 1.3."),
    thicknessFraction: positive("The blade's thickness, carried on to the shaft's axis, over the diameter: t0/D."),
    rootChordRatio: positive("The chord at 0.2R over the diameter."),
    rootThicknessChordRatio: positive("Thickness over chord at 0.2R."),
    rakeDeg: rakeDeg(),
    densityKgM3: densityKgM3(),
    maxChordRatio: positive("The greatest chord over the diameter."),
  }),
  outputs: {
    compressiveMPa: "The greatest compression at 0.2R, S_C + S'_C.",
    tensileMPa: "The greatest tension at 0.2R, S_T + S'_T.",
    loadCompressiveMPa: "S_C, from thrust and torque.",
    loadTensileMPa: "S_T, from thrust and torque.",
    centrifugalCompressiveMPa: "S'_C.",
    centrifugalTensileMPa: "S'_T.",
  },
  compute(blade) {
    const { diameterM, thicknessFraction } = blade;
    const { c0, c1, c3, c4 } = coefficients(blade.pitchRatio);
    const n = blade.rpm / 60;
    const rake = Math.tan(blade.rakeDeg * RADIANS_PER_DEGREE);
    const modulus = diameterM ** 3 * blade.rootChordRatio * thicknessFraction ** 2;
    const loadCompressiveMPa = (c0 * blade.deliveredPowerKW) / (blade.blades * n * modulus) / 1000;
    const loadTensileMPa = loadCompressiveMPa * (0.666 + c1 * blade.rootThicknessChordRatio);
    const spinMPa = (C2 * blade.densityKgM3 * n ** 2 * diameterM ** 2) / 1000;
    const centrifugalCompressiveMPa = spinMPa * ((c3 * rake) / (2 * thicknessFraction) - 1);
    const centrifugalTensileMPa =
      spinMPa * ((c3 * rake) / (3 * thicknessFraction) + (c4 * rake) / blade.maxChordRatio + 1);
    return {
      compressiveMPa: loadCompressiveMPa + centrifugalCompressiveMPa,
      tensileMPa: loadTensileMPa + centrifugalTensileMPa,
      loadCompressiveMPa,
      loadTensileMPa,
      centrifugalCompressiveMPa,
      centrifugalTensileMPa,
    };
  },
});
