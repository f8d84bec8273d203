import { expect, test, vi } from "vitest";
import { loadVessel } from "../../../src/files/vessel-file.js";
import { failureModes, undetected } from "../../../src/reports/dossier/failure-modes.js";
import { studyFaults } from "../../../src/reports/dossier/fault-study.js";

vi.mock("../../../src/reports/dossier/fault-kinds.js", async (original) => {
  const kinds = await original();
  return { ...kinds, faultKind: (fault) => (fault === "brake-failed" ? undefined : kinds.faultKind(fault)) };
});

const study = (vessel, ...faults) => studyFaults(vessel, { only: (fault) => faults.includes(fault) });
const bulker = () => loadVessel("rotor-bulker").vessel;

test("a welded relay shows only on demand, and a stuck load cell never", () => {
  const found = study(bulker(), "welded-relay:rotor-2", "load-cell-stuck:rotor-1.tower", "crash-stop");
  const [crashStop, , overloaded, welded, stopped] = found.findings;
  expect(crashStop.detected.text).toBe("crash-stop");
  expect(welded.detected).toBeUndefined();
  expect(stopped.detected).toMatchObject({ text: "release (output-fault)", unit: "rotor-2" });
  expect(overloaded.missing).toMatchObject([{ text: "secure (overload)", unit: "rotor-1" }]);
  expect(undetected(found)).toEqual(["load-cell-stuck:rotor-1.tower"]);
  expect(failureModes(found).list.rows[2]).toContain("UNDETECTED");
}, 60_000);

test("effects follow from the vessel file, and a seed repeats them", () => {
  const vessel = bulker();
  vessel.settings.watchdogMs = 3000;
  const [{ findings }, again] = [1, 2].map(() => study(vessel, "role-frozen:safety"));
  expect(findings[0].detected.afterS).toBeCloseTo(3, 0);
  expect(findings[0].outcome.units.map(({ rig }) => rig)).toEqual(["safe", "safe", "safe"]);
  expect(again.findings).toEqual(findings);
}, 60_000);

test("a hidden fault with no description is tried with every demand", () => {
  const { findings } = study(bulker(), "brake-failed");
  expect(findings.map(({ demand }) => demand)).toEqual([null, "stop order", "overload", "gale"]);
  expect(findings[1].outcome.units[0]).toMatchObject({ state: "failed", rig: "not safe" });
}, 60_000);
