import { requireThat } from "../formula.js";

/** x, y and xy in a laminate's axes; 1, 2 and 12 in a layer's. Shear strains are engineering strains. */
export type Vector3 = readonly [number, number, number];
export type Matrix3 = readonly [Vector3, Vector3, Vector3];
export type Axis = 0 | 1 | 2;

export const vectorOf = (term: (i: Axis) => number): Vector3 => [term(0), term(1), term(2)];

export const matrixOf = (term: (row: Axis, column: Axis) => number): Matrix3 => [
  vectorOf((column) => term(0, column)),
  vectorOf((column) => term(1, column)),
  vectorOf((column) => term(2, column)),
];

export const dot = (a: Vector3, b: Vector3): number => a[0] * b[0] + a[1] * b[1] + a[2] * b[2];
export const apply = (m: Matrix3, v: Vector3): Vector3 => [dot(m[0], v), dot(m[1], v), dot(m[2], v)];
export const transpose = (m: Matrix3): Matrix3 => matrixOf((i, j) => m[j][i]);

export const multiply = (a: Matrix3, b: Matrix3): Matrix3 =>
  matrixOf((i, j) => a[i][0] * b[0][j] + a[i][1] * b[1][j] + a[i][2] * b[2][j]);

/** a + scale b */
export const addScaled = (a: Matrix3, b: Matrix3, scale: number): Matrix3 =>
  matrixOf((i, j) => a[i][j] + scale * b[i][j]);

export const ZERO: Matrix3 = matrixOf(() => 0);

const NEXT = [1, 2, 0] as const;
const LAST = [2, 0, 1] as const;

/** Of a stiffness matrix, whose determinant is positive. */
export function invert(m: Matrix3): Matrix3 {
  const cofactors = matrixOf(
    (i, j) => m[NEXT[i]][NEXT[j]] * m[LAST[i]][LAST[j]] - m[NEXT[i]][LAST[j]] * m[LAST[i]][NEXT[j]],
  );
  const determinant = dot(m[0], cofactors[0]);
  requireThat(determinant > 0 && Number.isFinite(determinant), "the layers give no usable stiffness.");
  return matrixOf((i, j) => cofactors[j][i] / determinant);
}

/** NI663 App 2 [2.1.4]: the inverse of T', which takes strains from the laminate's axes into a layer's. */
export function strainRotation(angleDeg: number): Matrix3 {
  const c = Math.cos((angleDeg * Math.PI) / 180);
  const s = Math.sin((angleDeg * Math.PI) / 180);
  return [
    [c * c, s * s, c * s],
    [s * s, c * c, -c * s],
    [-2 * c * s, 2 * c * s, c * c - s * s],
  ];
}
