import { bearingDeg, RAD_PER_DEG } from "./angles.js";
import { type Reading, setUnknown, setValue, unknownReading } from "./reading.js";

/** Below this speed a satellite receiver often gives no course, and the ship's own motion does not matter. */
const UNDER_WAY_MPS = 0.1;

export interface TrueWind {
  speed: Reading;
  /** From the bow. */
  angle: Reading;
  /** From north. */
  direction: Reading;
}

export interface TrueWindSources {
  apparentSpeed: Reading;
  apparentAngle: Reading;
  heading: Reading;
  course: Reading;
  groundSpeed: Reading;
}

export function trueWind(): TrueWind {
  return { speed: unknownReading(), angle: unknownReading(), direction: unknownReading() };
}

function firstUnknown({ apparentSpeed, apparentAngle, heading, course, groundSpeed }: TrueWindSources): Reading | null {
  if (apparentSpeed.quality !== "good") return apparentSpeed;
  if (apparentAngle.quality !== "good") return apparentAngle;
  if (groundSpeed.quality !== "good") return groundSpeed;
  if (heading.quality !== "good") return heading;
  return course.quality !== "good" && groundSpeed.value >= UNDER_WAY_MPS ? course : null;
}

/** Wind over the ground, at the height of the apparent wind. */
export function stepTrueWind(wind: TrueWind, from: TrueWindSources): void {
  const unknown = firstUnknown(from);
  if (unknown) {
    setUnknown(wind.speed, unknown.quality);
    setUnknown(wind.angle, unknown.quality);
    setUnknown(wind.direction, unknown.quality);
    return;
  }
  const driftRad = from.course.quality === "good" ? (from.course.value - from.heading.value) * RAD_PER_DEG : 0;
  const angleRad = from.apparentAngle.value * RAD_PER_DEG;
  const ahead = from.apparentSpeed.value * Math.cos(angleRad) - from.groundSpeed.value * Math.cos(driftRad);
  const starboard = from.apparentSpeed.value * Math.sin(angleRad) - from.groundSpeed.value * Math.sin(driftRad);
  setValue(wind.speed, Math.sqrt(ahead * ahead + starboard * starboard));
  setValue(wind.angle, Math.atan2(starboard, ahead) / RAD_PER_DEG);
  setValue(wind.direction, bearingDeg(from.heading.value + wind.angle.value));
}
