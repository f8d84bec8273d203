import { describe, expect, test } from "vitest";
import { controlState } from "../../src/messages/control-state.js";
import { barred, inState, permitted, raised, running, safe, sailing } from "../support/sailing.js";

const RIGS = ["rotor-bulker", "wing-coaster", "kite-tanker"];
const shown = (ship) => controlState(ship.loop.control, null, "");
const steady = (name) => sailing(name, { settleS: 0 }).set({ trueWindMps: 10, trueWindAngleDeg: 120 }).run(70);
const position = ({ loop, truth }) => ({
  percent: truth().setPercent ?? (100 * truth().rpm) / loop.vessel.units[0].rotor.maxRpm,
  angleDeg: truth().angleDeg ?? 0,
});
const near = (held, within) => (ship) =>
  Math.abs(position(ship).percent - held.percent) < within &&
  Math.abs(position(ship).angleDeg - held.angleDeg) < within;

function transfer(ship, mode) {
  ship.fault("local-key", mode === "local");
  if (mode !== "local") {
    // The key is read within a poll, and the bridge's choice goes in behind it.
    ship.until(() => !ship.loop.control.keyLocal, { withinS: 2 });
    expect(ship.order("mode", { mode })).toBeNull();
  }
  return ship.until(() => shown(ship).mode === mode, { withinS: 2 });
}

describe.each(RIGS)("%s", (name) => {
  test.each(["remote", "local"])("automatic to %s and back moves nothing suddenly [NR206 Sec 7 1.1.3]", (mode) => {
    const ship = transfer(steady(name), mode);
    const held = position(ship);
    expect(held.percent).toBeGreaterThan(30);
    ship.holds(near(held, 4), { forS: 30 });
    transfer(ship, "automatic").holds(near(held, 7), { forS: 2 }).holds(running(), { forS: 30 });
  });

  test("a trim set by hand stands through local and remote, and is left gently [NR206 Sec 7 1.1.3]", () => {
    const ship = transfer(steady(name), "remote");
    expect(ship.order("set", { unit: "all", settingPercent: 20 })).toBeNull();
    const held = position(ship.run(30));
    expect(held.percent).toBeCloseTo(20, 0);
    transfer(ship, "local").holds(near(held, 1), { forS: 10 });
    transfer(ship, "remote").holds(near(held, 1), { forS: 10 });
    transfer(ship, "automatic").holds(near(held, 4), { forS: 2 });
    ship.until(() => position(ship).percent > 45, { withinS: 30 });
  });

  test("manoeuvring takes the thrust off, and the sea state brings it back [NR206 Sec 7 5.2.2]", () => {
    const ship = steady(name);
    const { thrustKN } = ship.truth();
    ship.order("operation", { operation: "manoeuvring" });
    ship.until(safe(), { withinS: 120 }).run(5);
    ship.holds(() => Math.abs(ship.truth().thrustKN) < 0.2 * thrustKN, { forS: 30 });
    ship.order("operation", { operation: "sea" });
    ship.until(running(), { withinS: 60 });
  });

  test("harbour stows the units, and only an order deploys them again [NR206 Sec 7 5.2.2]", () => {
    const ship = steady(name);
    ship.order("operation", { operation: "harbour" });
    ship.until(safe(), { withinS: 120 });
    expect(ship.order("deploy")).toMatch(/harbour/);
    ship.order("operation", { operation: "sea" });
    ship.holds(safe(), { forS: 20 });
    expect(ship.order("deploy")).toBeNull();
    ship.until(running(), { withinS: 60 });
  });

  test("after a black-out nothing starts until a reset and an order [NR206 Sec 7 5.1.3]", () => {
    const ship = steady(name).fault("black-out").until(barred(), { withinS: 2 });
    ship.run(20).fault("black-out", false).until(safe(), { withinS: 150 }).holds(safe(), { forS: 20 });
    expect(raised("power-lost")(ship)).toBe(true);
    expect(ship.order("deploy")).toMatch(/Reset first/);
    expect(ship.order("reset")).toBeNull();
    ship.until(permitted(), { withinS: 2 }).holds(safe(), { forS: 20 });
    expect(ship.order("deploy")).toBeNull();
    ship.until(running(), { withinS: 150 });
  });

  test("under local control a reset does not catch a unit that is running down [NR206 Sec 7 5.4.6]", () => {
    const ship = transfer(steady(name), "local");
    ship.order("stop");
    expect(ship.order("reset")).toBeNull();
    ship.until(safe(), { withinS: 120 });
  });
});

test("a folded wing stands up and draws again", () => {
  const ship = steady("wing-coaster");
  const { id } = ship.loop.vessel.units.find(({ tilt }) => tilt);
  ship.order("stop");
  ship.until(inState("secured", id), { withinS: 200 });
  expect(ship.truth(id).tiltDeg).toBeGreaterThan(80);
  expect([ship.order("reset"), ship.order("deploy")]).toEqual([null, null]);
  ship.until(() => ship.truth(id).tiltDeg < 1 && ship.truth(id).running, { withinS: 150 });
});

test("the bridge alone selects the mode, and the key switch goes before it [NR206 Sec 7 5.1.2]", () => {
  const ship = sailing();
  ship.order("station", { station: "engine-room" });
  expect(ship.order("mode", { mode: "remote", from: "engine-room" })).toMatch(/on the bridge/);
  expect(ship.order("mode", { mode: "remote" })).toBeNull();
  transfer(ship, "local");
  expect(shown(ship).station).toBe("local");
  expect(ship.order("mode", { mode: "automatic" })).toMatch(/key switch/);
  expect(ship.order("stow")).toMatch(/key switch/);
  expect(ship.order("stop")).toBeNull();
  ship.until(safe(), { withinS: 60 }).fault("local-key", false).run(2);
  expect(shown(ship).mode).toBe("remote");
});

test("one station commands at a time, and all are shown its last order [NR206 Sec 7 5.2.3]", () => {
  const ship = sailing();
  const stow = { unit: "rotor-2", from: "engine-room" };
  expect(ship.order("stow", stow)).toMatch(/bridge station is in command/);
  expect(ship.order("station", { station: "engine-room", from: "engine-room" })).toMatch(/in command/);
  expect(shown(ship).lastOrder).toBeNull();
  ship.order("station", { station: "engine-room" });
  expect(ship.order("stow")).toMatch(/engine-room station is in command/);
  expect(ship.order("stow", stow)).toBeNull();
  expect(shown(ship)).toMatchObject({
    station: "engine-room",
    lastOrder: { user: "crew", command: "stow", unit: "rotor-2" },
    units: { "rotor-2": { orderPercent: 0 } },
  });
  expect(ship.order("station", { station: "bridge" })).toBeNull();
});

test("one order sets all units, where the mode, the operation and the manual allow it [NR206 Sec 7 5.2.4]", () => {
  const ship = sailing();
  const set = (settingPercent) => ship.order("set", { unit: "all", settingPercent });
  expect(set(40)).toMatch(/remote mode only/);
  transfer(ship, "remote");
  expect(set(40)).toBeNull();
  expect(Object.values(shown(ship).units).map(({ orderPercent }) => orderPercent)).toEqual([40, 40, 40]);
  ship.set({ trueWindMps: 22 }).run(10);
  expect(set(100)).toMatch(/manual does not allow 100%/);
  ship.order("operation", { operation: "manoeuvring" });
  expect(set(40)).toMatch(/manoeuvring/);
});

test("a kite cannot be set to an angle that it cannot fly", () => {
  const ship = transfer(sailing("kite-tanker"), "remote");
  expect(ship.order("set", { unit: "kite", settingPercent: 30, angleDeg: -20 })).toMatch(/0 to 60/);
});
