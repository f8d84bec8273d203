import { atLeastZero, formula, positive, requireThat, signed } from "../formula.js";
import { densityKgM3, diameterM, radiansPerSecond, rootRadiusRatio, stations } from "./inputs.js";
import { overBlade } from "./simpson.js";

export const bladeMass = formula({
  name: "propeller.blade-mass",
  title: "A blade's mass and centroid from its section areas",
  clauses: ["7.17", "7.18"],
  expression: "m_b = rho_m integral(a dr); r_c = integral(a r dr) / integral(a dr), by Simpson's rule",
  inputs: () => ({
    areasM2: stations("The areas of the sections"),
    diameterM: diameterM(),
    densityKgM3: densityKgM3(),
    rootRadiusRatio: rootRadiusRatio(),
  }),
  outputs: { bladeMassKg: "One blade, from the root to the tip.", centroidRadiusM: "From the shaft's axis." },
  compute({ areasM2, diameterM, densityKgM3, rootRadiusRatio }) {
    const radiusM = diameterM / 2;
    const volumeM3 = radiusM * overBlade(areasM2, rootRadiusRatio, () => 1);
    requireThat(volumeM3 > 0, "areasM2 must be above zero at some radius.");
    return {
      bladeMassKg: densityKgM3 * volumeM3,
      centroidRadiusM: (radiusM ** 2 * overBlade(areasM2, rootRadiusRatio, (x) => x)) / volumeM3,
    };
  },
});

export const centrifugal = formula({
  name: "propeller.centrifugal",
  title: "Centrifugal force on a blade, and its moments from rake and skew",
  clauses: ["7.19", "7.20", "7.21", "7.34"],
  expression: "F_C = m_b r_c (2 pi n)^2; M_R = F_C z_c; M_S = F_C y_c",
  inputs: () => ({
    bladeMassKg: positive("The mass of one blade."),
    centroidRadiusM: positive("The radius of the blade's centroid."),
    rpm: atLeastZero("The shaft speed."),
    rakeOffsetM: signed("z_c: how far aft of the root's centroid the force acts."),
    skewOffsetM: signed("y_c: how far towards the trailing edge from the root's centroid it acts.").default(0),
  }),
  outputs: {
    centrifugalKN: "F_C.",
    rakeMomentKNm: "M_R, which adds to the thrust moment.",
    skewMomentKNm: "M_S, which opposes the torque moment.",
  },
  compute({ bladeMassKg, centroidRadiusM, rpm, rakeOffsetM, skewOffsetM }) {
    const centrifugalKN = (bladeMassKg * centroidRadiusM * radiansPerSecond(rpm) ** 2) / 1000;
    return { centrifugalKN, rakeMomentKNm: centrifugalKN * rakeOffsetM, skewMomentKNm: centrifugalKN * skewOffsetM };
  },
});
