import { expect, test } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";
import { trialReport } from "../../src/reports/trial.js";
import { trialOf } from "../../src/trial/outcome.js";
import { chosenLines, programmeOf } from "../../src/trial/programme.js";
import { runPrompted } from "../../src/trial/prompted.js";
import { loopBed } from "../support/trial.js";

const { vessel } = loadVessel("kite-tanker");
const programme = programmeOf(vessel);
const EARTH = "alarm/insulation-low";
const fault =
  (name, active = true) =>
  (bed) =>
    bed.fault(name, active);

/** The engineer's script: text is typed, a number is seconds of waiting, and a function acts on the ship. Then input ends. */
async function onBoard(only, script) {
  const bed = loopBed(vessel);
  while (bed.nowS() < 2) await bed.next();
  let busyUntilS = 0;
  function typed() {
    if (bed.nowS() < busyUntilS) return undefined;
    const next = script.shift() ?? null;
    if (typeof next === "number") busyUntilS = bed.nowS() + next;
    else if (typeof next === "function") next(bed);
    else return next;
  }
  const lookout = { nowS: bed.nowS, next: bed.next, view: () => ({ ...bed.view(), plant: undefined }) };
  const outcomes = {};
  const trial = { vessel, lookout, engineer: { say() {}, typed }, outcomes, save: async () => {} };
  await runPrompted(trial, chosenLines(programme, only));
  return outcomes;
}

test("the time runs from the signal, however long the engineer takes", async () => {
  const { verdict, responses } = (await onBoard([EARTH], ["", 40, fault("earth-fault"), 15]))[EARTH];
  expect(verdict).toBe("pass");
  expect(responses[0].measuredS).toBeGreaterThan(9);
  expect(responses[0].measuredS).toBeLessThan(12);
});

test("a condition that stood before the line is no pass", async () => {
  const outcomes = await onBoard([EARTH], [fault("earth-fault"), 15, "", 15]);
  expect(outcomes[EARTH]).toMatchObject({ verdict: "open", reason: expect.stringContaining("Stood before") });
});

test("a response that does not come in time fails", async () => {
  const outcomes = await onBoard([EARTH], ["", fault("earth-fault"), 2, fault("earth-fault", false), 15]);
  expect(outcomes[EARTH]).toMatchObject({ verdict: "fail", reason: expect.stringContaining("alarm insulation-low") });
});

test("a repeat keeps the failure before it, with what was seen instead", async () => {
  const wrong = ["", fault("low-voltage"), 2, "d", "m Wrong terminal."];
  const outcomes = await onBoard([EARTH], [...wrong, "r", fault("earth-fault"), 15]);
  expect(outcomes[EARTH]).toMatchObject({
    verdict: "pass",
    remarks: ["Wrong terminal."],
    earlier: [{ verdict: "fail", reason: expect.stringContaining("supplyVoltageV from 440 to 370") }],
  });
});

test("a release, which only a person sees, stays open on the engineer's word", async () => {
  const { simulate } = programme.find(({ id }) => id === "release/kite");
  const acts = [(bed) => bed.loop.order(simulate[0].order), 1, fault(simulate[1].fault), 3];
  const { responses, ...outcome } = (await onBoard(["release"], ["", ...acts, "y"]))["release/kite"];
  expect(responses.map(({ seen }) => seen)).toEqual([true, true]);
  expect(outcome).toMatchObject({ verdict: "open", word: "satisfactory" });
});

test("the report shows a word as a word, a remark as text, and the rest as open", async () => {
  const outcomes = await onBoard(["witness"], ["", "y", "m <b>1 MOhm</b>", "", "", "n", "", "s"]);
  const head = { release: "1", against: "ship", faults: [], startedAt: "", endedAt: "" } as const;
  const trial = trialOf({ ...head, faults: [], vessel: { ...vessel, hash: "abc" } }, programme, outcomes);
  expect(trial.totals).toEqual({ pass: 0, fail: 1, open: programme.length - 1 });
  const report = trialReport(trial);
  for (const words of ["word: satisfactory", "&#60;b&#62;1 MOhm", "Skipped by the engineer", "ran on the ship"])
    expect(report).toContain(words);
});
