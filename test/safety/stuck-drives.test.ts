import { expect, test } from "vitest";
import { withRig } from "../support/rigs.js";
import { inState, raised, sailing } from "../support/sailing.js";

function underFullSail(rig) {
  const { vessel, id } = withRig(rig);
  return { id, ship: sailing(vessel, { settleS: 40 }) };
}

test.each(["soft-wing", "modern-rig", "rigid-wing"])(
  "a %s that does not move when the wind calls for a reduction is released [NR206 Sec 7 5.4.1]",
  (rig) => {
    const { ship, id } = underFullSail(rig);
    ship.fault(`stuck-actuator:${id}`).set({ trueWindMps: 18, turbulence: 0 });
    ship.until(() => ship.guard(id).action !== "none", { withinS: 10 });
    ship.until(inState("released", id), { withinS: 2.5 }).until(raised(`no-response/${id}`), { withinS: 1 });
  },
);

test("a released wing is not shown as folding", () => {
  const ship = sailing("wing-coaster", { settleS: 40 }).set({ loadFactor: 10 });
  ship.until(inState("released", "wing-1"), { withinS: 5 }).run(20);
  expect(ship.guard("wing-1").steps.map(({ state }) => state)).toEqual(["done", "waiting"]);
});

test("the slowest rig is not taken for a stuck one while it reefs", () => {
  const { ship, id } = underFullSail("traditional-rig");
  ship.set({ trueWindMps: 16, turbulence: 0 }).until(() => ship.guard(id).action === "reduce", { withinS: 10 });
  ship.holds(() => ship.guard(id).action !== "release", { forS: 60 });
});
