import { expect, test } from "vitest";
import { GRACE_MS, notTripped, PERMIT_DROP, trend, withoutCause } from "../../bench/soak-judge.js";

const cut = { name: "cut", causes: ["load-lost"], mustTrip: true, unit: "a", fromMs: 1000, untilMs: 2000 };
const told = { atMs: 1600, unit: "a", cause: "load-lost" };
const dropped = { ...told, cause: PERMIT_DROP };

test("a trip has a cause only if a fault fits its time, unit and cause", () => {
  expect(withoutCause([cut], [told, dropped])).toEqual([]);
  for (const change of [{ atMs: 999 }, { atMs: 2001 + GRACE_MS }, { unit: "b" }, { cause: "safety-stall" }]) {
    const stray = { ...told, ...change };
    expect(withoutCause([cut], [told, stray])).toEqual([stray]);
  }
});

test("a permit that drops with no word from safety has no cause", () => {
  expect(withoutCause([cut], [dropped])).toEqual([dropped]);
});

test("a fault that must trip needs the cause and the open relay on every unit that it strikes", () => {
  const units = ["a", "b"];
  expect(notTripped(cut, [told, dropped], units)).toEqual([]);
  expect(notTripped(cut, [told], units)).toEqual(["a"]);
  expect(notTripped(cut, [dropped], units)).toEqual(["a"]);
  expect(notTripped({ ...cut, unit: undefined }, [told, dropped], units)).toEqual(["b"]);
  expect(notTripped({ ...cut, permitHolds: true }, [told], units)).toEqual([]);
  expect(notTripped({ ...cut, needs: "output-fault" }, [told, dropped], units)).toEqual(["a"]);
});

const hour = (change) =>
  trend(
    Array.from({ length: 360 }, (_, at) => ({
      atS: 10 * at,
      pid: 1,
      residentMB: 70,
      descriptors: 25,
      threads: 8,
      ...change(at),
    })),
  );

test("a leak and a restart are found, and a passing peak is not one", () => {
  expect(hour((at) => at === 359 && { residentMB: 200, descriptors: 90 })).toMatchObject({
    grown: [],
    restarted: false,
    descriptorRange: [25, 90],
  });
  const leaking = hour((at) => ({ residentMB: 70 + at / 30 }));
  expect(leaking.grown).toEqual(["memory"]);
  expect(leaking.slopeMBPerHour).toBeCloseTo(12);
  expect(hour((at) => at > 200 && { descriptors: 29, threads: 9 }).grown).toEqual(["descriptors", "threads"]);
  expect(hour((at) => at > 200 && { pid: 2 }).restarted).toBe(true);
});
