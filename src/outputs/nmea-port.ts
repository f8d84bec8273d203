import type { OpenPort } from "../roles/monitor-ports.js";
import type { NmeaPort } from "../vessel/output-port-schema.js";
import { recorderSentences } from "./nmea-sentences.js";
import { openTalker } from "./talker.js";

/** A byte takes 10 bits at the least and 12 at the most, so a line filled at 13 never falls behind. */
const BITS_PER_BYTE = 13;

export const open: OpenPort<NmeaPort> = (settings, { vessel }) => {
  const bytesPerRound = ((settings.baud ?? Infinity) / BITS_PER_BYTE) * (settings.everyMs / 1000);
  return openTalker(settings, recorderSentences(vessel, bytesPerRound));
};
