import type { ModbusDevice, ModbusSignal } from "../../src/vessel/device-schema.js";
import { groupPoints, type Span } from "../../src/vessel/modbus-groups.js";
import type { DevicePort } from "../link.js";
import { decodePoint } from "./points.js";

/** One grouped read, and how its words reach the port. */
export interface Poll {
  span: Span;
  readsBack: boolean;
  due: boolean;
  deliver(words: readonly number[]): void;
  /** The device says that it cannot give these addresses. */
  refuse(): void;
}

/** NAMUR NE 43: a current outside these is a broken wire, a short or a failed transmitter. */
const LOOP_LOW_MA = 3.6;
const LOOP_HIGH_MA = 21;
/** Scaling, or a float32, can put a current that is exactly on a bound a hair outside it. */
const ROUNDING_MA = 1e-6;

function report(port: DevicePort, index: number, { loop }: ModbusSignal, value: number): void {
  if (!Number.isFinite(value)) return port.report(index, NaN, "invalid");
  if (!loop) return port.report(index, value, "good");
  if (value < LOOP_LOW_MA - ROUNDING_MA || value > LOOP_HIGH_MA + ROUNDING_MA) {
    return port.report(index, NaN, "out-of-range");
  }
  port.report(index, loop.at4mA + ((value - 4) / 16) * (loop.at20mA - loop.at4mA), "good");
}

/** The reads of a device's signals, then those of its outputs. */
export function planPolls(device: ModbusDevice, port: DevicePort): Poll[] {
  const signals = groupPoints(device.signals, "read", device.maxGap).map(({ members, ...span }): Poll => ({
    span,
    readsBack: false,
    due: true,
    deliver(words) {
      for (const { index, point } of members) report(port, index, point, decodePoint(words, span, point));
    },
    refuse() {
      for (const { index } of members) port.report(index, NaN, "invalid");
    },
  }));
  const outputs = groupPoints(device.outputs, "read", device.maxGap).map(({ members, ...span }): Poll => ({
    span,
    readsBack: true,
    due: true,
    deliver(words) {
      for (const { index, point } of members) port.readBack(index, decodePoint(words, span, point));
    },
    refuse() {
      for (const { index } of members) port.readBack(index, NaN);
    },
  }));
  return [...signals, ...outputs];
}
