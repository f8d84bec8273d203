import { RAD_PER_DEG } from "../src/signals/angles.js";
import type { Unit } from "../src/vessel/schema.js";
import type { Hull } from "./hull.js";
import type { Terminal, Wiring } from "./wiring.js";

const GRAVITY_MPS2 = 9.81;
const BEARING_LAG_S = 60;

/** What a unit's condition sensors feel: the ship's motion in the waves, and a rotor's vibration and bearing heat. */
export class UnitHealth {
  readonly id: string;
  readonly maxRpm: number | undefined;
  unbalanced = false;
  bearingDry = false;
  private readonly heightM: number;
  private readonly xM: number;
  private readonly rpm: Terminal;
  private readonly vibration: Terminal;
  private readonly bearing: Terminal;
  private readonly longitudinal: Terminal;
  private readonly transverse: Terminal;
  private readonly vertical: Terminal;

  constructor(unit: Unit, wiring: Wiring) {
    this.id = unit.id;
    this.maxRpm = unit.rig === "rotor-sail" ? unit.rotor.maxRpm : undefined;
    this.heightM = unit.baseHeightM + (unit.design?.massCentreM ?? 0);
    this.xM = unit.xM;
    this.rpm = wiring.at(`${unit.id}.rpm`);
    this.vibration = wiring.feed(`${unit.id}.vibrationMmps`, 0);
    this.bearing = wiring.feed(`${unit.id}.bearingTemperatureC`, 40);
    this.longitudinal = wiring.feed(`${unit.id}.longitudinalMps2`, 0);
    this.transverse = wiring.feed(`${unit.id}.transverseMps2`, 0);
    this.vertical = wiring.feed(`${unit.id}.verticalMps2`, 0);
  }

  step(dtS: number, { rollDeg, pitchDeg, rollRadps, pitchRadps }: Hull): void {
    const pitchRadps2 = pitchRadps * pitchRadps * pitchDeg * RAD_PER_DEG;
    this.transverse.value = (GRAVITY_MPS2 + this.heightM * rollRadps * rollRadps) * rollDeg * RAD_PER_DEG;
    this.longitudinal.value = this.heightM * pitchRadps2;
    this.vertical.value = -this.xM * pitchRadps2;
    if (!this.maxRpm) return;
    const speed = Math.abs(this.rpm.value) / this.maxRpm;
    this.vibration.value = speed * (this.unbalanced ? 20 : 2.5);
    const balanceC = 25 + speed * (this.bearingDry ? 160 : 30);
    this.bearing.value += ((balanceC - this.bearing.value) * dtS) / BEARING_LAG_S;
  }
}
