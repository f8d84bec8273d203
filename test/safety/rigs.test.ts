import { describe, expect, test } from "vitest";
import { PROFILES } from "../../src/safety/profiles.js";
import { withRig } from "../support/rigs.js";
import { barred, inState, permitted, running, safe, sailing } from "../support/sailing.js";

describe.each(Object.keys(PROFILES))("%s", (rig) => {
  const underWay = () => {
    const { vessel, id } = withRig(rig);
    return { id, ship: sailing(vessel).until(running(id), { withinS: 60 }).run(30) };
  };

  test("it sails, takes its steps in order at a stop, and sails again [NR206 Sec 7 2.1.1] [NR206 Sec 7 5.4.4]", () => {
    const { ship, id } = underWay();
    expect(ship.truth(id).netPowerKW).toBeGreaterThan(50);
    ship.order("stop", { unit: id });
    ship.until(inState("secured", id), { withinS: 200 }).run(5);
    const order = ship.guard(id).steps.map((step) => step.id);
    const taken = ship.events.filter(({ type, unit }) => type === "step" && unit === id).map(({ step }) => step);
    expect(taken).toEqual(order.filter((step) => taken.includes(step)));
    expect(ship.guard(id).steps.map(({ state }) => state)).toEqual(order.map(() => "done"));
    expect(ship.truth(id).safe).toBe(true);
    expect([ship.order("reset", { unit: id }), ship.order("deploy", { unit: id })]).toEqual([null, null]);
    ship.until(running(id), { withinS: 200 });
  });

  test("a stuck actuator escalates to a release [NR206 Sec 7 2.1.2]", () => {
    const { ship, id } = underWay();
    ship.fault(`stuck-actuator:${id}`).order("stop", { unit: id });
    ship.until(({ guard }) => guard(id).action === "release", { withinS: 160 });
    expect(ship.guard(id).firstCause).toBe("stop-order");
    expect(ship.events.findLast(({ type, unit }) => type === "action" && unit === id).cause).toBe("step-stuck");
  });

  test("the hard-wired emergency stop unloads it with safety dead [NR206 Sec 7 5.2.5]", () => {
    const { ship, id } = underWay();
    const { thrustKN } = ship.truth(id);
    ship.fault("welded-relay").fault("emergency-stop").loop.frozen.safety = true;
    ship.until(({ truth }) => truth(id).thrustKN < 0.25 * thrustKN, { withinS: 30 });
  });
});

test("a wing is freed when the wind's direction is lost, and a sheeted sail is furled", () => {
  const wings = sailing("wing-coaster").fault("wind-silent").until(barred(), { withinS: 8 }).run(1);
  expect(wings.guard()).toMatchObject({ action: "release", firstCause: "wind-lost" });
  wings.until(safe(), { withinS: 10 });
  const sails = sailing("sailing-cargo").fault("wind-silent").until(inState("secured"), { withinS: 60 });
  expect(sails.guard().action).toBe("secure");
});

test.each([
  ["wind", (ship, on) => ship.set({ trueWindMps: on ? 24 : 10 })],
  ["roll", (ship, on) => ship.set({ waveHeightM: on ? 14 : 1 })],
  ["deck", (ship, on) => ship.fault("deck-blocked", on)],
])("a wing stays feathered and upright while the %s interlock stands, and then folds", (interlock, impose) => {
  const ship = sailing("wing-coaster");
  impose(ship, true).run(40).order("stop");
  ship.until(inState("secured"), { withinS: 30 }).holds(({ truth }) => truth().tiltDeg === 0, { forS: 400 });
  expect(ship.guard()).toMatchObject({ interlock, action: "secure", steps: [{ state: "done" }, { state: "held" }] });
  impose(ship, false).until(({ truth }) => truth().tiltDeg > 85, { withinS: 300 });
});

test("an override covers one cause, shows who and why, and expires [NR206 Sec 7 5.4.5]", () => {
  const ship = sailing();
  const override = { unit: "rotor-1", cause: "load-lost", reason: "Cell being changed", durationS: 60 };
  expect(ship.order("override", { ...override, cause: "emergency-stop" })).toMatch(/cannot be overridden/);
  expect(ship.order("override", override)).toBeNull();
  ship.fault("load-cell-cut").holds(permitted("rotor-1"), { forS: 55 });
  expect(ship.guard()).toMatchObject({
    causes: ["load-lost"],
    overrides: [{ user: "crew", reason: "Cell being changed" }],
  });
  expect(ship.truth("rotor-2").permit).toBe(false);
  ship.until(barred("rotor-1"), { withinS: 6 });
});
