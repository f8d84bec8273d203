import { bearingDeg, RAD_PER_DEG } from "../src/signals/angles.js";
import type { Device, Vessel } from "../src/vessel/schema.js";
import type { Conditions } from "./conditions.js";
import { MainEngine } from "./engine.js";
import { Hull } from "./hull.js";
import { Hydraulics } from "./hydraulics.js";
import type { Random } from "./random.js";
import { Services } from "./services.js";
import { ShipStructure } from "./structure.js";
import { UnitHealth } from "./unit-health.js";
import { PlantUnit } from "./unit.js";
import { Airflow, shearFactor, TrueWind } from "./wind.js";
import { type Terminal, Wiring } from "./wiring.js";

/** Logged attitude comes in steps, which this smooths into a rate. */
const LOGGED_RATE_LAG_S = 0.5;

/** Actuators stall below the first pressure, and have their full speed at the second. */
const [STALL_BAR, FULL_SPEED_BAR] = [30, 110];

/** Values from a log, which replace the plant's own. NaN where there is none. */
export class Logged {
  apparentWindSpeedMps = NaN;
  apparentWindAngleDeg = NaN;
  heelDeg = NaN;
  pitchDeg = NaN;
  speedOverGroundMps = NaN;
  speedThroughWaterMps = NaN;
  headingTrueDeg = NaN;
  courseOverGroundDeg = NaN;
}

/** The wind at one anemometer. */
export interface Masthead {
  device: Device;
  heightM: number;
  shear: number;
  /** It is silent or iced up. */
  failed: boolean;
  /** What it reads over what blows. */
  gain: number;
  speedMps: Terminal;
  angleDeg: Terminal;
}

export function measuresWind(device: Device): boolean {
  return device.signals.some(({ measures }) => measures.startsWith("apparentWind"));
}

const works = (masthead: Masthead): boolean => !masthead.failed;

function either(first: number, second: number): number {
  return Number.isNaN(first) ? second : first;
}

/** The physical ship. Each step feeds every terminal that a sensor can be wired to. */
export class Plant {
  readonly wiring = new Wiring();
  readonly logged = new Logged();
  /** At the reference height, without the ship's roll and pitch. */
  readonly apparent = new Airflow();
  readonly units: PlantUnit[];
  readonly mastheads: Masthead[];
  readonly health: UnitHealth[];
  readonly services: Services;
  readonly engine: MainEngine;
  readonly hydraulics = new Hydraulics(this.wiring);
  readonly heelDeg = this.wiring.feed("heelDeg", 0, 0.01);
  readonly pitchDeg = this.wiring.feed("pitchDeg", 0, 0.01);
  readonly groundMps = this.wiring.feed("speedOverGroundMps", 0, 0.02);
  readonly waterMps = this.wiring.feed("speedThroughWaterMps", 0, 0.02);
  readonly headingDeg = this.wiring.feed("headingTrueDeg", 0, 0.05);
  readonly courseDeg = this.wiring.feed("courseOverGroundDeg", 0, 0.2);
  readonly stopClosed = this.wiring.feed("emergencyStopClosed", 1);
  readonly powerAvailable = this.wiring.feed("powerAvailable", 1);
  readonly localControl = this.wiring.feed("localControl", 0);
  readonly acknowledgeButton = this.wiring.feed("acknowledgeButton", 0);
  readonly resetButton = this.wiring.feed("resetButton", 0);
  readonly sounderQuiet = this.wiring.feed("sounderQuiet", 1);
  /** How much of a logged wind from ahead is the ship's own speed, where that is known. */
  loggedOwnWindMps = 0;
  private readonly wind: TrueWind;
  private readonly hull: Hull;
  private readonly structure: ShipStructure;
  private windLogged = false;
  private rollDegps = 0;
  private pitchDegps = 0;

  constructor(
    vessel: Vessel,
    readonly conditions: Conditions,
    random: Random,
  ) {
    const anemometers = vessel.devices.filter(measuresWind);
    const referenceM = anemometers[0]?.anemometer?.heightM ?? 10;
    this.wind = new TrueWind(conditions, random);
    this.hull = new Hull(vessel, conditions, random);
    this.structure = new ShipStructure(vessel, conditions, this.wiring);
    this.units = vessel.units.map(
      (unit) => new PlantUnit(unit, vessel, this.wiring, referenceM, conditions.loadFactor),
    );
    this.health = vessel.units.map((unit) => new UnitHealth(unit, this.wiring));
    this.services = new Services(this.wiring, conditions.airTemperatureC);
    this.engine = new MainEngine(vessel, conditions, this.wiring);
    this.mastheads = anemometers.map((device) => ({
      device,
      heightM: device.anemometer?.heightM ?? referenceM,
      shear: shearFactor(device.anemometer?.heightM ?? referenceM, referenceM),
      failed: false,
      gain: 1,
      speedMps: this.wiring.feed(`${device.id}/apparentWindSpeedMps`, 0, 0.08),
      angleDeg: this.wiring.feed(`${device.id}/apparentWindAngleDeg`, 0, 0.5),
    }));
  }

  /** A step of no length brings every terminal up to date. */
  step(dtS: number): void {
    const { hull, units } = this;
    this.wind.step(dtS);
    this.navigate();
    this.findApparentWind();
    hull.rigMomentKNm = 0;
    let thrustKN = 0;
    const vigour = Math.max(
      0,
      Math.min(1, (this.hydraulics.pressureBar.value - STALL_BAR) / (FULL_SPEED_BAR - STALL_BAR)),
    );
    const windDirectionKnown = this.mastheads.some(works);
    for (let index = 0; index < units.length; index++) {
      const unit = units[index] as PlantUnit;
      unit.wind.aheadMps = this.aheadMps(unit.shear);
      unit.wind.starboardMps = this.apparent.starboardMps * unit.shear;
      unit.circuit.vigour = unit.circuit.brakeFailed ? 0 : vigour;
      unit.circuit.windDirectionKnown = windDirectionKnown;
      unit.step(dtS);
      (this.health[index] as UnitHealth).step(dtS, hull);
      thrustKN += unit.thrustKN;
      hull.rigMomentKNm += unit.sideKN * (unit.rig.centreHeightM + hull.resistanceDepthM);
    }
    this.moveHull(dtS);
    this.hydraulics.step(dtS);
    this.services.step(dtS);
    this.engine.step(dtS, thrustKN);
    this.structure.step(
      dtS,
      this.waterMps.value,
      thrustKN,
      this.heelDeg.value,
      this.pitchDeg.value,
      this.engine.powerKW(),
    );
  }

  /** Feeds an anemometer's terminals. A logged wind already holds the motion of the ship that logged it. */
  feelWind(masthead: Masthead): void {
    const swing = this.windLogged ? 0 : masthead.heightM * RAD_PER_DEG;
    const aheadMps = this.aheadMps(masthead.shear) - swing * this.pitchDegps;
    const starboardMps = this.apparent.starboardMps * masthead.shear + swing * this.rollDegps;
    masthead.speedMps.value = masthead.gain * Math.sqrt(aheadMps * aheadMps + starboardMps * starboardMps);
    masthead.angleDeg.value = Math.atan2(starboardMps, aheadMps) / RAD_PER_DEG;
  }

  /** The wind of the ship's own speed has no shear. */
  private aheadMps(shear: number): number {
    if (!this.windLogged) return this.wind.aheadMps * shear + this.groundMps.value;
    return (this.apparent.aheadMps - this.loggedOwnWindMps) * shear + this.loggedOwnWindMps;
  }

  private navigate(): void {
    const { logged, conditions } = this;
    const speedMps = either(logged.speedThroughWaterMps, conditions.shipSpeedMps.value * this.engine.speedShare);
    this.groundMps.value = either(logged.speedOverGroundMps, Math.abs(speedMps));
    this.waterMps.value = either(logged.speedThroughWaterMps, this.groundMps.value);
    const courseDeg = either(logged.courseOverGroundDeg, conditions.headingDeg.value);
    this.headingDeg.value = bearingDeg(either(logged.headingTrueDeg, courseDeg));
    this.courseDeg.value = either(logged.courseOverGroundDeg, this.headingDeg.value);
  }

  private findApparentWind(): void {
    const { apparent, logged } = this;
    const aheadMps = (apparent.aheadMps = this.wind.aheadMps + this.groundMps.value);
    const starboardMps = (apparent.starboardMps = this.wind.starboardMps);
    this.windLogged = !Number.isNaN(logged.apparentWindSpeedMps) || !Number.isNaN(logged.apparentWindAngleDeg);
    if (!this.windLogged) return;
    const speedMps = either(logged.apparentWindSpeedMps, Math.sqrt(aheadMps * aheadMps + starboardMps * starboardMps));
    const angleRad = either(logged.apparentWindAngleDeg * RAD_PER_DEG, Math.atan2(starboardMps, aheadMps));
    apparent.aheadMps = speedMps * Math.cos(angleRad);
    apparent.starboardMps = speedMps * Math.sin(angleRad);
  }

  private moveHull(dtS: number): void {
    const { hull, logged } = this;
    hull.beamWindMps = this.apparent.starboardMps;
    // The controller would take a made-up roll out of a logged wind that never felt it.
    hull.still = this.windLogged;
    hull.step(dtS);
    const heelDeg = either(logged.heelDeg, hull.heelDeg);
    const pitchDeg = either(logged.pitchDeg, hull.pitchDeg);
    if (dtS > 0) {
      const lagS = Number.isNaN(logged.heelDeg) && Number.isNaN(logged.pitchDeg) ? dtS : LOGGED_RATE_LAG_S;
      this.rollDegps += (heelDeg - this.heelDeg.value - this.rollDegps * dtS) / lagS;
      this.pitchDegps += (pitchDeg - this.pitchDeg.value - this.pitchDegps * dtS) / lagS;
    }
    this.heelDeg.value = heelDeg;
    this.pitchDeg.value = pitchDeg;
  }
}
