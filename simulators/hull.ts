import { RAD_PER_DEG } from "../src/signals/angles.js";
import type { Vessel } from "../src/vessel/schema.js";
import type { Conditions } from "./conditions.js";
import type { Random } from "./random.js";
import { AIR_DENSITY_KGM3 } from "./wind.js";

const GRAVITY_MPS2 = 9.81;
/** A yacht whose sails are not units is sailed by her crew, who hold her heel to this. */
const CREWED_HEEL_DEG = 26;
const HEEL_LAG_S = 2;
const ROLL_DEG_PER_WAVE_M = 1;
const PITCH_DEG_PER_WAVE_M = 0.3;

/** Heel under the wind's moment, and roll and pitch in the waves. */
export class Hull {
  heelDeg = 0;
  pitchDeg = 0;
  /** The part of the heel that the waves make. */
  rollDeg = 0;
  /** From the rigs, to starboard. */
  rigMomentKNm = 0;
  /** The wind on the ship's side, from starboard. */
  beamWindMps = 0;
  /** No roll or pitch, whatever the waves. */
  still = false;
  /** From the waterline down to where the water resists the side force. */
  readonly resistanceDepthM: number;
  private staticHeelDeg = 0;
  private timeS = 0;
  private readonly stiffnessKNmPerDeg: number;
  private readonly windageKNm: number;
  private readonly crewedHeelDeg: number;
  readonly rollRadps: number;
  readonly pitchRadps: number;

  constructor(
    { ship, units }: Vessel,
    private readonly conditions: Conditions,
    random: Random,
  ) {
    const draughtM = ship.displacementT / (1.025 * 0.8 * ship.lengthM * ship.beamM);
    const sideM = (ship.beamM / 2) * Math.tan(Math.min(45, ship.deckImmersionDeg) * RAD_PER_DEG);
    this.crewedHeelDeg = units.length === 0 ? CREWED_HEEL_DEG : 0;
    this.resistanceDepthM = draughtM / 2;
    this.stiffnessKNmPerDeg = ship.displacementT * GRAVITY_MPS2 * ship.gmM * RAD_PER_DEG;
    this.windageKNm = (0.5 * AIR_DENSITY_KGM3 * ship.lengthM * sideM * (sideM + draughtM)) / 2000;
    this.rollRadps = (2 * Math.PI * Math.sqrt(ship.gmM)) / (0.8 * ship.beamM);
    this.pitchRadps = (2 * Math.PI) / (0.6 * Math.sqrt(ship.lengthM));
    this.timeS = 1000 * random.uniform();
  }

  step(dtS: number): void {
    this.timeS += dtS;
    const momentKNm = this.rigMomentKNm - this.windageKNm * this.beamWindMps * Math.abs(this.beamWindMps);
    const sailedDeg = this.crewedHeelDeg > 0 ? -this.crewedHeelDeg * Math.tanh(this.beamWindMps / 10) : 0;
    const balanceDeg = Math.max(
      -80,
      Math.min(80, this.conditions.heelDeg.value + sailedDeg + momentKNm / this.stiffnessKNmPerDeg),
    );
    this.staticHeelDeg += ((balanceDeg - this.staticHeelDeg) * dtS) / HEEL_LAG_S;
    const waveM = this.still ? 0 : this.conditions.waveHeightM.value;
    // Two close periods beat, as waves come in groups.
    const roll = 0.7 * Math.sin(this.rollRadps * this.timeS) + 0.3 * Math.sin(1.19 * this.rollRadps * this.timeS);
    this.rollDeg = ROLL_DEG_PER_WAVE_M * waveM * roll;
    this.heelDeg = this.staticHeelDeg + this.rollDeg;
    this.pitchDeg = PITCH_DEG_PER_WAVE_M * waveM * Math.sin(this.pitchRadps * this.timeS);
  }
}
