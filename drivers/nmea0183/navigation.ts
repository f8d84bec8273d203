import { MPS_PER_KNOT } from "../../src/signals/angles.js";
import { type Message, NO_FIELD, type SentenceType } from "./message.js";
import { type Signal, SIGNALS } from "./signals.js";
import { dateMs, timeOfDayMs } from "./time.js";

function tellTime(m: Message, field: number, dayStartMs: number): void {
  const timeMs = timeOfDayMs(m.fields, field);
  if (!Number.isNaN(timeMs)) m.sink.time?.(timeMs, dayStartMs);
}

/** From degrees and minutes, written dddmm.mm. */
function coordinate(m: Message, signal: Signal, field: number, sign: number): void {
  const stated = m.fields.number(field);
  const degrees = Math.floor(stated / 100);
  const minutes = stated - degrees * 100;
  if (stated < 0 || minutes >= 60) m.skip("impossible-value");
  else m.put(signal, sign * (degrees + minutes / 60) + 0, field);
}

function position(m: Message, first: number): void {
  coordinate(m, SIGNALS.latitudeDeg, first, m.sign(first + 1, "N", "S"));
  coordinate(m, SIGNALS.longitudeDeg, first + 2, m.sign(first + 3, "E", "W"));
}

function rmc(m: Message): void {
  if (!m.valid(2)) return;
  if (m.sink.time) {
    const date = m.fields.length(9) === 6 ? m.fields.number(9) : NaN;
    tellTime(m, 1, dateMs(date % 100, Math.floor(date / 100) % 100, Math.floor(date / 10_000)));
  }
  if (!m.measured(12)) return;
  position(m, 3);
  m.value(SIGNALS.speedOverGroundMps, 7, MPS_PER_KNOT);
  m.bearing(SIGNALS.courseOverGroundDeg, 8);
}

function gll(m: Message): void {
  if (!m.valid(6)) return;
  if (m.sink.time) tellTime(m, 5, NaN);
  if (m.measured(7)) position(m, 1);
}

/** Fix qualities 1 to 5 are measured; 0 is no fix, and 6 to 8 are estimated, typed or simulated. */
function gga(m: Message): void {
  const quality = m.fields.number(6);
  if (quality >= 1) tellTime(m, 1, NaN);
  if (quality >= 1 && quality <= 5) position(m, 2);
  else m.skip("marked-invalid");
}

function zda(m: Message): void {
  tellTime(m, 1, dateMs(m.fields.number(4), m.fields.number(3), m.fields.number(2)));
}

function vtg(m: Message): void {
  if (!m.measured(9)) return;
  if (m.labelled(1, "T")) m.bearing(SIGNALS.courseOverGroundDeg, 1);
  if (m.labelled(3, "M")) m.bearing(SIGNALS.courseOverGroundMagneticDeg, 3);
  m.speed(SIGNALS.speedOverGroundMps, 5, NO_FIELD, 7);
}

function vhw(m: Message): void {
  if (m.labelled(1, "T")) m.bearing(SIGNALS.headingTrueDeg, 1);
  if (m.labelled(3, "M")) m.bearing(SIGNALS.headingMagneticDeg, 3);
  m.speed(SIGNALS.speedThroughWaterMps, 5, NO_FIELD, 7);
}

function vbw(m: Message): void {
  const { fields } = m;
  if (m.valid(3)) {
    m.value(SIGNALS.speedThroughWaterMps, 1, MPS_PER_KNOT);
    m.value(SIGNALS.transverseWaterSpeedMps, 2, MPS_PER_KNOT);
  }
  if (m.valid(6)) {
    m.value(SIGNALS.longitudinalGroundSpeedMps, 4, MPS_PER_KNOT);
    m.value(SIGNALS.transverseGroundSpeedMps, 5, MPS_PER_KNOT);
    // A single-axis log leaves the sideways field empty.
    const knots = fields.length(5) === 0 ? Math.abs(fields.number(4)) : Math.hypot(fields.number(4), fields.number(5));
    if (!Number.isNaN(knots)) m.put(SIGNALS.speedOverGroundMps, knots * MPS_PER_KNOT, 4);
  }
  if (fields.length(7) > 0 && m.valid(8)) m.value(SIGNALS.sternTransverseWaterSpeedMps, 7, MPS_PER_KNOT);
  if (fields.length(9) > 0 && m.valid(10)) m.value(SIGNALS.sternTransverseGroundSpeedMps, 9, MPS_PER_KNOT);
}

/** A deviation or variation, positive to the east. */
function correctionDeg(m: Message, field: number): number {
  const deg = m.fields.number(field);
  if (deg === 0) return 0;
  return deg > 0 && deg <= 180 ? deg * m.sign(field + 1, "E", "W") : NaN;
}

/** A compass with no deviation card leaves that field empty. With no variation there is no true heading. */
function hdg(m: Message): void {
  const deviationDeg = m.fields.length(2) === 0 ? 0 : correctionDeg(m, 2);
  m.bearing(SIGNALS.headingMagneticDeg, 1, deviationDeg);
  if (m.fields.length(4) > 0) m.bearing(SIGNALS.headingTrueDeg, 1, deviationDeg + correctionDeg(m, 4));
}

function hdt(m: Message): void {
  if (m.labelled(1, "T")) m.bearing(SIGNALS.headingTrueDeg, 1);
}

function hdm(m: Message): void {
  if (m.labelled(1, "M")) m.bearing(SIGNALS.headingMagneticDeg, 1);
}

function ths(m: Message): void {
  if (m.valid(2)) m.bearing(SIGNALS.headingTrueDeg, 1);
}

function rot(m: Message): void {
  if (m.valid(2)) m.value(SIGNALS.rateOfTurnDegPerMin, 1);
}

export const NAVIGATION_SENTENCES: Record<string, SentenceType> = {
  RMC: { fields: 11, decode: rmc },
  GLL: { fields: 6, decode: gll },
  GGA: { fields: 14, decode: gga },
  ZDA: { fields: 6, decode: zda },
  VTG: { fields: 8, decode: vtg },
  VHW: { fields: 8, decode: vhw },
  VBW: { fields: 6, decode: vbw },
  HDG: { fields: 5, decode: hdg },
  HDT: { fields: 2, decode: hdt },
  HDM: { fields: 2, decode: hdm },
  THS: { fields: 2, decode: ths },
  ROT: { fields: 2, decode: rot },
};
