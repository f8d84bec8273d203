import { describe, expect, test } from "vitest";
import { alarmOf, device, kindOf, safetyWith, vesselWith, wired } from "./scenes.js";

// The level that raises, and the value that clears.
describe.each([
  ["oil-level-low", "oilLevelPercent", 30, 35, "Oil level 29.9 %, below 30 %."],
  ["oil-pressure-low", "hydraulicPressureBar", 140, 150, "Oil pressure 139.9 bar, below 140 bar."],
  ["oil-pressure-very-low", "hydraulicPressureBar", 100, 110, "Oil pressure 99.9 bar, below 100 bar."],
  ["oil-hot", "oilTemperatureC", 70, 65, "Oil temperature 70.1 °C, above 70 °C."],
  ["air-pressure-low", "airPressureBar", 5.5, 6, "Air pressure 5.4 bar, below 5.5 bar."],
  ["air-lost", "airPressureBar", 3, 3.5, "Air pressure 2.9 bar, below 3 bar."],
  ["supply-voltage-low", "supplyVoltageV", 396, 407.9, "Supply 395.9 V, below 396 V."],
  ["instrument-voltage-low", "instrumentVoltageV", 21.6, 22.25, "Instrument supply 21.5 V, below 21.6 V."],
  ["insulation-low", "insulationKOhm", 100, 125, "Insulation 99.9 kOhm, below 100 kOhm."],
  ["icing", "airTemperatureC", 1, 2, "Air temperature 0.9 °C, below 1 °C."],
  ["vibration/b", "b.vibrationMmps", 7.1, 5.67, "Aft: vibration 7.2 mm/s, above 7.1 mm/s."],
  ["bearing-hot/b", "b.bearingTemperatureC", 85, 80, "Aft: bearing 85.1 °C, above 85 °C."],
  ["engine-overload", "engineLoadPercent", 100, 97, "Engine load 100.1 %, above 100 %."],
])("%s", (id, channel, limit, clears, text) => {
  test("a level alarm exists where it is wired, and has hysteresis and a delay [NR206 Sec 7 Tab 4]", () => {
    const [alarm, kind] = [alarmOf(id, wired("heelDeg", channel)), kindOf(id.split("/")[0])];
    const worse = 0.11 * Math.sign(limit - clears);
    const truths = [limit + worse, limit, clears + worse, clears, "stale"].map((value) =>
      alarm.when({ values: { [channel]: value } }),
    );
    expect(truths).toEqual([true, undefined, undefined, false, undefined]);
    expect(alarm.text({ values: { [channel]: limit + worse } })).toBe(text);
    expect(kind.delayMs).toBeGreaterThan(0);
    expect(kind.subjects(wired(channel), [])).toHaveLength(1);
    expect(kind.subjects(wired("heelDeg"), [])).toEqual([]);
  });
});

test("the levels are the vessel file's", () => {
  const vessel = wired("oilTemperatureC");
  vessel.machinery.oilHighC = 50;
  expect(alarmOf("oil-hot", vessel).when({ values: { oilTemperatureC: 51 } })).toBe(true);
});

const plant = () =>
  wired("hydraulicPressureBar", "oilTemperatureC", "airPressureBar", "supplyVoltageV", "watchdogClosed");

test.each([
  ["oil-pressure-low", { hydraulicPressureBar: 100, oilLevelPercent: 30 }],
  ["oil-pressure-very-low", { hydraulicPressureBar: 0 }],
  ["air-pressure-low", { airPressureBar: 3 }],
  ["air-lost", { airPressureBar: 0 }],
  ["supply-voltage-low", { supplyVoltageV: 0 }],
  ["drive-watchdog", { watchdogClosed: 0 }],
])("a black-out hides %s [NR206 Sec 7 2.2.1]", (id, values) => {
  const { when } = alarmOf(id, plant());
  expect([when({ values }), when({ values, blackOut: true })]).toEqual([true, undefined]);
});

test.each([
  ["oil-pressure-low", { values: { hydraulicPressureBar: 120, oilLevelPercent: 29 } }],
  ["oil-pressure-low", { values: { hydraulicPressureBar: 99 } }],
  ["oil-pressure-very-low", { values: { hydraulicPressureBar: 50 }, b: { blocking: ["hydraulics-low"] } }],
  ["oil-hot", { values: { oilTemperatureC: 90, oilLevelPercent: 29 } }],
  ["air-pressure-low", { values: { airPressureBar: 2.9 } }],
])("%s is left to the alarm that tells the cause: %j", (id, given) => {
  expect(alarmOf(id, plant()).when(given)).toBeUndefined();
});

test("a hidden alarm still clears, and a silent safety system hides nothing", () => {
  const { when } = alarmOf("oil-pressure-very-low", plant());
  expect(when({ values: { hydraulicPressureBar: 180 }, blackOut: true })).toBe(false);
  expect(when({ values: { hydraulicPressureBar: 50 }, peers: { safety: null } })).toBe(true);
});

test("a drive's watchdog alarms [NR206 Sec 7 Tab 4] [NR206 Sec 7 5.1.4]", () => {
  const { when, text, subject } = alarmOf("drive-watchdog", plant());
  expect(subject.unit).toBeNull();
  expect([0, 1, "stale"].map((watchdogClosed) => when({ values: { watchdogClosed } }))).toEqual([
    true,
    false,
    undefined,
  ]);
  expect(text()).toMatch(/watchdog/);
});

test("a stand-by pump that holds the pressure is told [NR206 Sec 7 Tab 4]", () => {
  const vessel = vesselWith([device("io", [], { owner: "control", outputs: [{ drives: "standbyPump" }] })]);
  const { when, text } = alarmOf("standby-pump", vessel);
  const at = (standbyPump, hydraulicPressureBar) =>
    when({ values: { hydraulicPressureBar }, peers: { control: { standbyPump } } });
  expect([at(true, 140), at(true, 139), at(false, 139), at(false, 180), when()]).toEqual([
    true,
    undefined,
    false,
    false,
    undefined,
  ]);
  expect(text()).toMatch(/below 140 bar/);
});

const engine = () => wired("engineLoadPercent", "telegraphOrder");

test("a low load counts only while power is shared and the engine runs ahead [NR206 Sec 7 5.5.2]", () => {
  const { when, text, subject } = alarmOf("engine-low-load", engine());
  const at = (engineLoadPercent, telegraphOrder, changes, more) => {
    const control = { sharingInService: true, ...changes };
    return when({ values: { engineLoadPercent, telegraphOrder }, peers: { control }, ...more });
  };
  expect([at(24, 1), at(24, "stale"), at(27, 1), at(28, 1)]).toEqual([true, true, undefined, false]);
  expect([at(0, 0), at(9, -1), at(9, 1, { sharingInService: false })]).toEqual([false, false, false]);
  expect([at(0, 0), at(9, 1, {}, { blackOut: true }), when()]).toEqual([false, undefined, undefined]);
  expect([subject.delayMs, text()]).toEqual([600_000, "The engine has run below 25% load for 600 s."]);
});

test("a crash stop is a caution, on a vessel with an engine [NR206 Sec 7 5.5.4]", () => {
  const { when, text } = alarmOf("crash-stop", engine());
  expect([{ crashStop: true }, { crashStop: false }, null].map((control) => when({ peers: { control } }))).toEqual([
    true,
    false,
    undefined,
  ]);
  expect(text()).toMatch(/crash stop/);
  expect(kindOf("crash-stop").subjects({ ...engine(), engine: undefined })).toEqual([]);
});

const motion = (longitudinalMps2, transverseMps2, verticalMps2) => ({ longitudinalMps2, transverseMps2, verticalMps2 });

test("accelerations are held to the designer's figures, for a unit at work and one put away", () => {
  const vessel = wired("a.longitudinalMps2", "a.transverseMps2", "a.verticalMps2", "b.verticalMps2");
  const accelerations = { normal: [motion(0, 0.5, 1), motion(0, -2, 1)], extreme: [motion(1, 5, 0)] };
  vessel.units[0].design = { accelerations };
  const limits = () =>
    kindOf("acceleration")
      .subjects(vessel)
      .map(({ id, limits }) => [id, limits.working, limits.stowed]);
  expect(limits()).toEqual([
    ["a.transverse", 2, 5],
    ["a.vertical", 1, 1],
  ]);
  const { when, text } = alarmOf("acceleration/a.transverse", vessel);
  const at = (value, more) => when({ values: { "a.transverseMps2": value }, ...more });
  const control = (units) => ({ peers: { control: { units }, safety: null } });
  expect([at(-2.1), at(1.9), at(1.8), at(4, { a: { state: "secured" } })]).toEqual([true, undefined, false, false]);
  expect([
    at(4, control({ a: { state: "stowed" } })),
    at(4, control({ a: { state: "running" } })),
    at(4, control({})),
  ]).toEqual([false, true, true]);
  expect(text({ values: { "a.transverseMps2": -2.1 } })).toBe("Fore: transverse acceleration 2.10 m/s², above 2 m/s².");
  Object.assign(accelerations, { normal: [motion(3, 0, 0)], extreme: undefined });
  expect(limits()).toEqual([["a.longitudinal", 3, 3]]);
});

test("an override is shown, with who gave it [NR206 Sec 7 5.4.5]", () => {
  const { when, text, level } = alarmOf("override/a");
  const a = {
    overrides: [
      { cause: "wind-lost", user: "chief" },
      { cause: "heel", user: "second" },
    ],
  };
  expect([when({ a }), when({ b: a }), level({ a }), kindOf("override").ofSafetyState]).toEqual([true, false, 2, true]);
  expect(text({ a })).toBe('Fore: chief has overridden "wind-lost". Fore: second has overridden "heel".');
});

test("a tilt that an interlock holds is told, with the interlock [NR206 Sec 7 5.2.3]", () => {
  const vessel = vesselWith();
  vessel.units[0].tilt = {};
  vessel.units[1].tilt = undefined;
  expect(kindOf("tilt-held").subjects(vessel)).toHaveLength(1);
  const { when, text } = alarmOf("tilt-held/a", vessel);
  expect(["held", "moving"].map((state) => when({ a: { steps: [{ state: "done" }, { state }] } }))).toEqual([
    true,
    false,
  ]);
  expect(["wind", "roll", "deck", null].map((interlock) => text({ a: { interlock } }))).toEqual(
    [": the wind is too strong", ": the ship rolls too much", ": the deck is not clear", ""].map(
      (why) => `Fore cannot tilt${why}.`,
    ),
  );
});

test("a lost heel is a failure of the stability system [NR206 Sec 7 5.2.3]", () => {
  const { when, text } = alarmOf("heel-lost");
  expect([when({ b: { causes: ["heel-lost"] } }), when()]).toEqual([true, false]);
  expect(text()).toMatch(/heel is not known/);
});

test("a loading condition is asked for only when a limit that depends on it is passed [NR206 Sec 7 5.2.3]", () => {
  const loaded = (...holds) =>
    vesselWith([], { stability: { conditions: holds.map((holdsManualWind) => ({ holdsManualWind })) } });
  expect(kindOf("no-loading-condition").subjects(loaded(false))).toEqual([]);
  const [tender, stiff] = [loaded(true, false), loaded(true, true)].map((vessel) =>
    alarmOf("no-loading-condition", vessel),
  );
  const truths = ({ when }) => [[], ["wind"], ["heel"]].map((causes) => when({ a: { causes } }));
  expect([truths(tender), truths(stiff)]).toEqual([
    [false, true, true],
    [false, false, true],
  ]);
  expect(tender.when({ peers: { safety: safetyWith({ causes: ["heel"] }, {}, { loadingCondition: "laden" }) } })).toBe(
    false,
  );
  expect(tender.when({ peers: { safety: null } })).toBeUndefined();
  expect(tender.text()).toMatch(/strictest/);
});
