import { expect, test } from "vitest";
import { damageOf, goodman, life, miner, spectrum } from "../../../src/rules/fatigue/index.js";

const curve = { slope: 3, referenceRangeMPa: 90, referenceCycles: 2e6 };

test("Miner's sum counts leftovers as halves", () => {
  const { cycles, damage } = miner({ stressMPa: [-20, 10, -30, 50, -10, 30, -40, 40, -20], ...curve });
  expect(cycles).toBe(4);
  expect(damage * 1e7).toBeCloseTo(7.50343, 4);
  expect(miner({ stressMPa: [5, 5, 5], ...curve })).toEqual({ cycles: 0, damage: 0 });
});

test("the slope changes at the knee, without a step", () => {
  const kneed = { ...curve, kneeCycles: 16e6, slopeBeyondKnee: 5 };
  const millions = [180, 45, 22.5].map((rangeMPa) => life({ rangeMPa, ...kneed }).cyclesToFailure / 1e6);
  expect(millions).toEqual([0.25, 16, 512].map((each) => expect.closeTo(each, 6)));
});

test("a tensile mean shortens the life, and a compressive one earns nothing", () => {
  expect(goodman({ rangeMPa: 45, meanMPa: 200, tensileMPa: 400 }).equivalentRangeMPa).toBe(90);
  const blocks = { rangesMPa: [45, 90], counts: [1e6, 5e5], meansMPa: [200, -200] };
  expect(spectrum({ ...blocks, ...curve, goodmanTensileMPa: 400 }).damage).toBeCloseTo(0.75, 9);
  expect(damageOf(10, 1, { ...curve, goodmanTensileMPa: 400 }, 500)).toBe(1);
});

test("half a knee, ragged blocks and a mean past the strength are refused", () => {
  expect(() => life({ rangeMPa: 50, ...curve, kneeCycles: 1e7 })).toThrow(/needs both/);
  expect(() => spectrum({ rangesMPa: [1, 2], counts: [1], ...curve })).toThrow(/one figure for each range/);
  expect(() => miner({ stressMPa: [400, 500], ...curve, goodmanTensileMPa: 400 })).toThrow(/tensile strength/);
});
