import fc from "fast-check";
import { expect, test } from "vitest";
import { Envelope } from "../../../src/replay/watch/envelope.js";

test("however long the span, each step keeps its lowest and highest value, and an unknown is never hidden", () => {
  const value = fc.oneof(
    { arbitrary: fc.integer({ min: -99, max: 99 }), weight: 9 },
    { arbitrary: fc.constant(NaN), weight: 1 },
  );
  fc.assert(
    fc.property(fc.array(value, { minLength: 1, maxLength: 300, size: "max" }), (values) => {
      const envelope = new Envelope(0, 1, 10, 2);
      const { bytes } = envelope;
      for (const [timeMs, each] of values.entries()) envelope.add(timeMs, [0, each]);
      expect(envelope.bytes).toBe(bytes);
      expect(envelope.count).toBe(Math.ceil(values.length / envelope.stepMs));
      for (let step = 0; step < envelope.count; step++) {
        const all = values.slice(step * envelope.stepMs, (step + 1) * envelope.stepMs);
        const known = all.filter(Number.isFinite);
        const cell = { low: Math.min(...known), high: Math.max(...known), last: known.at(-1) };
        expect(envelope.cell(1, step)).toEqual(known.length ? { ...cell, whole: known.length === all.length } : null);
      }
    }),
    { numRuns: 50 },
  );
});
