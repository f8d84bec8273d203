import { InputError } from "../../src/input-error.js";
import { bearingDeg, MPS_PER_KNOT } from "../../src/signals/angles.js";
import type { GillDevice, NmeaDevice } from "../../src/vessel/schema.js";

/** Turns a device's readings, in the order of its signals, into the lines that it sends. */
export type Encoder = (readings: readonly number[]) => string;
type Signal = NmeaDevice["signals"][number];

const SPEED = "apparentWindSpeedMps";
const ANGLE = "apparentWindAngleDeg";
const HEADING = "headingTrueDeg";
const COURSE = "courseOverGroundDeg";
const GROUND = "speedOverGroundMps";
const WATER = "speedThroughWaterMps";
const HEEL = "heelDeg";
const PITCH = "pitchDeg";

/** An unknown value is an empty field. */
const fixed = (value: number, digits = 2): string => (Number.isNaN(value) ? "" : value.toFixed(digits));
const bearing = (deg: number): string => fixed(bearingDeg(Math.round(10 * deg) / 10), 1);
const knots = (mps: number): string => fixed(mps / MPS_PER_KNOT);
const speeds = (mps: number): string => `${knots(mps)},N,${fixed(3.6 * mps)},K`;
const clock = (): string => new Date().toISOString().slice(11, 22).replaceAll(":", "");
const calendar = (): string => new Date().toISOString().slice(2, 10).split("-").reverse().join("");

interface Sentence {
  /** Empty for a maker's own sentence. */
  talker: string;
  /** `fields` gets their values in this order. */
  carries: string[];
  fields(first: number, second: number, third: number): string;
}

/** A signal that names no sentence is sent in the first that carries it. Heel and pitch go in XDR. */
const SENTENCES: Record<string, Sentence> = {
  MWV: { talker: "WI", carries: [ANGLE, SPEED], fields: (deg, mps) => `${bearing(deg)},R,${fixed(mps)},M,A` },
  VWR: {
    talker: "WI",
    carries: [ANGLE, SPEED],
    fields: (deg, mps) =>
      `${fixed(Math.abs(deg), 1)},${deg < 0 ? "L" : "R"},${knots(mps)},N,${fixed(mps)},M,${fixed(3.6 * mps)},K`,
  },
  HDT: { talker: "HE", carries: [HEADING], fields: (deg) => `${bearing(deg)},T` },
  THS: { talker: "HE", carries: [HEADING], fields: (deg) => `${bearing(deg)},A` },
  HDG: { talker: "HC", carries: [HEADING], fields: (deg) => `${bearing(deg)},0.0,E,0.0,E` },
  VTG: { talker: "GP", carries: [COURSE, GROUND], fields: (deg, mps) => `${bearing(deg)},T,,M,${speeds(mps)},A` },
  RMC: {
    talker: "GP",
    carries: [COURSE, GROUND],
    fields: (deg, mps) => `${clock()},A,4600.0000,N,00800.0000,W,${knots(mps)},${bearing(deg)},${calendar()},,,A`,
  },
  VHW: { talker: "VD", carries: [HEADING, WATER], fields: (deg, mps) => `${bearing(deg)},T,,M,${speeds(mps)}` },
  VBW: {
    talker: "VD",
    carries: [WATER, GROUND],
    fields: (water, ground) => `${knots(water)},0.0,A,${knots(ground)},0.0,${Number.isNaN(ground) ? "V" : "A"},,V,,V`,
  },
  HRM: { talker: "II", carries: [HEEL], fields: (heel) => `${fixed(heel)},,,,A` },
  PRDID: {
    talker: "",
    carries: [PITCH, HEEL, HEADING],
    fields: (pitch, heel, deg) => `${fixed(pitch)},${fixed(heel)},${bearing(deg)}`,
  },
  PSXN: {
    talker: "",
    carries: [PITCH, HEEL, HEADING],
    fields: (pitch, heel, deg) => `23,${fixed(heel)},${fixed(pitch)},${bearing(deg)},`,
  },
  PASHR: {
    talker: "",
    carries: [PITCH, HEEL, HEADING],
    fields: (pitch, heel, deg) => `${clock()},${bearing(deg)},T,${fixed(heel)},${fixed(pitch)},,,,,1,1`,
  },
};

/** By quantity: XDR's type and unit letters, its units for one of ours, and the usual name. */
const TRANSDUCERS: Record<string, [type: string, unit: string, factor: number, name: string]> = {
  heelDeg: ["A", "D", 1, "ROLL"],
  pitchDeg: ["A", "D", 1, "PTCH"],
  loadKN: ["N", "N", 1000, "LOAD"],
  rpm: ["T", "R", 1, "RPM"],
  hydraulicPressureBar: ["P", "B", 1, "HYDRAULIC"],
  oilTemperatureC: ["C", "C", 1, "OIL"],
};

function checksum(text: string): string {
  const sum = Buffer.from(text).reduce((sofar, byte) => sofar ^ byte, 0);
  return sum.toString(16).toUpperCase().padStart(2, "0");
}

/** A source of two characters is a talker. Any other goes in a TAG block. */
function framed(type: string, usualTalker: string, source: string | undefined, fields: string): string {
  const talker = usualTalker && source?.length === 2 ? source : usualTalker;
  const tag = source && source !== talker ? `\\s:${source}*${checksum(`s:${source}`)}\\` : "";
  const body = `${talker}${type},${fields}`;
  return `${tag}$${body}*${checksum(body)}\r\n`;
}

function transducerOf(signal: Signal): (typeof TRANSDUCERS)[string] | undefined {
  return TRANSDUCERS[signal.measures.split(".").at(-1) ?? ""];
}

function sentenceType(device: NmeaDevice, signal: Signal): string {
  const carriers = Object.keys(SENTENCES).filter((type) => SENTENCES[type]?.carries.includes(signal.measures));
  if (transducerOf(signal)) carriers.unshift("XDR");
  const type = signal.sentence ?? carriers[0];
  if (type && carriers.includes(type)) return type;
  const remedy = carriers.length > 0 ? `It sends it in ${carriers.join(", ")}.` : "Put it on a Modbus device.";
  throw new InputError(`${device.id}: the simulator cannot send ${signal.measures} in ${type ?? "NMEA"}. ${remedy}`);
}

export function nmeaEncoder(device: NmeaDevice): Encoder {
  const { signals } = device;
  const types = signals.map((signal) => sentenceType(device, signal));
  const lines = new Map<string, Encoder>();
  signals.forEach((signal, index) => {
    const type = types[index] ?? "";
    const sentence = SENTENCES[type];
    const [letter, unit, factor = 1, name] = transducerOf(signal) ?? [];
    if (!sentence) {
      const fields = (value: number): string =>
        `${letter},${fixed(factor * value)},${unit},${signal.transducer ?? name}`;
      lines.set(`XDR ${index}`, (values) => framed("XDR", "II", signal.source, fields(values[index] ?? NaN)));
      return;
    }
    const [first = -1, second = -1, third = -1] = sentence.carries.map((channel) =>
      signals.findIndex((each, at) => each.measures === channel && types[at] === type && each.source === signal.source),
    );
    lines.set(`${type} ${signal.source}`, (values) => {
      const fields = sentence.fields(values[first] ?? NaN, values[second] ?? NaN, values[third] ?? NaN);
      return framed(type, sentence.talker, signal.source, fields);
    });
  });
  return (readings) => {
    const values = readings.map((value, index) => (signals[index]?.invert ? -value : value));
    return [...lines.values()].map((line) => line(values)).join("");
  };
}

/** Gill's polar ASCII record, one for each node letter. */
export function gillEncoder({ signals }: GillDevice): Encoder {
  const nodes = [...new Set(signals.map(({ source }) => source ?? "Q"))];
  const record = (node: string, readings: readonly number[]): string => {
    const of = (channel: string): number =>
      readings[signals.findIndex(({ measures, source }) => measures === channel && (source ?? "Q") === node)] ?? NaN;
    const direction = Number.isNaN(of(ANGLE)) ? "" : String(bearingDeg(Math.round(of(ANGLE)))).padStart(3, "0");
    const speed = Number.isNaN(of(SPEED)) ? "" : fixed(of(SPEED)).padStart(6, "0");
    const body = `${node},${direction},${speed},M,00,`;
    return `\x02${body}\x03${checksum(body)}\r\n`;
  };
  return (readings) => nodes.map((node) => record(node, readings)).join("");
}
