import { z } from "zod";
import { atLeastZero, flag, formula, positive, requireThat, signed } from "../formula.js";

const STEEL_ON_STEEL_FRICTION = 0.15;

const poisson = (about: string): z.ZodNumber => z.number().min(0).max(1).describe(about);

/** A metal sleeve inside the stock, whose stiffness Sec 1 [6.2.3] lets the coupling count on. */
export const insertSchema = z.strictObject({
  boreMm: z.number().min(0).describe("d_i, the insert's inner diameter."),
  lengthMm: z.number().positive(),
  youngMPa: z.number().positive(),
  poisson: z.number().min(0).max(0.5),
});

type Insert = z.output<typeof insertSchema>;

/** The wall under the cone: the stock alone, or stock and insert as one material. */
interface Wall {
  boreMm: number;
  young(stockMPa: number): number;
  poisson(ofStock: number): number;
}

function wallOf(meanMm: number, boreMm: number, insert: Omit<Insert, "lengthMm"> | undefined): Wall {
  requireThat(boreMm < meanMm, "boreMm must be less than the cone's mean diameter.");
  if (!insert) return { boreMm, young: (stockMPa) => stockMPa, poisson: (ofStock) => ofStock };
  requireThat(insert.boreMm < boreMm, "insert.boreMm must be less than the stock's boreMm.");
  const stockShare = (meanMm ** 2 - boreMm ** 2) / (meanMm ** 2 - insert.boreMm ** 2);
  return {
    boreMm: insert.boreMm,
    young: (stockMPa) => stockShare * stockMPa + (1 - stockShare) * insert.youngMPa,
    poisson: (ofStock) => stockShare * ofStock + (1 - stockShare) * insert.poisson,
  };
}

/** Lamé's ratio of hoop stress to pressure in a thick ring. */
const ringRatio = (outerMm: number, innerMm: number): number =>
  (outerMm ** 2 + innerMm ** 2) / (outerMm ** 2 - innerMm ** 2);

export const coneCoupling = formula({
  name: "ni590.cone-coupling",
  title: "Pressure, tightening and push-up length of a cone coupling",
  clauses: ["Sec 1 [6.1.4]", "Sec 1 [6.2.1]", "Sec 1 [6.2.3]"],
  expression:
    "p = 10⁶ max(2 M_TR η / (π dm² ts √(μ² − c² / 4)), 6 M_b / (ts² dm)); " +
    "t = dm p [((Db² + dm²) / (Db² − dm²) + νb) / Eb + (dm² + ds²) / ((dm² − ds²) Esy) − νszy / Esz]; Δ = t / c",
  inputs: () => ({
    largeMm: positive("d_U, the cone's larger diameter."),
    smallMm: positive("d_0, the cone's smaller diameter."),
    lengthMm: positive("t_s, the cone's length."),
    boreMm: atLeastZero("d_s, the stock's inner diameter."),
    bossMm: positive("D_b, the outer diameter of the boss."),
    bossYoungMPa: positive("E_b."),
    bossPoisson: poisson("ν_b."),
    hoopYoungMPa: positive("E_sy, the stock's modulus round its circumference."),
    radialYoungMPa: positive("E_sz, the stock's modulus through its wall."),
    poissonRadialToHoop: poisson("ν_szy, the stock's hoop contraction under a radial stress."),
    torqueKNm: signed("M_TR, the rudder torque."),
    bendingKNm: signed("M_b, the bending moment that the cone carries.").default(0),
    keyed: flag("η is 1 with a key and 2 without."),
    friction: positive("μ after mounting. The default is for steel on steel.").max(1).default(STEEL_ON_STEEL_FRICTION),
    insert: insertSchema.optional().describe("Give it only if its wall is comparable to the stock's in thickness."),
  }),
  outputs: {
    pressureMPa: "The least contact pressure: the greater of the next two.",
    torquePressureMPa: "The pressure that carries the torque.",
    bendingPressureMPa: "The pressure that carries the bending moment.",
    tighteningMm: "The least interference, on the diameter.",
    pushUpMm: "The least push-up length.",
    taper: "c, on the diameter.",
    meanMm: "d_m, the cone's mean diameter.",
  },
  compute({ largeMm, smallMm, lengthMm, boreMm, bossMm, friction, insert, ...given }) {
    requireThat(smallMm < largeMm, "smallMm must be less than largeMm.");
    requireThat(boreMm < smallMm, "boreMm must be less than smallMm.");
    requireThat(bossMm > largeMm, "bossMm must be more than largeMm.");
    requireThat(!insert || insert.lengthMm >= lengthMm, "an insert counts only if it is at least as long as the cone.");
    const meanMm = (largeMm + smallMm) / 2;
    const taper = (largeMm - smallMm) / lengthMm;
    requireThat(taper < 2 * friction, "the cone is too steep to hold by friction: its taper must be below 2 μ.");

    const gripMm3 = Math.PI * meanMm ** 2 * lengthMm * Math.sqrt(friction ** 2 - taper ** 2 / 4);
    const torquePressureMPa = (2e6 * Math.abs(given.torqueKNm) * (given.keyed ? 1 : 2)) / gripMm3;
    const bendingPressureMPa = (6e6 * Math.abs(given.bendingKNm)) / (lengthMm ** 2 * meanMm);
    const pressureMPa = Math.max(torquePressureMPa, bendingPressureMPa);

    const wall = wallOf(meanMm, boreMm, insert);
    const bossPerMPa = (ringRatio(bossMm, meanMm) + given.bossPoisson) / given.bossYoungMPa;
    const stockPerMPa =
      ringRatio(meanMm, wall.boreMm) / wall.young(given.hoopYoungMPa) -
      wall.poisson(given.poissonRadialToHoop) / wall.young(given.radialYoungMPa);
    requireThat(bossPerMPa + stockPerMPa > 0, "poissonRadialToHoop is too large for these moduli.");
    const tighteningMm = meanMm * pressureMPa * (bossPerMPa + stockPerMPa);
    const pushUpMm = tighteningMm / taper;
    return { pressureMPa, torquePressureMPa, bendingPressureMPa, tighteningMm, pushUpMm, taper, meanMm };
  },
});

export const coneTension = formula({
  name: "ni590.cone-tension",
  title: "Tension in the stock from pushing up its cone",
  clauses: ["Sec 1 [6.2.2]", "Sec 1 [6.1.5]", "Sec 1 [6.2.3]"],
  expression: "F = π (dm² − ds²) / 4 × Esx p [νszx / Esz + νsyz (dm² + ds²) / ((dm² − ds²) Esy)]",
  inputs: () => ({
    meanMm: positive("d_m, the cone's mean diameter."),
    boreMm: atLeastZero("d_s, the stock's inner diameter."),
    pressureMPa: atLeastZero("p, the contact pressure."),
    axialYoungMPa: positive("E_sx, the stock's modulus along its axis."),
    hoopYoungMPa: positive("E_sy, round its circumference."),
    radialYoungMPa: positive("E_sz, through its wall."),
    poissonRadialToAxial: poisson("ν_szx, the axial contraction under a radial stress."),
    poissonHoopToRadial: poisson("ν_syz, the radial contraction under a hoop stress."),
    insert: insertSchema.partial({ lengthMm: true }).optional().describe("An insert that shares the force."),
  }),
  outputs: {
    forceN: "The tensile force, on the stock and any insert together.",
    strainPercent: "The axial strain that it gives.",
  },
  compute({ meanMm, boreMm, pressureMPa, insert, ...stock }) {
    const wall = wallOf(meanMm, boreMm, insert);
    const radial = wall.poisson(stock.poissonRadialToAxial) / wall.young(stock.radialYoungMPa);
    const hoop = wall.poisson(stock.poissonHoopToRadial) / wall.young(stock.hoopYoungMPa);
    const strain = pressureMPa * (radial + hoop * ringRatio(meanMm, wall.boreMm));
    const areaMm2 = (Math.PI * (meanMm ** 2 - wall.boreMm ** 2)) / 4;
    return { forceN: areaMm2 * wall.young(stock.axialYoungMPa) * strain, strainPercent: 100 * strain };
  },
});
