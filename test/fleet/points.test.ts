import fc from "fast-check";
import { expect, test } from "vitest";
import { messageLines } from "../../src/fleet/points.js";
import { signalLines } from "../../src/history/influx-lines.js";

test("a roll-up is stored ashore just as a second is aboard, whatever its name", () => {
  const figure = fc.option(fc.double({ noNaN: true, noDefaultInfinity: true }));
  const names = fc.oneof(fc.string({ minLength: 1 }), fc.constantFrom("rotor-1.rpm", "a\nb", "a b,c=d\\"));
  fc.assert(
    fc.property(names, figure, figure, figure, (name, last, low, high) => {
      const record = { kind: "signals", role: "safety", timeMs: 7250, values: [[name, last, low, high]] };
      const second = { role: "safety", name, second: 7, last, low, high, quality: "good" };
      expect(messageLines("anna", [record], 0).slice(0, -1)).toEqual(signalLines("anna", second, 250));
    }),
  );
});
