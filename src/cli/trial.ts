import { accessSync, constants } from "node:fs";
import { dirname } from "node:path";
import { createInterface } from "node:readline";
import { type Command, InvalidArgumentError, Option } from "commander";
import { createShip } from "../../simulators/ship.js";
import { VERSION } from "../files/package.js";
import { fileError } from "../files/text.js";
import { loadVessel, type VesselFile } from "../files/vessel-file.js";
import { InputError, messageOf } from "../input-error.js";
import { writeReport } from "../reports/html/write.js";
import { outcomeText, programmeText, totalsText } from "../reports/trial-text.js";
import { trialReport } from "../reports/trial.js";
import type { Line } from "../trial/line.js";
import { withLiveBed } from "../trial/live-bed.js";
import { type Outcomes, type Trial, TRIAL_FORMAT, trialOf } from "../trial/outcome.js";
import { chosenLines, programmeOf } from "../trial/programme.js";
import { openProgress, saveProgress } from "../trial/progress.js";
import { type Engineer, runPrompted } from "../trial/prompted.js";
import { linkShip } from "../trial/ship-link.js";
import { runSimulated } from "../trial/simulated.js";
import { interrupted } from "./interrupt.js";

interface TrialOptions {
  list?: boolean;
  only?: string[];
  json?: boolean;
  report?: string;
  fault?: string[];
  ship?: boolean;
  data?: string;
  broker?: string;
  user?: string;
  progress?: string;
}

type Sitting = Pick<Trial, "release" | "against" | "startedAt"> & { outcomes: Outcomes };

/** With `--json`, standard output holds the record alone. */
const speaker = ({ json }: TrialOptions): ((text: string) => void) => (json ? console.error : console.log);

function stopAsked(): () => boolean {
  let stopped = false;
  void interrupted().then(() => (stopped = true));
  return () => stopped;
}

async function inSimulator(file: VesselFile, lines: Line[], options: TrialOptions): Promise<Sitting> {
  const { vessel } = file;
  const faults = options.fault ?? [];
  // A mistaken name is refused before anything starts.
  for (const fault of faults) createShip(vessel).fault(fault, true);
  const say = speaker(options);
  const stopped = stopAsked();
  const startedAt = new Date().toISOString();
  const outcomes: Outcomes = {};
  process.env.REEFLINE_LOG ??= "off";
  say(`Trial of ${vessel.name} against the simulator. A whole programme takes some minutes; Ctrl-C stops it.`);
  await withLiveBed(file, (bed) =>
    runSimulated(
      {
        vessel,
        bed,
        faults,
        stopped,
        onOutcome: (line, outcome) => say(outcomeText(line, (outcomes[line.id] = outcome))),
      },
      lines,
    ),
  ).catch((thrown: unknown) => {
    // Ctrl-C reaches the roles too, and may end them while they start.
    if (stopped()) return;
    if (Object.keys(outcomes).length === 0) throw thrown;
    console.error(`The trial broke off, and the remaining lines are open: ${messageOf(thrown)}`);
    process.exitCode = 2;
  });
  if (stopped()) say("Stopped. The remaining lines are open.");
  return { release: VERSION, against: "simulator", startedAt, outcomes };
}

function atTerminal(say: Engineer["say"]): Engineer & { close(): void } {
  const stopped = stopAsked();
  const input = createInterface({ input: process.stdin, terminal: false });
  const lines = input[Symbol.asyncIterator]();
  let next: string | null | undefined;
  const read = (): void => void lines.next().then(({ done, value }) => (next = done ? null : value));
  read();
  return {
    say,
    typed() {
      const typed = stopped() ? null : next;
      if (typeof typed !== "string") return typed;
      next = undefined;
      read();
      return typed;
    },
    close() {
      input.close();
      process.stdin.destroy();
    },
  };
}

async function onShip(file: VesselFile, chosen: Line[], options: TrialOptions): Promise<Sitting> {
  const { vessel, hash } = file;
  const path = options.progress ?? `trial-${vessel.id}.json`;
  const ship = await linkShip(file, { ...options, password: process.env.REEFLINE_PASSWORD });
  const engineer = atTerminal(speaker(options));
  try {
    const against = ship.simulated ? "rehearsal" : "ship";
    const progress = openProgress(path, { vesselHash: hash, release: ship.release, against });
    const { outcomes } = progress;
    const save = (): Promise<void> => saveProgress(path, progress);
    await save();
    const lines = chosen.filter(
      ({ id }) => options.only || !(outcomes[id]?.verdict === "pass" || outcomes[id]?.word === "satisfactory"),
    );
    engineer.say(`Trial of ${vessel.name}: ${lines.length} to do. Nothing is commanded from here. Progress: ${path}`);
    await runPrompted({ vessel, lookout: ship, engineer, outcomes, doubt: ship.doubt, save }, lines);
    return progress;
  } finally {
    engineer.close();
    await ship.close();
  }
}

/** Refuses what would otherwise come to light only after the trial. */
function checkOptions(options: TrialOptions): void {
  const { ship, data, broker, report } = options;
  const stray = (["data", "broker", "user", "progress"] as const).find((name) => options[name] !== undefined);
  if (!ship && stray) throw new InputError(`--${stray} goes with --ship.`);
  if (ship && data === undefined && broker === undefined) throw new InputError("--ship needs --data or --broker.");
  if (report === undefined) return;
  if (!/\.html?$/i.test(report)) throw new InputError(`${report}: give the report a name such as trial.html.`);
  try {
    accessSync(dirname(report), constants.W_OK);
  } catch (thrown) {
    throw fileError(dirname(report), thrown);
  }
}

async function trial(name: string, options: TrialOptions): Promise<void> {
  checkOptions(options);
  const file = loadVessel(name);
  const { id, name: title, illustrative } = file.vessel;
  const vessel = { id, name: title, hash: file.hash, illustrative };
  const programme = programmeOf(file.vessel);
  const lines = chosenLines(programme, options.only);
  if (options.list) {
    const listed = { format: TRIAL_FORMAT, vessel, lines };
    return console.log(options.json ? JSON.stringify(listed, null, 2) : programmeText(title, lines));
  }
  const { outcomes, release, against, startedAt } = await (options.ship ? onShip : inSimulator)(file, lines, options);
  const head = { vessel, release, against, faults: options.fault ?? [], startedAt, endedAt: new Date().toISOString() };
  const record = trialOf(head, programme, outcomes);
  console.log(options.json ? JSON.stringify(record, null, 2) : `\n${totalsText(record)}`);
  if (record.totals.fail > 0) process.exitCode ??= 1;
  if (options.report) writeReport(options.report, trialReport(record), [file.path]);
}

function brokerAddress(text: string): string {
  if (/^mqtts?:\/\/[^\s/@]+\/?$/.test(text) && URL.canParse(text)) return text;
  throw new InvalidArgumentError("Use an address such as mqtts://bridge.local:1883, with no login in it.");
}

export function define(program: Command): void {
  program
    .command("trial")
    .description("run the test programme of NR206 Sec 9, against the simulator or on a ship")
    .argument("<vessel>", "a vessel file, or the name of an example")
    .addOption(new Option("--list", "print the programme, and run nothing").conflicts(["ship", "report", "fault"]))
    .option("--only <id...>", "these lines, or all that begin with a word such as relay")
    .option("--json", "print the record as JSON")
    .option("--report <file.html>", "write the report for the surveyor")
    .addOption(new Option("--fault <name...>", "standing faults of the simulator").conflicts("ship"))
    .option("--ship", "prompt the engineer and watch a running ship; nothing is commanded")
    .option("--data <dir>", "the ship's data folder, for its address and certificate")
    .option("--broker <url>", "the ship's broker", brokerAddress)
    .option("--user <name>", "a viewer's login, with the password in REEFLINE_PASSWORD")
    .option("--progress <file>", "where a trial on a ship is kept and resumed (default: trial-<vessel id>.json)")
    .action(trial);
}
