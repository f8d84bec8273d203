import { expect, test } from "vitest";
import { exampleNames, loadVessel } from "../../src/files/vessel-file.js";
import { alarmsOf } from "../../src/trial/alarm-lines.js";
import { expectedText } from "../../src/trial/line.js";
import { chosenLines, programmeOf } from "../../src/trial/programme.js";
import { loopBed, simulatedTrial } from "../support/trial.js";

test.each(exampleNames())("the programme of %s names each of its alarms, and no id twice", (name) => {
  const { vessel } = loadVessel(name);
  const lines = programmeOf(vessel);
  expect(new Set(lines.map(({ id }) => id)).size).toBe(lines.length);
  const expected = lines.map(expectedText);
  const named = ({ id, kind, subject }) =>
    expected.some((text) => text.includes(id) || (text.includes(`${kind.id} for each`) && text.includes(subject.id)));
  expect(alarmsOf(vessel).filter((alarm) => !named(alarm))).toEqual([]);
  expect(() => chosenLines(lines, ["witness/leeks"])).toThrow("Did you mean witness/leaks?");
});

test.each(["rotor-bulker", "wing-coaster", "sailing-cargo", "kite-tanker", "tp52"])(
  "on %s every simulated line passes, and no other [NR206 Sec 9 2.1.2]",
  async (name) => {
    const { lines, withVerdict } = await simulatedTrial(name);
    expect(withVerdict("pass")).toEqual(lines.filter(({ simulate }) => simulate).map(({ id }) => id));
    expect(withVerdict("fail")).toEqual([]);
  },
);

test("a welded relay fails its own line, and leaves open what needs its unit", async () => {
  const { outcomes, withVerdict } = await simulatedTrial("rotor-bulker", { faults: ["welded-relay:rotor-2"] });
  expect(withVerdict("fail")).toEqual(["relay/rotor-2"]);
  expect(outcomes["relay/rotor-2"].reason).toContain("rotor-2.permitContact reads 0 (it reads 1)");
  expect(outcomes["black-out"]).toMatchObject({ verdict: "open", reason: expect.stringContaining("cannot be reset") });
  expect(outcomes["secure/rotor-3"].verdict).toBe("pass");
});

test.each([
  ["rotor-1.tower.momentKNm", "rotor-2.tower.momentKNm", ["load", "load-wire", "release"], "load/rotor-#.tower"],
  ["rotor-1.vibrationMmps", "rotor-2.vibrationMmps", ["alarm/vibration"], "alarm/vibration/rotor-#"],
  ["rotor-1.rpm", "rotor-2.rpm", ["input", "feedback", "remote"], "input/safety-io/rotor-#.rpm"],
])("%s crossed with its neighbour fails their two lines", async (one, other, only, id) => {
  const { outcomes, withVerdict } = await simulatedTrial("rotor-bulker", { faults: [`swapped:${one},${other}`], only });
  expect(withVerdict("fail")).toEqual([id.replace("#", "1"), id.replace("#", "2")]);
  expect(outcomes[id.replace("#", "1")].reason).toMatch(new RegExp(`Seen instead: [a-z-]+/${other} from`));
});

test("a fault that stands before its line is no pass", async () => {
  const { outcomes } = await simulatedTrial("kite-tanker", { faults: ["earth-fault"], only: ["alarm/insulation-low"] });
  expect(outcomes["alarm/insulation-low"]).toMatchObject({ verdict: "fail", reason: expect.stringContaining("Stood") });
});

test("faults of the wiring are checked, and are not among those that a campaign draws", () => {
  const { ship } = loopBed(loadVessel("kite-tanker").vessel).loop;
  expect(ship.faultNames().filter((name) => /^(swapped|forced|cut)\b/.test(name))).toEqual([]);
  expect(() => ship.fault("swapped:heelDeg", true)).toThrow("swapped:CHANNEL,CHANNEL");
  expect(() => ship.fault("forced:heelDeg=much", true)).toThrow("forced:CHANNEL=VALUE");
  expect(() => ship.fault("cut:heelDog", true)).toThrow("heelDeg");
});
