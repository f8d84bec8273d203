import { atLeastZero, flag, formula, positive, requireThat, signed } from "../formula.js";
import { RUDDER_SPEED_KN } from "./pressures.js";

export const rudderLoads = formula({
  name: "dnv0490.rudder-loads",
  title: "Force, torque and bearing loads of a spade rudder",
  clauses: ["[2.4.2]", "[2.4.2.1]", "[2.4.2.2]", "[2.4.2.3]"],
  expression: "C_R = 174 v₀² A; Q_R = C_R max(0.3 c − f, 0.1 c), c = A / b; B₂ = C_R t / a; B₁ = B₂ + C_R",
  inputs: () => ({
    areaM2: positive("Lateral area of the blade."),
    spanM: positive("Mean span of the blade."),
    leadM: signed("How far the leading edge is ahead of the stock's axis; negative if it is behind."),
    axisAheadOfBlade: flag("leadM is the gap from the axis aft to the leading edge.").default(false),
    effortToLowerBearingM: positive("From the centre of effort to the centre of the lower bearing."),
    bearingSpacingM: positive("Between the bearings' centres."),
  }),
  outputs: {
    forceKN: "C_R, at 14 kn.",
    torqueKNm: "Q_R.",
    upperBearingKN: "B₂.",
    lowerBearingKN: "B₁.",
    bendingKNm: "In the stock at the lower bearing.",
    leverM: "r.",
    overbalanceKNm: "The reversed torque where the axis is aft of the centre of effort; otherwise 0.",
  },
  compute({ areaM2, spanM, leadM, axisAheadOfBlade, effortToLowerBearingM, bearingSpacingM }) {
    const chordM = areaM2 / spanM;
    const armM = 0.3 * chordM - (axisAheadOfBlade ? -Math.abs(leadM) : leadM);
    const leverM = Math.max(armM, 0.1 * chordM);
    const forceKN = (174 * RUDDER_SPEED_KN ** 2 * areaM2) / 1000;
    const bendingKNm = forceKN * effortToLowerBearingM;
    const upperBearingKN = bendingKNm / bearingSpacingM;
    return {
      forceKN,
      torqueKNm: forceKN * leverM,
      upperBearingKN,
      lowerBearingKN: upperBearingKN + forceKN,
      bendingKNm,
      leverM,
      overbalanceKNm: forceKN * Math.max(0, -armM),
    };
  },
});

export const rudderStockStrains = formula({
  name: "dnv0490.rudder-stock-strains",
  title: "Strains in a hollow composite rudder stock",
  clauses: ["[3.3.6.2.1]", "[3.3.6.2.2]"],
  expression: "ε = M (d / 2) / (E I); γ = (F / A_web + Q / (2 A_enclosed t)) / G",
  inputs: () => ({
    bendingKNm: atLeastZero("At the section."),
    shearKN: atLeastZero("At the section."),
    torqueKNm: atLeastZero("At the section."),
    widthMm: positive("Outside, athwartships: the diameter of a round stock."),
    chordMm: positive("Outside, fore and aft, of a rectangular stock. Left out for a round one.").optional(),
    wallMm: positive("Thickness of the laminate."),
    modulusMPa: positive("Of the laminate, along the stock."),
    shearModulusMPa: positive("Of the laminate, in its plane."),
  }),
  outputs: { strainPercent: "From bending, at the surface.", shearStrainPercent: "From shear and torque together." },
  compute({ bendingKNm, shearKN, torqueKNm, widthMm, chordMm, wallMm, modulusMPa, shearModulusMPa }) {
    requireThat(
      2 * wallMm < Math.min(widthMm, chordMm ?? widthMm),
      "the wall is too thick for a hollow stock of this size.",
    );
    const bore = widthMm - 2 * wallMm;
    const mean = widthMm - wallMm;
    const { inertia, webs, enclosed } =
      chordMm === undefined
        ? {
            inertia: (Math.PI * (widthMm ** 4 - bore ** 4)) / 64,
            webs: (Math.PI * mean * wallMm) / 2,
            enclosed: (Math.PI * mean ** 2) / 4,
          }
        : {
            inertia: (chordMm * widthMm ** 3 - (chordMm - 2 * wallMm) * bore ** 3) / 12,
            webs: 2 * mean * wallMm,
            enclosed: mean * (chordMm - wallMm),
          };
    const shearMPa = (1e3 * shearKN) / webs + (1e6 * torqueKNm) / (2 * enclosed * wallMm);
    return {
      strainPercent: (100 * 1e6 * bendingKNm * (widthMm / 2)) / (modulusMPa * inertia),
      shearStrainPercent: (100 * shearMPa) / shearModulusMPa,
    };
  },
});
