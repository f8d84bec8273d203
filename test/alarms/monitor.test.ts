import { expect, test } from "vitest";
import { CATALOGUE } from "../../src/alarms/catalogue.js";
import { CAUSES } from "../../src/safety/causes.js";
import { raised, sailing } from "../support/sailing.js";

test("every cause of securing has its own alarm, and every title fits an alert sentence [NR206 Sec 7 5.4.2]", () => {
  const ids = CATALOGUE.map(({ id }) => id);
  expect(new Set(ids).size).toBe(ids.length);
  for (const { id, action } of CAUSES) if (action !== "reduce") expect(ids).toContain(id);
  for (const { title } of CATALOGUE) expect(title.length, title).toBeLessThanOrEqual(16);
});

test("fault 23: an acknowledged or silenced load warning does not cover the trip that follows", () => {
  const ship = sailing().set({ turbulence: 0, waveHeightM: 0 }).run(60);
  ship.set({ loadFactor: 0.82 / ship.truth().utilisation }).until(raised("high-load/rotor-1"), { withinS: 5 });
  ship.run(1).order("silence", {});
  ship.order("acknowledge", { alarm: "high-load/rotor-1" });
  expect(ship.plant.state().sounding).toBe(false);
  ship.set({ loadFactor: 10 }).until(raised("overload/rotor-1"), { withinS: 1 }).run(0.2);
  expect(ship.plant.state().sounding).toBe(true);
  expect(ship.alarms()[0].priority).toBe("alarm");
});

test("a dead gateway is one alarm, not one for each of its sensors", () => {
  const ship = sailing().fault("device-silent:alarm-io").run(30);
  expect(ship.alarms().map(({ id }) => id)).toEqual(["device-lost/alarm-io"]);
});

test("a dead hub is not blamed on the roles behind it [NR206 Sec 7 5.2.1]", () => {
  const ship = sailing();
  ship.loop.frozen.hub = true;
  expect(
    ship
      .run(30)
      .alarms()
      .map(({ id }) => id),
  ).toEqual(["hub-silent"]);
});

test("a silent safety system alarms, and clears nothing that it had raised [NR206 Sec 7 5.1.4]", () => {
  const ship = sailing().fault("emergency-stop").until(raised("emergency-stop"), { withinS: 1 });
  ship.loop.frozen.safety = true;
  ship.until(raised("safety-silent"), { withinS: 5 }).holds(raised("emergency-stop"), { forS: 30 });
});
