import { ngtPacket } from "../../drivers/nmea2000/ngt.js";
import { bearingDeg, RAD_PER_DEG } from "../../src/signals/angles.js";
import type { Nmea2000Device } from "../../src/vessel/device-schema.js";

/** Where a reading stands in its message, and how many counts it is. */
interface Field {
  pgn: number;
  at: number;
  type: "int8" | "int16" | "uint16";
  counts(value: number): number;
}

const angle = (deg: number): number => deg * RAD_PER_DEG * 1e4;
const bearing = (deg: number): number => Math.floor(angle(bearingDeg(deg)));
const speed = (mps: number): number => 100 * mps;
const kelvin = (celsius: number): number => celsius + 273.15;

const FIELDS: Record<string, Field> = {
  apparentWindSpeedMps: { pgn: 130306, at: 1, type: "uint16", counts: speed },
  apparentWindAngleDeg: { pgn: 130306, at: 3, type: "uint16", counts: bearing },
  pitchDeg: { pgn: 127257, at: 3, type: "int16", counts: angle },
  heelDeg: { pgn: 127257, at: 5, type: "int16", counts: angle },
  headingTrueDeg: { pgn: 127250, at: 1, type: "uint16", counts: bearing },
  speedThroughWaterMps: { pgn: 128259, at: 1, type: "uint16", counts: (mps) => speed(Math.abs(mps)) },
  courseOverGroundDeg: { pgn: 129026, at: 2, type: "uint16", counts: bearing },
  speedOverGroundMps: { pgn: 129026, at: 4, type: "uint16", counts: speed },
  rudderAngleDeg: { pgn: 127245, at: 4, type: "int16", counts: angle },
  airTemperatureC: { pgn: 130310, at: 3, type: "uint16", counts: (c) => 100 * kelvin(c) },
  engineRpm: { pgn: 127488, at: 1, type: "uint16", counts: (rpm) => 4 * Math.abs(rpm) },
  engineOilPressureBar: { pgn: 127489, at: 1, type: "uint16", counts: (bar) => 1000 * bar },
  engineOilTemperatureC: { pgn: 127489, at: 3, type: "uint16", counts: (c) => 10 * kelvin(c) },
  engineCoolantTemperatureC: { pgn: 127489, at: 5, type: "uint16", counts: (c) => 100 * kelvin(c) },
  engineLoadPercent: { pgn: 127489, at: 24, type: "int8", counts: (percent) => percent },
};

/** Each message with every field absent, its wind apparent and its directions true. */
const BLANKS: Record<number, string> = {
  127245: "00ffff7fff7fffff",
  127250: "00ffffff7fff7ffc",
  127257: "00ff7fff7fff7fff",
  127488: "00ffffffff7fffff",
  127489: "00ffffffffffffff7fff7fffffffffffffffffff000000007f7f",
  128259: "00ffffffff00f0ff",
  129026: "00fcffffffffffff",
  130306: "00fffffffffaffff",
  130310: "00ffffffffffffff",
};

/** The highest counts of each type mean absent or error. */
const RANGES = { int8: [-127, 124], int16: [-32_767, 32_764], uint16: [0, 65_532] } as const;
const USUAL_SOURCE = 35;

function write(data: Buffer, { pgn, at, type, counts }: Field, value: number): void {
  const [least, most] = RANGES[type];
  const raw = Math.min(Math.max(Math.round(counts(value)), least), most);
  if (type === "uint16") data.writeUInt16LE(raw, at);
  else data.writeIntLE(raw, at, type === "int8" ? 1 : 2);
  if (pgn === 128259 && value < 0) data[6] = 0xf1;
}

function plainLine(pgn: number, source: number, data: Buffer): Buffer {
  const bytes = data.toString("hex").replace(/../g, ",$&");
  return Buffer.from(`${new Date().toISOString()},2,${pgn},${source},255,${data.length}${bytes}\r\n`);
}

/** Turns a device's readings, in the order of its signals, into what its gateway sends. */
export function nmea2000Encoder(device: Nmea2000Device): (readings: readonly number[]) => Buffer {
  const wrap = device.gateway === "ngt-1" ? ngtPacket : plainLine;
  return (readings) => {
    const messages = new Map<string, { pgn: number; source: number; data: Buffer }>();
    for (const [index, { measures, from, source = USUAL_SOURCE, instance = 0 }] of device.signals.entries()) {
      const field = FIELDS[from ?? measures];
      if (!field) continue;
      const { pgn } = field;
      const key = `${pgn} ${source} ${instance}`;
      const message = messages.get(key) ?? { pgn, source, data: Buffer.from(BLANKS[pgn] ?? "", "hex") };
      messages.set(key, message);
      message.data[0] = instance;
      const value = readings[index] ?? NaN;
      if (!Number.isNaN(value)) write(message.data, field, value);
    }
    return Buffer.concat([...messages.values()].map(({ pgn, source, data }) => wrap(pgn, source, data)));
  };
}
