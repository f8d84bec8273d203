import type { ModbusDevice } from "./device-schema.js";
import { lineAddress } from "./line-schema.js";
import { dataBytes, groupPoints } from "./modbus-groups.js";

/** The share of a line's time that polling may fill. The rest is for asking dead devices whether they are back. */
export const LIVE_SHARE = 0.8;
export const MISSES_UNTIL_DEAD = 2;
const USUAL_REPLY_MS = 10;
/** Start, eight data bits, parity or a second stop, and stop. */
const BITS_PER_BYTE = 11;
/** The bytes of a request and its reply that are not values. */
const OVERHEAD_BYTES = { read: 8 + 5, write: 9 + 8 };

/** The serial line that a device is on, by its port or its gateway. Nothing for a device that is itself on Ethernet. */
export function busOf(device: ModbusDevice): string | undefined {
  return device.baud === undefined ? undefined : lineAddress(device);
}

/** The silence between RTU frames: three and a half bytes, and 1.75 ms on a fast line. */
export function frameGapMs(baud: number): number {
  return Math.max(1.75, (3.5 * BITS_PER_BYTE * 1000) / baud);
}

/** The longest that another device of the line can hold it by not answering. */
export function holdMs(device: ModbusDevice, bus: readonly ModbusDevice[]): number {
  return Math.max(0, ...bus.filter((other) => other !== device).map(({ timeoutMs }) => timeoutMs));
}

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** How long each request of a device takes, with its reply. */
function exchangesMs(device: ModbusDevice): { reads: number[]; writes: number[] } {
  const { baud = Infinity, replyMs = USUAL_REPLY_MS, signals, outputs, maxGap } = device;
  const takesMs = (bytes: number): number => (bytes * BITS_PER_BYTE * 1000) / baud + 2 * frameGapMs(baud) + replyMs;
  const reads = [...groupPoints(signals, "read", maxGap), ...groupPoints(outputs, "read", maxGap)];
  return {
    reads: reads.map((span) => takesMs(OVERHEAD_BYTES.read + dataBytes(span))),
    writes: groupPoints(outputs, "write", 0).map((span) => takesMs(OVERHEAD_BYTES.write + dataBytes(span))),
  };
}

export interface PollBudget {
  /** The share of the line's time that every device's requests take, once in each of its polls. */
  load: number;
  devices: {
    device: ModbusDevice;
    longestExchangeMs: number;
    /** The longest time between two samples of one signal, while any one other device dies and stays dead. */
    worstAgeMs: number;
  }[];
}

/** What the devices of one serial line ask of it. They take turns, one request each. */
export function pollBudget(bus: readonly ModbusDevice[]): PollBudget {
  const plans = bus.map((device) => {
    const { reads, writes } = exchangesMs(device);
    return { device, reads, writes, longestExchangeMs: Math.max(0, ...reads, ...writes) };
  });
  const roundMs = sum(plans.map(({ longestExchangeMs }) => longestExchangeMs));
  return {
    load: sum(plans.map(({ device, reads, writes }) => sum([...reads, ...writes]) / device.pollMs)),
    devices: plans.map(({ device, reads, writes, longestExchangeMs }) => {
      // A whole set of writes may go before each read.
      const turns = reads.length * (1 + writes.length);
      const worstAgeMs = device.pollMs + (turns * roundMs) / LIVE_SHARE + MISSES_UNTIL_DEAD * holdMs(device, bus);
      return { device, longestExchangeMs, worstAgeMs };
    }),
  };
}
