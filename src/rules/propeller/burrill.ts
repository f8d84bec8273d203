import { atLeastZero, formula, oneOf, positive } from "../formula.js";
import { centrifugal } from "./centrifugal.js";
import { blades, densityKgM3, diameterM, efficiency, RADIANS_PER_DEGREE, rakeDeg, rootRadiusRatio } from "./inputs.js";
import { thrustAndTorque } from "./moments.js";
import { principalMoments } from "./section.js";

export const OUTLINES = ["normal", "wide-tip"] as const;
export const SECTIONS = ["segmental", "aerofoil", "lenticular"] as const;

/** k1: the blade's centroid, as a share of its length from the root. */
const CENTROID = { normal: 0.32, "wide-tip": 0.38 };

/** k2 and k3. */
const SHAPE = {
  segmental: { area: 0.667, modulus: 0.112 },
  aerofoil: { area: 0.725, modulus: 0.1 },
  lenticular: { area: 0.667, modulus: 0.083 },
};

export const burrill = formula({
  name: "propeller.burrill",
  title: "Root stress by Burrill's method",
  clauses: ["7.38", "7.29", "7.30", "7.31", "7.32", "7.33", "7.34", "7.35", "7.36", "7.37"],
  expression: "S = ((M_T + M_R) cos phi + M_Q sin phi) / (k3 c t^2) + F_C / (k2 c t)",
  inputs: () => ({
    deliveredPowerKW: atLeastZero("The power at the propeller."),
    rpm: positive("The shaft speed."),
    diameterM: diameterM(),
    blades: blades(),
    pitchRatio: positive("Pitch over diameter at the root."),
    thicknessFraction: positive("The blade's thickness, carried on to the shaft's axis, over the diameter: t0/D."),
    rootChordRatio: positive("The root's chord over the diameter."),
    rootThicknessChordRatio: positive("Thickness over chord at the root."),
    rakeDeg: rakeDeg(),
    densityKgM3: densityKgM3(),
    advanceSpeedMps: positive("The speed of advance, V_A."),
    efficiency: efficiency(),
    tipThicknessMm: atLeastZero("The thickness at the tip, t1."),
    bladeAreaRatio: positive("The developed or expanded blade area over the disc's."),
    outline: oneOf(OUTLINES, "The blade's outline."),
    section: oneOf(SECTIONS, "The shape of the root section."),
    rootRadiusRatio: rootRadiusRatio(),
    massCoefficient: positive("k of 7.31.").max(1).default(0.75),
    extraRakeDeg: atLeastZero("The effective rake less the geometric rake.").max(30).default(6),
  }),
  outputs: {
    thrustMomentKNm: "M_T.",
    torqueMomentKNm: "M_Q.",
    bladeMassKg: "The mass of one blade.",
    centrifugalKN: "F_C on one blade.",
    rakeMomentKNm: "M_R.",
    areaM2: "The root's area.",
    modulusM3: "The root's section modulus.",
    tensileMPa: "On the root's face, where it is thickest.",
  },
  compute(blade) {
    const { deliveredPowerKW, rpm, advanceSpeedMps, efficiency, diameterM, blades, pitchRatio, rootRadiusRatio } =
      blade;
    const span = 1 - rootRadiusRatio;
    const { thrustKN, torqueKNm } = thrustAndTorque({ deliveredPowerKW, rpm, advanceSpeedMps, efficiency });
    const thrustMomentKNm = ((thrustKN * diameterM) / blades) * 0.3 * span;
    const torqueMomentKNm = ((torqueKNm / blades) * 0.55 * span) / (0.55 + 0.45 * rootRadiusRatio);

    const meanThicknessM =
      0.5 * (span * blade.thicknessFraction * diameterM + ((1 + rootRadiusRatio) * blade.tipThicknessMm) / 1000);
    const bladeAreaM2 = (blade.bladeAreaRatio * Math.PI * diameterM ** 2) / 4 / blades;
    const bladeMassKg = blade.densityKgM3 * meanThicknessM * bladeAreaM2 * blade.massCoefficient;
    const centroidFromRootM = (CENTROID[blade.outline] * span * diameterM) / 2;
    const { centrifugalKN, rakeMomentKNm } = centrifugal({
      bladeMassKg,
      rpm,
      centroidRadiusM: (rootRadiusRatio * diameterM) / 2 + centroidFromRootM,
      rakeOffsetM: centroidFromRootM * Math.tan((blade.rakeDeg + blade.extraRakeDeg) * RADIANS_PER_DEGREE),
    });

    const chordM = blade.rootChordRatio * diameterM;
    const thicknessM = blade.rootThicknessChordRatio * chordM;
    const areaM2 = SHAPE[blade.section].area * chordM * thicknessM;
    const modulusM3 = SHAPE[blade.section].modulus * chordM * thicknessM ** 2;
    const moments = { thrustMomentKNm, torqueMomentKNm, rakeMomentKNm };
    const { momentXKNm } = principalMoments({ ...moments, pitchRatio, rootRadiusRatio });
    const tensileMPa = (-momentXKNm / modulusM3 + centrifugalKN / areaM2) / 1000;
    return { ...moments, bladeMassKg, centrifugalKN, areaM2, modulusM3, tensileMPa };
  },
});
