import type { UnitSummary, VesselSummary } from "../../messages/vessel-summary.js";
import { signedDeg } from "../../signals/angles.js";
import { signal, type View } from "../picture.js";

/** Lengths are in the drawing's units, in which the wind ring has a radius of 100. The bow is up. */
const HULL_LENGTH = 172;
/** A ship with a kite is drawn smaller and further aft, to leave room for it ahead. */
const KITE_SHIP = { length: 124, aft: 25 };
const LARGEST_SYMBOL = 21;
const SMALLEST_SYMBOL = 4;

export interface DeckPlan {
  hull: { length: number; beam: number; y: number };
  /** Half the width of a unit's symbol, which is larger than life but clear of its neighbours. */
  symbolSize: number;
  places: { unit: UnitSummary; x: number; y: number }[];
}

export function deckPlan({ ship, units }: Pick<VesselSummary, "ship" | "units">): DeckPlan {
  const { length, aft } = units.some(({ rig }) => rig === "kite") ? KITE_SHIP : { length: HULL_LENGTH, aft: 0 };
  const perM = Math.min(length / ship.lengthM, (0.6 * length) / ship.beamM);
  const places = units.map((unit) => ({ unit, x: unit.yM * perM, y: aft - unit.xM * perM }));
  const gaps = places.flatMap((one, at) => places.slice(at + 1).map(({ x, y }) => Math.hypot(one.x - x, one.y - y)));
  return {
    hull: { length: ship.lengthM * perM, beam: ship.beamM * perM, y: aft },
    symbolSize: Math.max(SMALLEST_SYMBOL, Math.min(LARGEST_SYMBOL, 0.5 * Math.min(...gaps))),
    places,
  };
}

/** How a unit stands, by its own sensors. */
export interface Pose {
  /** Of the full speed, area, flap, fan or power: 0 to 1. */
  set: number;
  /** Where the chord points, from the bow; a kite's is from the zenith. */
  angleDeg: number;
  /** 1 with the wind on the starboard side of the chord, or a rotor turning for it; -1 for port; 0 when not known. */
  side: number;
  /** The share of a kite's tether that is paid out. */
  paidOut: number;
  lowered: boolean;
}

const share = (value: number): number => Math.min(1, Math.max(0, value));

/** Null unless the sensors that place the unit are good: a drawing must not outlast its readings. */
export function poseOf({ id, rig, maxRpm, tetherM }: UnitSummary, view: View): Pose | null {
  const own = (quantity: string): number => signal(view, `${id}.${quantity}`).value ?? NaN;
  const pose = { set: 0, angleDeg: 0, side: 0, paidOut: 0, lowered: own("tiltDeg") > 45 };
  if (rig === "rotor-sail") {
    pose.set = share(Math.abs(own("rpm")) / (maxRpm ?? NaN));
    pose.side = Math.sign(own("rpm"));
  } else {
    pose.set = share(own("setPercent") / 100);
    pose.angleDeg = own("angleDeg");
    pose.side = Math.sign(signedDeg((signal(view, "apparentWindAngleDeg").value ?? NaN) - pose.angleDeg)) || 0;
    if (rig === "kite") pose.paidOut = share(own("tetherM") / (tetherM ?? NaN));
  }
  return Number.isNaN(pose.set + pose.angleDeg + pose.paidOut) ? null : pose;
}

/** An angle from the bow with its side, as `35° S`. */
export function sidedDeg(deg: number): string {
  const whole = Math.abs(Math.round(deg));
  return whole % 180 === 0 ? `${whole}°` : `${whole}° ${deg < 0 ? "P" : "S"}`;
}

/** A unit's measured setting in a few characters, or dashes and why. */
export function settingText({ id, rig }: UnitSummary, view: View): string {
  const text = (quantity: string, format: (value: number) => string): string => {
    const { value, why } = signal(view, `${id}.${quantity}`);
    return value === null ? `– – ${why}` : format(value);
  };
  const whole = (unit: string) => (value: number) => `${Math.abs(Math.round(value))}${unit}`;
  if ((signal(view, `${id}.tiltDeg`).value ?? 0) > 5) return text("tiltDeg", whole("° down"));
  if (rig === "rotor-sail") return text("rpm", whole(" rpm"));
  const position = rig === "kite" ? text("tetherM", whole(" m")) : text("angleDeg", sidedDeg);
  return [...new Set([text("setPercent", whole("%")), position])].join(" · ");
}
