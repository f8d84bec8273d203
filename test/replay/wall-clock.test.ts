import fc from "fast-check";
import { expect, test } from "vitest";
import { sailing } from "../support/sailing.js";

const SECONDS = 50;

/** Overrides, trips, silence, a crash and a reset, with all that was decided. `steps` sets the clock at some seconds. */
function decisions(steps) {
  const ship = sailing("rotor-bulker", { settleS: 5 });
  const story = {
    1: () => ship.order("override", { unit: "all", cause: "wind-lost", reason: "test", durationS: 20 }),
    3: () => ship.set({ trueWindMps: 40 }),
    12: () => ship.order("silence", {}),
    15: () => ship.set({ trueWindMps: 8 }).loop.restart("monitor"),
    20: () => ship.loop.restart("safety"),
    25: () => ship.loop.restart("control"),
    45: () => ship.order("reset"),
  };
  const seen = [];
  for (let second = 0; second < SECONDS; second++) {
    ship.loop.startWallMs = steps.get(second) ?? ship.loop.startWallMs;
    story[second]?.();
    const { safety, control, monitor } = ship.run(1).loop;
    const list = ship.alarms().map(({ id, state }) => `${id} ${state}`);
    seen.push([...safety.outputs, ...control.outputs, ...monitor.outputs, ...list]);
  }
  const events = ship.events.map((event) => ({ ...event, raisedWallMs: 0 }));
  return { seen, events, answers: ship.loop.answers };
}

test("no step of the wall clock changes an output, an event, an answer or the order of the alarm list", () => {
  const steady = decisions(new Map());
  expect(steady.events.filter(({ action }) => action === "secure").length).toBeGreaterThan(0);
  const step = fc.tuple(fc.nat(SECONDS), fc.integer({ min: 0, max: Date.UTC(2100, 0) }));
  fc.assert(
    fc.property(fc.array(step, { minLength: 15, maxLength: 40 }), (steps) => {
      expect(decisions(new Map(steps))).toEqual(steady);
    }),
    { numRuns: 3, endOnFailure: true },
  );
});
