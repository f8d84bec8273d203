import { expect, test } from "vitest";
import { nr206 } from "../../../src/rules/index.js";

const cylinder = { designPressureMPa: 20, boreMm: 200, tensileMPa: 540, yieldMPa: 360, material: "steel" };

test("a cylinder's shell has the pressure's thickness plus corrosion, and a floor [NR206 Sec 7 4.2.4]", () => {
  expect(nr206.cylinderShell(cylinder).minimumThicknessMm).toBeCloseTo((20 * 200) / (400 - 20) + 0.75);
  expect(nr206.cylinderShell({ ...cylinder, designPressureMPa: 1 }).minimumThicknessMm).toBeCloseTo(3 + 200 / 1500);
});

test("a stocky rod carries 55% of its yield load, and a slender one less [NR206 Sec 7 4.2.6]", () => {
  const rod = (reachM) => nr206.pistonRod({ diameterMm: 100, reachM, yieldMPa: 235 }).permissibleKN;
  expect(rod(0.3)).toBeCloseTo((0.55 * 235 * Math.PI * 50 ** 2) / 1000);
  expect(rod(2)).toBeLessThan(rod(0.3) / 2);
});

test("test pressures follow the design pressure in each range [NR206 Sec 7 4.2.7]", () => {
  expect(nr206.cylinderShell(cylinder).testPressureMPa).toBe(30);
  const pumps = [2, 10, 30].map((designPressureMPa) => nr206.pumpTestPressure({ designPressureMPa }).testPressureMPa);
  expect(pumps).toEqual([3, 14.4, 40.4].map((value) => expect.closeTo(value)));
});
