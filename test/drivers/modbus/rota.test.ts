import fc from "fast-check";
import { expect, test } from "vitest";
import { MissedReply, ModbusException } from "../../../drivers/modbus/connection.js";
import { Rota } from "../../../drivers/modbus/rota.js";

const TIMEOUT_MS = 100;

/** A line in simulated time, whose stations always have something to ask. A reply takes 10 ms. */
function line(count, safety = -1) {
  let nowMs = 0;
  const rota = new Rota(() => nowMs);
  const dead = new Set();
  for (let unitId = 0; unitId < count; unitId++) {
    const exchange = { request: { unitId, timeoutMs: TIMEOUT_MS }, answered() {}, failed() {} };
    rota.add({ drivesSafety: unitId === safety, next: () => exchange, unreachable() {} });
  }
  function run(forMs, failure = new MissedReply("silent")) {
    const asked = [];
    for (const endMs = nowMs + forMs; nowMs < endMs;) {
      const exchange = rota.next();
      const unit = exchange?.request.unitId;
      nowMs += dead.has(unit) ? TIMEOUT_MS : 10;
      if (!exchange) continue;
      asked.push(unit);
      if (dead.has(unit)) exchange.failed(failure);
      else exchange.answered([]);
    }
    return asked;
  }
  return { dead, run };
}

test("dead devices, however many, take a fifth of the line, and each is found on its return", () => {
  const failures = fc.constantFrom(
    new MissedReply("silent"),
    new ModbusException(11, "the gateway's device is silent"),
  );
  fc.assert(
    fc.property(fc.subarray([0, 1, 2, 3, 4, 5], { minLength: 1, maxLength: 5 }), failures, (units, failure) => {
      const { dead, run } = line(6);
      for (const unit of units) dead.add(unit);
      run(3000, failure);
      const asked = run(10_000, failure);
      expect(asked.filter((unit) => dead.has(unit)).length * TIMEOUT_MS).toBeLessThanOrEqual(2000 + TIMEOUT_MS);
      expect(new Set(asked).size).toBe(6);
      dead.delete(units.at(-1));
      run(3000, failure);
      expect(run(500, failure).filter((unit) => unit === units.at(-1)).length).toBeGreaterThan(3);
    }),
    { numRuns: 30 },
  );
});

test("when all its neighbours die at once, the device with the permits waits for one of them at a time", () => {
  const { dead, run } = line(5, 4);
  for (const unit of [0, 1, 2, 3]) dead.add(unit);
  expect(run(440)).toEqual([0, 4, 1, 4, 2, 4, 3, 4]);
});
