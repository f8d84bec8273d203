import { describe, expect, test } from "vitest";
import { MAX_STARTER_UNITS, starterFile } from "../../src/commissioning/starter-file.js";
import { verdictOf } from "../../src/reports/verdict.js";
import { PROFILES } from "../../src/safety/profiles.js";
import { assess } from "../../src/structure/assess.js";
import { readVessel } from "../../src/vessel/read.js";
import { inState, running, sailing } from "../support/sailing.js";

const textOf = (choices) => starterFile({ rig: "kite", id: "trial", name: "Trial", units: 1, ...choices });
const vesselOf = (choices) => readVessel(textOf(choices), "trial.yaml");

describe.each(Object.keys(PROFILES))("%s", (rig) => {
  test.each([1, MAX_STARTER_UNITS])(
    "a file with %i passes every rule check, and says that it is illustrative",
    (units) => {
      const vessel = vesselOf({ rig, units });
      expect(vessel.units.map((unit) => unit.rig)).toEqual(Array(units).fill(rig));
      expect(assess(vessel).filter(({ status }) => status !== "pass")).toEqual([]);
      expect(verdictOf(assess(vessel)).result).toBe("pass");
      expect(vessel.illustrative).toBe(true);
    },
  );

  test("it deploys from stowed, draws with no alarm, and is secured at a stop", () => {
    const ship = sailing(vesselOf({ rig, units: 2 }), { running: false });
    expect(ship.order("deploy")).toBeNull();
    ship.until(running(), { withinS: 400 }).holds(running(), { forS: 90 });
    expect(ship.truth().netPowerKW).toBeGreaterThan(30);
    expect(ship.alarms()).toEqual([]);
    ship.order("stop");
    ship.until(inState("secured"), { withinS: 400 });
  });

  test("every made-up figure and assumed address carries a mark", () => {
    const figures = textOf({ rig })
      .split("\n")
      .filter((line) => /^[^#]*: \[?-?\d/.test(line) && !/^\s*(format|pollMs):/.test(line));
    expect(figures.length).toBeGreaterThan(40);
    expect(figures.filter((line) => !/# (PLACEHOLDER|CONFIRM)/.test(line))).toEqual([]);
  });
});

test.each(["Sea: Cloud #2", "1984", "null", '*Åse "II"', "[x], {y}"])("the name %s stays text", (name) => {
  expect(vesselOf({ name, id: "true" })).toMatchObject({ name, id: "true" });
});
