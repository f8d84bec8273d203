import { requireThat } from "../formula.js";
import type { Fabric, Fibre, FibreName, PlyInput, Resin, ResinName } from "./schema.js";

/** DNV-ST-0490 Table 3-1. */
const FIBRE_DATA: Partial<Record<FibreName, Fibre>> = {
  "e-glass": { densityKgM3: 2540, e1MPa: 73_000, e2MPa: 73_000, gMPa: 30_000, nu: 0.18 },
  aramid: { densityKgM3: 1440, e1MPa: 124_000, e2MPa: 6900, gMPa: 2800, nu: 0.36 },
  "hs-carbon": { densityKgM3: 1740, e1MPa: 230_000, e2MPa: 28_000, gMPa: 50_000, nu: 0.23 },
  "hm-carbon": { densityKgM3: 1810, e1MPa: 392_000, e2MPa: 15_000, gMPa: 28_600, nu: 0.2 },
};

/** DNV-ST-0490 Table 3-1. */
const RESIN_DATA: Partial<Record<ResinName, Resin>> = {
  polyester: { densityKgM3: 1200, eMPa: 3000, gMPa: 1140, nu: 0.316 },
  epoxy: { densityKgM3: 1200, eMPa: 3600, gMPa: 1330, nu: 0.35 },
};

export function fibreOf(ply: Pick<PlyInput, "fibre" | "fibreProperties">): Fibre {
  const fibre = ply.fibreProperties ?? FIBRE_DATA[ply.fibre];
  requireThat(fibre !== undefined, `fibre: DNV-ST-0490 Table 3-1 does not list ${ply.fibre}. Give fibreProperties.`);
  return fibre;
}

export function resinOf(ply: Pick<PlyInput, "resin" | "resinProperties">): Resin {
  const resin = ply.resinProperties ?? RESIN_DATA[ply.resin];
  requireThat(resin !== undefined, `resin: DNV-ST-0490 Table 3-1 does not list ${ply.resin}. Give resinProperties.`);
  return resin;
}

export interface FibreCoefficients {
  e1: number;
  e2: number;
  g12: number;
  nu: number;
}

/** NI663 App 1 Tab 1: C_UD1, C_UD2, C_UD12 and C_UDv. */
export const FIBRE_COEFFICIENTS: Partial<Record<FibreName, FibreCoefficients>> = {
  "e-glass": { e1: 1, e2: 0.8, g12: 0.9, nu: 0.9 },
  "r-glass": { e1: 0.9, e2: 1.2, g12: 1.2, nu: 0.9 },
  "hs-carbon": { e1: 1, e2: 0.7, g12: 0.9, nu: 0.8 },
  "im-carbon": { e1: 0.85, e2: 0.8, g12: 0.9, nu: 0.75 },
  "hm-carbon": { e1: 0.9, e2: 0.85, g12: 1, nu: 0.7 },
  aramid: { e1: 0.95, e2: 0.9, g12: 0.55, nu: 0.9 },
};

/** NI663 App 1 Tab 4: Coef_res. */
export const RESIN_ADHESION: Record<ResinName, number> = { polyester: 0.8, vinylester: 0.9, epoxy: 1 };

type Strains = readonly [t1: number, t2: number, c1: number, c2: number, s12: number, s13: number, s23: number];

/** NI663 App 1 Tab 5, in per cent. */
export const BREAKING_STRAINS: Record<Fabric, Partial<Record<FibreName, Strains>>> = {
  ud: {
    "e-glass": [2.7, 0.53, 1.8, 1.55, 1.8, 1.8, 2.5],
    "r-glass": [3.1, 0.44, 1.8, 1.1, 1.5, 1.5, 1.8],
    "hs-carbon": [1.2, 1, 0.85, 2.3, 1.6, 1.6, 1.9],
    "im-carbon": [1.15, 0.8, 0.65, 2.3, 1.7, 1.7, 1.85],
    "hm-carbon": [0.7, 0.5, 0.45, 2.1, 1.8, 1.8, 1.8],
    aramid: [1.7, 0.8, 0.35, 2, 2, 2, 2.9],
  },
  woven: {
    "e-glass": [1.8, 1.8, 1.8, 1.8, 1.5, 1.8, 1.8],
    "r-glass": [2.3, 2.3, 2.5, 2.5, 1.5, 1.8, 1.8],
    "hs-carbon": [1, 1, 0.85, 0.85, 1.55, 1.55, 1.55],
    "im-carbon": [0.8, 0.8, 0.8, 0.8, 1.6, 1.6, 1.6],
    "hm-carbon": [0.45, 0.45, 0.5, 0.5, 1.85, 1.85, 1.85],
    aramid: [1.4, 1.4, 0.42, 0.42, 2.3, 2.9, 2.9],
  },
  mat: { "e-glass": [1.55, 1.55, 1.55, 1.55, 2, 2.15, 2.15] },
};
