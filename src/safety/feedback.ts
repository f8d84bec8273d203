import { signedDeg } from "../signals/angles.js";
import { above, below, type Truth } from "../signals/truth.js";
import type { StepId } from "./profiles.js";

/** Where a unit stands, by its own sensors. What it has no sensor for, or does not know, is NaN. */
export interface Position {
  settingPercent: number;
  angleDeg: number;
  windAngleDeg: number;
  tiltDeg: number;
  tetherM: number;
}

/** Between the two figures a step is neither done nor undone, so that a gust does not start it again. */
const idle = ({ settingPercent }: Position): Truth => below(settingPercent, 3, 3);
const inLine = ({ angleDeg, windAngleDeg }: Position): Truth =>
  below(Math.abs(signedDeg(windAngleDeg - angleDeg)), 15, 20);

function both(first: Truth, second: Truth): Truth {
  return first === false || second === false ? false : first && second;
}

/** What shows each step to be done. */
export const DONE: Record<StepId, (position: Position) => Truth> = {
  brake: idle,
  "stop-fan": idle,
  feather: inLine,
  brace: inLine,
  // With the wind abaft the beam, sheets can go no further than the shrouds.
  ease: (position) => Math.abs(position.angleDeg) > 80 || inLine(position),
  furl: idle,
  tilt: ({ tiltDeg }) => above(tiltDeg, 85, 5),
  zenith: (position) => both(below(Math.abs(position.angleDeg), 10, 10), idle(position)),
  "winch-in": ({ tetherM }) => below(tetherM, 25, 10),
  dock: ({ tetherM }) => below(tetherM, 1, 1),
};

/** A wing that keeps its area is feathered only when its flap is flat and its fan still. */
export const flatAndInLine = (position: Position): Truth => both(idle(position), inLine(position));
