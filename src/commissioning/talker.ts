import { SenderLines } from "../../drivers/nmea0183/senders.js";
import { frameOfLine } from "../../drivers/nmea2000/frames.js";
import { NgtFramer } from "../../drivers/nmea2000/ngt.js";
import type { LineHandler } from "../../drivers/transports/lines.js";
import type { LineSettings } from "../vessel/line-schema.js";
import { surveyFrames } from "./frame-survey.js";
import { type Hearing, listen } from "./listen.js";
import { SentenceSurvey } from "./sentence-survey.js";
import { Survey } from "./survey.js";

/** The likeliest first: NMEA 0183, its high-speed form, Gill's, and those of gateways. */
export const BAUD_RATES = [4800, 38_400, 9600, 19_200, 115_200, 57_600, 230_400, 2400, 1200];
/** Long enough for two whole sentences of an instrument that talks once a second. */
const BAUD_TRIAL_MS = 3200;

export interface Talk extends Hearing {
  /** With the baud rate and framing that were found. */
  line: LineSettings;
  /** For an NMEA 2000 gateway that does not talk in text. */
  gateway?: "ngt-1";
  survey: Survey;
  /** Lines and fields that gave nothing, by reason. */
  faults: Map<string, number>;
}

/** Listens to a talker for a time, or until `enough`. */
export async function hearTalker(
  line: LineSettings,
  forMs: number,
  enough: (survey: Survey) => boolean = () => false,
): Promise<Talk> {
  const talk: Talk = { line: { ...line }, survey: new Survey(), faults: new Map(), listenedMs: 0 };
  const { survey, faults } = talk;
  const fault = (reason: string, count = 1): void => {
    if (count > 0 && reason !== "unsupported-message") faults.set(reason, (faults.get(reason) ?? 0) + count);
  };
  const sentences = new SentenceSurvey(survey);
  const onFrame = surveyFrames(survey, fault);
  const onLine: LineHandler = (text, start, end, overlong) => {
    const frame = overlong ? undefined : frameOfLine(text.slice(start, end));
    if (frame === undefined) sentences.decode(text, start, end, overlong);
    else if (typeof frame === "string") fault(frame);
    else onFrame(frame);
  };
  const datagrams = line.transport === "udp";
  const lines = new SenderLines(datagrams, onLine, () => fault("cut-off"));
  const packets = new NgtFramer(
    (frame) => {
      talk.gateway = "ngt-1";
      onFrame(frame);
    },
    (reason) => talk.gateway && fault(reason),
  );
  const hearing = await listen(line, forMs, (chunk, sender, atMs) => {
    const text = chunk.toString("latin1");
    if (datagrams && text.startsWith("UdPbC\0")) talk.line.framing = "iec61162-450";
    survey.bytes += chunk.length;
    survey.nowMs = atMs;
    packets.push(chunk);
    if (!talk.gateway) lines.push(text, sender, atMs);
    return enough(survey);
  });
  for (const [reason, count] of [...sentences.tally.rejected, ...sentences.tally.skipped]) fault(reason, count);
  fault("missing-checksum", survey.damaged());
  return { ...talk, ...hearing };
}

/** Tries each rate until one gives a sound message. Without one, it gives the trial that heard the most. */
export async function findBaud(line: LineSettings, onTrial: (baud: number) => void): Promise<Talk> {
  const sound = (survey: Survey): boolean => survey.streams().length > 0;
  const trials: Talk[] = [];
  for (const baud of BAUD_RATES) {
    onTrial(baud);
    const trial = await hearTalker({ ...line, baud }, BAUD_TRIAL_MS, sound);
    if (sound(trial.survey) || trial.lost) return trial;
    trials.push(trial);
  }
  return trials.reduce((most, trial) => (trial.survey.bytes > most.survey.bytes ? trial : most));
}
