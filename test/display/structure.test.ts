import { expect, test } from "vitest";
import { armToDraw, axisOver, gzAtM } from "../../src/display/structure/gz-plot.js";
import { lifeText } from "../../src/display/structure/life.js";

test("an axis holds zero and every value in round steps", () => {
  expect(axisOver([-0.1, 0.93], 6).ticks).toEqual([-0.2, 0, 0.2, 0.4, 0.6, 0.8, 1]);
  expect(axisOver([0], 6).to).toBeGreaterThan(0);
});

test("the ship's place on the curve is the same to either side, and unknown past the table", () => {
  const curve = { heelDeg: [0, 10, 20], gzM: [0, 0.4, 0.6] };
  expect([0, 5, -15, 21].map((deg) => gzAtM(curve, deg))).toEqual([0, 0.2, 0.5, null]);
});

test("the arm drawn is that of the fullest unit, and the fullest of all while that is unknown", () => {
  const steps = [{ id: "full" }, { id: "reefed" }, { id: "storm" }];
  const condition = { configurations: { fore: steps, main: steps }, curve: { arms: steps } };
  const units = { fore: { configuration: "storm" }, main: { configuration: "reefed" } };
  expect(armToDraw(condition, { units }).id).toBe("reefed");
  expect(armToDraw(condition, null).id).toBe("full");
});

test("a trace of fatigue does not read as none", () => {
  expect([0, 3e-8, 0.0123, 1.2].map(lifeText)).toEqual(["0%", "< 0.01%", "1.23%", "120.0%"]);
});
