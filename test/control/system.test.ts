import { expect, test } from "vitest";
import { running, safe, sailing } from "../support/sailing.js";

test("a rotor turns the way that makes thrust, on either tack", () => {
  const ship = sailing();
  expect(ship.truth().rpm).toBeGreaterThan(50);
  ship.set({ trueWindAngleDeg: -90 }).run(120);
  expect(ship.truth().rpm).toBeLessThan(-50);
  expect(ship.truth().netPowerKW).toBeGreaterThan(200);
});

test("a rotor stands by in a head wind, and starts again when the wind pays", () => {
  const ship = sailing().set({ trueWindAngleDeg: 0 }).run(60);
  expect(ship.truth().netPowerKW).toBeLessThan(0);
  expect(ship.truth().running).toBe(false);
  ship.set({ trueWindAngleDeg: 90 }).until(running(), { withinS: 90 });
});

test("one order stows one unit or all [NR206 Sec 7 5.2.4]", () => {
  const ship = sailing();
  expect(ship.order("stow", { unit: "rotor-2" })).toBeNull();
  ship.until(safe("rotor-2"), { withinS: 90 }).holds(running("rotor-1"), { forS: 5 });
  ship.order("stow");
  ship.until(safe("rotor-1"), { withinS: 90 }).until(safe("rotor-3"), { withinS: 5 });
  expect(ship.guard().firstCause).toBeNull();
});

test("a restarted control comes up stowed [NR206 Sec 7 5.1.3]", () => {
  const ship = sailing();
  ship.loop.restart("control");
  ship.until(safe(), { withinS: 90 }).holds(safe(), { forS: 60 });
});
