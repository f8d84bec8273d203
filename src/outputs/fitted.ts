import type { Vessel } from "../vessel/schema.js";

const MOTION = ["apparentWindAngleDeg", "headingTrueDeg", "speedOverGroundMps"];

/** The channels that the vessel has a sensor for, and the wind values that follow from them. */
export function fittedChannels({ devices }: Vessel): Set<string> {
  const fitted = new Set(devices.flatMap(({ signals }) => signals.map(({ measures }) => measures)));
  if (!fitted.has("apparentWindSpeedMps")) return fitted;
  fitted.add("apparentWindGustMps").add("apparentWindMeanMps");
  if (MOTION.every((channel) => fitted.has(channel)))
    fitted.add("trueWindSpeedMps").add("trueWindAngleDeg").add("trueWindDirectionDeg");
  return fitted;
}
