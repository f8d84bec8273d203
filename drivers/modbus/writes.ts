import { messageOf } from "../../src/input-error.js";
import type { ModbusOutput } from "../../src/vessel/device-schema.js";
import { groupPoints, type Span } from "../../src/vessel/modbus-groups.js";
import { encodePoint } from "./points.js";

export interface Write extends Span {
  words: number[];
  hasHeartbeat: boolean;
}

function isHeartbeat(output: ModbusOutput): boolean {
  return output.drives === "heartbeat";
}

/**
 * The requests that carry one decision. The heartbeat vouches for the other outputs, so it goes in the last request,
 * and not at all if one of them cannot be written. A write never spans an address that is not ours.
 */
export function planWrites(
  outputs: readonly ModbusOutput[],
  values: readonly number[],
  onFault: (fault: string) => void,
): Write[] {
  let encoded: (ModbusOutput & { words: number[] })[] = [];
  for (const [index, output] of outputs.entries()) {
    try {
      encoded.push({ ...output, words: encodePoint(values[index] ?? NaN, output) });
    } catch (thrown) {
      onFault(`${output.drives} was not written: ${messageOf(thrown)}`);
    }
  }
  if (encoded.length < outputs.length) encoded = encoded.filter((output) => !isHeartbeat(output));

  return groupPoints(encoded, "write", 0)
    .map(({ table, address, count, members }): Write => {
      const words: number[] = [];
      for (const { point } of members) words.splice(point.address - address, point.words.length, ...point.words);
      return { table, address, count, words, hasHeartbeat: members.some(({ point }) => isHeartbeat(point)) };
    })
    .sort((a, b) => Number(a.hasHeartbeat) - Number(b.hasHeartbeat));
}
