import { RAD_PER_DEG } from "../../src/signals/angles.js";
import type { KiteUnit, Vessel } from "../../src/vessel/schema.js";
import { AIR_DENSITY_KGM3, type Airflow } from "../wind.js";
import type { Terminal, Wiring } from "../wiring.js";
import { approach, reducedPercent, type Rig, type RigCircuit } from "./rig.js";

/** The wind aloft over that at the deck, on a full tether. */
const ALOFT = 1.3;
const LOWEST_DEG = 60;
/** Flying across the wind low down multiplies the pull by up to this more. */
const CROSSWIND_GAIN = 5;
/** How far from downwind the kite can pull. */
const WINDOW_DEG = 65;
const DEPOWERED = 0.25;
const [FLY_DEG_S, POWER_S, PAY_OUT_S] = [12, 4, 1];
const [LAUNCH_MPS, WINCH_MPS, DOCK_MPS] = [12, 4, 1];
const DOCKING_M = 20;

/** A towing kite: parked at the zenith it pulls little, and flown low across the wind it pulls hard. */
export class Kite implements Rig {
  readonly centreHeightM: number;
  thrustKN = 0;
  sideKN = 0;
  /** The part of the pull that is upward loads the tether too. */
  liftKN = 0;
  readonly drivePowerKW = 0;
  private holding = 1;
  private readonly kite: KiteUnit["kite"];
  private readonly reducedPercent: number;
  private readonly set: Terminal;
  private readonly angle: Terminal;
  private readonly tether: Terminal;
  private readonly setOrder: Terminal;
  private readonly angleOrder: Terminal;
  private readonly furl: Terminal;

  constructor(unit: KiteUnit, vessel: Vessel, wiring: Wiring) {
    this.kite = unit.kite;
    this.centreHeightM = Math.max(5, unit.baseHeightM);
    this.reducedPercent = reducedPercent(vessel, unit);
    this.set = wiring.feed(`${unit.id}.setPercent`, 0, 0.05);
    this.angle = wiring.feed(`${unit.id}.angleDeg`, 0, 0.05);
    this.tether = wiring.feed(`${unit.id}.tetherM`, 0, 0.02);
    this.setOrder = wiring.feed(`${unit.id}.setOrder`, 0);
    this.angleOrder = wiring.feed(`${unit.id}.angleOrder`, 0);
    this.furl = wiring.feed(`${unit.id}.furl`, 0);
    wiring.feed(`${unit.id}.drivePowerKW`, 0, 0.01);
  }

  step(wind: Airflow, circuit: RigCircuit, dtS: number): void {
    const { set, angle, tether } = this;
    const driven = circuit.enabled && !circuit.release;
    const flying = driven && tether.value > this.kite.tetherM / 4;
    const wantedPercent = flying
      ? Math.max(0, Math.min(circuit.reduce ? this.reducedPercent : 100, this.setOrder.value))
      : 0;
    const wantedDeg = flying && !circuit.reduce ? Math.max(0, Math.min(LOWEST_DEG, this.angleOrder.value)) : 0;
    // The kite steers by its own pod, so only a stuck actuator slows that; the winch needs the ship's hydraulics.
    const steeringS = circuit.brakeFailed && !circuit.release ? 0 : dtS;
    set.value = approach(set.value, wantedPercent, (100 * steeringS) / POWER_S);
    angle.value = approach(angle.value, wantedDeg, FLY_DEG_S * steeringS);
    this.holding = approach(this.holding, circuit.release ? 0.3 : 1, dtS / PAY_OUT_S);

    const parked = set.value < 3 && angle.value < 10;
    const inMps = tether.value > DOCKING_M ? WINCH_MPS : DOCK_MPS;
    if (driven && this.wanted())
      tether.value = approach(tether.value, this.kite.tetherM, LAUNCH_MPS * dtS * circuit.vigour);
    else if (driven ? parked : this.furl.value !== 0)
      tether.value = approach(tether.value, 0, inMps * dtS * circuit.vigour);
    this.pull(wind);
  }

  private pull({ aheadMps, starboardMps }: Airflow): void {
    const spread = Math.min(1, this.tether.value / DOCKING_M);
    const aloft = 1 + ((ALOFT - 1) * this.tether.value) / this.kite.tetherM;
    const pressureKPa =
      (0.5 * AIR_DENSITY_KGM3 * (aheadMps * aheadMps + starboardMps * starboardMps) * aloft * aloft) / 1000;
    const low = Math.sin(this.angle.value * RAD_PER_DEG);
    const power = DEPOWERED + ((1 - DEPOWERED) * this.set.value) / 100;
    const pullKN = pressureKPa * this.kite.areaM2 * spread * this.holding * power * (1 + CROSSWIND_GAIN * low * low);
    const offBowRad = Math.max(0, Math.PI - Math.abs(Math.atan2(starboardMps, aheadMps)) - WINDOW_DEG * RAD_PER_DEG);
    this.thrustKN = pullKN * low * Math.cos(offBowRad);
    this.sideKN = -Math.sign(starboardMps) * pullKN * low * Math.sin(offBowRad);
    this.liftKN = pullKN * Math.sqrt(1 - low * low);
  }

  setWorking(): void {
    this.tether.value = this.kite.tetherM;
    this.set.value = this.setOrder.value = this.reducedPercent;
    this.angle.value = this.angleOrder.value = 15;
  }

  working(): boolean {
    return this.thrustKN > 0 && this.set.value > 15 && this.angle.value > 10;
  }

  safe(): boolean {
    return this.tether.value < 1 || (this.holding < 1 && this.set.value < 3 && this.angle.value < 10);
  }

  wanted(): boolean {
    return this.setOrder.value > 0;
  }

  details(): Record<string, number> {
    return { setPercent: this.set.value, angleDeg: this.angle.value, tetherM: this.tether.value };
  }
}
