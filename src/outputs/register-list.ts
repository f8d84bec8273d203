import { csvCell } from "../files/csv-cell.js";
import { columns } from "../reports/table.js";
import { UNKNOWN_WORD } from "./register-image.js";
import type { Register } from "./register-map.js";

const HEAD = ["address", "type", "id", "unit", "description", "codes"];

const CONVENTIONS =
  "Read with function 3 or 4. Addresses count from 0. A float32 takes two registers, high word first.\n" +
  `An unknown value has ${UNKNOWN_WORD} in each of its registers, which as a float32 is NaN.`;

function numbered(codes: readonly string[] = []): [number, string][] {
  return codes.map((word, at) => [at + 1, word]);
}

function cells({ address, type, id, unit, description, codes }: Register): string[] {
  const meanings = numbered(codes).map((pair) => pair.join(" "));
  return [String(address), type, id, unit, description.replace(/\p{Cc}+/gu, " "), meanings.join(", ")];
}

export function registersText(map: readonly Register[]): string {
  return `${CONVENTIONS}\n\n${columns([HEAD, ...map.map(cells)], "")}`;
}

export function registersJson(vessel: string, map: readonly Register[]): string {
  const registers = map.map(({ address, type, id, unit, description, codes }) => {
    return { address, type, id, unit, description, codes: codes && Object.fromEntries(numbered(codes)) };
  });
  return JSON.stringify({ vessel, wordOrder: "high-first", unknownWord: UNKNOWN_WORD, registers }, null, 2);
}

/** The byte order mark tells a spreadsheet that the names are UTF-8. */
export function registersCsv(map: readonly Register[]): string {
  return `\uFEFF${[HEAD, ...map.map(cells)].map((row) => `${row.map(csvCell).join(",")}\r\n`).join("")}`;
}
