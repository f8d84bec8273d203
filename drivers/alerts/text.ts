import { hexByte } from "../nmea0183/checksum.js";

/** Delimiters of NMEA 0183, which text may hold only as `^HH`. */
const RESERVED = /[$*,!\\^~]/;

/** Few panels show more than ASCII. These are the characters that taking an accent off does not mend. */
// prettier-ignore
const SPELT: Readonly<Record<string, string>> = {
  "°": " deg", "ø": "o", "Ø": "O", "æ": "ae", "Æ": "AE", "œ": "oe", "Œ": "OE", "ß": "ss", "ł": "l", "Ł": "L",
  "ð": "d", "Ð": "D", "þ": "th", "Þ": "Th", "ı": "i", "–": "-", "—": "-", "−": "-", "‘": "'", "’": "'", "“": '"', "”": '"',
};

function ascii(text: string): string {
  return text
    .normalize("NFKD")
    .replace(/[\p{M}\p{Cf}]/gu, "")
    .replace(/[^ -~\s\p{Cc}]/gu, (character) => SPELT[character] ?? "?")
    .replace(/[\s\p{Cc}]+/gu, " ")
    .trim();
}

/** Any text as one field of at most `room` characters. It is never cut inside an escape. */
export function textField(text: string, room: number): string {
  let field = "";
  for (const character of ascii(text)) {
    const written = RESERVED.test(character) ? `^${hexByte(character.charCodeAt(0))}` : character;
    if (field.length + written.length > room) break;
    field += written;
  }
  return field.trimEnd();
}

export function fieldText(field: string): string {
  return field.replace(/\^([0-9A-F]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
}
