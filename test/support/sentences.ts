import { LineDecoder } from "../../drivers/nmea0183/decoder.js";

const sum = (body) =>
  [...body]
    .reduce((total, character) => total ^ character.charCodeAt(0), 0)
    .toString(16)
    .toUpperCase()
    .padStart(2, "0");

export const sentence = (body) => `$${body}*${sum(body)}`;
export const tagBlock = (body) => `\\${body}*${sum(body)}\\`;
export const gillRecord = (body) => `\x02${body}\x03${sum(body)}`;

/** Decodes lines, and gives every reading, the last value of each signal, and the counts by reason. */
export function decoded(lines, checksums = "required") {
  const readings = [];
  const keep = (signal, value, { source, message }) => readings.push({ signal, value, source, message });
  const decoder = new LineDecoder({ reading: keep }, checksums);
  for (const line of [lines].flat()) decoder.decode(line);
  return {
    readings,
    values: Object.fromEntries(readings.map(({ signal, value }) => [signal, Number(value.toFixed(2))])),
    rejected: Object.fromEntries(decoder.tally.rejected),
    skipped: Object.fromEntries(decoder.tally.skipped),
  };
}
