import { requireThat } from "../formula.js";
import { addScaled, invert, type Matrix3, multiply, strainRotation, transpose, ZERO } from "./matrix.js";
import { coreOf, type Layer, localStiffness, type Method, plyOf } from "./ply.js";
import { type LayerInput, MOST_LAYERS } from "./schema.js";

/** A layer in its place. Heights are from the laminate's mid-plane, upwards. */
export interface PlacedLayer extends Layer {
  bottomMm: number;
  topMm: number;
  /** In the layer's own axes, in MPa. */
  localStiffness: Matrix3;
  /** In the laminate's axes, in MPa: NI663's [R]k, DNV-ST-0490's Q'. */
  stiffness: Matrix3;
  /** Takes strains from the laminate's axes into the layer's. */
  rotation: Matrix3;
  /** The layer's own moduli in the laminate's axes. */
  exMPa: number;
  eyMPa: number;
  gxyMPa: number;
}

/** The blocks of [A B; B D], or of its inverse [a b; b^T d]. */
export interface Abd {
  a: Matrix3;
  b: Matrix3;
  d: Matrix3;
}

export interface Laminate {
  /** From the bottom, with every `count` written out. */
  layers: PlacedLayer[];
  thicknessMm: number;
  massKgM2: number;
  /** A in N/mm, B in N and D in N mm, about the mid-plane. */
  abd: Abd;
  inverse: Abd;
  exMPa: number;
  eyMPa: number;
  gxyMPa: number;
  /** A21 / A22 and A12 / A11. */
  nuXy: number;
  nuYx: number;
  /** Neutral axes, above the bottom face. */
  neutralXMm: number;
  neutralYMm: number;
  /** Bending rigidity for each mm of width, in N mm2/mm: 1 / D'11 and 1 / D'22. */
  bendingXNmm: number;
  bendingYNmm: number;
}

export const sumOver = <Item>(items: readonly Item[], term: (item: Item) => number): number =>
  items.reduce((sum, item) => sum + term(item), 0);

export const middleMm = (layer: PlacedLayer): number => (layer.bottomMm + layer.topMm) / 2;

/** NI663 App 2 [2.1.2] and [2.1.4]. T is the transpose of the inverse of T'. */
function place(layer: Layer, bottomMm: number): PlacedLayer {
  const rotation = strainRotation(layer.angleDeg);
  const local = localStiffness(layer);
  const stiffness = multiply(transpose(rotation), multiply(local, rotation));
  const flexibility = invert(stiffness);
  return {
    ...layer,
    bottomMm,
    topMm: bottomMm + layer.thicknessMm,
    localStiffness: local,
    stiffness,
    rotation,
    exMPa: 1 / flexibility[0][0],
    eyMPa: 1 / flexibility[1][1],
    gxyMPa: 1 / flexibility[2][2],
  };
}

/** NI663 App 2 [2.3.1]. */
function abdOf(layers: readonly PlacedLayer[]): Abd {
  const moment = (power: number): Matrix3 =>
    layers.reduce((sum, l) => addScaled(sum, l.stiffness, (l.topMm ** power - l.bottomMm ** power) / power), ZERO);
  return { a: moment(1), b: moment(2), d: moment(3) };
}

/** NI663 App 2 [2.3.2], block by block. */
function inverseOf({ a, b, d }: Abd): Abd {
  const aInverse = invert(a);
  const coupling = multiply(aInverse, b);
  const dInverse = invert(addScaled(d, multiply(b, coupling), -1));
  const bInverse = addScaled(ZERO, multiply(coupling, dInverse), -1);
  return { a: addScaled(aInverse, multiply(bInverse, transpose(coupling)), -1), b: bInverse, d: dInverse };
}

/**
 * Stacks layers from the bottom (NI663 App 2 [2]). `uncoupled` sets B to zero, for a wall that cannot curl, such as a
 * tube's, and for a multiaxial fabric under DNV-ST-0490 [3.3.3.4].
 */
export function stack(unplaced: readonly Layer[], { uncoupled = false } = {}): Laminate {
  requireThat(unplaced.length > 0, "a laminate needs at least one layer.");
  const thicknessMm = sumOver(unplaced, (layer) => layer.thicknessMm);
  const layers: PlacedLayer[] = [];
  for (const [at, layer] of unplaced.entries()) {
    const below = layers.at(-1);
    // A run of one ply is turned into the laminate's axes only once.
    const repeats = below !== undefined && layer === unplaced[at - 1];
    const bottomMm = below?.topMm ?? -thicknessMm / 2;
    layers.push(repeats ? { ...below, bottomMm, topMm: bottomMm + layer.thicknessMm } : place(layer, bottomMm));
  }
  const abd = { ...abdOf(layers), ...(uncoupled && { b: ZERO }) };
  const inverse = inverseOf(abd);
  const neutralMm = (modulus: "exMPa" | "eyMPa"): number =>
    thicknessMm / 2 +
    sumOver(layers, (l) => l[modulus] * l.thicknessMm * middleMm(l)) /
      sumOver(layers, (l) => l[modulus] * l.thicknessMm);
  return {
    layers,
    thicknessMm,
    massKgM2: sumOver(layers, (layer) => layer.densityKgM3 * layer.thicknessMm) / 1000,
    abd,
    inverse,
    exMPa: 1 / (inverse.a[0][0] * thicknessMm),
    eyMPa: 1 / (inverse.a[1][1] * thicknessMm),
    gxyMPa: 1 / (inverse.a[2][2] * thicknessMm),
    nuXy: abd.a[1][0] / abd.a[1][1],
    nuYx: abd.a[0][1] / abd.a[0][0],
    neutralXMm: neutralMm("exMPa"),
    neutralYMm: neutralMm("eyMPa"),
    bendingXNmm: 1 / inverse.d[0][0],
    bendingYNmm: 1 / inverse.d[1][1],
  };
}

/** A laminate from its plies and cores, listed from the bottom. `method` is "ni663" unless given. */
export function laminateOf(
  layup: readonly LayerInput[],
  { method, uncoupled }: { method?: Method; uncoupled?: boolean } = {},
): Laminate {
  const countOf = (layer: LayerInput): number => (layer.fabric === "core" ? 1 : (layer.count ?? 1));
  requireThat(sumOver(layup, countOf) <= MOST_LAYERS, `a laminate may have at most ${MOST_LAYERS} layers.`);
  const layers = layup.flatMap((layer) =>
    Array<Layer>(countOf(layer)).fill(layer.fabric === "core" ? coreOf(layer) : plyOf(layer, method)),
  );
  return stack(layers, { uncoupled });
}

/** DNV-ST-0490 [3.3.3.5.1]: the laminate as a strip of beam along one axis, for each mm of width. */
export function stripOf(
  { layers, thicknessMm, neutralXMm, neutralYMm }: Laminate,
  axis: "x" | "y",
): { meanEMPa: number; meanGMPa: number; neutralMm: number; eiNmm: number; gaNPerMm: number } {
  const [modulus, neutralMm] = axis === "x" ? (["exMPa", neutralXMm] as const) : (["eyMPa", neutralYMm] as const);
  const offsetMm = (layer: PlacedLayer): number => middleMm(layer) + thicknessMm / 2 - neutralMm;
  const gaNPerMm = sumOver(layers, (l) => l.gxyMPa * l.thicknessMm);
  return {
    meanEMPa: sumOver(layers, (l) => l[modulus] * l.thicknessMm) / thicknessMm,
    meanGMPa: gaNPerMm / thicknessMm,
    neutralMm,
    eiNmm: sumOver(layers, (l) => l[modulus] * (l.thicknessMm ** 3 / 12 + l.thicknessMm * offsetMm(l) ** 2)),
    gaNPerMm,
  };
}
