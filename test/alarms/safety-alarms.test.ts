import { expect, test } from "vitest";
import { alarmOf, kindOf, vesselWith } from "./scenes.js";

const UNHEARD = { peers: { safety: null } };

test.each(
  `wind overload/a heel wind-lost load-lost/a position-lost/a power-lost hydraulics-low control-lost emergency-stop
   safety-io-lost output-fault/a load-surge/a safety-stall safety-restart vessel-changed stop-order`.split(/\s+/),
)("the safety action %s alarms while its cause or its latch stands [NR206 Sec 7 5.4.2] [NR206 Sec 7 Tab 4]", (id) => {
  const { when, text } = alarmOf(id);
  const [cause, unit] = id.split("/");
  const [latched, standing] = [{ firstCause: cause }, { firstCause: "other", blocking: [cause] }];
  expect([when({ a: latched }), when({ a: standing }), when(), when(UNHEARD)]).toEqual([true, true, false, undefined]);
  expect(when({ b: latched })).toBe(!unit);
  expect(text({ a: standing })).toMatch(/^Fore secured\. [A-Z][a-z ][^A-Z]{3}.+[a-z]\.$/);
  expect(kindOf(cause)).toMatchObject({ ofSafetyState: true, priority: cause === "stop-order" ? "caution" : "alarm" });
});

test("a common cause hides the inputs and outputs that fail with it, and nothing else [NR206 Sec 7 5.4.3]", () => {
  for (const firstCause of ["safety-io-lost", "safety-stall", "power-lost", "emergency-stop"]) {
    const causes = ["load-lost", "position-lost", "output-fault", "overload"];
    const truths = causes.map((cause) => alarmOf(`${cause}/a`).when({ a: { firstCause, blocking: causes } }));
    expect(truths).toEqual([false, false, false, true]);
  }
  const a = { firstCause: "power-lost", blocking: ["hydraulics-low", "wind"] };
  const during = (id, blackOut) => alarmOf(id).when({ a, blackOut });
  expect([during("hydraulics-low", true), during("hydraulics-low", false), during("wind", true)]).toEqual([
    false,
    true,
    true,
  ]);
});

test("a safety alarm names its units and the trip, and grows worse with each trip and release [NR206 Sec 7 5.4.5]", () => {
  const { text, level } = alarmOf("wind");
  const a = { firstCause: "heel", blocking: ["wind"], trips: 2, trip: { text: "Heel." } };
  const b = { firstCause: "wind", trips: 3, action: "release", trip: { text: "Gust." } };
  expect(text({ a, b })).toBe("Fore, Aft released. Gust.");
  expect(text({ a: { firstCause: "wind" } })).toBe("Fore secured. The wind is above the operating limit.");
  expect([level({ a, b: { trips: 9 } }), level({ b }), level({ a, b }), level(UNHEARD)]).toEqual([2, 4, 6, 0]);
  const overload = { firstCause: "overload", trips: 1 };
  expect(alarmOf("overload/a").level({ a: overload, b: overload })).toBe(1);
});

test("a release and a unit that is not safe have their own alarms [NR206 Sec 7 5.2.5]", () => {
  const [released, failed] = [alarmOf("released/a"), alarmOf("unit-failed/a")];
  const guards = [{ action: "release" }, { action: "release", firstCause: "overload" }, { state: "failed" }];
  expect(guards.map((a) => [released.when({ a }), failed.when({ a })])).toEqual([
    [true, false],
    [false, false],
    [false, true],
  ]);
  expect(`${released.text()} ${failed.text()}`).toMatch(/^Fore .* released\. Fore has not reached/);
});

test("a reduction warns, with its reason [NR206 Sec 7 5.4.4]", () => {
  const { when, text } = alarmOf("reduced");
  expect([when({ b: { action: "reduce" } }), when()]).toEqual([true, false]);
  expect(text({ b: { action: "reduce", reason: "Gust." } })).toBe("Aft reduced. Gust.");
  expect([text({ b: { action: "reduce" } }), text()]).toEqual(["Aft reduced.", "reduced."]);
});

test("a high load warns until it is an overload [NR206 Sec 7 Tab 4]", () => {
  const { when, text } = alarmOf("high-load/a");
  expect([0.81, 0.78, 0.74, null].map((utilisation) => when({ a: { utilisation } }))).toEqual([
    true,
    undefined,
    false,
    undefined,
  ]);
  expect(when({ a: { utilisation: 1, firstCause: "overload" } })).toBe(false);
  expect(text({ a: { utilisation: 0.81 } })).toBe("Fore is at 81% of its permissible load.");
});

test("a high wind warns while a unit is in service", () => {
  const { when, text } = alarmOf("high-wind");
  const gust = (apparentWindGustMps, more) => ({ values: { apparentWindGustMps }, ...more });
  expect([27.1, 26, 25].map((mps) => when(gust(mps)))).toEqual([true, undefined, false]);
  expect(when(gust(40, { a: { permit: false }, b: { permit: false } }))).toBe(false);
  expect(text(gust(27.1, { b: { secureWindMps: 28 } }))).toBe("Gust 27.1 m/s. Securing begins at 28.0 m/s.");
});

const PARTS = [
  { id: "mast", name: "Mast", group: "rig", fatigue: {} },
  { id: "keel", name: "Keel", group: "hull" },
];

test.each([
  ["structure-high", 0.9],
  ["structure-overload", 1],
])("%s watches the parts that are not of a rig", (id, limit) => {
  expect(kindOf(id).subjects(vesselWith(), PARTS)).toHaveLength(1);
  const { when, text } = alarmOf(`${id}/keel`, vesselWith(), PARTS);
  const used = (share) => ({ values: { "utilisation/keel": share } });
  expect([0.01, -0.01, -0.06].map((past) => when(used(limit + past)))).toEqual([true, undefined, false]);
  expect(text(used(1.02))).toBe("Keel is at 102% of its permissible load.");
});

test("fatigue warns at 80% of a part's life, and again at its end", () => {
  expect(kindOf("fatigue").subjects(vesselWith(), PARTS)).toHaveLength(1);
  const { when, level, text } = alarmOf("fatigue/mast", vesselWith(), PARTS);
  const used = (share) => ({ values: { "lifeUsed/mast": share } });
  expect([when(used(0.7)), when(used(0.81)), level(used(0.99)), level(used(1))]).toEqual([false, true, 0, 1]);
  expect(text(used(0.81))).toBe("Mast has used 81% of its fatigue life.");
});
