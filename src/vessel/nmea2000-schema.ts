import { z } from "zod";
import { repeats } from "./consistency.js";
import type { Nmea2000Device } from "./device-schema.js";
import type { Problem } from "./problems.js";

/** The channels that NMEA 2000 gives under their own names. */
const CHANNELS = [
  "apparentWindSpeedMps",
  "apparentWindAngleDeg",
  "heelDeg",
  "pitchDeg",
  "headingTrueDeg",
  "courseOverGroundDeg",
  "speedOverGroundMps",
  "speedThroughWaterMps",
  "rudderAngleDeg",
  "engineLoadPercent",
  "airTemperatureC",
];

/** Readings that have no channel of their own, and the ending of the channels that each may feed. */
const ENGINE_READINGS = {
  engineRpm: /[R.]r?pm$/,
  engineOilPressureBar: /Bar$/,
  engineOilTemperatureC: /TemperatureC$/,
  engineCoolantTemperatureC: /TemperatureC$/,
};

export const nmea2000Fields = {
  protocol: z.literal("nmea2000"),
  gateway: z
    .enum(["text", "ngt-1"])
    .default("text")
    .describe("text: Yacht Devices raw, Actisense ASCII, canboat plain or candump. ngt-1: Actisense's binary format."),
};

export const nmea2000SignalFields = {
  source: z.int().min(0).max(253).optional().describe("Only from the sender with this address on the bus."),
  instance: z.int().min(0).max(255).optional().describe("Only from this engine or rudder."),
  from: z
    .enum(Object.keys(ENGINE_READINGS) as (keyof typeof ENGINE_READINGS)[])
    .optional()
    .describe("The engine reading that feeds a channel of another name."),
};

export function* nmea2000Problems({ signals, framing }: Nmea2000Device, path: Problem["path"]): Generator<Problem> {
  if (framing === "iec61162-450")
    yield { path: [...path, "framing"], message: "carries NMEA 0183 sentences, not NMEA 2000. Remove it." };
  for (const [index, { measures, from, instance }] of signals.entries()) {
    const place = [...path, "signals", index];
    if (from) {
      if (ENGINE_READINGS[from].test(measures)) continue;
      yield { path: [...place, "from"], message: `${from} is not in the unit of ${measures}, so it cannot feed it.` };
    } else if (!CHANNELS.includes(measures)) {
      const message = `NMEA 2000 does not carry "${measures}". Use ${CHANNELS.join(", ")}, or name an engine reading with from.`;
      yield { path: [...place, "measures"], message };
    } else if (instance !== undefined && !["rudderAngleDeg", "engineLoadPercent"].includes(measures)) {
      const message = "is for engines and rudders only. Tell other senders apart with source.";
      yield { path: [...place, "instance"], message };
    }
  }
  const twins = signals.map((signal) => signals.filter(({ measures }) => measures === signal.measures));
  const named = (key: "source" | "instance", index: number): string =>
    twins[index]?.every((twin) => twin[key] !== undefined) ? String(signals[index]?.[key]) : "";
  yield* repeats(
    signals.map(({ measures }, index) => `${measures} ${named("source", index)} ${named("instance", index)}`),
    (sender) => sender,
    (_, index) => ({
      path: [...path, "signals", index, "measures"],
      message: "could be read twice from one sender, which would then vote twice. Give each of the two its own source.",
    }),
  );
}
