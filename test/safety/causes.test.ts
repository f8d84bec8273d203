import { expect, test } from "vitest";
import { CAUSES, overridable } from "../../src/safety/causes.js";
import { unknownInputs } from "../../src/safety/inputs.js";
import { CAUSE_NAMES, reasonText } from "../../src/safety/wording.js";
import { healthy, SETTINGS } from "../support/safety-bench.js";

const name = ({ id, action }) => `${id} ${action}`;
const judged = (inputs, truth) => CAUSES.filter(({ when }) => when(inputs) === truth).map(name);

test("each row has its action, its times and its place in the order", () => {
  const row = (cause) =>
    `${name(cause)} ${cause.confirmMs(SETTINGS)} ${cause.clearMs}${cause.absence ? " absence" : ""}`;
  expect(CAUSES.map(row)).toEqual([
    "emergency-stop secure 0 250",
    "safety-stall secure 0 250",
    "power-lost secure 100 1000",
    "hydraulics-low secure 1000 3000",
    "overload release 200 1000",
    "overload secure 200 1000",
    "overload secure 4000 1000",
    "overload reduce 200 10000",
    "wind secure 0 3000",
    "wind secure 4000 3000",
    "wind reduce 0 10000",
    "no-response release 0 1000",
    "load-surge release 0 1000",
    "heel secure 1000 3000",
    "heel reduce 1000 10000",
    "safety-io-lost secure 0 500 absence",
    "safety-io-lost secure 500 500 absence",
    "output-fault release 1000 500",
    "output-fault secure 1000 500",
    "load-lost secure 600 500 absence",
    "position-lost secure 3000 500 absence",
    "wind-lost secure 2500 1000 absence",
    "control-lost secure 0 250 absence",
    "heel-lost reduce 10000 3000 absence",
  ]);
});

test("each input raises its own rows, leaves some undecided, and makes the rest false", () => {
  const loads = ["overload release", "overload secure", "overload secure", "overload reduce"];
  const winds = ["wind secure", "wind secure", "wind reduce"];
  const heels = ["heel secure", "heel reduce"];
  for (const [changes, raised, undecided = []] of [
    [{}, []],
    [{ unresponsive: true }, ["no-response release"]],
    [{ surging: true }, ["load-surge release"]],
    [{ emergencyStop: true }, ["emergency-stop secure"]],
    [{ emergencyStop: undefined }, ["safety-io-lost secure"], ["emergency-stop secure"]],
    [{ powerLost: true }, ["power-lost secure"]],
    [{ powerLost: undefined }, ["safety-io-lost secure"], ["power-lost secure"]],
    [{ stalled: true }, ["safety-stall secure"]],
    [{ hydraulicsLow: true }, ["hydraulics-low secure"]],
    [{ utilisation: 0.66 }, []],
    [{ utilisation: 0.67 }, [], loads.slice(2)],
    [{ utilisation: 0.71 }, loads.slice(2)],
    [{ utilisation: 0.81 }, loads.slice(1)],
    [{ utilisation: 0.91 }, loads],
    [{ utilisation: 0.81, loadsKnown: false }, [...loads.slice(1), "load-lost secure"], loads.slice(0, 1)],
    [{ gustMps: 20 }, [], winds.slice(1)],
    [{ gustMps: 21 }, winds.slice(1)],
    [{ gustMps: 31 }, winds],
    [{ gustMps: NaN, windKnown: false }, ["wind-lost secure"], winds],
    [{ staticHeelDeg: -8.6 }, heels.slice(1)],
    [{ staticHeelDeg: 10.1 }, heels],
    [{ staticHeelDeg: NaN }, ["heel-lost reduce"], heels],
    [{ outputsUnconfirmed: true }, ["safety-io-lost secure"]],
    [{ stuckOn: true }, ["output-fault release"]],
    [{ stuckOff: true }, ["output-fault secure"]],
    [{ positionKnown: false }, ["position-lost secure"]],
    [{ controlSilent: true }, ["control-lost secure"]],
  ]) {
    const inputs = healthy(changes);
    expect([judged(inputs, true), judged(inputs, undefined)], JSON.stringify(changes)).toEqual([raised, undecided]);
  }
});

test("before the first tick every input is missing, and nothing else is raised", () => {
  const inputs = unknownInputs(healthy().levels);
  expect(judged(inputs, true)).toEqual(CAUSES.filter(({ absence }) => absence).map(name));
  expect(inputs).toMatchObject({ windAngleKnown: false, stepsDone: [] });
});

test("a measured cause records its value and its limit", () => {
  const inputs = healthy({ staticHeelDeg: -3 });
  expect(CAUSES.flatMap(({ figures }) => figures?.(inputs).join("/") ?? []).join(" ")).toBe(
    "0.3/0.9 0.3/0.8 0.3/0.7 0.3/0.7 10/30 10/20 10/20 3/10 3/8.5",
  );
});

test("no stop, release or fault of the safety system can be overridden [NR206 Sec 7 5.4.5]", () => {
  expect([...new Set(CAUSES.filter((cause) => !overridable(cause)).map(name))]).toEqual([
    "emergency-stop secure",
    "safety-stall secure",
    "power-lost secure",
    "hydraulics-low secure",
    "overload release",
    "no-response release",
    "load-surge release",
    "safety-io-lost secure",
    "output-fault release",
    "output-fault secure",
  ]);
});

test("every cause has a condition, a clause and words for the crew", () => {
  for (const { condition, clause } of CAUSES) expect(`${condition}|${clause}`).toMatch(/^[A-Z].+\|Sec \d \[[\d.]+\]$/);
  for (const id of [...CAUSES.map(({ id }) => id), "step-stuck", "wind-direction-lost", "stop-order", "safety-restart"])
    expect(CAUSE_NAMES[id], id).toMatch(/^[a-z]+ /);
});

test("a reason's figures never make a value look equal to its limit", () => {
  const text = (cause, value = NaN, limit = NaN) => reasonText({ cause, value, limit });
  expect(text("wind", 20.01, 20)).toBe("Gust 20.1 m/s, above the limit of 20.0 m/s.");
  expect(text("heel", 8.61, 8.59)).toBe("Static heel 8.7°, above the limit of 8.5°.");
  expect(text("overload", 0.5712, 0.57)).toBe("Load at 57.2% of permissible, above the level of 57.0%.");
  expect([text("wind"), text("power-lost", 1, 2), text("other")]).toEqual([
    "The wind is too strong.",
    "Power is lost.",
    "Other.",
  ]);
});
