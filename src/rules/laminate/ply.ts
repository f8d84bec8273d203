import { requireThat } from "../formula.js";
import { BREAKING_STRAINS, FIBRE_COEFFICIENTS, fibreOf, RESIN_ADHESION, resinOf } from "./materials.js";
import type { Matrix3 } from "./matrix.js";
import type { CoreInput, CoreMaterial, Fabric, Fibre, PlyInput, Resin, Strength } from "./schema.js";

/** Whose micromechanics: NI663 App 1, which NR206 and NI590 share, or DNV-ST-0490 [3.3.3.2]. */
export type Method = "ni663" | "dnv0490";

/** In a layer's own axes. */
export interface Elastic {
  e1MPa: number;
  e2MPa: number;
  /** Through the thickness. */
  e3MPa: number;
  g12MPa: number;
  g13MPa: number;
  g23MPa: number;
  nu12: number;
}

/** One cured ply, or a core. */
export interface Layer extends Elastic {
  fabric: Fabric | "core";
  /** Null for a ply. */
  coreMaterial: CoreMaterial | null;
  angleDeg: number;
  thicknessMm: number;
  densityKgM3: number;
  /** 0 for a core. */
  fibreVolumeFraction: number;
  /** Null where neither NI663 App 1 Tab 5 nor tests give it; `strengthOf` then refuses with the reason. */
  strength: Strength | null;
}

const WEAVE_SHEAR = { satin: 1.2, twill: 1.5, plain: 2 };
const ELASTIC_KEYS = ["e1MPa", "e2MPa", "g12MPa", "g13MPa", "g23MPa", "nu12"] as const;

/** NI663 App 1 Tab 2 and DNV-ST-0490 [3.3.3.3.1]: stresses from strains, in the layer's own axes. */
export function localStiffness({ e1MPa, e2MPa, g12MPa, nu12 }: Elastic): Matrix3 {
  const poisson = 1 - (nu12 * nu12 * e2MPa) / e1MPa;
  requireThat(poisson > 0, "nu12 must be less than the square root of e1MPa over e2MPa.");
  const q12 = (nu12 * e2MPa) / poisson;
  return [
    [e1MPa / poisson, q12, 0],
    [q12, e2MPa / poisson, 0],
    [0, 0, g12MPa],
  ];
}

/** NI663 App 1 [3.1.2] and DNV-ST-0490 [3.3.3.2.2], which differ in G12 and in NI663's coefficients. */
function unidirectional(ply: PlyInput, fibre: Fibre, resin: Resin, vf: number, method: Method): Elastic {
  const confinedMPa = resin.eMPa / (1 - resin.nu ** 2);
  const e1 = fibre.e1MPa * vf + resin.eMPa * (1 - vf);
  const e2 = (confinedMPa * (1 + 0.85 * vf ** 2)) / ((1 - vf) ** 1.25 + (confinedMPa * vf) / fibre.e2MPa);
  const nu = fibre.nu * vf + resin.nu * (1 - vf);
  const complete = (e1MPa: number, e2MPa: number, g12MPa: number, nu12: number): Elastic => {
    return { e1MPa, e2MPa, e3MPa: e2MPa, g12MPa, g13MPa: g12MPa, g23MPa: 0.7 * g12MPa, nu12 };
  };
  if (method === "dnv0490") {
    const gm = resin.eMPa / (2 * (1 + resin.nu));
    return complete(e1, e2, (gm * (1 + 0.8 * vf ** 0.8)) / ((1 - vf) ** 1.25 + (gm / fibre.gMPa) * vf), nu);
  }
  const eta = (fibre.gMPa - resin.gMPa) / (fibre.gMPa + resin.gMPa);
  const g12 = (resin.gMPa * (1 + eta * vf)) / (1 - eta * vf);
  const c = FIBRE_COEFFICIENTS[ply.fibre];
  if (c) return complete(c.e1 * e1, c.e2 * e2, c.g12 * g12, c.nu * nu);
  const missing = ELASTIC_KEYS.filter((key) => ply.tested?.[key] === undefined);
  requireThat(missing.length === 0, `fibre: NI663 App 1 Tab 1 does not list it. Give tested ${missing.join(", ")}.`);
  return complete(e1, e2, g12, nu);
}

/** NI663 App 1 [3.2.3]; DNV-ST-0490 [3.3.3.3.1] and [3.3.3.4] give the same, with a factor on shear for the weave. */
function woven(ud: Elastic, warp: number, shearFactor: number): Elastic {
  const [[q11, q12], [, q22]] = localStiffness(ud);
  const a11 = warp * q11 + (1 - warp) * q22;
  const a22 = warp * q22 + (1 - warp) * q11;
  return {
    e1MPa: a11 - q12 ** 2 / a22,
    e2MPa: a22 - q12 ** 2 / a11,
    e3MPa: ud.e3MPa,
    g12MPa: shearFactor * ud.g12MPa,
    g13MPa: 0.9 * ud.g12MPa,
    g23MPa: 0.9 * ud.g12MPa,
    nu12: q12 / a22,
  };
}

/** NI663 App 1 [3.3.2] and DNV-ST-0490 [3.3.3.2.3]. */
function mat(ud: Elastic, nu12: number): Elastic {
  const e = (3 / 8) * ud.e1MPa + (5 / 8) * ud.e2MPa;
  const across = 0.7 * ud.g12MPa;
  return { e1MPa: e, e2MPa: e, e3MPa: ud.e3MPa, g12MPa: e / (2 * (1 + nu12)), g13MPa: across, g23MPa: across, nu12 };
}

function ofFabric(ply: PlyInput, ud: Elastic, method: Method): Elastic {
  const dnv = method === "dnv0490";
  if (ply.fabric === "mat") return mat(ud, dnv ? 0.28 : 0.3);
  if (ply.fabric === "woven") return woven(ud, ply.warpFraction ?? 0.5, dnv && ply.weave ? WEAVE_SHEAR[ply.weave] : 1);
  return ud;
}

/** NI663 App 1 [5.1.1] and [6.1]. A tested modulus may lower a theoretical breaking stress, but never raises it. */
function breakingStresses(ply: PlyInput, theory: Elastic): Strength | null {
  const [t1, t2, c1, c2, s12, s13, s23] = BREAKING_STRAINS[ply.fabric][ply.fibre] ?? [];
  const stress = (key: keyof Strength, percent: number | undefined, modulus: (typeof ELASTIC_KEYS)[number]): number => {
    const modulusMPa = Math.min(theory[modulus], ply.tested?.[modulus] ?? Infinity);
    return ply.tested?.[key] ?? ((percent ?? NaN) / 100) * modulusMPa * RESIN_ADHESION[ply.resin];
  };
  const strength = {
    tensile1MPa: stress("tensile1MPa", t1, "e1MPa"),
    tensile2MPa: stress("tensile2MPa", t2, "e2MPa"),
    compressive1MPa: stress("compressive1MPa", c1, "e1MPa"),
    compressive2MPa: stress("compressive2MPa", c2, "e2MPa"),
    shear12MPa: stress("shear12MPa", s12, "g12MPa"),
    shear13MPa: stress("shear13MPa", s13, "g13MPa"),
    shear23MPa: stress("shear23MPa", s23, "g23MPa"),
  };
  return Object.values(strength).some(Number.isNaN) ? null : strength;
}

/** One ply from its fibre and resin (NI663 App 1 [2] to [6]). `count` is left to `laminateOf`. */
export function plyOf(ply: PlyInput, method: Method = "ni663"): Layer {
  const [fibre, resin] = [fibreOf(ply), resinOf(ply)];
  const fibreVolume = ply.fibreMassFraction / fibre.densityKgM3;
  const vf = fibreVolume / (fibreVolume + (1 - ply.fibreMassFraction) / resin.densityKgM3);
  const theory = ofFabric(ply, unidirectional(ply, fibre, resin, vf, method), method);
  const elastic = { ...theory };
  for (const key of ELASTIC_KEYS) elastic[key] = ply.tested?.[key] ?? theory[key];
  return {
    ...elastic,
    fabric: ply.fabric,
    coreMaterial: null,
    angleDeg: ply.angleDeg ?? 0,
    thicknessMm: ply.tested?.thicknessMm ?? ply.arealMassGm2 / (vf * fibre.densityKgM3),
    densityKgM3: fibre.densityKgM3 * vf + resin.densityKgM3 * (1 - vf),
    fibreVolumeFraction: vf,
    strength: breakingStresses(ply, theory),
  };
}

/** A core as one more layer (NI663 App 1 Tab 2; DNV-ST-0490 [3.3.3.5.2]). */
export function coreOf(core: CoreInput): Layer {
  return {
    fabric: "core",
    coreMaterial: core.material,
    angleDeg: 0,
    thicknessMm: core.thicknessMm,
    densityKgM3: core.densityKgM3,
    fibreVolumeFraction: 0,
    e1MPa: core.eMPa,
    e2MPa: core.eMPa,
    e3MPa: core.e3MPa ?? core.eMPa,
    g12MPa: core.g12MPa ?? core.gMPa,
    g13MPa: core.gMPa,
    g23MPa: core.gMPa,
    nu12: core.nu,
    strength: {
      tensile1MPa: core.tensileMPa,
      tensile2MPa: core.tensileMPa,
      compressive1MPa: core.compressiveMPa,
      compressive2MPa: core.compressiveMPa,
      shear12MPa: core.shearMPa,
      shear13MPa: core.shearMPa,
      shear23MPa: core.shearMPa,
    },
  };
}

export function strengthOf({ strength, fabric }: Layer): Strength {
  requireThat(
    strength !== null,
    `NI663 App 1 Tab 5 has no breaking strains for this fibre as ${fabric}. Give all seven breaking stresses under tested.`,
  );
  return strength;
}
