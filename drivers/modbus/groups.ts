import type { ModbusOutput, ModbusSignal } from "../../src/vessel/device-schema.js";
import { holdsBits, type Span, type Table } from "./connection.js";
import { decodeRegisters, encodeRegisters, wordCount } from "./registers.js";

export type Point = ModbusSignal | ModbusOutput;

/** One request's worth of points. `index` is the point's place in the list that was grouped. */
export interface Group<P> extends Span {
  members: { index: number; point: P }[];
}

/** The most that one request may carry (Modbus application protocol, functions 1 to 4, 15 and 16). */
const LIMITS = { read: { bits: 2000, registers: 125 }, write: { bits: 1968, registers: 123 } };

function widthOf(point: Point): number {
  return holdsBits(point.table) ? 1 : wordCount(point.type);
}

function limitOf(access: keyof typeof LIMITS, table: Table): number {
  return LIMITS[access][holdsBits(table) ? "bits" : "registers"];
}

/** The fewest requests that cover the points without splitting a value or spanning more than `maxGap` unused addresses. */
export function groupPoints<P extends Point>(
  points: readonly P[],
  access: keyof typeof LIMITS,
  maxGap: number,
): Group<P>[] {
  const members = points
    .map((point, index) => ({ point, index }))
    .sort(({ point: a }, { point: b }) => (a.table === b.table ? a.address - b.address : a.table < b.table ? -1 : 1));
  const groups: Group<P>[] = [];
  for (const member of members) {
    const { table, address } = member.point;
    const end = address + widthOf(member.point);
    const group = groups.at(-1);
    const near = group?.table === table && address <= group.address + group.count + maxGap;
    if (near && end - group.address <= limitOf(access, table)) {
      group.count = Math.max(group.count, end - group.address);
      group.members.push(member);
    } else {
      groups.push({ table, address, count: end - address, members: [member] });
    }
  }
  return groups;
}

/** A point's value among the words of its group. Scaling applies to bits too, so that one can be inverted. */
export function decodePoint(words: readonly number[], group: Span, point: Point): number {
  const at = point.address - group.address;
  return holdsBits(point.table) ? (words[at] ?? NaN) * point.scale + point.offset : decodeRegisters(words, at, point);
}

/** Throws a RangeError for a value that the output cannot hold. */
export function encodePoint(value: number, output: ModbusOutput): number[] {
  if (!holdsBits(output.table)) return encodeRegisters(value, output);
  const bit = (value - output.offset) / output.scale;
  if (bit !== 0 && bit !== 1) throw new RangeError(`${value} is neither on nor off`);
  return [bit === 1 ? 1 : 0];
}
