import type { ModbusOutput, ModbusSignal } from "./device-schema.js";

export type Table = ModbusSignal["table"];

/** A stretch of one table, in bits or registers. */
export interface Span {
  table: Table;
  address: number;
  count: number;
}

export const WORDS = { uint16: 1, int16: 1, uint32: 2, int32: 2, float32: 2, float64: 4 };

export function holdsBits(table: Table): boolean {
  return table === "coil" || table === "discrete";
}

/** The bytes that a span's values take in a frame. */
export function dataBytes({ table, count }: Span): number {
  return holdsBits(table) ? Math.ceil(count / 8) : 2 * count;
}

export type Point = ModbusSignal | ModbusOutput;

/** One request's worth of points. `index` is the point's place in the list that was grouped. */
export interface Group<P> extends Span {
  members: { index: number; point: P }[];
}

/** The most that one request may carry (Modbus application protocol, functions 1 to 4, 15 and 16). */
const LIMITS = { read: { bits: 2000, registers: 125 }, write: { bits: 1968, registers: 123 } };

function widthOf(point: Point): number {
  return holdsBits(point.table) ? 1 : WORDS[point.type];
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
