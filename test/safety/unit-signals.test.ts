import { expect, test } from "vitest";
import { profileOf } from "../../src/safety/profiles.js";
import {
  readConfiguration,
  readInterlock,
  readLoads,
  readPosition,
  unitSignals,
} from "../../src/safety/unit-signals.js";
import { setValue } from "../../src/signals/reading.js";
import { healthy } from "../support/safety-bench.js";

const PARTS = [
  { channel: "u.a", permissible: 100, preload: 10, perKN: 2 },
  { channel: "u.b", permissible: 200, preload: 0, perKN: 1 },
  { channel: "u.unmeasured", permissible: 50, preload: 5, perKN: 0.5 },
];

/** A unit with these sensors. `read` changes some of their values, and gives the machine's inputs. */
function fitted(rig, values, more = {}) {
  const unit = { id: "u", rig, rotor: { maxRpm: 200 }, ...more };
  const readings = Object.fromEntries(Object.keys(values).map((name) => [`u.${name}`, {}]));
  const signals = unitSignals(unit, { parts: PARTS }, readings);
  const inputs = healthy({ stepsDone: [] });
  function read(changes = {}, { windAngleDeg = 40, rollDeg = 0, gustMps = 10 } = {}) {
    for (const [name, value] of Object.entries({ ...values, ...changes })) setValue(readings[`u.${name}`], value);
    inputs.gustMps = gustMps;
    readLoads(signals, inputs);
    readPosition(signals, profileOf(unit), inputs, windAngleDeg);
    readInterlock(signals, inputs, rollDeg);
    return inputs;
  }
  return { signals, read };
}
const WING = { a: 80, b: 0, setPercent: 50, angleDeg: 0 };
const TILT = { tilt: { maxWindMps: 20, maxRollDeg: 10 } };

test("a part with no sensor carries the greatest force that the others show", () => {
  const { signals, read } = fitted("rotor-sail", { a: -50, b: 10 });
  expect(signals).toMatchObject({ utilisations: [NaN, NaN, NaN], position: { tiltDeg: NaN }, configurationId: "" });
  expect(read()).toMatchObject({ utilisation: 0.5, loadsKnown: true });
  expect(signals.utilisations).toEqual([0.5, 0.05, 0.3]);
  expect(read({ b: 80 }).utilisation).toBe(0.9);
  expect(read({ a: NaN, b: 80 })).toMatchObject({ utilisation: 0.9, loadsKnown: false });
  expect(read({ b: NaN })).toMatchObject({ utilisation: 0.5, loadsKnown: false });
  expect(signals.utilisations).toEqual([0.5, NaN, 0.3]);
  expect(read({ a: NaN, b: NaN }).utilisation).toBeNaN();
});

test("a rotor is stopped by its speed alone, and needs no wind direction", () => {
  const { read } = fitted("rotor-sail", { a: 10, b: 0, rpm: -13 });
  expect(read({}, { windAngleDeg: NaN })).toMatchObject({ stepsDone: [false], unloaded: false, positionKnown: true });
  expect(read({}, { windAngleDeg: NaN })).toMatchObject({ windKnown: true, windAngleKnown: false, interlock: null });
  expect(read({ rpm: 5 }, { gustMps: NaN })).toMatchObject({ stepsDone: [true], unloaded: true, windKnown: false });
  expect(read({ rpm: NaN }).positionKnown).toBe(false);
});

test("a wing needs a direction, and one that cannot furl must be flat to be feathered", () => {
  const rigid = fitted("rigid-wing", WING).read;
  expect(rigid({ angleDeg: 40 })).toMatchObject({ stepsDone: [false], windKnown: true });
  expect(rigid({ angleDeg: 40, setPercent: 0 }).stepsDone).toEqual([true]);
  expect(rigid({ angleDeg: NaN }).positionKnown).toBe(false);
  const soft = fitted("soft-wing", WING).read;
  expect(soft({ angleDeg: 40 }).stepsDone).toEqual([true, false]);
  expect(soft({}, { windAngleDeg: NaN }).windKnown).toBe(false);
  const kite = fitted("kite", { ...WING, tetherM: 20 }, TILT).read();
  expect([kite.stepsDone.slice(0, 3), kite.interlock]).toEqual([[false, true, false], null]);
});

test("a released wing is unloaded when all its loads are known to be low", () => {
  const { read } = fitted("rigid-wing", WING);
  expect([{}, { a: 40 }, { a: 40, b: NaN }].map((loads) => read(loads).unloaded)).toEqual([false, true, false]);
});

test("a suction wing that stands across the wind is not unloaded by stopping its fan", () => {
  const { read } = fitted("suction-wing", { ...WING, setPercent: 0 });
  expect(read()).toMatchObject({ stepsDone: [true, false], unloaded: false });
  expect(read({ angleDeg: 40 }).unloaded).toBe(true);
});

test("deck, wind and roll forbid tilting, also when unknown, and let go only well inside their limits", () => {
  const { read } = fitted("rigid-wing", { ...WING, tiltDeg: 90, deckClear: 1 }, TILT);
  expect(read({ deckClear: NaN })).toMatchObject({ interlock: "deck", positionKnown: true, stepsDone: [false, true] });
  expect(read({ deckClear: 0 }).interlock).toBe("deck");
  const inWind = [20, 20.1, 18.1, 18, NaN].map((gustMps) => read({}, { gustMps }).interlock);
  expect(inWind).toEqual([null, "wind", "wind", null, "wind"]);
  const rolling = [10, 10.1, 9.1, 9, NaN].map((rollDeg) => read({}, { rollDeg }).interlock);
  expect(rolling).toEqual([null, "roll", "roll", null, "roll"]);
});

test("the wind limit is that of the smallest configuration that covers the setting", () => {
  const { signals, read } = fitted("rigid-wing", WING);
  const configurations = [
    { id: "full", settingPercent: 100, maxGustMps: 15, sectors: [] },
    { id: "half", settingPercent: 50, maxGustMps: 22, sectors: [] },
    { id: "storm", settingPercent: 20, maxGustMps: 30, sectors: [{ fromDeg: 90, toDeg: 180, maxGustMps: 18 }] },
  ];
  const limits = (setPercent, windAngleDeg = 40) => {
    const inputs = read({ setPercent }, { windAngleDeg });
    readConfiguration(signals, configurations, inputs);
    return `${signals.configurationId} ${inputs.windLimitMps} ${inputs.secureWindMps}`;
  };
  expect([limits(54), limits(53), limits(0)]).toEqual(["full 15 30", "half 22 30", "storm 30 30"]);
  expect([limits(NaN), limits(50, 120)]).toEqual(["full 15 30", "half 18 18"]);
});
