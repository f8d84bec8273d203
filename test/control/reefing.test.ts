import { expect, test } from "vitest";
import { controlState } from "../../src/messages/control-state.js";
import { safetyState } from "../../src/messages/safety-state.js";
import { barred, running, sailing } from "../support/sailing.js";

const QUICK_RIGS = ["rotor-bulker", "wing-coaster", "kite-tanker"];
const shown = ({ loop }) => controlState(loop.control, safetyState(loop.safety, ""), "");
const reef = (ship) => Object.values(shown(ship).units)[0].configuration;

test.each(QUICK_RIGS)("%s reefs ahead of a squall, so that safety has only to secure [NR206 Sec 7 5.1.1]", (name) => {
  for (const seed of [1, 2, 3]) {
    const ship = sailing(name, { scenario: "squall", seed });
    ship.until(() => ship.loop.safety.units.some(({ machine }) => machine.action !== "none"), { withinS: 110 });
    expect(ship.guard()).toMatchObject({ action: "secure", firstCause: "wind" });
    expect(reef(ship)).toBe("reduced");
  }
});

test("cloth, which is too slow for a squall, is already being reefed when safety steps in", () => {
  const ship = sailing("sailing-cargo", { scenario: "squall" });
  ship.until(() => ship.guard().action !== "none", { withinS: 110 });
  expect(reef(ship)).not.toBe("full");
  ship.until(() => ship.guard().firstCause === "wind", { withinS: 60 });
});

test("a wind that hovers at a limit does not make the reef hunt, and needs no order [NR206 Sec 7 5.1.1]", () => {
  const ship = sailing("rotor-bulker", { settleS: 0 }).set({ trueWindMps: 15.5, turbulence: 0.1 }).run(120);
  const reefs = Array.from({ length: 900 }, () => reef(ship.run(1)));
  expect(reefs).toContain("intermediate");
  expect(reefs.filter((each, at) => at > 0 && each !== reefs[at - 1]).length).toBeLessThanOrEqual(12);
  ship.set({ trueWindMps: 10 }).until(() => reef(ship) === "full", { withinS: 180 });
  ship.holds(running(), { forS: 30 });
});

test("a kite depowers through gusts that would overload its tether", () => {
  const ship = sailing("kite-tanker", { settleS: 0 }).set({ trueWindMps: 16, trueWindAngleDeg: 150, turbulence: 0.13 });
  ship.run(60).holds(() => ship.truth().permit && ship.truth().utilisation < 0.87, { forS: 600 });
  expect(ship.truth().thrustKN).toBeGreaterThan(100);
});

test("in remote mode the crew is told to reef, and about how long there is", () => {
  const ship = sailing("rotor-bulker", { settleS: 120 });
  ship.order("mode", { mode: "remote" });
  expect(shown(ship)).toMatchObject({ advice: "Sailing within limits.", timeToLimitS: null });
  const told = [];
  for (let second = 0; second < 200 && ship.guard().action === "none"; second++)
    told.push(shown(ship.set({ trueWindMps: 10 + 0.12 * second }).run(1)));
  const { advice, timeToLimitS } = told.at(-30);
  expect(advice).toMatch(/^Reef now: limit in about \d+ s$/);
  expect(timeToLimitS).toBeGreaterThan(15);
  expect(timeToLimitS).toBeLessThan(60);
  ship.set({ trueWindMps: 35 }).until(barred(), { withinS: 10 }).run(2);
  expect(shown(ship).advice).toMatch(/^Secured/);
});
