import { mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { stringify } from "yaml";
import type { Scenario } from "../../simulators/scenario-schema.js";
import type { Finding } from "../../src/replay/scenario-expectations.js";
import { knownNames, type RunOptions, runScenario, type UnitRecord } from "../../src/replay/scenario-run.js";
import { columns } from "../../src/reports/table.js";
import type { Vessel } from "../../src/vessel/schema.js";
import { vesselYaml } from "./fleet.js";
import { passage, PASSAGE_S } from "./passage.js";
import { shrink } from "./shrink.js";

export interface Tally {
  vessel: string;
  passages: number;
  sailingS: number;
  trips: number;
  faults: number;
  peakUtilisation: number;
  failures: number;
}

export interface Failure {
  vessel: Vessel;
  scenario: Scenario;
  fault: string | null;
  finding: Finding;
  peakUtilisation: number;
}

export interface CampaignOptions extends Pick<RunOptions, "tamper"> {
  seed: number;
  hours: number;
  onFailure(failure: Failure): void;
  onPassage?(done: number): void;
}

export interface CampaignResult {
  tallies: Tally[];
  /** How often each kind of fault struck. */
  faults: Record<string, number>;
}

/** Campaigns with neighbouring seeds share no passage. */
const passageSeed = (seed: number, index: number): number => (Math.imul(seed, 0x9e3779b1) + index) >>> 0;

/** Sails the vessels in turn, one passage each, until the hours are done. */
export function runCampaign(vessels: readonly Vessel[], options: CampaignOptions): CampaignResult {
  const none = { passages: 0, sailingS: 0, trips: 0, faults: 0, peakUtilisation: 0, failures: 0 };
  const tallies = vessels.map(({ id }): Tally => ({ vessel: id, ...none }));
  const faultNames = vessels.map((vessel) => knownNames(vessel).faults ?? []);
  const faults: Record<string, number> = {};
  for (let index = 0; index * PASSAGE_S < 3600 * options.hours; index++) {
    const at = index % vessels.length;
    const [vessel, tally] = [vessels[at] as Vessel, tallies[at] as Tally];
    const { scenario, fault } = passage(passageSeed(options.seed, index), faultNames[at] ?? []);
    const result = runScenario(vessel, scenario, { structure: false, tamper: options.tamper });
    const { sailingS, trips, peakUtilisation } = result.units[0] as UnitRecord;
    tally.passages++;
    tally.sailingS += sailingS;
    tally.trips += trips;
    tally.peakUtilisation = Math.max(tally.peakUtilisation, peakUtilisation);
    if (fault) {
      tally.faults++;
      faults[fault] = (faults[fault] ?? 0) + 1;
    }
    if (!result.passed) tally.failures++;
    for (const finding of result.expectations) {
      if (!finding.met) options.onFailure({ vessel, scenario, fault, finding, peakUtilisation });
    }
    options.onPassage?.(index + 1);
  }
  return { tallies, faults };
}

/** Shrinks a failure, writes it beside its vessel, and gives the scenario's path. */
export function writeFailure(failure: Failure, folder: string, tamper?: RunOptions["tamper"]): string {
  const { vessel, scenario, finding } = failure;
  const least = shrink(vessel, scenario, finding, { structure: false, tamper });
  const path = join(folder, `${vessel.id}-${scenario.seed}-${finding.expectation.invariant ?? "overload"}.yaml`);
  mkdirSync(folder, { recursive: true });
  writeFileSync(join(folder, `${vessel.id}.yaml`), vesselYaml(vessel));
  writeFileSync(path, stringify({ ...least, vessel: `${vessel.id}.yaml` }));
  return path;
}

export function campaignText({ tallies, faults }: CampaignResult): string {
  const sum = (key: Exclude<keyof Tally, "vessel">): number => tallies.reduce((all, tally) => all + tally[key], 0);
  const total: Tally = {
    vessel: "all",
    passages: sum("passages"),
    sailingS: sum("sailingS"),
    trips: sum("trips"),
    faults: sum("faults"),
    peakUtilisation: Math.max(...tallies.map(({ peakUtilisation }) => peakUtilisation)),
    failures: sum("failures"),
  };
  const rows = [...tallies, total].map((tally) => [
    tally.vessel,
    ((tally.passages * PASSAGE_S) / 3600).toFixed(1),
    (tally.sailingS / 3600).toFixed(1),
    `${tally.trips}`,
    `${tally.faults}`,
    tally.passages > 0 ? tally.peakUtilisation.toFixed(3) : "–",
    `${tally.failures}`,
  ]);
  const struck = Object.keys(faults)
    .sort()
    .map((kind) => `${kind} ${faults[kind]}`);
  return [
    columns([["rig", "hours", "hours sailing", "trips", "faults", "peak utilisation", "failed passages"], ...rows]),
    `Faults: ${struck.join(", ") || "none"}.`,
    total.failures > 0
      ? `FAIL: ${total.failures} of ${total.passages} passages broke an invariant.`
      : `Pass: none of ${total.passages} passages broke an invariant.`,
  ].join("\n\n");
}
