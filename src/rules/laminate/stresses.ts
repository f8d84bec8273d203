import { apply, type Axis, dot, transpose, type Vector3, vectorOf } from "./matrix.js";
import { type Laminate, middleMm, type PlacedLayer } from "./stiffness.js";

/** For each mm of width, in the laminate's axes. What is left out is zero. */
export interface Loads {
  /** Nx, Ny and Nxy; tension is positive. */
  forcesNPerMm?: Vector3;
  /** Mx, My and Mxy; a positive moment stretches the top. */
  momentsNmmPerMm?: Vector3;
  /** Txz and Tyz, through the thickness. */
  shearNPerMm?: readonly [number, number];
}

/** Of the mid-plane. Strains are fractions, not per cent. */
export interface Deformation {
  strain: Vector3;
  curvaturePerMm: Vector3;
}

/** The state of one layer at one height, in its own axes. */
export interface LayerStress {
  layer: PlacedLayer;
  /** Its place in `Laminate.layers`. */
  index: number;
  heightMm: number;
  strain: Vector3;
  /** sigma1, sigma2 and tau12. */
  stressMPa: Vector3;
  /** The layer's greatest tau13 and tau23, as magnitudes. */
  interlaminarMPa: readonly [number, number];
}

const NONE: Vector3 = [0, 0, 0];
const add = (a: Vector3, b: Vector3, scale = 1): Vector3 => vectorOf((i) => a[i] + scale * b[i]);

/** NI663 App 2 [3.2.1]. */
export function deformationOf({ inverse }: Laminate, loads: Loads): Deformation {
  const { forcesNPerMm: n = NONE, momentsNmmPerMm: m = NONE } = loads;
  return {
    strain: add(apply(inverse.a, n), apply(inverse.b, m)),
    curvaturePerMm: add(apply(transpose(inverse.b), n), apply(inverse.d, m)),
  };
}

/**
 * NI663 App 2 [3.3]. The text's recurrence for H is the integral of -R (B' + z D') up from the bottom face, which is
 * summed here. It is read at both faces of each layer and at its middle, where a thick layer has its peak.
 */
function interlaminarStresses(
  { layers, inverse }: Laminate,
  [txz, tyz]: readonly [number, number],
): [number, number][] {
  const [b, d] = [transpose(inverse.b), transpose(inverse.d)];
  let [xz, yz] = [0, 0];
  return layers.map((layer) => {
    const { bottomMm, topMm, stiffness, angleDeg } = layer;
    const [c, s] = [Math.cos((angleDeg * Math.PI) / 180), Math.sin((angleDeg * Math.PI) / 180)];
    const [bottomXz, bottomYz] = [xz, yz];
    let [tau13, tau23] = [0, 0];
    for (const z of [bottomMm, middleMm(layer), topMm]) {
      const h = (row: Axis, column: Axis): number =>
        -dot(stiffness[row], b[column]) * (z - bottomMm) -
        (dot(stiffness[row], d[column]) * (z ** 2 - bottomMm ** 2)) / 2;
      xz = bottomXz + h(0, 0) * txz + h(0, 2) * tyz;
      yz = bottomYz + h(1, 1) * tyz + h(1, 2) * txz;
      tau13 = Math.max(tau13, Math.abs(c * xz + s * yz));
      tau23 = Math.max(tau23, Math.abs(c * yz - s * xz));
    }
    return [tau13, tau23];
  });
}

/** NI663 App 2 [3.2.2] and [3.2.3]: each ply at its mid-thickness, and each core twice, at its two faces. */
export function stressesFromStrain(
  laminate: Laminate,
  { strain: midPlane, curvaturePerMm = NONE }: { strain: Vector3; curvaturePerMm?: Vector3 },
  shearNPerMm?: Loads["shearNPerMm"],
): LayerStress[] {
  const interlaminar = shearNPerMm && interlaminarStresses(laminate, shearNPerMm);
  return laminate.layers.flatMap((layer, index) =>
    (layer.fabric === "core" ? [layer.bottomMm, layer.topMm] : [middleMm(layer)]).map((heightMm): LayerStress => {
      const strain = apply(layer.rotation, add(midPlane, curvaturePerMm, heightMm));
      const stressMPa = apply(layer.localStiffness, strain);
      return { layer, index, heightMm, strain, stressMPa, interlaminarMPa: interlaminar?.[index] ?? [0, 0] };
    }),
  );
}

/** Ply by ply, under membrane forces, moments and transverse shear (NI663 App 2 [3]). */
export function stressesOf(laminate: Laminate, loads: Loads): LayerStress[] {
  return stressesFromStrain(laminate, deformationOf(laminate, loads), loads.shearNPerMm);
}
