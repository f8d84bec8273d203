import { expect, test } from "vitest";
import { KNOTS } from "../../src/display/page.js";
import { peakOf, tracesOf, windChart } from "../../src/display/trends/charts.js";
import { happenings } from "../../src/display/trends/happenings.js";
import { tripFigures } from "../../src/display/unit/unit-words.js";

test("a chart is in the display's unit, keeps a broken step's peak unjoined, and shows the stricter limit", () => {
  const series = {
    apparentWindGustMps: { low: [5, 6, null], high: [10, 20, null], broken: [1] },
    windLimitMps: { low: [15, 15, 15], high: [30, 15, 15], broken: [] },
  };
  const [gust, mean, reduce] = tracesOf(windChart(null, KNOTS), { series, count: 3 });
  expect(gust.whole).toEqual([true, false, false]);
  expect(peakOf(gust)).toBeCloseTo(38.88, 2);
  expect([peakOf(gust, 2), peakOf(mean)]).toEqual([null, null]);
  expect(peakOf(reduce, 0)).toBeCloseTo(29.16, 2);
});

test("a unit's events leave out the other units', and keep the ship's", () => {
  const units = ["a", "b"].map((id) => ({ id, name: id.toUpperCase() }));
  const events = [
    { type: "action", unit: "a", action: "secure", text: "Power is lost." },
    { type: "request", command: "reset", user: "mate", order: { unit: "b" }, ok: false },
    { type: "mode", mode: "remote" },
  ];
  const texts = (unitId) => happenings(events, units, unitId).map(({ text }) => text);
  expect(texts("a")).toEqual(["Secure. Power is lost.", "Remote mode"]);
  expect(texts(null)).toEqual(["A: Secure. Power is lost.", "B: Reset by mate, refused", "Remote mode"]);
});

test("a gust just above its limit reads as above it in knots", () => {
  const unit = { firstCause: "wind", trip: { value: 30.001, limit: 30, text: "" } };
  expect(tripFigures(unit, KNOTS)).toBe("Gust 58.4 kn, above the limit of 58.3 kn.");
});

test("a latch that outlives a restart is marked once, and a trip after the restart is marked too", () => {
  const at = (second) => new Date(1000 * second).toISOString();
  const secure = (unit, second) => ({
    role: "safety",
    type: "action",
    unit,
    action: "secure",
    cause: "wind",
    time: at(second),
  });
  const events = [secure("a", 10), { role: "safety", type: "started", time: at(20) }, secure("a", 21), secure("b", 22)];
  const marks = (some, safety) => happenings(some, [], null, safety).map(({ mark, text }) => mark?.letter ?? text);
  const afterwards = ["The safety system started", "Still latched: wind", "S"];
  expect(marks(events)).toEqual(["S", ...afterwards]);
  const latched = (second) => ({ firstCause: "wind", trip: { time: at(second) } });
  expect(marks(events.slice(1), { units: { a: latched(10), b: latched(22) } })).toEqual(afterwards);
});
