import type { Vessel } from "../src/vessel/schema.js";
import { strainChannels } from "../src/vessel/wiring.js";
import type { Conditions } from "./conditions.js";
import type { Terminal, Wiring } from "./wiring.js";

/** The share of rated power that drives the ship at service speed with no help from the wind. */
const SERVICE_SHARE = 0.8;
const PROPULSIVE_EFFICIENCY = 0.7;
const SHAFT_LAG_S = 20;
const HELM_DEG_PER_HEEL = 0.3;
/** Round figures of the right size for a racing yacht, in microstrain. */
const STRAIN = { keelPerHeelDeg: 22, rudderPerHelmDeg: 60, hullPerSlam: 700 };

/** The signals of the shaft, the rudder and a yacht's strain gauges. */
export class ShipStructure {
  private timeS = 0;
  private readonly shaftKW: Terminal;
  private readonly shaftRpm: Terminal;
  private readonly rudderDeg: Terminal;
  private readonly strains: Terminal[];

  constructor(
    private readonly vessel: Vessel,
    private readonly conditions: Conditions,
    wiring: Wiring,
  ) {
    const ratedKW = vessel.propeller?.powerKW ?? 0;
    this.shaftKW = wiring.feed("shaftPowerKW", SERVICE_SHARE * ratedKW, 0.002 * ratedKW);
    this.shaftRpm = wiring.feed("shaftRpm", 0, 0.1);
    this.rudderDeg = wiring.feed("rudderAngleDeg", 0, 0.05);
    this.strains = strainChannels(vessel).map((channel) => wiring.feed(channel, 0, 2));
  }

  /** Without an engine, `engineKW` is NaN, and the shaft gives whatever holds the speed. */
  step(dtS: number, speedMps: number, thrustKN: number, heelDeg: number, pitchDeg: number, engineKW: number): void {
    const { propeller, ship } = this.vessel;
    const speedShare = speedMps / ship.serviceSpeedMps;
    this.timeS += dtS;
    if (propeller) {
      const neededKW =
        engineKW >= 0
          ? engineKW
          : SERVICE_SHARE * propeller.powerKW * speedShare ** 3 - (thrustKN * speedMps) / PROPULSIVE_EFFICIENCY;
      this.shaftKW.value +=
        ((Math.max(0, Math.min(propeller.powerKW, neededKW)) - this.shaftKW.value) * dtS) / SHAFT_LAG_S;
      this.shaftRpm.value = propeller.rpm * Math.cbrt(this.shaftKW.value / propeller.powerKW);
    }
    // Weather helm, and the autopilot's work in the waves.
    const helmDeg = HELM_DEG_PER_HEEL * heelDeg + this.conditions.waveHeightM.value * Math.sin(0.3 * this.timeS);
    this.rudderDeg.value = Math.max(-35, Math.min(35, helmDeg + this.conditions.rudderDeg.value));

    const factor = this.conditions.loadFactor.value;
    for (let index = 0; index < this.strains.length; index++) {
      const strain = this.strains[index] as Terminal;
      if (index === 0) strain.value = factor * STRAIN.keelPerHeelDeg * heelDeg;
      else if (index === 1) strain.value = factor * STRAIN.rudderPerHelmDeg * this.rudderDeg.value * speedShare ** 2;
      else
        strain.value =
          (factor * (150 + STRAIN.hullPerSlam * Math.max(0, -pitchDeg) * speedShare)) / Math.sqrt(index - 1);
    }
  }
}
