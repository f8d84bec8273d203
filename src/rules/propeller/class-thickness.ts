import { atLeastZero, flag, formula, oneOf, positive, requireThat, signed } from "../formula.js";
import { blades, densityKgM3, diameterM } from "./inputs.js";

/** 7.39 holds for less skew than this. */
export const SKEW_LIMIT_DEG = 25;

/** C, and what F adds to the pitch ratio. */
const AT_RADIUS = { "0.25R": { c: 1, f: 0.8 }, "0.6R": { c: 1.6, f: 4.5 } };

export const faceModulusFactor = formula({
  name: "propeller.face-modulus-factor",
  title: "The factor E of the class thickness, from a section's actual modulus",
  clauses: ["7.39"],
  expression: "E = face modulus / (0.09 T^2 L)",
  inputs: () => ({
    faceModulusMm3: positive("The section modulus to the face."),
    thicknessMm: positive("The section's thickness, T."),
    chordMm: positive("The length of the expanded section, L."),
  }),
  outputs: { modulusFactor: "E." },
  compute: ({ faceModulusMm3, thicknessMm, chordMm }) => ({
    modulusFactor: faceModulusMm3 / (0.09 * thicknessMm ** 2 * chordMm),
  }),
});

export const classThickness = formula({
  name: "propeller.class-thickness",
  title: "Least thickness of a solid propeller's blade, by the class formula that the chapter quotes",
  clauses: ["7.39"],
  expression: "T = K C A / (E F U L N) + 100 sqrt(3150 M P / (E F R U L N)); K = G B D^3 R^2 / 675",
  inputs: () => ({
    radius: oneOf(["0.25R", "0.6R"], "The section considered."),
    powerKW: positive("The greatest power, P."),
    rpm: positive("The shaft speed at that power, R."),
    diameterM: diameterM(),
    blades: blades(),
    bladeAreaRatio: positive("The developed blade area over the disc's, B."),
    densityKgM3: densityKgM3(),
    rakeMm: signed("The rake at the tip, positive aft: A."),
    skewDeg: atLeastZero("The skew angle, under 25 degrees."),
    pitchRatio: positive("The section's pitch over the diameter."),
    chordMm: positive("The length of the expanded section, L."),
    allowableMPa: positive("The class society's allowable stress for the metal, U."),
    coefficientM: positive("M for this section, from the class society's rules."),
    washback: flag("Whether an aerofoil section has trailing edge washback: E is 1 with it, 1.25 without.").optional(),
    modulusFactor: positive("E from the actual face modulus, in place of washback.").optional(),
  }),
  outputs: { thicknessMm: "The least thickness, without fillets.", k: "K.", e: "E.", f: "F." },
  compute(blade) {
    const { rpm, skewDeg, washback, modulusFactor } = blade;
    requireThat(skewDeg < SKEW_LIMIT_DEG, `skewDeg ${skewDeg} is not under the formula's ${SKEW_LIMIT_DEG} degrees.`);
    requireThat((washback === undefined) !== (modulusFactor === undefined), "give either washback or modulusFactor.");
    const k = ((blade.densityKgM3 / 1000) * blade.bladeAreaRatio * blade.diameterM ** 3 * rpm ** 2) / 675;
    const e = modulusFactor ?? (washback ? 1 : 1.25);
    const f = blade.pitchRatio + AT_RADIUS[blade.radius].f;
    const strength = e * f * blade.allowableMPa * blade.chordMm * blade.blades;
    const forRakeMm = (k * AT_RADIUS[blade.radius].c * blade.rakeMm) / strength;
    const thicknessMm = forRakeMm + 100 * Math.sqrt((3150 * blade.coefficientM * blade.powerKW) / (rpm * strength));
    requireThat(thicknessMm > 0, "so much forward rake leaves no thickness.");
    return { thicknessMm, k, e, f };
  },
});
