import { FrameDecoder } from "../../drivers/nmea2000/decoder.js";
import { type Frame, isAssembled } from "../../drivers/nmea2000/frames.js";
import { PGNS } from "../../drivers/nmea2000/pgns.js";
import type { Heard, Survey } from "./survey.js";

/** Notes each NMEA 2000 message in a survey. canboatjs is loaded at the first. */
export function surveyFrames(survey: Survey, onFault: (reason: string) => void): (frame: Frame) => void {
  const heard: Heard[] = [];
  let decoder: FrameDecoder | undefined;
  return (frame) => {
    decoder ??= new FrameDecoder(
      { reading: (signal, value, { transducer }) => void heard.push({ signal, value, transducer }) },
      onFault,
    );
    const rejected = decoder.decode(frame);
    if (rejected) return onFault(rejected);
    const isPart = PGNS.get(frame.pgn)?.longBytes !== undefined && !isAssembled(frame);
    if (isPart && heard.length === 0) return;
    survey.message("nmea2000", String(frame.pgn), String(frame.source), true);
    for (const each of heard.splice(0)) survey.reading(each);
  };
}
