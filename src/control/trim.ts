import { RAD_PER_DEG } from "../signals/angles.js";
import type { Unit } from "../vessel/schema.js";
import { type Breeze, forcesOf, netPowerKW, SAIL_POLARS, type Trim } from "./polars.js";

export const IDLE: Trim = Object.freeze({ percent: 0, attackDeg: 0 });

/** The room that automatic trim leaves. */
export const MARGINS = {
  /** The force in the expected gust, as a share of that at the warning level. */
  load: 1,
  /** A kite is powered for a wind this many standard deviations above the one that its tether feels. */
  kiteDeviations: 1.9,
  /** A rig that stands across the wind is slow to unload, so it leaves this much room for an extreme gust. */
  stalledMps: 8,
  /** The lag on the wind's angle that wings and sails are turned to. */
  angleLagS: 0.4,
};

/** What a trim must stay within. */
export interface Bounds {
  percent: number;
  /** The force in the strongest gust that is expected. */
  gustMps: number;
  forceKN: number;
}

const ROTOR_SHARES = Array.from({ length: 16 }, (_, step) => 1 - step / 16);
const SAIL_SHARES = [1, 0.9, 0.8, 0.7, 0.55, 0.4, 0.25];
export const LOWEST_KITE_DEG = 60;
const KITE_ANGLES_DEG = [LOWEST_KITE_DEG, 52, 45, 38, 32, 26, 20, 15];
/** Up to the stall, where a shift either way costs about the same; then the angles for running. */
const STALL_SHARES = [1, 0.85, 0.7, 0.55, 0.4, 0.2];
const RUNNING_DEG = [45, 60, 75, 90];
const SHEETED = ["modern-rig", "traditional-rig", "free-standing-rig"];

function anglesDeg(unit: Unit, offBowDeg: number): number[] {
  if (unit.rig === "rotor-sail") return [1];
  if (unit.rig === "kite") return KITE_ANGLES_DEG;
  const { stallDeg } = SAIL_POLARS[unit.rig];
  const angles = [...STALL_SHARES.map((share) => share * stallDeg), ...(offBowDeg > 100 ? RUNNING_DEG : [])];
  if (!SHEETED.includes(unit.rig)) return angles;
  // A boom goes from the centreline to the shrouds, and no further.
  return angles.map((deg) => Math.min(offBowDeg, Math.max(deg, offBowDeg - 90)));
}

function stalled({ rig }: Unit, attackDeg: number): boolean {
  return rig !== "rotor-sail" && rig !== "kite" && attackDeg > SAIL_POLARS[rig].stallDeg;
}

/** A sail that is unloaded by turning passes through its stall, where it lifts most. */
function worstAttackDeg({ rig }: Unit, attackDeg: number): number {
  const turns = rig === "soft-wing" || rig === "balestron" || rig === "modern-square-rig";
  return turns ? Math.min(attackDeg, SAIL_POLARS[rig].stallDeg) : attackDeg;
}

/** The trim that gives the most net power within the bounds. Idle where none pays `leastKW` more than that. */
export function bestTrim(unit: Unit, breeze: Breeze, shipMps: number, bounds: Bounds, leastKW: number): Trim {
  const gust = { windMps: bounds.gustMps, ahead: breeze.ahead, starboard: breeze.starboard };
  const side = unit.rig === "kite" || breeze.starboard >= 0 ? 1 : -1;
  const shares = unit.rig === "rotor-sail" ? ROTOR_SHARES : SAIL_SHARES;
  const trim = { percent: 0, attackDeg: 0 };
  let best = IDLE;
  let bestKW = netPowerKW(forcesOf(unit, IDLE, breeze), shipMps) + leastKW;
  for (const deg of anglesDeg(unit, Math.acos(breeze.ahead) / RAD_PER_DEG)) {
    let lastKW = -Infinity;
    gust.windMps = bounds.gustMps + (stalled(unit, deg) ? MARGINS.stalledMps : 0);
    const worstDeg = side * worstAttackDeg(unit, deg);
    for (const share of shares) {
      trim.percent = share * bounds.percent;
      trim.attackDeg = side * deg;
      if (forcesOf(unit, { percent: trim.percent, attackDeg: worstDeg }, gust).forceKN > bounds.forceKN) continue;
      const powerKW = netPowerKW(forcesOf(unit, trim, breeze), shipMps);
      // Net power has one peak along the setting.
      if (powerKW < lastKW) break;
      lastKW = powerKW;
      if (!(powerKW > bestKW)) continue;
      best = { percent: trim.percent, attackDeg: trim.attackDeg };
      bestKW = powerKW;
    }
  }
  return best;
}
