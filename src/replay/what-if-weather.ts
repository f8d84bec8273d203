import type { Logged } from "../../simulators/plant.js";
import { shearFactor } from "../rules/nr206/wind.js";
import { RAD_PER_DEG } from "../signals/angles.js";
import { type Reading, type Readings, setValue, unknownReading } from "../signals/reading.js";
import type { Vessel } from "../vessel/schema.js";
import { windReferenceM } from "../vessel/wiring.js";
import { type Rerun, WIND } from "./rerun.js";
import { measuredChannels } from "./tally.js";

const WIND_ANGLE = "apparentWindAngleDeg";
const MOTION = [
  "heelDeg",
  "pitchDeg",
  "speedOverGroundMps",
  "speedThroughWaterMps",
  "headingTrueDeg",
  "courseOverGroundDeg",
] as const;

/** Contacts that people and the ship work, whatever the rig does: the plant's fault for each, and the value that means it. */
const CONTACTS = [
  { channel: "emergencyStopClosed", fault: "emergency-stop", at: 0 },
  { channel: "powerAvailable", fault: "power-lost", at: 0 },
  { channel: "localControl", fault: "local-key", at: 1 },
];
const TELEGRAPH = "telegraphOrder";

/**
 * Gives a rerun the weather and the ship's motion of a recording. It takes the voted readings, from which the masts'
 * swing and height have been taken out, so the rerun must take out neither again.
 */
export class RecordedWeather {
  /** As it was on board, and as the rerun has it. */
  readonly maxApparentMps = { original: -Infinity, rerun: -Infinity };
  /** The contacts and the telegraph, which reach the cores through the plant's own sensors. */
  readonly followed = new Map<string, number>();
  /** Wind was scaled whole, because the ship's own share of it was not known. */
  scaledWhole = false;
  private readonly factor: number;
  private readonly motion: Record<(typeof MOTION)[number], number>;
  private readonly speed = unknownReading();
  private readonly angle = unknownReading();

  constructor(
    private readonly rerun: Rerun,
    original: Vessel,
    windScale: number,
  ) {
    this.factor = windScale * shearFactor(windReferenceM(original), windReferenceM(rerun.vessel));
    this.motion = { ...rerun.ship.plant.logged };
    const recorded: readonly string[] = measuredChannels(original);
    for (const channel of [WIND, WIND_ANGLE, ...MOTION]) if (recorded.includes(channel)) rerun.feed.claim(channel);
  }

  /** The readings of one role's own sensors, at one of its ticks. */
  take(readings: Readings): void {
    for (const channel of MOTION) {
      const reading = readings[channel];
      if (!reading) continue;
      this.motion[channel] = reading.value;
      this.give(channel, reading);
    }
    const speed = readings[WIND];
    if (speed) this.takeWind(speed, readings[WIND_ANGLE]);
    const { ship } = this.rerun;
    for (const { channel, fault, at } of CONTACTS) {
      if (this.changed(channel, readings)) ship.fault(fault, this.followed.get(channel) === at);
    }
    if (this.changed(TELEGRAPH, readings))
      ship.plant.conditions.telegraphOrder.ramp(this.followed.get(TELEGRAPH) as number);
  }

  private changed(channel: string, readings: Readings): boolean {
    const value = Math.round(readings[channel]?.value ?? NaN);
    if (Number.isNaN(value) || value === this.followed.get(channel)) return false;
    this.followed.set(channel, value);
    return true;
  }

  /** In a gap the sensors say what they said on board, and the plant goes on in the last that was known. */
  private give(channel: keyof Logged, reading: Reading): void {
    this.rerun.feed.give(channel, reading);
    if (reading.quality === "good") this.rerun.ship.plant.logged[channel] = reading.value;
  }

  /** Only the true wind is scaled, and moved to the other vessel's height: the wind of the ship's own speed is not. */
  private takeWind(recordedSpeed: Reading, recordedAngle: Reading | undefined): void {
    const { speed, angle, factor, motion, maxApparentMps } = this;
    const ownMps = Number.isNaN(motion.speedOverGroundMps) ? motion.speedThroughWaterMps : motion.speedOverGroundMps;
    const driftRad = (motion.courseOverGroundDeg - motion.headingTrueDeg) * RAD_PER_DEG || 0;
    const [ownAhead, ownStarboard] = [ownMps * Math.cos(driftRad), ownMps * Math.sin(driftRad)];
    setValue(speed, factor * recordedSpeed.value, recordedSpeed.quality);
    if (recordedAngle) Object.assign(angle, recordedAngle);
    if (factor !== 1 && speed.quality === "good") {
      const ahead = speed.value * Math.cos(angle.value * RAD_PER_DEG) + (1 - factor) * ownAhead;
      const starboard = speed.value * Math.sin(angle.value * RAD_PER_DEG) + (1 - factor) * ownStarboard;
      if (Number.isNaN(ahead)) this.scaledWhole = true;
      else {
        setValue(speed, Math.hypot(ahead, starboard));
        setValue(angle, Math.atan2(starboard, ahead) / RAD_PER_DEG);
      }
    }
    if (!Number.isNaN(ownAhead)) this.rerun.ship.plant.loggedOwnWindMps = ownAhead;
    this.give(WIND, speed);
    if (recordedAngle) this.give(WIND_ANGLE, angle);
    if (recordedSpeed.value > maxApparentMps.original) maxApparentMps.original = recordedSpeed.value;
    if (speed.value > maxApparentMps.rerun) maxApparentMps.rerun = speed.value;
  }
}
