import { Command, Option } from "commander";
import { numberFromTo, wholeNumberUpTo } from "../../src/cli/options.js";
import { messageOf } from "../../src/input-error.js";
import { outcomeText } from "../../src/reports/scenario-text.js";
import { campaignText, type Failure, runCampaign, writeFailure } from "./campaign.js";
import { fleet } from "./fleet.js";
import { PASSAGE_S } from "./passage.js";

const PROGRESS_HOURS = 50;

const vessels = fleet();
const { seed, hours, rig, out, shrink } = new Command("npm run campaign --")
  .description("run the real cores against the plant in random weather, with random faults")
  .option("--seed <n>", "chooses the passages", wholeNumberUpTo(2 ** 32 - 1), 1)
  .option("--hours <h>", "simulated hours, over all rigs together", numberFromTo(0.1, 100_000), 10)
  .addOption(new Option("--rig <name>", "sail only this one").choices(vessels.map(({ id }) => id)))
  .option("--out <dir>", "where failures are written", "data/campaign")
  .option("--shrink <n>", "how many failures to shrink and write", wholeNumberUpTo(1000), 10)
  .exitOverride(({ exitCode }) => process.exit(exitCode === 0 ? 0 : 2))
  .parse()
  .opts<{ seed: number; hours: number; rig?: string; out: string; shrink: number }>();

let failures = 0;

function onFailure(failure: Failure): void {
  const { vessel, scenario, fault, finding, peakUtilisation } = failure;
  const where = `${vessel.id}, passage seed ${scenario.seed}, ${fault ?? "no fault"}`;
  console.log(`FAIL ${where}: ${outcomeText(finding)} (peak ${peakUtilisation.toFixed(3)})`);
  if (++failures > shrink) return;
  try {
    console.log(`  reefline scenario ${writeFailure(failure, out)}`);
  } catch (thrown) {
    console.error(`  It cannot be written to ${out}: ${messageOf(thrown)}`);
  }
}

function onPassage(done: number): void {
  const doneHours = (done * PASSAGE_S) / 3600;
  if (doneHours % PROGRESS_HOURS === 0) console.error(`${doneHours} of ${hours} hours, ${failures} failures`);
}

console.log(`Fault campaign, seed ${seed}, ${hours} hours`);
const chosen = vessels.filter(({ id }) => id === (rig ?? id));
console.log(`\n${campaignText(runCampaign(chosen, { seed, hours, onFailure, onPassage }))}`);
if (failures > 0) process.exitCode = 1;
