import { z } from "zod";
import { atLeastZero, formula, oneOf, positive, requireThat, signed } from "../formula.js";

const GRAVITY_MPS2 = 9.81;
export const KEEL_LOAD_CASES = ["LC1", "LC2", "LC3"] as const;

export const keelLoads = formula({
  name: "dnv0490.keel-loads",
  title: "Design loads on the keel",
  clauses: ["[2.3.2]", "[2.3.2.1]", "[2.3.2.2]", "[2.3.2.3]"],
  expression: "LC1: F_y = 1.2 m_k g; LC2: F_z = 1.1 g (D − m_k); LC3: F_x = 1.32 g (D − m_k) with F_y = 0.45 F_z",
  inputs: () => ({
    displacementT: positive("Fully loaded displacement D."),
    keelMassT: positive("Fin and bulb. For LC1 at a section of the fin, the mass below that section."),
  }),
  outputs: {
    transverseKN: "LC1, sideways at the keel's centre of gravity.",
    verticalKN: "LC2, upwards under the bulb.",
    groundingKN: "LC3, aft at the bulb's tip.",
    groundingSideKN: "LC3, sideways at the bulb's tip.",
  },
  compute({ displacementT, keelMassT }) {
    requireThat(keelMassT < displacementT, "keelMassT must be below displacementT, which includes it.");
    const hullWeightKN = GRAVITY_MPS2 * (displacementT - keelMassT);
    return {
      transverseKN: 1.2 * keelMassT * GRAVITY_MPS2,
      verticalKN: 1.1 * hullWeightKN,
      groundingKN: 1.32 * hullWeightKN,
      groundingSideKN: 0.45 * 1.1 * hullWeightKN,
    };
  },
});

const LOAD_CASE_FACTORS = {
  bolt: { LC1: 0.8, LC2: 1.1, LC3: 1.1 },
  structure: { LC1: 0.96, LC2: 1.1, LC3: 1.1 },
} as const;

export const keelPermissibleStress = formula({
  name: "dnv0490.keel-permissible-stress",
  title: "Permissible stress in the keel's metal parts",
  clauses: ["[3.3.11.2]"],
  expression: "σ_all = min(R_e, 0.5 R_m) k_mat k_lc; k_mat = 0.75, times (0.0263 ε + 0.474) where ε ≤ 20%",
  inputs: () => ({
    yieldMPa: positive("As welded, within 30 mm of a weld."),
    tensileMPa: positive("As welded, within 30 mm of a weld."),
    elongationPercent: atLeastZero("At break.").max(100),
    part: oneOf(["bolt", "structure"], "A keel bolt, or any other metal part of the keel."),
    loadCase: oneOf(KEEL_LOAD_CASES, "Transverse, vertical or grounding."),
  }),
  outputs: { permissibleMPa: "σ_all.", limitMPa: "σ_lim.", materialFactor: "k_mat.", loadCaseFactor: "k_lc." },
  compute({ yieldMPa, tensileMPa, elongationPercent, part, loadCase }) {
    requireThat(yieldMPa <= tensileMPa, "yieldMPa is above tensileMPa. Check whether the two are swapped.");
    const limitMPa = Math.min(yieldMPa, 0.5 * tensileMPa);
    const materialFactor = elongationPercent > 20 ? 0.75 : 0.75 * (0.0263 * elongationPercent + 0.474);
    const loadCaseFactor = LOAD_CASE_FACTORS[part][loadCase];
    return { permissibleMPa: limitMPa * materialFactor * loadCaseFactor, limitMPa, materialFactor, loadCaseFactor };
  },
});

export const keelSectionStress = formula({
  name: "dnv0490.keel-section-stress",
  title: "Stress at a section of the keel, by beam theory",
  clauses: ["[2.3.1]"],
  expression:
    "σ = F_z / A + F_y h / W_t + (F_x h + F_z e) / W_l; τ = √(F_x² + F_y²) / A + F_y e / W_q; σ_eq = √(σ² + 3 τ²)",
  inputs: () => ({
    aftKN: atLeastZero("F_x.").default(0),
    sideKN: atLeastZero("F_y.").default(0),
    upKN: atLeastZero("F_z.").default(0),
    belowM: atLeastZero("From the section down to where the forces act, h."),
    aheadM: signed("From the section's centre forward to where the forces act, e."),
    areaMm2: positive("Of the section."),
    transverseModulusCm3: positive("For bending athwartships."),
    longitudinalModulusCm3: positive("For bending fore and aft."),
    torsionModulusCm3: positive("Torque over the greatest shear stress."),
  }),
  outputs: { normalMPa: "At the worst corner.", shearMPa: "Mean shear plus torsion.", equivalentMPa: "Von Mises." },
  compute({ aftKN, sideKN, upKN, belowM, aheadM, areaMm2, ...moduli }) {
    const offsetM = Math.abs(aheadM);
    const heeling = (sideKN * belowM) / moduli.transverseModulusCm3;
    const pitching = (aftKN * belowM + upKN * offsetM) / moduli.longitudinalModulusCm3;
    const normalMPa = 1000 * (upKN / areaMm2 + heeling + pitching);
    const shearMPa = 1000 * (Math.hypot(aftKN, sideKN) / areaMm2 + (sideKN * offsetM) / moduli.torsionModulusCm3);
    return { normalMPa, shearMPa, equivalentMPa: Math.hypot(normalMPa, Math.sqrt(3) * shearMPa) };
  },
});

/** Of point areas at these distances from the axis. */
function groupModulusCm3(areaMm2: number, distancesMm: number[]): number {
  const squares = distancesMm.reduce((sum, distance) => sum + distance ** 2, 0);
  return (areaMm2 * squares) / Math.max(...distancesMm.map(Math.abs)) / 1000;
}

function fromMean(values: number[]): number[] {
  const mean = values.reduce((sum, value) => sum + value, 0) / values.length;
  return values.map((value) => value - mean);
}

export const keelBoltGroup = formula({
  name: "dnv0490.keel-bolt-group",
  title: "Section properties of a group of equal keel bolts",
  clauses: ["[2.3.1]"],
  expression: "A = n A_b; W = A_b Σ d² / max d, about the group's centre",
  inputs: () => ({
    boltAreaMm2: positive("Stress area of one bolt."),
    positions: z
      .array(z.strictObject({ xMm: signed("Forward."), yMm: signed("To port.") }))
      .min(3)
      .max(200)
      .describe("Of each bolt, from any origin."),
  }),
  outputs: {
    areaMm2: "Of all bolts.",
    transverseModulusCm3: "For bending athwartships.",
    longitudinalModulusCm3: "For bending fore and aft.",
    torsionModulusCm3: "For twist about the vertical.",
  },
  compute({ boltAreaMm2, positions }) {
    const along = fromMean(positions.map(({ xMm }) => xMm));
    const across = fromMean(positions.map(({ yMm }) => yMm));
    const spread = (distances: number[]): boolean => distances.some((distance) => Math.abs(distance) > 1e-6);
    requireThat(spread(along) && spread(across), "bolts in one line carry no moment as a group.");
    const radii = along.map((x, index) => Math.hypot(x, across[index] ?? 0));
    return {
      areaMm2: positions.length * boltAreaMm2,
      transverseModulusCm3: groupModulusCm3(boltAreaMm2, across),
      longitudinalModulusCm3: groupModulusCm3(boltAreaMm2, along),
      torsionModulusCm3: groupModulusCm3(boltAreaMm2, radii),
    };
  },
});
