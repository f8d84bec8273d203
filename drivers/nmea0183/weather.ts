import { MPS_PER_KNOT, signedDeg } from "../../src/signals/angles.js";
import { type Message, MPS_PER_KMH, MPS_PER_MPH, NO_FIELD, type SentenceType } from "./message.js";
import { SIGNALS } from "./signals.js";

const HPA_PER_INCH_HG = 33.8639;

function mpsPerUnit(unit: string): number {
  if (unit === "N") return MPS_PER_KNOT;
  if (unit === "M") return 1;
  if (unit === "K") return MPS_PER_KMH;
  return unit === "S" ? MPS_PER_MPH : NaN;
}

/** Reference T is still an angle from the bow, as if the ship were stopped. */
function mwv(m: Message): void {
  if (!m.valid(5)) return;
  const reference = m.fields.letter(2);
  if (reference !== "R" && reference !== "T") return m.skip("malformed-field");
  const apparent = reference === "R";
  m.bowAngle(apparent ? SIGNALS.apparentWindAngleDeg : SIGNALS.trueWindAngleDeg, 1);
  m.value(apparent ? SIGNALS.apparentWindSpeedMps : SIGNALS.trueWindSpeedMps, 3, mpsPerUnit(m.fields.letter(4)));
}

function vwr(m: Message): void {
  const deg = m.fields.number(1);
  if (deg < 0 || deg > 180) m.skip("impossible-value");
  else m.put(SIGNALS.apparentWindAngleDeg, signedDeg(deg * m.sign(2, "R", "L") + 0), 1);
  m.speed(SIGNALS.apparentWindSpeedMps, 3, 5, 7);
}

/** The eight fields that MWD and MDA share. */
function windFromNorth(m: Message, first: number): void {
  if (m.labelled(first, "T")) m.bearing(SIGNALS.trueWindDirectionDeg, first);
  if (m.labelled(first + 2, "M")) m.bearing(SIGNALS.trueWindDirectionMagneticDeg, first + 2);
  m.speed(SIGNALS.trueWindSpeedMps, first + 4, first + 6, NO_FIELD);
}

function mda(m: Message): void {
  if (m.fields.length(3) === 0) {
    if (m.labelled(1, "I")) m.value(SIGNALS.airPressureHPa, 1, HPA_PER_INCH_HG);
  } else if (m.labelled(3, "B")) m.value(SIGNALS.airPressureHPa, 3, 1000);
  if (m.labelled(5, "C")) m.value(SIGNALS.airTemperatureC, 5);
  if (m.labelled(7, "C")) m.value(SIGNALS.waterTemperatureC, 7);
  m.value(SIGNALS.relativeHumidityPercent, 9);
  if (m.labelled(11, "C")) m.value(SIGNALS.dewPointC, 11);
  windFromNorth(m, 13);
}

export const WEATHER_SENTENCES: Record<string, SentenceType> = {
  MWV: { fields: 4, decode: mwv },
  VWR: { fields: 8, decode: vwr },
  MWD: { fields: 8, decode: (m) => windFromNorth(m, 1) },
  MDA: { fields: 20, decode: mda },
};
