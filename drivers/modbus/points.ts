import type { ModbusOutput } from "../../src/vessel/device-schema.js";
import { holdsBits, type Point, type Span } from "../../src/vessel/modbus-groups.js";
import { decodeRegisters, encodeRegisters } from "./registers.js";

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
