import { expect, test } from "vitest";
import { newestOutcome, questionFor, stationName } from "../../src/display/orders.js";

const vessel = { units: [{ id: "rotor-1", name: "Fore rotor" }] };

test("deploy, reset, mode and override always ask, and a stop never does", () => {
  const ask = (command, wording) => questionFor({ unit: "rotor-1", ...command }, vessel, wording);
  expect(ask({ command: "deploy" })).toContain("Deploy Fore rotor?");
  expect(ask({ command: "reset", unit: "all" })).toContain("Reset all units?");
  expect(ask({ command: "mode", mode: "remote" })).toContain("remote");
  expect(ask({ command: "override", cause: "wind-lost", durationS: 600 })).toContain("10 min");
  expect(ask({ command: "stow" })).toBeNull();
  expect(ask({ command: "stow" }, "Sure?")).toBe("Sure?");
  expect(ask({ command: "stop" }, "Sure?")).toBeNull();
});

test("a later order does not hide a stop that failed", () => {
  const stop = { command: { command: "stop", unit: "all" }, sentMs: 0 };
  const silence = { command: { command: "silence" }, sentMs: 1000, response: { ok: true } };
  expect(newestOutcome([stop, silence], 4000).text).toContain("Use the emergency stop");
  expect(newestOutcome([{ ...stop, response: { ok: true } }, silence], 4000).text).toBe("Silence accepted");
});

test("the address names the station, and an odd name is not taken for the bridge", () => {
  expect(["", "?station=", "?station=Engine%20Room"].map(stationName)).toEqual(["bridge", "bridge", "engine-room"]);
  expect(stationName("?station=%3F")).not.toBe("bridge");
});
