import type { Message, SentenceType } from "./message.js";
import { SIGNALS } from "./signals.js";

function rsa(m: Message): void {
  if (m.valid(2)) m.value(SIGNALS.rudderAngleDeg, 1);
  if (m.fields.length(3) > 0 && m.valid(4)) m.value(SIGNALS.portRudderAngleDeg, 3);
}

function rpm(m: Message): void {
  if (!m.valid(5)) return;
  const kind = m.fields.letter(1);
  if (kind !== "S" && kind !== "E") return m.skip("malformed-field");
  m.transducer = kind + m.fields.string(2);
  m.value(kind === "S" ? SIGNALS.shaftRpm : SIGNALS.engineRpm, 3);
  m.value(SIGNALS.propellerPitchPercent, 4);
}

/** Positions 01 to 05 are ahead and 11 to 15 astern. They read as steps from stop, negative astern. */
function etl(m: Message): void {
  const kind = m.fields.letter(2);
  if (kind !== "O" && kind !== "A") return m.skip("malformed-field");
  const position = m.fields.number(3);
  if (position < 0 || position % 1 > 0) return m.skip("impossible-value");
  m.transducer = `E${m.fields.string(6)}`;
  m.put(kind === "O" ? SIGNALS.telegraphOrder : SIGNALS.telegraphAnswer, position > 10 ? 10 - position : position, 3);
}

export const MACHINERY_SENTENCES: Record<string, SentenceType> = {
  RSA: { fields: 4, decode: rsa },
  RPM: { fields: 5, decode: rpm },
  ETL: { fields: 6, decode: etl },
};
