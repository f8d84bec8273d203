import { expect, test } from "vitest";
import { sharedFile } from "../support/requires.js";
import { reefline, scratchFile } from "../support/scratch.js";

const replay = (...args) => JSON.parse(reefline("replay", "--json", ...args).stdout);

test("a yacht race as logged secures nothing", (context) => {
  expect(replay(sharedFile(context, "data/yachts/psaros33-20140822.nmea"), "--vessel", "rotor-bulker")).toMatchObject({
    durationS: 12602,
    lines: { read: 110931, rejected: 0 },
    wind: { maxApparentMps: 16.051 },
    signals: {
      logged: expect.arrayContaining(["apparentWindSpeedMps"]),
      simulated: expect.arrayContaining(["heelDeg"]),
    },
    actions: [],
  });
});

test("scaled to a storm it secures, and says when and why", (context) => {
  const { actions, alarms } = replay(sharedFile(context, "data/yachts/psaros33-20140822.nmea"), "--wind-scale", "2.5");
  const secured = actions.filter(({ action }) => action === "secure");
  expect(secured.map(({ unit, cause, limit }) => [unit, cause, limit])).toEqual(
    [1, 2, 3].map((number) => [`rotor-${number}`, "wind", 30]),
  );
  expect(alarms.find(({ id }) => id === "wind").timeS - secured[0].timeS).toBeLessThan(0.5);
});

test("a logged signal is lost after --stale-after", () => {
  const winds = ["$WIMWV,045.0,R,28.0,N,A*18", "$WIMWV,040.0,R,36.0,K,A*17"];
  const line = (second) => `${new Date(1000 * second).toISOString()} ${winds[second % 2]}`;
  const path = scratchFile("gap.log", [0, 1, 2, 3, 4, 5, 30, 31].map(line).join("\n"));
  expect(replay(path).actions[0]).toMatchObject({ cause: "wind-lost", timeS: expect.closeTo(23, 0) });
  expect(replay(path, "--stale-after", "40").actions).toEqual([]);
});

test.each([
  [["replay", "absent.log"], /absent.log: there is no such file/],
  [["replay", "x", "--wind-scale", "much"], /--wind-scale/],
  [["check", "absent"], /no such file or example/],
  [["demo", "--scenario", "absent", "--port", "0"], /absent/],
  [["run", "rotor-bulker", "--role", "cook"], /cook/],
  [["run", "rotor-bulker", "--data", "package.json"], /package.json/],
  [["sail"], /unknown command/],
])("reefline %s exits 2 with the cause and no stack trace", (args, cause) => {
  const { status, stderr } = reefline(...args);
  expect([status, stderr]).toEqual([2, expect.stringMatching(cause)]);
  expect(stderr).not.toMatch(/\n +at /);
});
