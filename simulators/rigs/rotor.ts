import type { RotorUnit, Vessel } from "../../src/vessel/schema.js";
import { AIR_DENSITY_KGM3, type Airflow } from "../wind.js";
import type { Terminal, Wiring } from "../wiring.js";
import { reducedPercent, type Rig, type RigCircuit } from "./rig.js";

/** Times between rest and top speed. The first sets the inertia: rated torque takes this long in still air. */
const SPIN_UP_S = 18;
const BRAKE_S = 17;
const HARD_BRAKE_S = 8;
const COAST_S = 600;
const MAX_SPIN_RATIO = 5;
const RADPS_PER_RPM = Math.PI / 30;

/** A Flettner rotor, with the coefficients of Tillig and Ringsberg (2020). */
export class Rotor implements Rig {
  readonly centreHeightM: number;
  thrustKN = 0;
  sideKN = 0;
  drivePowerKW = 0;
  private spinRatio = 0;
  private readonly rotor: RotorUnit["rotor"];
  private readonly reducedRpm: number;
  private readonly ratedKNm: number;
  private readonly rpm: Terminal;
  private readonly order: Terminal;
  private readonly power: Terminal;

  constructor(unit: RotorUnit, vessel: Vessel, wiring: Wiring) {
    this.rotor = unit.rotor;
    this.centreHeightM = unit.baseHeightM + unit.rotor.heightM / 2;
    this.reducedRpm = (unit.rotor.maxRpm * reducedPercent(vessel, unit)) / 100;
    this.ratedKNm = unit.rotor.driveKW / (unit.rotor.maxRpm * RADPS_PER_RPM);
    this.rpm = wiring.feed(`${unit.id}.rpm`, 0, 0.05);
    this.order = wiring.feed(`${unit.id}.rpmOrder`, 0);
    this.power = wiring.feed(`${unit.id}.drivePowerKW`, 0, 0.001 * unit.rotor.driveKW);
  }

  step(wind: Airflow, circuit: RigCircuit, dtS: number): void {
    const { heightM, diameterM, maxRpm } = this.rotor;
    const rpm = this.rpm.value;
    const windMps = Math.max(0.01, Math.sqrt(wind.aheadMps * wind.aheadMps + wind.starboardMps * wind.starboardMps));
    const s = Math.min(MAX_SPIN_RATIO, (Math.abs(rpm) * RADPS_PER_RPM * diameterM) / 2 / windMps);
    const lift = Math.sign(rpm) * Math.max(0, s * (-0.1039 + s * (3.1309 + s * (-0.9817 + s * (0.1145 - 0.0046 * s)))));
    const drag = 0.6375 + s * (-1.641 + s * (1.7243 + s * (-0.4424 + s * (0.0464 - 0.0017 * s))));
    const powerOverRatio = 0.0234 + s * (-0.0168 + s * (0.0143 + s * (-0.0004 + 0.0001 * s)));
    const kNPerMps = (0.5 * AIR_DENSITY_KGM3 * heightM * diameterM * windMps) / 1000;
    this.spinRatio = s;
    this.thrustKN = kNPerMps * (lift * wind.starboardMps - drag * wind.aheadMps);
    this.sideKN = -kNPerMps * (lift * wind.aheadMps + drag * wind.starboardMps);

    // The shaft, reckoned in the direction that it turns, with torque as a share of the rated torque.
    const airTorque = (kNPerMps * windMps * powerOverRatio * diameterM) / 2 / this.ratedKNm;
    const driven = circuit.enabled && !circuit.release;
    const capRpm = circuit.reduce ? this.reducedRpm : maxRpm;
    const wantedRpm = driven ? Math.max(-capRpm, Math.min(capRpm, this.order.value)) : 0;
    const direction = Math.sign(rpm || wantedRpm);
    const speedRpm = Math.abs(rpm);
    const brakeS = circuit.brakeFailed ? COAST_S : circuit.release ? HARD_BRAKE_S : BRAKE_S;
    const slowest = speedRpm - (maxRpm * dtS) / brakeS;
    const fastest = speedRpm + (maxRpm * dtS * (1 - airTorque)) / SPIN_UP_S;
    const nextRpm = Math.max(0, slowest, Math.min(fastest, direction * wantedRpm));
    const torque = dtS > 0 ? airTorque + ((nextRpm - speedRpm) * SPIN_UP_S) / (maxRpm * dtS) : airTorque;
    this.rpm.value = nextRpm > 0 ? direction * nextRpm : 0;
    this.drivePowerKW = driven ? Math.max(0, Math.min(1, torque)) * this.ratedKNm * nextRpm * RADPS_PER_RPM : 0;
    this.power.value = this.drivePowerKW;
  }

  setWorking(wind: Airflow): void {
    const surfaceMps = 3 * Math.hypot(wind.aheadMps, wind.starboardMps);
    const rpm = Math.min(0.75 * this.rotor.maxRpm, (2 * surfaceMps) / this.rotor.diameterM / RADPS_PER_RPM);
    this.rpm.value = this.order.value = wind.starboardMps < 0 ? -rpm : rpm;
  }

  working(): boolean {
    const share = Math.abs(this.rpm.value) / this.rotor.maxRpm;
    return this.thrustKN > 0 && (share > 0.35 || (share > 0.05 && this.spinRatio > 1.5));
  }

  safe(): boolean {
    return Math.abs(this.rpm.value) < 0.5;
  }

  wanted(): boolean {
    return this.order.value !== 0;
  }

  details(): Record<string, number> {
    return { rpm: this.rpm.value, rpmOrder: this.order.value, spinRatio: this.spinRatio };
  }
}
