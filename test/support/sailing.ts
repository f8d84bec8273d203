import { expect } from "vitest";
import { createShip } from "../../simulators/ship.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { alarmState } from "../../src/messages/alarm-state.js";
import { safetyState } from "../../src/messages/safety-state.js";
import { ClosedLoop } from "../../src/replay/closed-loop.js";

export const example = (name = "rotor-bulker") => structuredClone(loadVessel(name).vessel);

/** A vessel under way in simulated time, with the real cores in charge of the plant. */
export function sailing(vessel = "rotor-bulker", { scenario = "steady", seed = 1, settleS = 15, running = true } = {}) {
  if (typeof vessel === "string") vessel = example(vessel);
  const plant = createShip(vessel, { scenario, seed, running });
  const events = [];
  const loop = new ClosedLoop(vessel, plant, { onEvent: (event) => events.push(event) });
  const first = vessel.units[0]?.id;
  const ticks = (seconds) => Math.round((1000 * seconds) / vessel.settings.tickMs);
  const ship = {
    loop,
    plant,
    events,
    guard: (unit = first) => safetyState(loop.safety, "").units[unit],
    truth: (unit = first) => plant.state().units[unit],
    alarms: () => alarmState(loop.monitor, "").alarms,
    alarm: (id) => ship.alarms().find((alarm) => alarm.id === id),
    set: (values) => (plant.set(values), ship),
    fault: (name, active = true) => (plant.fault(name, active), ship),
    run(seconds) {
      for (let tick = 0; tick < ticks(seconds); tick++) loop.tick();
      return ship;
    },
    until(condition, { withinS }) {
      for (let tick = 0; tick < ticks(withinS) && !condition(ship); tick++) loop.tick();
      expect(
        condition(ship),
        `not within ${withinS} s: ${condition}\n${JSON.stringify(events.slice(-6))}`,
      ).toBeTruthy();
      return ship;
    },
    holds(condition, { forS }) {
      for (let tick = 0; tick < ticks(forS) && condition(ship); tick++) loop.tick();
      expect(
        condition(ship),
        `ended at ${loop.nowMs} ms: ${condition}\n${JSON.stringify(events.slice(-6))}`,
      ).toBeTruthy();
      return ship;
    },
    /** Gives the refusal, or null. */
    order(command, more = { unit: "all" }) {
      loop.answers.length = 0;
      loop.order({ command, ...more });
      ship.until(() => loop.answers.length > 0, { withinS: 1 }).run(0.4);
      return loop.answers[0].refusal;
    },
  };
  return ship.run(settleS);
}

export const permitted = (unit) => (ship) => ship.truth(unit).permit;
export const barred = (unit) => (ship) => !ship.truth(unit).permit;
export const running = (unit) => (ship) => ship.truth(unit).running;
export const safe = (unit) => (ship) => ship.truth(unit).safe;
export const inState = (state, unit) => (ship) => ship.guard(unit).state === state;
export const raised = (id) => (ship) => ship.alarm(id)?.state === "unacknowledged";
