import { RAD_PER_DEG, signedDeg } from "../../src/signals/angles.js";
import type { SailUnit, Vessel } from "../../src/vessel/schema.js";
import { AIR_DENSITY_KGM3, type Airflow } from "../wind.js";
import type { Terminal, Wiring } from "../wiring.js";
import { approach, reducedPercent, type Rig, type RigCircuit } from "./rig.js";
import { type SailType, SAIL_TYPES } from "./sail-types.js";

/** Mast, boom and furled cloth, as a share of the sail area. */
const BARE_SHARE = 0.02;
const STALL_WIDTH_DEG = 15;
/** A freed rig swings at this rate, and its flap, fan or sheets let go in this time. */
const FREE_DEG_S = 45;
const LET_GO_S = 2;
/** What a sail still catches with its sheets flying. */
const FLOGGING_SHARE = 0.12;
const SHROUDS_DEG = 90;

/** A wing or a sail: a surface that is turned to the wind, and set more or less. */
export class Sail implements Rig {
  readonly centreHeightM: number;
  thrustKN = 0;
  sideKN = 0;
  drivePowerKW = 0;
  private attackDeg = 0;
  private drawing = 1;
  private readonly type: SailType;
  private readonly areaM2: number;
  private readonly reducedPercent: number;
  private readonly set: Terminal;
  private readonly angle: Terminal;
  private readonly setOrder: Terminal;
  private readonly angleOrder: Terminal;
  private readonly furl: Terminal;
  private readonly power: Terminal;

  constructor(unit: SailUnit, vessel: Vessel, wiring: Wiring) {
    this.type = SAIL_TYPES[unit.rig];
    this.areaM2 = unit.sail.areaM2;
    this.centreHeightM = unit.baseHeightM + unit.sail.heightM / 2;
    this.reducedPercent = reducedPercent(vessel, unit);
    this.set = wiring.feed(`${unit.id}.setPercent`, 0, 0.05);
    this.angle = wiring.feed(`${unit.id}.angleDeg`, NaN, 0.05);
    this.setOrder = wiring.feed(`${unit.id}.setOrder`, 0);
    this.angleOrder = wiring.feed(`${unit.id}.angleOrder`, 0);
    this.furl = wiring.feed(`${unit.id}.furl`, 0);
    this.power = wiring.feed(`${unit.id}.drivePowerKW`, 0, 0.01);
  }

  step(wind: Airflow, circuit: RigCircuit, dtS: number): void {
    const windDeg = Math.atan2(wind.starboardMps, wind.aheadMps) / RAD_PER_DEG;
    if (dtS === 0 && !this.working()) this.angle.value = this.reach(windDeg);
    this.turn(windDeg, circuit, dtS);
    this.reef(circuit, dtS);
    this.drawing = approach(this.drawing, circuit.release && this.type.sheeted ? FLOGGING_SHARE : 1, dtS / LET_GO_S);
    this.attackDeg = signedDeg(windDeg - this.angle.value);
    this.catchWind(wind);
    this.power.value = this.drivePowerKW = circuit.enabled
      ? this.type.fanKWPerM2 * this.areaM2 * (this.set.value / 100) ** 3
      : 0;
  }

  private reach(deg: number): number {
    return this.type.sheeted ? Math.max(-SHROUDS_DEG, Math.min(SHROUDS_DEG, deg)) : deg;
  }

  private turn(windDeg: number, circuit: RigCircuit, dtS: number): void {
    const { type, angle } = this;
    let wantedDeg = windDeg;
    if (circuit.enabled && !circuit.release) {
      const mostDeg = circuit.reduce ? (type.stallDeg * this.reducedPercent) / 100 : 180;
      wantedDeg -= Math.max(-mostDeg, Math.min(mostDeg, signedDeg(windDeg - this.angleOrder.value)));
      // A sheet can only pull: a sail that is eased past the wind luffs.
      if (type.sheeted) wantedDeg = Math.sign(windDeg) * Math.min(Math.abs(wantedDeg), Math.abs(windDeg));
    } else if (!circuit.release && !type.sheeted && !circuit.windDirectionKnown) return;
    const mostDeg = (circuit.release ? FREE_DEG_S : type.turnDegS * circuit.vigour) * dtS;
    const toGoDeg = type.sheeted ? this.reach(wantedDeg) - angle.value : signedDeg(wantedDeg - angle.value);
    angle.value = signedDeg(angle.value + approach(0, toGoDeg, mostDeg));
  }

  private reef(circuit: RigCircuit, dtS: number): void {
    const { type, set } = this;
    const driven = circuit.enabled && !circuit.release;
    const orderPercent = Math.max(0, Math.min(circuit.reduce ? this.reducedPercent : 100, this.setOrder.value));
    const stepPercent = (100 * dtS * circuit.vigour) / type.setS;
    if (driven) set.value = approach(set.value, orderPercent, stepPercent);
    else if (!type.reefs) set.value = approach(set.value, 0, circuit.release ? (100 * dtS) / LET_GO_S : stepPercent);
    else if (this.furl.value !== 0) set.value = approach(set.value, 0, stepPercent);
  }

  private catchWind(wind: Airflow): void {
    const { type } = this;
    const share = this.set.value / 100;
    const offDeg = Math.abs(this.attackDeg);
    const stalled = Math.max(0, Math.min(1, (offDeg - type.stallDeg) / STALL_WIDTH_DEG));
    const filled = Math.min(1, offDeg / type.stallDeg);
    const side = Math.sign(this.attackDeg);
    // A flap lifts towards the bow even with the wing in line; suction only multiplies what the angle gives.
    const helped = type.addedLift * share * (type.fanKWPerM2 > 0 ? side * filled : Math.sign(wind.starboardMps));
    const attached = side * type.lift * filled + helped;
    const [sin, cos] = [Math.sin(this.attackDeg * RAD_PER_DEG), Math.cos(this.attackDeg * RAD_PER_DEG)];
    const lift = (1 - stalled) * attached + stalled * 2.2 * sin * cos;
    const drag = type.drag + (1 - stalled) * type.inducedDrag * attached * attached + stalled * 1.3 * sin * sin;
    const spread = (type.reefs ? share : 1) * this.drawing;
    const windMps = Math.sqrt(wind.aheadMps * wind.aheadMps + wind.starboardMps * wind.starboardMps);
    const kNPerMps = (0.5 * AIR_DENSITY_KGM3 * this.areaM2 * windMps) / 1000;
    const allDrag = spread * drag + BARE_SHARE;
    this.thrustKN = kNPerMps * (spread * lift * wind.starboardMps - allDrag * wind.aheadMps);
    this.sideKN = -kNPerMps * (spread * lift * wind.aheadMps + allDrag * wind.starboardMps);
  }

  setWorking(wind: Airflow): void {
    const windDeg = Math.atan2(wind.starboardMps, wind.aheadMps) / RAD_PER_DEG;
    this.set.value = this.setOrder.value = this.reducedPercent;
    this.angle.value = this.angleOrder.value = this.reach(windDeg - Math.sign(windDeg) * 0.6 * this.type.stallDeg);
  }

  working(): boolean {
    return this.thrustKN > 0 && this.set.value > 15;
  }

  safe(): boolean {
    const inLine = Math.abs(this.attackDeg) < 20 || this.drawing === FLOGGING_SHARE;
    return this.set.value < 3 && (this.type.reefs || inLine);
  }

  wanted(): boolean {
    return this.setOrder.value > 0;
  }

  details(): Record<string, number> {
    return { setPercent: this.set.value, angleDeg: this.angle.value, attackDeg: this.attackDeg };
  }
}
