import { expect, test } from "vitest";
import { createSafety, latchesOf, restartLatches, stepSafety } from "../../src/safety/system.js";
import { because, SETTINGS } from "../support/safety-bench.js";

const part = { id: "pin", kind: "accessory", breakingLoadKN: 1000, creepSensitive: false, pretensionKN: 0, share: 1 };
const common = { automaticRelease: true, parts: [part] };
const UNITS = [
  { ...common, id: "r", name: "Rotor", rig: "rotor-sail", rotor: { maxRpm: 200 } },
  { ...common, id: "w", name: "Wing", rig: "rigid-wing", tilt: { maxWindMps: 20, maxRollDeg: 5 } },
];
const SHIP = {
  apparentWindSpeedMps: 10,
  apparentWindAngleDeg: 40,
  heelDeg: 2,
  emergencyStopClosed: 1,
  powerAvailable: 1,
};
const ROTOR = { "r.rpm": 100, "r.pin.loadKN": 1 };
const WING = { "w.setPercent": 50, "w.angleDeg": 0, "w.tiltDeg": 0, "w.deckClear": 1, "w.pin.loadKN": 1 };

/** A rotor and a wing on one I/O module that obeys. `tick` changes sensors for good, and gives the events. */
function aboard({ latches = {}, sensors = {}, ticks = 2 } = {}) {
  const values = { ...SHIP, ...ROTOR, ...WING, ...sensors };
  const signals = Object.keys(values).map((measures) => ({ measures }));
  const outputs = ["heartbeat", "r.permit", "w.permit"].map((drives) => ({ drives }));
  const manual = { configurations: [{ id: "full", settingPercent: 100, maxGustMps: 25, sectors: [] }] };
  const devices = [{ id: "io", owner: "safety", signals, outputs }];
  const machinery = { hydraulicVeryLowBar: 100 };
  const safety = createSafety(
    { settings: SETTINGS, ship: { deckImmersionDeg: 20 }, units: UNITS, manual, devices, machinery },
    latches,
  );
  let nowMs = 0;
  function tick(changes = {}, { requests = [], afterMs = 50, silentMs = 0, readBackAgeMs = 0 } = {}) {
    nowMs += afterMs;
    const good = (ageMs) => (value) => ({ value, quality: "good", receivedMs: nowMs - ageMs });
    const samples = Object.values(Object.assign(values, changes)).map(good(0));
    const frame = { samples, readBack: safety.outputs.map(good(readBackAgeMs)) };
    stepSafety(safety, { frame, requests, controlHeardMs: nowMs - silentMs, wallMs: 1e6 + nowMs }, nowMs);
    return safety.events;
  }
  function ask(command, fields = {}) {
    const request = { command, user: "chief", ...fields };
    tick({}, { requests: [request] });
    expect(safety.answers.map((answer) => answer.request)).toEqual([request]);
    return safety.answers[0].refusal;
  }
  for (let at = 0; at < ticks; at++) tick();
  return { safety, tick, ask, causes: () => safety.units.map(({ machine }) => machine.latch?.first.cause ?? null) };
}

test("a start is silent until the units are armed, and the heartbeat holds each level for two ticks", () => {
  const { safety, tick } = aboard({ ticks: 0 });
  expect(safety).toMatchObject({ outputs: [0, 0, 0], events: [], answers: [], causesChanged: false });
  expect([tick(), safety.outputs.join(""), safety.causesChanged]).toEqual([[], "100", false]);
  expect(tick()).toEqual(["r", "w"].map((unit) => ({ type: "state", unit, state: "armed" })));
  expect(safety.units[1].inputs).toMatchObject({ gustMps: expect.closeTo(10), staticHeelDeg: 2, interlock: null });
  const after = (afterMs) => tick({}, { afterMs }) && safety.outputs.join("");
  expect([50, 50, 50, 74, 1].map(after)).toEqual(["011", "011", "111", "111", "011"]);
});

test("a trip is reported once, with its cause, its step and its time", () => {
  const { safety, tick, ask } = aboard();
  expect(ask("stop", { unit: "r" })).toBeNull();
  expect(safety.events).toEqual([
    { type: "action", unit: "r", action: "secure", ...because("stop-order"), text: "A stop was ordered." },
    { type: "state", unit: "r", state: "securing" },
    { type: "step", unit: "r", step: "brake" },
  ]);
  expect([tick(), safety.answers, safety.outputs.slice(1)]).toEqual([[], [], [0, 1]]);
  expect(tick({ "r.rpm": 1 })).toEqual([{ type: "state", unit: "r", state: "secured" }]);
  expect(latchesOf(safety)).toEqual({ r: { action: "secure", first: because("stop-order"), wallMs: 1e6 + 150 } });
  tick({}, { requests: ["reset", "stop"].map((command) => ({ command, unit: "r" })) });
  expect(safety.events).toMatchObject([{ type: "action", action: "secure" }]);
  expect(ask("reset", { unit: "all" })).toBeNull();
  expect(safety.events).toEqual([
    { type: "action", unit: "r", action: "none", cause: null },
    { type: "state", unit: "r", state: "armed" },
  ]);
});

test("a refused reset names the units and what stands", () => {
  const { safety, tick, ask } = aboard();
  tick({ emergencyStopClosed: 0 });
  expect([safety.causesChanged, tick() && safety.causesChanged]).toEqual([true, false]);
  const stop = "cannot be reset: the emergency stop is pressed (emergency-stop)";
  expect(ask("reset", { unit: "all" })).toBe(`Rotor, Wing ${stop}.`);
  tick({ "r.rpm": NaN });
  expect(ask("reset", { unit: "all" })).toBe(
    `Rotor ${stop}, the unit's speed or position is not known (position-lost). Wing ${stop}.`,
  );
});

test("a late tick, an old read-back and a silent control trip just past their limits", () => {
  for (const [cause, lateness, limitMs] of [
    ["safety-stall", "afterMs", 800],
    ["safety-io-lost", "readBackAgeMs", 800],
    ["control-lost", "silentMs", 5000],
  ]) {
    const { tick, causes } = aboard();
    tick({}, { [lateness]: limitMs });
    expect(causes()).toEqual([null, null]);
    tick({}, { [lateness]: limitMs + 1 });
    expect(causes()).toEqual([cause, cause]);
  }
  const starting = aboard({ ticks: 1 });
  starting.tick({}, { afterMs: 900 });
  expect(starting.causes()).toEqual([null, null]);
});

test("very low oil pressure secures a wing and not a rotor, and only where it is measured", () => {
  const low = (sensors) => aboard({ sensors, ticks: 1 }).safety.units.map(({ inputs }) => inputs.hydraulicsLow);
  expect(low({ hydraulicPressureBar: 5 })).toEqual([false, true]);
  expect(low({ hydraulicPressureBar: 200 })).toEqual([false, false]);
  expect(low({})).toEqual([false, false]);
});

test("overrides are set, renewed, ended and reported, one for each cause", () => {
  const { safety, tick, ask } = aboard();
  const override = (cause, durationS) => ask("override", { unit: "w", cause, reason: "survey", durationS });
  expect([override("wind", 10), override("heel", 10)]).toEqual([null, null]);
  expect(safety.events).toEqual([{ type: "overrides", unit: "w", causes: ["wind", "heel"] }]);
  expect(tick()).toEqual([]);
  override("wind", 20);
  ask("end-override", { unit: "w", cause: "heel" });
  expect(safety.units[1].machine.overrides).toEqual([
    { cause: "wind", user: "chief", reason: "survey", leftMs: 19_900 },
  ]);
  ask("end-override", { unit: "all", cause: "wind" });
  expect(safety.events).toEqual([{ type: "overrides", unit: "w", causes: [] }]);
  expect(override("emergency-stop", 10)).toMatch(/^"emergency-stop" cannot be overridden. These can: overload, wind, /);
});

test("a loading condition brings its own limits, and what cannot be done is refused", () => {
  const { safety, ask } = aboard();
  safety.limits.conditions.push({ ...safety.loading, id: "ballast", heelDeg: 7 });
  expect(ask("loading-condition", { condition: "ballast" })).toBeNull();
  expect(safety.events).toEqual([{ type: "loading-condition", condition: "ballast" }]);
  expect(safety.units[0].inputs.heelLimitDeg).toBe(7);
  expect(ask("loading-condition", { condition: "x" })).toBe('There is no loading condition "x". Use default, ballast.');
  expect(ask("stop", { unit: "x" })).toBe('There is no unit "x". Use r, w or all.');
  expect(ask("silence")).toBe("Safety does not take this command.");
});

test("latches outlive the process, and an unclean stop latches the other units too", () => {
  const kept = { action: "release", first: because("overload"), wallMs: 5 };
  const latches = restartLatches({ r: kept }, ["r", "w"], 9);
  expect(latches).toEqual({ r: kept, w: { action: "secure", first: because("safety-restart"), wallMs: 9 } });
  const { safety } = aboard({ latches });
  expect([latchesOf(safety), safety.outputs.slice(1)]).toEqual([latches, [0, 0]]);
});

test("a wing is released when the anemometer runs ahead of its gust under a high load", () => {
  const { safety, tick, causes } = aboard({ ticks: 80 });
  const { permissible } = safety.units[1].signals.limits.parts[0];
  for (let at = 0; at < 4; at++) tick({ "w.pin.loadKN": 0.82 * permissible });
  expect(causes()).toEqual([null, null]);
  for (let at = 0; at < 4; at++) tick({ apparentWindSpeedMps: 14 });
  expect(causes()).toEqual([null, "load-surge"]);
});
