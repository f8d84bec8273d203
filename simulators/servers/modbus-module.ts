import { decodeRegisters, type Encoding, encodeRegisters, wordCount } from "../../drivers/modbus/registers.js";
import type { ModbusDevice, ModbusOutput, ModbusSignal } from "../../src/vessel/schema.js";
import type { Instrument } from "../instrument.js";

export type Table = ModbusSignal["table"];
type Point = ModbusSignal | ModbusOutput;

export const EXCEPTION = { function: 1, address: 2, value: 3, failure: 4, noSuchUnit: 11 } as const;
export type Exception = (typeof EXCEPTION)[keyof typeof EXCEPTION];

export function holdsBits(table: Table): boolean {
  return table === "coil" || table === "discrete";
}

function size(point: Point): number {
  return holdsBits(point.table) ? 1 : wordCount(point.type);
}

function covers(point: Point, table: Table, address: number): boolean {
  return point.table === table && address >= point.address && address < point.address + size(point);
}

/** A value past the end of a register's range reads as that end. */
function saturated(value: number, encoding: Encoding): number[] {
  const bits = 16 * wordCount(encoding.type);
  const low = encoding.type.startsWith("float") ? -3e38 : encoding.type.startsWith("int") ? -(2 ** (bits - 1)) : 0;
  const high = encoding.type.startsWith("float") ? 3e38 : low + 2 ** bits - 1;
  const raw = Math.max(low, Math.min(high, (value - encoding.offset) / encoding.scale));
  return encodeRegisters(raw, { ...encoding, scale: 1, offset: 0 });
}

/** What a transmitter puts on its loop. A cut wire carries nothing. */
function loopCurrentMA(value: number, { at4mA, at20mA }: NonNullable<ModbusSignal["loop"]>): number {
  return Number.isNaN(value) ? 0 : 4 + (16 * (value - at4mA)) / (at20mA - at4mA);
}

/** An instrument's sensors and outputs, at the addresses of the vessel file. */
export class ModbusModule {
  private readonly readings: number[];

  constructor(
    readonly device: ModbusDevice,
    readonly instrument: Instrument,
  ) {
    this.readings = device.signals.map(() => NaN);
    instrument.open({ report: (signal, value) => (this.readings[signal] = value), readBack: () => undefined });
  }

  /** Gaps between the addresses in use read as 0. */
  read(table: Table, address: number, count: number): number[] | Exception {
    const points = [...this.device.signals, ...this.device.outputs].filter((point) => point.table === table);
    const inUse =
      points.some((point) => point.address <= address) &&
      points.some((point) => point.address + size(point) >= address + count);
    if (!inUse) return EXCEPTION.address;
    this.instrument.report();
    const words = new Array<number>(count).fill(0);
    const place = (point: Point, value: number): void => {
      if (point.table !== table || point.address >= address + count || point.address + size(point) <= address) return;
      const own = Number.isNaN(value) ? [NaN] : holdsBits(table) ? [Number(value !== 0)] : saturated(value, point);
      for (
        let at = Math.max(address, point.address);
        at < Math.min(address + count, point.address + size(point));
        at++
      ) {
        words[at - address] = own[at - point.address] ?? NaN;
      }
    };
    this.device.signals.forEach((signal, index) => {
      const value = this.readings[index] ?? NaN;
      place(signal, signal.loop ? loopCurrentMA(value, signal.loop) : value);
    });
    this.device.outputs.forEach((output, index) => place(output, this.instrument.outputs[index]?.value ?? NaN));
    // A plain register cannot say that its sensor has failed, so the module refuses the read.
    return words.some(Number.isNaN) ? EXCEPTION.failure : words;
  }

  /** Writes whole outputs, or nothing. */
  write(table: Table, address: number, words: readonly number[]): Exception | undefined {
    const changes: [output: number, value: number][] = [];
    for (let at = 0; at < words.length;) {
      const index = this.device.outputs.findIndex((each) => covers(each, table, address + at));
      const output = this.device.outputs[index];
      if (output?.address !== address + at || at + size(output) > words.length) return EXCEPTION.address;
      changes.push([index, holdsBits(table) ? (words[at] ?? NaN) : decodeRegisters(words, at, output)]);
      at += size(output);
    }
    if (!changes.every(([, value]) => Number.isFinite(value))) return EXCEPTION.value;
    for (const [output, value] of changes) this.instrument.write(output, value);
    return undefined;
  }
}
