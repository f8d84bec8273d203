import { initialConditions } from "../simulators/conditions.js";
import { SAIL_TYPES } from "../simulators/rigs/sail-types.js";
import { PlantUnit } from "../simulators/unit.js";
import { type Terminal, Wiring } from "../simulators/wiring.js";
import { netPowerKW } from "../src/control/polars.js";
import { RAD_PER_DEG, signedDeg } from "../src/signals/angles.js";
import { deriveLimits, gustLimitMps, loadLevels } from "../src/vessel/limits.js";
import type { Configuration, Unit, Vessel } from "../src/vessel/schema.js";
import { windReferenceM } from "../src/vessel/wiring.js";
import type { Second } from "./energy-passage.js";

/**
 * The most net energy that a unit can make in a known wind, by dynamic programming over its setting, second by second.
 * It is held to the manual's wind limits, the operating load limit, the speed of the drive that changes the setting,
 * and the trips on wind that come whatever the unit does. All else is in its favour: its angle changes in no time,
 * a rotor's inertia costs nothing, and a kite or a folded unit is out or away at once.
 */

const CELLS = 40;
/** A step this short moves no actuator, and leaves the forces of the trim that was put in. */
const INSTANT_S = 1e-9;
const KITE_DEG = [0, 10, 20, 30, 40, 50, 60];
const STALL_SHARES = [0, 0.25, 0.5, 0.65, 0.8, 0.9, 1];
const RUNNING_DEG = [40, 50, 60, 70, 80, 90];

/** The least time in which the plant's drive goes through the whole setting. */
function travelS(unit: Unit): number {
  if (unit.rig === "rotor-sail") return 17;
  return unit.rig === "kite" ? 4 : SAIL_TYPES[unit.rig].setS;
}

function anglesDeg(unit: Unit, windDeg: number): number[] {
  if (unit.rig === "rotor-sail") return [0];
  if (unit.rig === "kite") return KITE_DEG;
  const { stallDeg, sheeted } = SAIL_TYPES[unit.rig];
  const offBowDeg = Math.abs(windDeg);
  const attacks = [...STALL_SHARES.map((share) => share * stallDeg), ...(offBowDeg > 90 ? RUNNING_DEG : [])];
  const boomDeg = (deg: number): number => (sheeted ? Math.max(0, Math.min(90, deg)) : deg);
  return attacks.map((deg) => signedDeg(Math.sign(windDeg) * boomDeg(offBowDeg - deg)));
}

/** Gives, for one second, the best net power at each setting up to a highest, from a unit of the plant on a test bed. */
function testBed(vessel: Vessel, unit: Unit): (second: Second, topCell: number, idle: boolean) => number[] {
  const wiring = new Wiring();
  const model = new PlantUnit(unit, vessel, wiring, windReferenceM(vessel), initialConditions(vessel).loadFactor);
  model.setRunning();
  const terminals = (...names: string[]): Terminal[] => names.map((name) => wiring.at(`${unit.id}.${name}`));
  const settings = unit.rig === "rotor-sail" ? terminals("rpm", "rpmOrder") : terminals("setPercent", "setOrder");
  const angles = terminals("angleDeg", "angleOrder");
  const limit = loadLevels(unit, vessel).reduce;
  const folds = unit.rig === "kite" || unit.tilt !== undefined;

  return ({ truth: { apparentWindSpeedMps, apparentWindAngleDeg, shipSpeedMps } }, topCell, idle) => {
    const [{ wind, shear }, rad] = [model, apparentWindAngleDeg * RAD_PER_DEG];
    wind.aheadMps = (apparentWindSpeedMps * Math.cos(rad) - shipSpeedMps) * shear + shipSpeedMps;
    wind.starboardMps = apparentWindSpeedMps * Math.sin(rad) * shear;
    const full = unit.rig === "rotor-sail" ? Math.sign(rad) * unit.rotor.maxRpm : 100;
    const tried = anglesDeg(unit, Math.atan2(wind.starboardMps, wind.aheadMps) / RAD_PER_DEG).slice(0, idle ? 1 : 99);
    return Array.from({ length: topCell + 1 }, (_, cell) => {
      let [bestKW, lastKW, lastLoad] = [cell === 0 && folds ? 0 : -Infinity, NaN, NaN];
      for (const deg of tried) {
        for (const terminal of settings) terminal.value = (full * cell) / CELLS;
        for (const terminal of angles) terminal.value = deg;
        model.step(INSTANT_S);
        const load = model.utilisation;
        const powerKW = netPowerKW({ thrustKN: model.thrustKN, driveKW: model.rig.drivePowerKW }, shipSpeedMps);
        if (load <= limit || (cell === 0 && deg === tried[0])) bestKW = Math.max(bestKW, powerKW);
        // The best angle may lie on the load limit, between two that were tried.
        else if (lastLoad <= limit)
          bestKW = Math.max(bestKW, lastKW + ((powerKW - lastKW) * (limit - lastLoad)) / (load - lastLoad));
        lastKW = powerKW;
        lastLoad = load;
      }
      return bestKW;
    });
  };
}

function unitBoundKWh(vessel: Vessel, at: number, configurations: Configuration[], seconds: Second[]): number {
  const unit = vessel.units[at] as Unit;
  const powersKW = testBed(vessel, unit);
  const cellsPerS = CELLS / travelS(unit);
  let bestKJ = [0];
  let latchedS = 0;
  for (const [timeS, second] of seconds.entries()) {
    latchedS = second.latched[at] ? latchedS + 1 : 0;
    const allowed = configurations.find((each) => !(second.gustMps > gustLimitMps(each, second.gustDeg)));
    const allowedCells = (CELLS * ((allowed ?? configurations.at(-1))?.settingPercent ?? 0)) / 100;
    // A unit that has tripped still draws while it runs down.
    const topCell = Math.max(0, Math.ceil(Math.min(allowedCells, CELLS - latchedS * cellsPerS)));
    const reach = Math.ceil((timeS + 1) * cellsPerS) - Math.ceil(timeS * cellsPerS);
    const before = bestKJ;
    bestKJ = powersKW(second, topCell, topCell === 0).map((powerKW, cell) => {
      let fromKJ = -Infinity;
      for (let from = Math.max(0, cell - reach); from <= Math.min(before.length - 1, cell + reach); from++)
        fromKJ = Math.max(fromKJ, before[from] as number);
      return fromKJ + powerKW;
    });
  }
  return Math.max(...bestKJ) / 3600;
}

/** `seconds` are those of a passage with the units stowed. */
export function boundKWh(vessel: Vessel, seconds: Second[]): number {
  const { configurations } = deriveLimits(vessel).strictest;
  return configurations.reduce((sum, each, at) => sum + unitBoundKWh(vessel, at, each, seconds), 0);
}
