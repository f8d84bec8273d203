import { bearingDeg, RAD_PER_DEG, signedDeg } from "../../src/signals/angles.js";
import { SHIP_QUANTITIES } from "../../src/vessel/channels.js";
import type { FieldFault } from "../nmea0183/message.js";
import { type Signal, SIGNALS } from "../nmea0183/signals.js";
import type { PgnFields } from "./library.js";

/** A message being turned into readings. NaN stands for a field that is absent. */
export interface PgnMessage {
  readonly fields: PgnFields;
  number(field: string): number;
  put(signal: Signal, value: number): void;
  skip(reason: FieldFault): void;
  time(timeOfDayMs: number, dateMs: number): void;
  /** The magnetic variation that the bus last stated, and for how many more headings it holds. */
  readonly variation: { deg: number; headingsLeft: number };
}

export interface PgnType {
  /** Its length when that is more than one frame. */
  readonly longBytes?: number;
  /** The letter before the instance number, where several of a kind share a sender. */
  readonly instance?: "E" | "R";
  decode(message: PgnMessage): void;
}

const ZERO_C_IN_K = 273.15;
const DAY_MS = 86_400_000;
/** Ten minutes of one compass at its usual rate. */
const VARIATION_HEADINGS = 6000;
const [TRUE, MAGNETIC] = [0, 1];
const [APPARENT, TRUE_TO_BOAT, TRUE_TO_WATER] = [2, 3, 4];
const ASTERN = 1;
const OUTSIDE_AIR = 1;

const ENGINE_SIGNALS = {
  load: { ...SHIP_QUANTITIES.engineLoadPercent, name: "engineLoadPercent" },
  oilPressure: { name: "engineOilPressureBar", min: 0, max: 65 },
  oilTemperature: { name: "engineOilTemperatureC", min: -50, max: 250 },
  coolant: { name: "engineCoolantTemperatureC", min: -50, max: 250 },
};

const degrees = (m: PgnMessage, field: string): number => m.number(field) / RAD_PER_DEG;
const celsius = (m: PgnMessage, field: string): number => m.number(field) - ZERO_C_IN_K;

function wind(m: PgnMessage): void {
  const reference = m.number("reference");
  const deg = degrees(m, "windAngle");
  if (reference === APPARENT) m.put(SIGNALS.apparentWindAngleDeg, signedDeg(deg));
  else if (reference === TRUE_TO_BOAT || reference === TRUE_TO_WATER) m.put(SIGNALS.trueWindAngleDeg, signedDeg(deg));
  else if (reference === TRUE) m.put(SIGNALS.trueWindDirectionDeg, bearingDeg(deg));
  else if (reference === MAGNETIC) m.put(SIGNALS.trueWindDirectionMagneticDeg, bearingDeg(deg));
  else return m.skip("marked-invalid");
  m.put(reference === APPARENT ? SIGNALS.apparentWindSpeedMps : SIGNALS.trueWindSpeedMps, m.number("windSpeed"));
}

function attitude(m: PgnMessage): void {
  m.put(SIGNALS.heelDeg, degrees(m, "roll"));
  m.put(SIGNALS.pitchDeg, degrees(m, "pitch"));
}

/** A magnetic heading gives a true one only with a variation: its own, or else the bus's. */
function heading(m: PgnMessage): void {
  const reference = m.number("reference");
  if (reference === TRUE) return m.put(SIGNALS.headingTrueDeg, bearingDeg(degrees(m, "heading")));
  if (reference !== MAGNETIC) return m.skip("marked-invalid");
  const magneticDeg = degrees(m, "heading") + (degrees(m, "deviation") || 0);
  m.put(SIGNALS.headingMagneticDeg, bearingDeg(magneticDeg));
  let variationDeg = degrees(m, "variation");
  if (Number.isNaN(variationDeg) && m.variation.headingsLeft > 0) {
    m.variation.headingsLeft--;
    variationDeg = m.variation.deg;
  }
  m.put(SIGNALS.headingTrueDeg, bearingDeg(magneticDeg + variationDeg));
}

function variation(m: PgnMessage): void {
  const deg = degrees(m, "variation");
  if (Math.abs(deg) <= 180) Object.assign(m.variation, { deg, headingsLeft: VARIATION_HEADINGS });
  else m.skip("empty-field");
}

function waterSpeed(m: PgnMessage): void {
  const sign = m.number("speedDirection") === ASTERN ? -1 : 1;
  m.put(SIGNALS.speedThroughWaterMps, sign * m.number("speedWaterReferenced") + 0);
  if ("speedGroundReferenced" in m.fields) m.put(SIGNALS.speedOverGroundMps, m.number("speedGroundReferenced"));
}

function groundTrack(m: PgnMessage): void {
  const reference = m.number("cogReference");
  if (reference === TRUE) m.put(SIGNALS.courseOverGroundDeg, bearingDeg(degrees(m, "cog")));
  else if (reference === MAGNETIC) m.put(SIGNALS.courseOverGroundMagneticDeg, bearingDeg(degrees(m, "cog")));
  m.put(SIGNALS.speedOverGroundMps, m.number("sog"));
}

function position(m: PgnMessage): void {
  m.put(SIGNALS.latitudeDeg, m.number("latitude"));
  m.put(SIGNALS.longitudeDeg, m.number("longitude"));
}

function engine(m: PgnMessage): void {
  m.put(ENGINE_SIGNALS.load, m.number("engineLoad"));
  m.put(ENGINE_SIGNALS.oilPressure, m.number("oilPressure") / 1e5);
  m.put(ENGINE_SIGNALS.oilTemperature, celsius(m, "oilTemperature"));
  m.put(ENGINE_SIGNALS.coolant, celsius(m, "temperature"));
}

function airTemperature(sourceField: string, field: string): PgnType {
  return {
    decode(m) {
      if (m.number(sourceField) === OUTSIDE_AIR) m.put(SIGNALS.airTemperatureC, celsius(m, field));
      else m.skip("unsupported-message");
    },
  };
}

/** canboatjs gives these two as text: 2016.04.09 and 16:41:09.07800. */
function systemTime(m: PgnMessage): void {
  const { date, time } = m.fields;
  const timeMs = Date.parse(`${String(date).replaceAll(".", "-")}T${String(time)}Z`);
  if (Number.isNaN(timeMs)) m.skip("empty-field");
  else m.time(timeMs % DAY_MS, timeMs - (timeMs % DAY_MS));
}

export const PGNS: ReadonlyMap<number, PgnType> = new Map<number, PgnType>([
  [126992, { decode: systemTime }],
  [127245, { instance: "R", decode: (m) => m.put(SIGNALS.rudderAngleDeg, degrees(m, "position")) }],
  [127250, { decode: heading }],
  [127251, { decode: (m) => m.put(SIGNALS.rateOfTurnDegPerMin, 60 * degrees(m, "rate")) }],
  [127257, { decode: attitude }],
  [127258, { decode: variation }],
  [127488, { instance: "E", decode: (m) => m.put(SIGNALS.engineRpm, m.number("speed")) }],
  [127489, { instance: "E", longBytes: 26, decode: engine }],
  [128259, { decode: waterSpeed }],
  [129025, { decode: position }],
  [129026, { decode: groundTrack }],
  [130306, { decode: wind }],
  [130310, { decode: (m) => m.put(SIGNALS.airTemperatureC, celsius(m, "outsideAmbientAirTemperature")) }],
  [130311, airTemperature("temperatureSource", "temperature")],
  [130312, airTemperature("source", "actualTemperature")],
  [130316, airTemperature("source", "temperature")],
]);
