/** What a sensor can measure and what an output can drive. Every name carries its unit. */

export interface Quantity {
  /** Values outside are impossible, and read as out of range. */
  readonly min: number;
  readonly max: number;
  /**
   * How redundant sensors combine when there are two: the highest, the lowest or the farthest from zero is the more
   * severe. A `bearing` runs from 0 to 360 and an `angle` from -180 to 180; both vote round the circle.
   */
  readonly vote: "highest" | "lowest" | "largest" | "angle" | "bearing";
  /** A change from one sample to the next above this is believed only when the next sample confirms it. */
  readonly jump?: number;
  /** Redundant sensors further apart than this disagree. */
  readonly tolerance?: number;
}

/** A closed contact is 1 and means healthy, so a broken wire reads as the fault. */
const HEALTHY_CONTACT: Quantity = { min: 0, max: 1, vote: "lowest", tolerance: 0.5 };

const ACCELERATION: Quantity = { min: -50, max: 50, vote: "largest" };

export const SHIP_QUANTITIES = {
  apparentWindSpeedMps: { min: 0, max: 120, vote: "highest", jump: 15, tolerance: 4 },
  apparentWindAngleDeg: { min: -180, max: 180, vote: "angle", tolerance: 30 },
  headingTrueDeg: { min: 0, max: 360, vote: "bearing", tolerance: 10 },
  courseOverGroundDeg: { min: 0, max: 360, vote: "bearing" },
  speedOverGroundMps: { min: 0, max: 40, vote: "highest", jump: 5, tolerance: 2 },
  speedThroughWaterMps: { min: -15, max: 40, vote: "highest", jump: 5, tolerance: 2 },
  heelDeg: { min: -90, max: 90, vote: "largest", jump: 15, tolerance: 4 },
  pitchDeg: { min: -45, max: 45, vote: "largest", jump: 10, tolerance: 4 },
  emergencyStopClosed: HEALTHY_CONTACT,
  powerAvailable: HEALTHY_CONTACT,
  /** The key switch at the units: 1 while they are controlled from there. */
  localControl: { min: 0, max: 1, vote: "highest", tolerance: 0.5 },
  /** A panel's buttons: 1 while pressed. */
  acknowledgeButton: { min: 0, max: 1, vote: "highest" },
  resetButton: { min: 0, max: 1, vote: "highest" },
  hydraulicPressureBar: { min: -5, max: 1000, vote: "lowest", tolerance: 20 },
  oilLevelPercent: { min: -5, max: 105, vote: "lowest", tolerance: 10 },
  oilTemperatureC: { min: -50, max: 200, vote: "highest", jump: 30, tolerance: 10 },
  mainPumpRunning: HEALTHY_CONTACT,
  airPressureBar: { min: -1, max: 400, vote: "lowest", tolerance: 1 },
  supplyVoltageV: { min: -50, max: 15_000, vote: "lowest" },
  instrumentVoltageV: { min: -5, max: 300, vote: "lowest", tolerance: 2 },
  insulationKOhm: { min: 0, max: 1e7, vote: "lowest" },
  /** The watchdog relays of the drives' own computers, in series. */
  watchdogClosed: HEALTHY_CONTACT,
  airTemperatureC: { min: -70, max: 70, vote: "lowest", tolerance: 5 },
  /** Of the engine's rated power. */
  engineLoadPercent: { min: -5, max: 200, vote: "highest", tolerance: 10 },
  /** Steps from stop, negative astern: 1 is dead slow, 3 half, and 5 navigation full. */
  telegraphOrder: { min: -5, max: 5, vote: "lowest", tolerance: 0.5 },
  shaftPowerKW: { min: -1e5, max: 1e5, vote: "largest" },
  shaftRpm: { min: -5000, max: 5000, vote: "largest" },
  rudderAngleDeg: { min: -90, max: 90, vote: "largest", tolerance: 5 },
} as const satisfies Record<string, Quantity>;

/** Measured per unit, as `<unit>.<quantity>`. */
export const UNIT_QUANTITIES = {
  /** Positive makes thrust in wind from starboard. */
  rpm: { min: -1000, max: 1000, vote: "largest", jump: 100, tolerance: 15 },
  /** Of the full sail area, flap angle, fan speed or kite power. */
  setPercent: { min: -5, max: 105, vote: "highest", jump: 50, tolerance: 10 },
  /** Where a sail's chord points, counted like the wind, so it is feathered when the two agree. A kite's is from the zenith. */
  angleDeg: { min: -180, max: 180, vote: "angle", tolerance: 10 },
  /** 0 upright and 90 down. */
  tiltDeg: { min: -5, max: 95, vote: "lowest", jump: 30, tolerance: 5 },
  /** Closed while nobody and nothing is where the unit comes down. */
  deckClear: HEALTHY_CONTACT,
  /** Paid out; 0 when the kite is docked. */
  tetherM: { min: -5, max: 2500, vote: "highest", jump: 100, tolerance: 20 },
  drivePowerKW: { min: -2000, max: 2000, vote: "highest" },
  /** As an r.m.s. velocity. */
  vibrationMmps: { min: -1, max: 500, vote: "highest", tolerance: 3 },
  bearingTemperatureC: { min: -50, max: 300, vote: "highest", jump: 30, tolerance: 10 },
  /** From the ship's motion in the waves, at the unit's centre of gravity. */
  longitudinalMps2: ACCELERATION,
  transverseMps2: ACCELERATION,
  verticalMps2: ACCELERATION,
  /** An auxiliary contact of the permit relay: 1 when the relay is closed. It shows a welded relay. */
  permitContact: { min: 0, max: 1, vote: "highest", tolerance: 0.5 },
} as const satisfies Record<string, Quantity>;

/** Measured per part, as `<unit>.<part>.<quantity>`. The jump and tolerance follow from the part's strength. */
export const PART_QUANTITIES = {
  loadKN: { min: -1e6, max: 1e6, vote: "largest" },
  momentKNm: { min: -1e7, max: 1e7, vote: "largest" },
  /** On a yacht, as `keel.`, `rudder.` or `hull.<panel>.strainMicro`. */
  strainMicro: { min: -50_000, max: 50_000, vote: "largest" },
} as const satisfies Record<string, Quantity>;

const QUANTITIES: Record<string, Quantity> = { ...SHIP_QUANTITIES, ...UNIT_QUANTITIES, ...PART_QUANTITIES };

/** The quantity of a channel such as `heelDeg`, `rotor-1.rpm` or `rotor-1.tower.momentKNm`. */
export function quantityOf(channel: string): Quantity {
  const quantity = QUANTITIES[channel.slice(channel.lastIndexOf(".") + 1)];
  if (!quantity) throw new Error(`${channel} is not a channel`);
  return quantity;
}

/** Outputs, with the role that must own them. */
export const SHIP_OUTPUTS = {
  /** Toggles after every healthy tick. The I/O module drops all its outputs when the toggling stops. */
  heartbeat: "safety",
  /** Energised to keep the sounder quiet, so that a dead monitor sounds it. */
  sounderQuiet: "monitor",
  /** A panel's lamps: on is lit. */
  alarmLamp: "monitor",
  runningLamp: "monitor",
  securedLamp: "monitor",
  localLamp: "monitor",
  controlFailureLamp: "monitor",
  powerFailureLamp: "monitor",
  stabilityFailureLamp: "monitor",
  /** On: the stand-by hydraulic pump runs. */
  standbyPump: "control",
  /** What the governor takes off the load that the telegraph orders. At zero the engine follows its telegraph alone. */
  engineEasePercent: "control",
} as const;

/** Driven per unit, as `<unit>.<output>`. Safety outputs are energised to run: off is safe. */
export const UNIT_OUTPUTS = {
  /** On: the drive may follow `control`. Off: the unit goes to its passive safe state. */
  permit: "safety",
  /** Off: the drive holds itself to the manual's last configuration, whatever `control` orders. */
  noReduce: "safety",
  /** Off: the release system lets the load go. */
  noRelease: "safety",
  /** On: furl the sail, or winch the kite in and dock it. */
  furl: "safety",
  /** On: the tilt drive may move, down while the permit is off and up while it is on. Off: it holds. */
  mayTilt: "safety",
  rpmOrder: "control",
  setOrder: "control",
  angleOrder: "control",
} as const;
