import { Framer } from "../nmea0183/framing.js";
import { LineSplitter } from "../transports/lines.js";
import type { AlertCommand, AlertName, AlertSentence } from "./sentences.js";
import { fieldText } from "./text.js";

const TIME = "(?:\\d{6}(?:\\.\\d{1,6})?)?";
const NAME = "(?:[A-Z0-9]{3})?,\\d{1,7},\\d{0,6}";

const numberOrNull = (field = ""): number | null => (field === "" ? null : Number(field));

function nameAt(fields: string[], at: number): AlertName {
  return { maker: fields[at] ?? "", identifier: Number(fields[at + 1]), instance: numberOrNull(fields[at + 2]) };
}

function commandOf(type: "ACN" | "ARC", fields: string[]): AlertSentence {
  return { type, time: fields[0] ?? "", ...nameAt(fields, 1), command: fields[4] as AlertCommand };
}

/** Later editions may add fields at the end, so more are allowed there. */
const form = (fields: string): RegExp => new RegExp(`^${fields}(?:,|$)`);

/** Each type's fields as they must stand, and what they mean. */
const FORMS: Record<string, [RegExp, (fields: string[]) => AlertSentence | undefined]> = {
  ALF: [
    form(`[12],[12],\\d?,${TIME},[ABC]?,[EAWC]?,[VSAOUN]?,${NAME},\\d{0,2},\\d?,[^,]*`),
    ([total, part, messageId, time = "", category = "", priority = "", state = "", ...rest]) => ({
      type: "ALF",
      total: Number(total),
      part: Number(part),
      messageId: numberOrNull(messageId),
      time,
      category,
      priority,
      state,
      ...nameAt(rest, 0),
      revision: numberOrNull(rest[3]),
      escalation: numberOrNull(rest[4]),
      text: fieldText(rest[5] ?? ""),
    }),
  ],
  ALC: [
    form(`\\d{1,2},\\d{1,2},\\d{1,2},\\d(?:,${NAME},\\d{1,2})*$`),
    ([total, part, messageId, count, ...listed]) => {
      if (listed.length !== 4 * Number(count)) return undefined;
      const entries = Array.from({ length: Number(count) }, (_, at) => ({
        ...nameAt(listed, 4 * at),
        revision: Number(listed[4 * at + 3]),
      }));
      return { type: "ALC", total: Number(total), part: Number(part), messageId: Number(messageId), entries };
    },
  ],
  ACN: [form(`${TIME},${NAME},[ASOQ],C`), (fields) => commandOf("ACN", fields)],
  ARC: [form(`${TIME},${NAME},[ASOQ]`), (fields) => commandOf("ARC", fields)],
  HBT: [
    form("(?:\\d{1,3}(?:\\.\\d{1,3})?)?,[AV],\\d?"),
    ([intervalS, status, counter]) => ({
      type: "HBT",
      intervalS: numberOrNull(intervalS),
      normal: status === "A",
      counter: numberOrNull(counter),
    }),
  ],
  ALR: [
    form(`${TIME},\\d{0,3},[AV],[AV],[^,]*`),
    ([time = "", number, present, acknowledged, text = ""]) => ({
      type: "ALR",
      time,
      number: Number(number),
      present: present === "A",
      acknowledged: acknowledged === "A",
      text: fieldText(text),
    }),
  ],
  ACK: [form("\\d{1,3}"), ([number]) => ({ type: "ACK", number: Number(number) })],
};

export interface AlertSink {
  sentence(talker: string, sentence: AlertSentence): void;
  fault(reason: string): void;
}

/** Whether the line's TAG block names destinations, and `systemId` is not among them. */
function isForOthers(line: string, systemId: string): boolean {
  const destinations: string[] = line.split("$", 1)[0]?.match(/(?<=[\\,]d:)[^,*]*/g) ?? [];
  return destinations.length > 0 && !destinations.includes(systemId);
}

/** Reads one sender's stream, wherever its chunks break. Other types, and lines for other systems, are passed over. */
export function alertReader(sink: AlertSink, systemId?: string): LineSplitter {
  function sentence({ fields }: Framer): void {
    const address = fields.string(0);
    const known = FORMS[address.slice(2)];
    if (!known) return;
    const [pattern, meaning] = known;
    const values = Array.from({ length: fields.count - 1 }, (_, at) => fields.string(at + 1));
    const read = pattern.test(values.join(",")) ? meaning(values) : undefined;
    if (read) sink.sentence(address.slice(0, 2), read);
    else sink.fault(`malformed ${address}`);
  }
  const framer = new Framer({ sentence, gillRecord: () => {}, fault: (reason) => sink.fault(reason) }, "required");
  return new LineSplitter((text, start, end, overlong) => {
    if (overlong) sink.fault("overlong line");
    else if (!systemId || !isForOthers(text.slice(start, end), systemId)) framer.scan(text, start, end);
  });
}
