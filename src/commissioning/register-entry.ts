import { decodeRegisters, type Encoding, wordCount } from "../../drivers/modbus/registers.js";
import { columns } from "../reports/table.js";
import { quantityOf } from "../vessel/channels.js";
import { holdsBits, type Span } from "../vessel/modbus-groups.js";
import { entryHead, type EntryChoices, figure, type Keys, type Probed, signalItem } from "./device-entry.js";
import type { Cell } from "./register-reads.js";

/** A stretch of a device, and what the engineer says its first values are. */
export interface RegisterChoices extends Span, Omit<Encoding, "offset">, EntryChoices {
  measures: string[];
  loop?: { at4mA: number; at20mA: number };
}

const WORD_ORDERS = ["high-first", "low-first"] as const;
const WIDE_TYPES = ["int32", "float32"] as const;

/** Addresses that one value takes. */
export const valueWidth = ({ table, type }: Pick<RegisterChoices, "table" | "type">): number =>
  holdsBits(table) ? 1 : wordCount(type);

function valueAt(cells: Cell[], at: number, encoding: Omit<Encoding, "offset">): number | undefined {
  const words = cells.slice(at, at + wordCount(encoding.type)).filter((cell) => typeof cell === "number");
  return words.length < wordCount(encoding.type) ? undefined : decodeRegisters(words, 0, { ...encoding, offset: 0 });
}

function cellTable(cells: Cell[], { table, address, byteOrder, type: chosen }: RegisterChoices): string[] {
  const wide = [...new Set([...WIDE_TYPES, ...(wordCount(chosen) > 1 ? [chosen] : [])])];
  const views = [
    ...(["uint16", "int16"] as const).map((type) => ({ type, wordOrder: WORD_ORDERS[0], title: type as string })),
    ...wide.flatMap((type) => WORD_ORDERS.map((wordOrder) => ({ type, wordOrder, title: `${type} ${wordOrder}` }))),
  ];
  const shown = (cell: Cell, at: number): string[] => {
    if (typeof cell !== "number") return ["refused"];
    if (holdsBits(table)) return [String(cell)];
    const values = views.map((view) => {
      const value = valueAt(cells, at, { ...view, byteOrder, scale: 1 });
      return value === undefined ? "" : view.type.startsWith("float") ? shortFloat(value) : String(value);
    });
    return [cell.toString(16).padStart(4, "0"), ...values];
  };
  const head = holdsBits(table) ? ["Bit"] : ["Hex", ...views.map(({ title }) => title)];
  const rows = cells.map((cell, at) => [String(address + at), ...shown(cell, at)]);
  const refusals = new Set(cells.flatMap((cell) => (typeof cell === "number" ? [] : [`Refused: ${cell.message}`])));
  return [...columns([["Address", ...head], ...rows], "").split("\n"), ...refusals];
}

/** The wrong word order tends to give a huge or a tiny number, which need not fill the screen. */
function shortFloat(value: number): string {
  const size = Math.abs(value);
  return size > 1e9 || (size > 0 && size < 1e-4) ? value.toExponential(2) : figure(value);
}

function readingNote(channel: string, scaled: number | undefined, loop: RegisterChoices["loop"]): string {
  if (scaled === undefined) return "CONFIRM: the device refused this address";
  const value = loop ? loop.at4mA + ((scaled - 4) / 16) * (loop.at20mA - loop.at4mA) : scaled;
  const { min, max } = quantityOf(channel);
  const possible = value >= min && value <= max && (!loop || (scaled >= 3.6 && scaled <= 21));
  const reads = `${shortFloat(value)}${loop ? ` (${shortFloat(scaled)} mA)` : ""}`;
  return possible ? `reads ${reads}` : `CONFIRM: reads ${reads}, which is out of range`;
}

/** The named channels, one after the other from the first address. Usual values are left out. */
export function signalKeys(choices: RegisterChoices): Keys[] {
  const { table, address, type, wordOrder, byteOrder, scale, loop, measures } = choices;
  const unusual = (order: string): string | undefined => (order === "high-first" ? undefined : order);
  const encoding = holdsBits(table) ? {} : { type, wordOrder: unusual(wordOrder), byteOrder: unusual(byteOrder) };
  return measures.map((channel, index) => ({
    measures: channel,
    table,
    address: address + index * valueWidth(choices),
    ...encoding,
    scale: scale === 1 ? undefined : scale,
    loop,
  }));
}

function signalLines(cells: Cell[], choices: RegisterChoices): string[] {
  const encoding = holdsBits(choices.table)
    ? ({ ...choices, type: "uint16", byteOrder: "high-first" } as const)
    : choices;
  return signalKeys(choices).map((keys, index) => {
    const scaled = valueAt(cells, index * valueWidth(choices), encoding);
    return `      ${signalItem(keys)} # ${readingNote(choices.measures[index] ?? "", scaled, choices.loop)}`;
  });
}

/** The registers in each word order, and the entry that reads them. */
export function describeRegisters(cells: Cell[], protocol: string, link: Keys, choices: RegisterChoices): Probed {
  const findings = cellTable(cells, choices);
  if (!cells.some((cell) => typeof cell === "number")) {
    return { findings: [...findings, "Try another --table or --address. Addresses count from 0."] };
  }
  const head = entryHead(protocol, link, choices.measures, choices);
  if (choices.measures.length > 0)
    return { findings, entry: [...head, "    signals:", ...signalLines(cells, choices)] };
  return {
    findings,
    entry: [...head, "    signals: [] # Name the channels with --measures, and they are listed here."],
  };
}
