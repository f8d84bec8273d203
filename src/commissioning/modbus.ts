import { type Connect, connectTcp } from "../../drivers/modbus/connection.js";
import { rtuConnector } from "../../drivers/modbus/rtu.js";
import { InputError, messageOf } from "../input-error.js";
import { deviceSchema, type RtuDevice } from "../vessel/device-schema.js";
import { lineAddress, type LineSettings } from "../vessel/line-schema.js";
import { LIVE_SHARE, pollBudget } from "../vessel/poll-budget.js";
import type { Keys, Probed } from "./device-entry.js";
import { describeRegisters, type RegisterChoices, signalKeys, valueWidth } from "./register-entry.js";
import { type Cell, readCells, requireQuiet } from "./register-reads.js";

const USUAL_COUNT = 8;
const MAX_COUNT = 125;
const CONNECT_MS = 3000;
/** The wait for a reply, beside the time that its bytes take on a serial line. */
const REPLY_MS = 1000;
const BITS_PER_BYTE = 12;

export interface ModbusChoices extends Omit<RegisterChoices, "count" | "measures"> {
  unit: number;
  count?: number;
  measures?: string[];
}

/** Enough addresses for the channels that are named. */
function stretchOf(given: ModbusChoices): RegisterChoices {
  const { address, measures = [] } = given;
  const needed = measures.length * valueWidth(given);
  const count = Math.max(needed, given.count ?? (needed || Math.min(USUAL_COUNT, 65_536 - address)));
  if (count > MAX_COUNT) throw new InputError(`--measures needs ${count} addresses, and one probe reads ${MAX_COUNT}.`);
  if (address + count > 65_536) throw new InputError(`${count} addresses from ${address} run past the last, 65535.`);
  return { ...given, count, measures };
}

/** A slow line needs longer times than the usual ones to meet its poll budget. */
function timesFor(link: Keys, choices: RegisterChoices): Keys {
  const entry = { id: "probed", owner: "monitor", protocol: "modbus-rtu", ...link, signals: signalKeys(choices) };
  const device = deviceSchema.parse(entry);
  const { pollMs, timeoutMs } = device as RtuDevice;
  const { load, devices } = pollBudget([device as RtuDevice]);
  const raised = (usualMs: number, neededMs: number): number | undefined =>
    neededMs > usualMs ? 50 * Math.ceil(neededMs / 50) : undefined;
  return {
    pollMs: raised(pollMs, (1.2 * pollMs * load) / LIVE_SHARE),
    timeoutMs: raised(timeoutMs, 1.2 * (devices[0]?.longestExchangeMs ?? 0)),
  };
}

/** RTU where a baud rate is given, and else Modbus TCP. A rate is never guessed: that would put noise on a live bus. */
function connectorFor(line: LineSettings, unitId: number): Connect {
  const { transport, baud, host = "", port = 0 } = line;
  if (transport === "udp") throw new InputError("Modbus needs a serial port or tcp://HOST:PORT.");
  if (baud === undefined) {
    if (transport === "tcp") return (signal) => connectTcp({ host, port }, CONNECT_MS, signal);
    throw new InputError(`${line.path}: a Modbus device is silent until asked, so give its baud rate with --baud.`);
  }
  if (unitId < 1 || unitId > 247) throw new InputError("On a serial line, --unit runs from 1 to 247.");
  return rtuConnector({ ...line, baud });
}

/** Reads one stretch of one unit. */
export async function probeModbus(line: LineSettings, given: ModbusChoices): Promise<Probed> {
  const choices = stretchOf(given);
  const { unit: unitId } = given;
  const connect = connectorFor(line, unitId);
  const place = `${lineAddress(line)}, unit ${unitId}`;
  const timeoutMs = REPLY_MS + Math.ceil((1000 * BITS_PER_BYTE * (2 * choices.count + 13)) / (line.baud ?? Infinity));
  await requireQuiet(line);
  let cells: Cell[];
  try {
    const connection = await connect(new AbortController().signal);
    cells = await readCells(connection, { ...choices, unitId, timeoutMs }).finally(() => connection.destroy());
  } catch (thrown) {
    const settings = line.baud
      ? "--unit, --baud, --parity and the wiring"
      : "--unit. A gateway of RTU frames needs --baud";
    return { findings: [`${place}: ${messageOf(thrown)}. Check ${settings}.`] };
  }
  const { findings, entry } = line.baud
    ? describeRegisters(cells, "modbus-rtu", { ...line, unitId, ...timesFor({ ...line, unitId }, choices) }, choices)
    : describeRegisters(cells, "modbus-tcp", { host: line.host, port: line.port, unitId }, choices);
  return { findings: [`${place}, ${choices.table} table:`, ...findings], entry };
}
