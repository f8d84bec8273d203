import { expect, test } from "vitest";
import { barred, inState, raised, sailing } from "../support/sailing.js";

function underWay() {
  const ship = sailing("sailing-cargo");
  ship.order("loading-condition", { condition: "laden" });
  ship.run(12);
  for (const { id } of ship.alarms()) ship.order("acknowledge", { alarm: id });
  return ship;
}

function latched() {
  const ship = underWay();
  ship.order("stop");
  return ship
    .until((ship) => ["fore", "main"].every((unit) => inState("secured", unit)(ship)), { withinS: 400 })
    .run(2);
}

const outputs = (ship) => ship.plant.state().panels.panel;
const press = (ship, button) => ship.fault(`${button}-button`).run(0.5).fault(`${button}-button`, false).run(1);
const asked = (ship) => ship.loop.answers.filter(({ request }) => request.user === "panel");
const waiting = (ship) => ship.alarms().filter(({ state }) => state === "unacknowledged");

function look(ship, lamp) {
  const seen = new Set(Array.from({ length: 6 }, () => outputs(ship.run(0.2))[lamp]));
  return seen.size > 1 ? "flashing" : seen.has(true) ? "on" : "off";
}

test("under way, only the running lamp is lit and the sounder is quiet", () => {
  const lit = Object.entries(outputs(underWay().run(2))).filter(([, on]) => on);
  expect(lit.map(([name]) => name)).toEqual(["sounderQuiet", "runningLamp"]);
});

test("each press acknowledges one alarm, and the lamp turns steady after the last", () => {
  const ship = underWay().fault("earth-fault").fault("low-voltage");
  ship.until(() => waiting(ship).length === 2, { withinS: 60 });
  expect([look(ship, "alarmLamp"), look(ship, "sounderQuiet"), look(ship, "powerFailureLamp")]).toEqual([
    "flashing",
    "off",
    "on",
  ]);
  const [, second] = waiting(ship);
  expect(waiting(press(ship, "acknowledge"))).toEqual([second]);
  press(ship, "acknowledge");
  expect([look(ship, "alarmLamp"), look(ship, "sounderQuiet")]).toEqual(["on", "on"]);
  expect(asked(ship).map(({ refusal }) => refusal)).toEqual([null, null]);
});

test("a stuck acknowledge button acknowledges nothing, and raises a warning", () => {
  const ship = underWay().fault("acknowledge-button").run(1).fault("earth-fault");
  ship.until(raised("button-stuck/panel/acknowledgeButton"), { withinS: 32 });
  expect(waiting(ship)).toHaveLength(2);
  expect(asked(ship)).toEqual([]);
});

test("the reset button reaches safety as a request of the user panel", () => {
  const ship = latched();
  expect([look(ship, "securedLamp"), look(ship, "runningLamp")]).toEqual(["on", "off"]);
  press(ship, "reset");
  expect(asked(ship)).toMatchObject([{ request: { command: "reset", unit: "all" }, refusal: null }]);
  expect([ship.guard().firstCause, look(ship, "securedLamp")]).toEqual([null, "off"]);
});

test("safety refuses the panel while a cause stands, and a button held until it passes resets nothing", () => {
  const ship = latched().fault("emergency-stop").run(1).fault("reset-button").run(1);
  ship.fault("emergency-stop", false).holds(barred(), { forS: 20 });
  expect(asked(ship).map(({ refusal }) => refusal)).toEqual([expect.stringContaining("emergency-stop")]);
});

test("a button that is down at start-up, or when the board returns, does nothing", () => {
  const ship = latched().fault("reset-button").fault("acknowledge-button");
  ship.plant.advance(200);
  ship.loop.restart("monitor");
  ship.run(3).fault("reset-button", false).fault("acknowledge-button", false).run(1);
  ship.fault("device-silent:panel").run(5).fault("reset-button").fault("acknowledge-button");
  ship.fault("device-silent:panel", false).holds(barred(), { forS: 10 });
  expect(asked(ship)).toEqual([]);
});

test("a reset pressed while the hub is down is not kept for later", () => {
  const ship = latched();
  ship.loop.frozen.hub = true;
  press(press(ship, "reset").run(8), "reset");
  expect(look(ship, "runningLamp")).toBe("flashing");
  ship.loop.frozen.hub = false;
  ship.holds(barred(), { forS: 10 });
  expect(asked(ship).map(({ refusal }) => refusal)).toEqual(["The safety system is not heard."]);
});

test("the key switch puts control in local mode, and it stays there when the board falls silent", () => {
  const ship = underWay().fault("local-key").run(2);
  expect(look(ship, "localLamp")).toBe("on");
  expect(ship.fault("device-silent:panel").run(5).loop.control.keyLocal).toBe(true);
});

test("a silent board alarms, and shows the alarm on its return [fault 27]", () => {
  const ship = underWay().fault("device-silent:panel").until(raised("device-lost/panel"), { withinS: 5 });
  ship.fault("board-reset").run(1);
  expect(Object.values(outputs(ship))).not.toContain(true);
  ship.fault("device-silent:panel", false).until(raised("panel-reset/panel"), { withinS: 2 });
  expect([look(ship, "alarmLamp"), look(ship, "runningLamp")]).toEqual(["flashing", "on"]);
});

test("a reset sounds the sounder, and outputs that stay low alarm until they follow [fault 28]", () => {
  const ship = underWay().fault("board-outputs-stuck").fault("board-reset");
  expect(outputs(ship).sounderQuiet).toBe(false);
  const id = "panel-output/panel/runningLamp";
  ship
    .until(raised("panel-reset/panel"), { withinS: 2 })
    .until(raised(id), { withinS: 5 })
    .holds(raised(id), { forS: 20 });
  ship.fault("board-outputs-stuck", false).until(() => ship.alarm(id).state === "rectified", { withinS: 8 });
});
