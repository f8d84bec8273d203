import { sentenceOf } from "../nmea0183/checksum.js";
import { textField } from "./text.js";

/** What names one alert on the bus. The instance is null where the field is empty. */
export interface AlertName {
  maker: string;
  identifier: number;
  instance: number | null;
}

/** Acknowledge, silence, take over responsibility, and send the ALF again. */
export type AlertCommand = "A" | "S" | "O" | "Q";

/** Times are `hhmmss.ss` in UTC, or empty. */
export interface Alf extends AlertName {
  type: "ALF";
  total: number;
  part: number;
  messageId: number | null;
  time: string;
  category: string;
  priority: string;
  state: string;
  revision: number | null;
  escalation: number | null;
  text: string;
}

export interface Alc {
  type: "ALC";
  total: number;
  part: number;
  messageId: number;
  entries: (AlertName & { revision: number })[];
}

export interface Acn extends AlertName {
  type: "ACN";
  time: string;
  command: AlertCommand;
}

export interface Alr {
  type: "ALR";
  time: string;
  number: number;
  present: boolean;
  acknowledged: boolean;
  text: string;
}

export type AlertSentence =
  | Alf
  | Alc
  | Acn
  | Alr
  | (Omit<Acn, "type"> & { type: "ARC" })
  | { type: "HBT"; intervalS: number | null; normal: boolean; counter: number | null }
  | { type: "ACK"; number: number };

/** 82 characters, less `$`, `*hh`, CR and LF. */
const BODY_LENGTH = 76;
const TITLE_LENGTH = 16;
/** Three of the longest entries would not fit in a sentence. */
export const ENTRIES_PER_ALC = 2;
export const MAX_ALC_SENTENCES = 99;

type Field = string | number | null;

const digits = (value: number, count: number): string => String(value).padStart(count, "0");
const flag = (holds: boolean): string => (holds ? "A" : "V");
const nameFields = ({ maker, identifier, instance }: AlertName): Field[] => [maker, identifier, instance];

export function timeField(wallMs: number): string {
  const date = new Date(wallMs);
  return Number.isNaN(date.getTime()) ? "" : date.toISOString().slice(-13, -2).replaceAll(":", "");
}

/** Every field but the text. */
function fieldsOf(sentence: AlertSentence): Field[] {
  switch (sentence.type) {
    case "ALF": {
      const { total, part, messageId, time, category, priority, state, revision, escalation } = sentence;
      return [total, part, messageId, time, category, priority, state, ...nameFields(sentence), revision, escalation];
    }
    case "ALC": {
      const { total, part, messageId, entries } = sentence;
      const listed = entries.flatMap((entry) => [...nameFields(entry), entry.revision]);
      return [digits(total, 2), digits(part, 2), digits(messageId, 2), entries.length, ...listed];
    }
    case "ACN":
      return [sentence.time, ...nameFields(sentence), sentence.command, "C"];
    case "ARC":
      return [sentence.time, ...nameFields(sentence), sentence.command];
    case "HBT":
      return [sentence.intervalS, flag(sentence.normal), sentence.counter];
    case "ALR":
      return [sentence.time, digits(sentence.number, 3), flag(sentence.present), flag(sentence.acknowledged)];
    case "ACK":
      return [digits(sentence.number, 3)];
  }
}

/** The sentence with its checksum, without CR LF. Its text is cut to the room that the other fields leave. */
export function writeSentence(talker: string, sentence: AlertSentence): string {
  let body = [talker + sentence.type, ...fieldsOf(sentence)].join(",");
  if ("text" in sentence) {
    const isTitle = sentence.type === "ALF" && sentence.part === 1;
    body += `,${textField(sentence.text, Math.min(BODY_LENGTH - body.length - 1, isTitle ? TITLE_LENGTH : Infinity))}`;
  }
  return sentenceOf(body);
}
