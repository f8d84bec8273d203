import type { Message, SentenceType } from "./message.js";
import { type Signal, SIGNALS } from "./signals.js";

/** Whole names, in capitals. An angle with any other name is never taken for heel or pitch. */
const NAMED_ANGLES = new Map<string, Signal>([
  ...["ROLL", "HEEL", "HEEL ANGLE"].map((name) => [name, SIGNALS.heelDeg] as const),
  ...["PTCH", "PITCH", "TRIM"].map((name) => [name, SIGNALS.pitchDeg] as const),
  ["RUDDER", SIGNALS.rudderAngleDeg],
]);

function transducer(m: Message, first: number): void {
  const type = m.fields.letter(first);
  const unit = m.fields.letter(first + 2);
  const field = first + 1;
  m.transducer = m.fields.string(first + 3).trim();
  switch (type) {
    case "A": {
      const signal = NAMED_ANGLES.get(m.transducer.toUpperCase()) ?? SIGNALS.transducerAngleDeg;
      return m.value(signal, field, unit === "D" ? 1 : NaN);
    }
    case "N":
      return m.value(SIGNALS.transducerForceKN, field, unit === "N" ? 1e-3 : NaN);
    case "C":
      return m.value(SIGNALS.transducerTemperatureC, field, unit === "C" ? 1 : NaN);
    case "P":
      if (unit === "P") return m.value(SIGNALS.transducerPressureBar, field, 1e-5);
      return m.value(SIGNALS.transducerPressureBar, field, unit === "B" ? 1 : NaN);
    case "T":
      return m.value(SIGNALS.transducerRpm, field, unit === "R" ? 1 : NaN);
    case "G":
      return m.value(SIGNALS.transducerValue, field);
    default:
      return m.skip("unknown-unit");
  }
}

function xdr(m: Message): void {
  for (let first = 1; first + 2 < m.fields.count; first += 4) transducer(m, first);
}

export const TRANSDUCER_SENTENCES: Record<string, SentenceType> = { XDR: { fields: 4, decode: xdr } };
