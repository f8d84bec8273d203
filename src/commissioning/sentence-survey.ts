import { LineDecoder } from "../../drivers/nmea0183/decoder.js";
import type { Framer } from "../../drivers/nmea0183/framing.js";
import type { Survey } from "./survey.js";

/** The decoder that `run` uses, noting every sentence, also of the types that it does not read. */
export class SentenceSurvey extends LineDecoder {
  constructor(private readonly survey: Survey) {
    super({ reading: (signal, value, { transducer }) => survey.reading({ signal, value, transducer }) }, "optional");
  }

  override sentence(frame: Framer): void {
    const address = frame.fields.string(0);
    const [talker, type] = address.startsWith("P") ? ["P", address] : [address.slice(0, 2), address.slice(2)];
    this.survey.message("nmea0183", type, frame.tagSource || talker, frame.verified);
    super.sentence(frame);
  }

  override gillRecord(frame: Framer): void {
    this.survey.message("gill", "GILL", frame.tagSource || frame.fields.letter(0), true);
    super.gillRecord(frame);
  }
}
