import { SHIP_QUANTITIES } from "../../src/vessel/channels.js";

/** A signal and the values that are possible for it. */
export interface Signal {
  readonly name: string;
  readonly min: number;
  readonly max: number;
}

const WIND_MPS = SHIP_QUANTITIES.apparentWindSpeedMps;
const BEARING = { min: 0, max: 360 };
const within = (max: number): { min: number; max: number } => ({ min: -max, max });

const RANGES = {
  apparentWindSpeedMps: WIND_MPS,
  apparentWindAngleDeg: within(180),
  trueWindSpeedMps: WIND_MPS,
  trueWindAngleDeg: within(180),
  trueWindDirectionDeg: BEARING,
  trueWindDirectionMagneticDeg: BEARING,
  airPressureHPa: { min: 800, max: 1100 },
  airTemperatureC: { min: -90, max: 70 },
  waterTemperatureC: { min: -5, max: 60 },
  relativeHumidityPercent: { min: 0, max: 100 },
  dewPointC: { min: -90, max: 70 },

  headingTrueDeg: BEARING,
  headingMagneticDeg: BEARING,
  courseOverGroundDeg: BEARING,
  courseOverGroundMagneticDeg: BEARING,
  speedOverGroundMps: SHIP_QUANTITIES.speedOverGroundMps,
  speedThroughWaterMps: SHIP_QUANTITIES.speedThroughWaterMps,
  transverseWaterSpeedMps: within(40),
  longitudinalGroundSpeedMps: within(40),
  transverseGroundSpeedMps: within(40),
  sternTransverseWaterSpeedMps: within(40),
  sternTransverseGroundSpeedMps: within(40),
  latitudeDeg: within(90),
  longitudeDeg: within(180),
  rateOfTurnDegPerMin: within(9999),

  rudderAngleDeg: within(180),
  portRudderAngleDeg: within(180),
  shaftRpm: within(50_000),
  engineRpm: within(50_000),
  propellerPitchPercent: within(100),
  telegraphOrder: within(5),
  telegraphAnswer: within(5),

  heelDeg: SHIP_QUANTITIES.heelDeg,
  pitchDeg: within(90),
  heaveM: within(100),
  rollRateDegPerS: within(360),
  pitchRateDegPerS: within(360),
  yawRateDegPerS: within(360),
  rollPeriodS: { min: 0, max: 600 },
  rollAmplitudePortDeg: { min: 0, max: 90 },
  rollAmplitudeStarboardDeg: { min: 0, max: 90 },

  transducerAngleDeg: within(360),
  transducerForceKN: within(1e6),
  transducerTemperatureC: { min: -273, max: 2000 },
  transducerPressureBar: { min: -5, max: 10_000 },
  transducerRpm: within(50_000),
  transducerValue: within(1e12),
};

/** Everything that the sentences and records can give. */
export const SIGNALS = Object.fromEntries(
  Object.entries(RANGES).map(([name, { min, max }]) => [name, { name, min, max }]),
) as Readonly<Record<keyof typeof RANGES, Signal>>;
