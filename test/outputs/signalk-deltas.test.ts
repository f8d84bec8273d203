import { expect, test } from "vitest";
import { deltaLines, signalKNotifications, signalKValues } from "../../src/outputs/signalk-deltas.js";
import { portView } from "../support/port-view.js";
import { example, sailing } from "../support/sailing.js";

const ship = sailing();
const byPath = (values) => Object.fromEntries(values.map(({ path, value }) => [path, value]));

test("values are in SI units, and null when unknown", () => {
  const given = { apparentWindAngleDeg: -45, heelDeg: 4.5, "rotor-1.rpm": 120, "rotor-1.tower.momentKNm": 2 };
  const values = signalKValues(example());
  expect(byPath(values(portView(ship, { ...given, apparentWindSpeedMps: NaN })))).toMatchObject({
    "environment.wind.angleApparent": -0.785398,
    "environment.wind.speedApparent": null,
    "navigation.attitude": { roll: 0.07854 },
    "windPropulsion.units.rotor-1.revolutions": 2,
    "windPropulsion.units.rotor-1.parts.tower.moment": 2000,
    "windPropulsion.units.rotor-1.safetyState": "armed",
  });
  const blind = values({ ...portView(ship), readings: {}, safety: null, control: null });
  expect(blind.filter(({ value }) => value !== null)).toEqual([
    { path: "navigation.attitude", value: { roll: null, pitch: null } },
  ]);
});

test("a notification sounds until it is acknowledged, and is cleared when it has gone", () => {
  const notify = signalKNotifications();
  const path = "notifications.windPropulsion.overload.rotor-1";
  const alarm = { id: "overload/rotor-1", priority: "warning", state: "unacknowledged", title: "Load", text: "High" };
  expect(notify([alarm])).toEqual([
    { path, value: { state: "warn", method: ["visual", "sound"], message: "Load: High" } },
  ]);
  expect(notify([{ ...alarm, state: "acknowledged" }])[0].value).toMatchObject({ state: "warn", method: ["visual"] });
  expect(notify([{ ...alarm, state: "rectified" }])[0].value.state).toBe("normal");
  expect(Array.from({ length: 9 }, () => notify([])).flat()).toEqual(Array(5).fill({ path, value: null }));
});

test("deltas carry every value, each in one datagram", () => {
  const values = signalKValues(example())(portView(ship));
  const lines = deltaLines(values, 0);
  for (const line of lines) expect(Buffer.byteLength(line)).toBeLessThanOrEqual(1472);
  expect(lines.flatMap((line) => JSON.parse(line).updates[0].values)).toEqual(values);
});
