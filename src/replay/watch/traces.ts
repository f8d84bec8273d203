import type { Control } from "../../control/system.js";
import { readingOf } from "../../signals/reading.js";
import type { GuardedUnit, Safety } from "../../safety/system.js";
import type { Vessel } from "../../vessel/schema.js";
import { type Moment, SILENT_MS } from "./moment.js";

/** A unit's `state` trace is a place in this list. Later is graver, so the highest of a step is the one to show. */
export const UNIT_STATES = ["armed", "stowed", "starting", "reducing", "secured", "securing", "released", "failed"];

const READINGS = ["apparentWindGustMps", "apparentWindMeanMps", "staticHeelDeg", "heelDeg", "hydraulicPressureBar"];
/** Of each unit, and of the ship as a whole. The names are those of the history. */
const OF_UNITS = ["utilisation", "windLimitMps", "secureWindMps", "netPowerKW", "state"];
const [LOAD, WIND_LIMIT, SECURE_WIND, POWER, STATE] = [0, 1, 2, 3, 4];
const HEEL_LIMIT = READINGS.length;
const SHIP = HEEL_LIMIT + 1;

function stateOf({ machine }: GuardedUnit, stowed: boolean): number {
  if (machine.state !== "armed") return UNIT_STATES.indexOf(machine.state);
  return UNIT_STATES.indexOf(machine.action === "reduce" ? "reducing" : stowed ? "stowed" : "armed");
}

/** The figures that are plotted, as one row of numbers for each tick of `safety`. What is not known is NaN. */
export class Traces {
  readonly names: string[];
  readonly row: Float64Array;
  private readonly units: { id: string; powerKW: number; stowed: boolean }[];
  private controlMs = -Infinity;

  constructor({ units }: Vessel) {
    const ofUnits = units.flatMap(({ id }) => OF_UNITS.map((name) => `${id}.${name}`));
    this.names = [...READINGS, "heelLimitDeg", ...OF_UNITS, ...ofUnits];
    this.row = new Float64Array(this.names.length);
    this.units = units.map(({ id }) => ({ id, powerKW: NaN, stowed: false }));
  }

  /** True when the moment gave a new row. */
  take(moment: Moment): boolean {
    if (moment.role === "control") this.takeControl(moment.control, moment.wallMs);
    if (moment.role === "safety") this.takeSafety(moment.safety, moment.wallMs - this.controlMs <= SILENT_MS);
    return moment.role === "safety";
  }

  private takeControl(control: Control, wallMs: number): void {
    this.controlMs = wallMs;
    for (const unit of this.units) {
      const driven = control.units.find(({ id }) => id === unit.id);
      unit.powerKW = driven?.netPowerKW ?? NaN;
      unit.stowed = driven?.state === "stowed";
    }
  }

  private takeSafety(safety: Safety, controlHeard: boolean): void {
    const { row } = this;
    row.fill(NaN);
    for (const [at, name] of READINGS.entries()) row[at] = readingOf(safety.board.readings, name).value;
    row[HEEL_LIMIT] = safety.loading.heelDeg;
    let [load, windLimit, secureWind, power] = [-Infinity, Infinity, Infinity, 0];
    let first = SHIP;
    for (const { id, powerKW, stowed } of this.units) {
      first += OF_UNITS.length;
      // A later run of a recording may have another vessel file.
      const unit = safety.units.find((guarded) => guarded.id === id);
      if (!unit) continue;
      const { loadsKnown, utilisation, windLimitMps, secureWindMps } = unit.inputs;
      load = Math.max(load, (row[first + LOAD] = loadsKnown ? utilisation : NaN));
      windLimit = Math.min(windLimit, (row[first + WIND_LIMIT] = windLimitMps));
      secureWind = Math.min(secureWind, (row[first + SECURE_WIND] = secureWindMps));
      power += row[first + POWER] = controlHeard ? powerKW : NaN;
      row[first + STATE] = stateOf(unit, controlHeard && stowed);
    }
    row[SHIP + LOAD] = load;
    row[SHIP + WIND_LIMIT] = windLimit;
    row[SHIP + SECURE_WIND] = secureWind;
    row[SHIP + POWER] = power;
  }
}
