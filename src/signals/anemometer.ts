import { RAD_PER_DEG } from "./angles.js";
import { type Reading, setUnknown, setValue, unknownReading } from "./reading.js";

/** One wind sensor, as it would read at the reference height on a ship that did not roll or pitch. */
export interface Anemometer {
  rawSpeed: Reading;
  rawAngle: Reading;
  speed: Reading;
  angle: Reading;
  heightM: number;
  /** From this sensor's height to the reference height. */
  shear: number;
}

export function anemometer(rawSpeed: Reading, rawAngle: Reading, heightM: number, shear: number): Anemometer {
  return { rawSpeed, rawAngle, speed: unknownReading(), angle: unknownReading(), heightM, shear };
}

/** Roll is positive to starboard and pitch bow up. Without an angle the speed is used as it is. */
export function stepAnemometer(sensor: Anemometer, rollRadPerS: number, pitchRadPerS: number): void {
  const { rawSpeed, rawAngle, speed, angle } = sensor;
  // A vane may rightly hold one value for long, so it counts as frozen only together with its speed.
  if (rawSpeed.quality === "frozen") setUnknown(rawAngle, "frozen");
  if (rawSpeed.quality !== "good" || rawAngle.quality !== "good") {
    setValue(speed, rawSpeed.value * sensor.shear, rawSpeed.quality);
    setValue(angle, rawAngle.value, rawAngle.quality);
    return;
  }
  // A mast that swings to starboard feels wind from starboard; one that swings aft feels wind from astern.
  const fromAhead = rawSpeed.value * Math.cos(rawAngle.value * RAD_PER_DEG) + pitchRadPerS * sensor.heightM;
  const fromStarboard = rawSpeed.value * Math.sin(rawAngle.value * RAD_PER_DEG) - rollRadPerS * sensor.heightM;
  setValue(speed, Math.sqrt(fromAhead * fromAhead + fromStarboard * fromStarboard) * sensor.shear);
  setValue(angle, speed.value > 0 ? Math.atan2(fromStarboard, fromAhead) / RAD_PER_DEG : rawAngle.value);
}
