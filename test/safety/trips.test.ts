import { expect, test } from "vitest";
import { barred, example, inState, permitted, raised, running, safe, sailing } from "../support/sailing.js";

test("the squall is met by reducing, an alarm and securing, with no part overloaded [NR206 Sec 7 5.4.1] [NR206 Sec 7 5.4.4]", () => {
  const ship = sailing("rotor-bulker", { scenario: "squall", running: false, settleS: 0 });
  ship.until(running(), { withinS: 25 });
  ship.until(({ loop }) => loop.control.units[0].reef === 2, { withinS: 75 });
  expect(ship.guard().firstCause).toBeNull();
  ship.holds(({ truth }) => truth().utilisation < 1, { forS: 60 });
  expect(ship.guard()).toMatchObject({ state: "secured", firstCause: "wind", trip: { limit: 30 } });
  expect(ship.truth().safe).toBe(true);
  expect(ship.alarm("wind")).toMatchObject({ priority: "alarm", state: "unacknowledged" });
});

test("a steady breeze gives no action and no alarm [NR206 Sec 7 5.1.1]", () => {
  const ship = sailing().holds(running(), { forS: 900 });
  expect(ship.events.filter(({ type }) => type === "action" || type === "alarm")).toEqual([]);
});

test("a secured rotor stays stopped when the wind drops, and a reset starts nothing [NR206 Sec 7 5.4.6]", () => {
  const ship = sailing().set({ trueWindMps: 38 }).until(safe(), { withinS: 60 });
  expect(ship.order("reset")).toMatch(/cannot be reset: the wind is too strong/);
  expect(ship.order("deploy")).toMatch(/Reset first/);
  ship.set({ trueWindMps: 9 }).holds(barred(), { forS: 300 });
  expect(ship.order("reset")).toBeNull();
  ship.until(permitted(), { withinS: 1 }).holds(safe(), { forS: 120 });
  expect(ship.order("deploy")).toBeNull();
  ship.until(running(), { withinS: 60 });
});

test("a stop that is reset within one tick of control still cancels the order to sail [NR206 Sec 7 5.4.6]", () => {
  const ship = sailing();
  ship.loop.order({ command: "stop", unit: "rotor-1" });
  ship.run(0.05).loop.order({ command: "reset", unit: "rotor-1" });
  ship.until(safe(), { withinS: 120 }).holds(safe(), { forS: 60 });
  expect(ship.truth("rotor-2").running).toBe(true);
});

test.each([
  ["wind-silent", "wind-lost", 7, "wind-lost"],
  ["wind-frozen", "wind-lost", 35, "wind-lost"],
  ["load-cell-cut:rotor-1", "load-lost", 1, "load-lost/rotor-1"],
  ["power-lost", "power-lost", 1, "power-lost"],
  ["emergency-stop", "emergency-stop", 0.3, "emergency-stop"],
  ["safety-io-silent", "safety-io-lost", 1.2, "safety-io-lost"],
])(
  "%s secures as %s, alarms, and needs a reset [NR206 Sec 7 2.1.3] [NR206 Sec 7 5.4.5]",
  (fault, cause, withinS, alarm) => {
    const ship = sailing().fault(fault).until(barred(), { withinS }).until(raised(alarm), { withinS: 2 }).run(10);
    expect(ship.guard().firstCause).toBe(cause);
    expect(ship.alarms().filter(({ priority }) => priority === "alarm")).toHaveLength(1);
    expect(ship.order("reset")).toContain(cause);
    ship.fault(fault, false).holds(barred(), { forS: 40 });
    expect(ship.order("reset")).toBeNull();
    ship.until(permitted(), { withinS: 1 });
  },
);

test("fault 22: a silent anemometer goes stale, alarms, and runs the loss-of-wind action", () => {
  const ship = sailing().fault("wind-silent").run(3.5);
  expect(ship.loop.safety.board.readings.apparentWindSpeedMps).toEqual({ value: NaN, quality: "stale" });
  expect(ship.loop.safety.board.readings.headingTrueDeg.quality).toBe("good");
  ship.until(raised("wind-lost"), { withinS: 4 }).until(inState("secured"), { withinS: 40 });
});

test("one of two anemometers may fail: it warns, and the ship sails on", () => {
  const ship = sailing().fault("device-silent:wind-fore").holds(running(), { forS: 30 });
  expect(ship.alarms().map(({ id }) => id)).toEqual(["device-lost/wind-fore"]);
});

test("a sudden overload releases within half a second [NR206 Sec 7 5.4.1]", () => {
  const ship = sailing().set({ loadFactor: 10 }).until(barred(), { withinS: 0.5 });
  expect(ship.guard()).toMatchObject({ action: "release", firstCause: "overload" });
});

test("a lasting heel secures, and a heavy roll does not", () => {
  const ship = sailing().set({ waveHeightM: 8 }).holds(permitted(), { forS: 120 });
  ship.set({ heelDeg: -22 }).until(barred(), { withinS: 60 });
  expect(ship.guard()).toMatchObject({ firstCause: "heel", trip: { limit: 17.1 } });
});

test("a silent control secures after 5 s [NR206 Sec 7 5.2.2]", () => {
  const ship = sailing();
  ship.loop.frozen.control = true;
  ship.holds(permitted(), { forS: 4.5 }).until(barred(), { withinS: 1 });
  expect(ship.guard().firstCause).toBe("control-lost");
});

test.each([0.85, 1.1, 30])("after a stall of %s s the permit does not come back [NR206 Sec 7 5.4.3]", (stallS) => {
  const ship = sailing();
  ship.loop.frozen.safety = true;
  ship.run(stallS).loop.frozen.safety = false;
  ship.run(0.1).holds(barred(), { forS: 30 });
  expect(ship.guard().firstCause).toBe("safety-stall");
});

test("a restart keeps the first cause of a latch, and latches the other units [NR206 Sec 7 5.1.3]", () => {
  const ship = sailing();
  ship.order("stop", { unit: "rotor-1" });
  ship.loop.restart("safety");
  ship.run(0.1).holds(barred("rotor-2"), { forS: 30 });
  expect([ship.guard("rotor-1").firstCause, ship.guard("rotor-2").firstCause]).toEqual([
    "stop-order",
    "safety-restart",
  ]);
});

test("a welded permit relay is found, and the unit is released [NR206 Sec 7 5.4.3]", () => {
  const ship = sailing().fault("welded-relay:rotor-1");
  ship.order("stop");
  ship.until(raised("output-fault/rotor-1"), { withinS: 2 }).until(safe(), { withinS: 40 });
  expect(ship.guard()).toMatchObject({ action: "release", firstCause: "stop-order" });
});

test("an input that never comes gives no permit, and is a trip when the self-check ends", () => {
  const ship = sailing("rotor-bulker", { running: false, settleS: 0 }).fault("wind-silent");
  ship.holds(barred(), { forS: 19 });
  expect(ship.guard().state).toBe("starting");
  ship.holds(barred(), { forS: 3 });
  expect(ship.guard().firstCause).toBe("wind-lost");
});

test("a part without a sensor is guarded through the load of the others", () => {
  const vessel = example();
  vessel.units[0].parts = [
    ...vessel.units[0].parts,
    { id: "pin", kind: "accessory", breakingLoadKN: 600, creepSensitive: false, share: 1, pretensionKN: 0 },
  ];
  const { parts, utilisation } = sailing(vessel).guard();
  expect(parts.pin / parts.bearing).toBeCloseTo(375 / 0.85 / 250, 1);
  expect(utilisation).toBe(parts.pin);
});

test("an order for a unit that does not exist is refused by name", () => {
  expect(sailing().order("stop", { unit: "rotor-9" })).toMatch(/no unit "rotor-9"/);
});
