import { MPS_PER_KNOT } from "../../src/signals/angles.js";
import { type Message, MPS_PER_KMH, MPS_PER_MPH } from "../nmea0183/message.js";
import { SIGNALS } from "../nmea0183/signals.js";

const MPS_PER_UNIT = new Map([
  ["M", 1],
  ["N", MPS_PER_KNOT],
  ["P", MPS_PER_MPH],
  ["K", MPS_PER_KMH],
  ["F", 0.3048 / 60],
]);

/** Good, gain marginal, average building, heating on, and three heater faults that leave the wind usable. */
const USABLE_STATUS = new Set([0, 50, 51, 60, 62, 63, 65]);

/** A failed reading is filled with nines, which in feet a minute would pass for a breeze. */
const FILLERS = new Set([999.99, 9999.9, 9999.99]);

/** Node, direction, speed, unit, optional sonic fields, status, and a final comma. */
export function decodePolar(m: Message): void {
  const { fields } = m;
  const statusField = fields.count - (fields.length(fields.count - 1) === 0 ? 2 : 1);
  if (statusField < 4) return m.skip("malformed-field");
  // The UV format has the same shape, with two signed components in place of direction and speed.
  const lead = fields.text.charAt(fields.start(1));
  if (lead === "+" || lead === "-") return m.skip("unsupported-message");
  if (!USABLE_STATUS.has(fields.number(statusField))) return m.skip("marked-invalid");
  m.bowAngle(SIGNALS.apparentWindAngleDeg, 1);
  if (FILLERS.has(fields.number(2))) m.skip("marked-invalid");
  else m.value(SIGNALS.apparentWindSpeedMps, 2, MPS_PER_UNIT.get(fields.letter(3)) ?? NaN);
}
