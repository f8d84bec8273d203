import { type Connection, ModbusException, type Request } from "../../drivers/modbus/connection.js";
import { InputError } from "../input-error.js";
import { lineAddress, type LineSettings } from "../vessel/line-schema.js";
import { holdsBits } from "../vessel/modbus-groups.js";
import { listen } from "./listen.js";

/** Longer than the pause of an instrument that talks once a second. */
const QUIET_MS = 1200;
const ILLEGAL_ADDRESS = 2;
const DEVICE_FAILURE = 4;

/** A register or bit, or the exception with which the device refused it. */
export type Cell = number | ModbusException;

/** A Modbus device speaks only when asked. Whatever talks by itself is a talker or another master, and gets no request. */
export async function requireQuiet(line: LineSettings): Promise<void> {
  let talks = false;
  const { lost } = await listen(line, QUIET_MS, () => (talks = true));
  if (talks) {
    throw new InputError(
      `${lineAddress(line)}: something is talking here unasked, so no request was sent. ` +
        "Stop the other master, or leave out --modbus to listen.",
    );
  }
  if (lost && line.transport === "serial") throw new InputError(lost);
}

/**
 * Reads a stretch, and nothing outside it. Where the device refuses it whole, each address is asked for alone,
 * and then with its neighbour, as some devices give only whole 32-bit values. No request here carries words to write.
 */
export async function readCells(connection: Connection, stretch: Omit<Request, "words">): Promise<Cell[]> {
  const { table, address, count, unitId, timeoutMs } = stretch;
  const read = (at: number, length: number): Promise<number[] | ModbusException> =>
    connection.exchange({ table, address: address + at, count: length, unitId, timeoutMs }).catch((thrown: unknown) => {
      if (thrown instanceof ModbusException && thrown.code >= ILLEGAL_ADDRESS && thrown.code <= DEVICE_FAILURE) {
        return thrown;
      }
      throw thrown;
    });
  const whole = await read(0, count);
  if (Array.isArray(whole)) return whole;
  const cells: Cell[] = [];
  while (cells.length < count) {
    const at = cells.length;
    const single = await read(at, 1);
    const pair = Array.isArray(single) || holdsBits(table) || at + 2 > count ? single : await read(at, 2);
    cells.push(...(Array.isArray(pair) ? pair : [single as ModbusException]));
  }
  return cells;
}
