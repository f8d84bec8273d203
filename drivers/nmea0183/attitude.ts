import type { Message, SentenceType } from "./message.js";
import { SIGNALS } from "./signals.js";
import { timeOfDayMs } from "./time.js";

const [HEIGHT, HEADING, ROLL_AND_PITCH] = [1, 2, 4];
const MAX_SEAPATHS = 64;

function hrm(m: Message): void {
  if (!m.valid(5)) return;
  m.value(SIGNALS.heelDeg, 1);
  m.value(SIGNALS.rollPeriodS, 2);
  m.value(SIGNALS.rollAmplitudePortDeg, 3);
  m.value(SIGNALS.rollAmplitudeStarboardDeg, 4);
}

/** Pitch comes first here, and roll first in PSXN and PASHR. */
function prdid(m: Message): void {
  m.value(SIGNALS.pitchDeg, 1);
  m.value(SIGNALS.heelDeg, 2);
  m.bearing(SIGNALS.headingTrueDeg, 3);
}

/** 0 is good and 1 degraded but usable. The verdict stands until the next PSXN,20 of the same source. */
function seapathQuality(m: Message): void {
  const fault = (field: number, part: number): number => ([0, 1].includes(m.fields.number(field)) ? 0 : part);
  const faults = fault(3, HEIGHT) | fault(4, HEADING) | fault(5, ROLL_AND_PITCH);
  if (faults === 0) m.seapathFaults.delete(m.source);
  else if (m.seapathFaults.size < MAX_SEAPATHS || m.seapathFaults.has(m.source)) m.seapathFaults.set(m.source, faults);
}

/** With the table full, a source that is not in it may have been turned away, so it is not trusted. */
function trusted(m: Message, part: number): boolean {
  const faults = m.seapathFaults.get(m.source) ?? (m.seapathFaults.size < MAX_SEAPATHS ? 0 : part);
  if ((faults & part) === 0) return true;
  m.skip("marked-invalid");
  return false;
}

function psxn(m: Message): void {
  const kind = m.fields.number(1);
  if (kind === 20) {
    seapathQuality(m);
  } else if (kind === 23) {
    if (trusted(m, ROLL_AND_PITCH)) {
      m.value(SIGNALS.heelDeg, 2);
      m.value(SIGNALS.pitchDeg, 3);
    }
    if (trusted(m, HEADING)) m.bearing(SIGNALS.headingTrueDeg, 4);
    // Seapath counts heave downwards.
    if (trusted(m, HEIGHT)) m.value(SIGNALS.heaveM, 5, -1);
  } else if (kind === 24) {
    if (trusted(m, ROLL_AND_PITCH)) {
      m.value(SIGNALS.rollRateDegPerS, 2);
      m.value(SIGNALS.pitchRateDegPerS, 3);
    }
    if (trusted(m, HEADING)) m.value(SIGNALS.yawRateDegPerS, 4);
  } else m.skip("unsupported-message");
}

/** Other PASHR messages have a name where this one has a time. Heave is left out: its sign varies by maker. */
function pashr(m: Message): void {
  if (m.fields.length(1) > 0 && Number.isNaN(timeOfDayMs(m.fields, 1))) return m.skip("unsupported-message");
  if (m.labelled(2, "T")) m.bearing(SIGNALS.headingTrueDeg, 2);
  m.value(SIGNALS.heelDeg, 4);
  m.value(SIGNALS.pitchDeg, 5);
}

export const ATTITUDE_SENTENCES: Record<string, SentenceType> = {
  HRM: { fields: 5, decode: hrm },
  PRDID: { fields: 3, decode: prdid },
  PSXN: { fields: 5, decode: psxn },
  PASHR: { fields: 6, decode: pashr },
};
