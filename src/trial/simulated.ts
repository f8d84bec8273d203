import type { Command } from "../messages/requests.js";
import type { Role } from "../messages/topics.js";
import type { Vessel } from "../vessel/schema.js";
import type { Line, Stimulus } from "./line.js";
import { type Outcome, type Outcomes, unobserved } from "./outcome.js";
import { awaitsSignal, beginWatch, judge, type Lookout, obstacle, stepWatch, type Watch } from "./watch.js";

/** A simulated ship with its controller, live or in simulated time. */
export interface TestBed extends Lookout {
  fault(name: string, active: boolean): Promise<void>;
  /** Gives the reason for a refusal, or null. */
  order(command: Command): Promise<string | null>;
  freeze(role: Role, frozen: boolean): void;
}

/** A steady quartering breeze on a flat sea, which pays for every rig and trips none. */
export const TRIAL_WEATHER = { trueWindMps: 10, trueWindAngleDeg: 110, turbulence: 0, waveHeightM: 0 };

/** How long the simulator waits where the programme sets no time. */
const PATIENCE_S = { start: 60, reset: 20, ready: 90, signal: 5, slowSignal: 25, untimed: 60 };
/** Longer than a state takes to come, so that the effect of one round of orders is seen before the next. */
const ORDER_AGAIN_S = 1.2;
/** The monitor takes no silence for a fault while it starts. */
const MONITOR_START_S = 10;

export interface SimulatedTrial {
  vessel: Vessel;
  bed: TestBed;
  /** They stand from the moment that the ship is first armed. */
  faults?: readonly string[];
  stopped?(): boolean;
  onOutcome?(line: Line, outcome: Outcome): void;
}

interface Run extends SimulatedTrial {
  outcomes: Outcomes;
  /** The lines under way. */
  watches: Watch[];
  /** Faults and freezes in force, with when each ends by itself. */
  applied: { line: Line; stimulus: Stimulus; untilS: number }[];
  /** Units that cannot be reset, and inputs that have failed, with the reason. */
  lost: Map<string, string>;
  failed: boolean;
  startedS: number;
}

function record(run: Run, line: Line, outcome: Outcome): void {
  run.outcomes[line.id] = outcome;
  const [channel] = line.channels ?? [];
  run.failed ||= outcome.verdict === "fail";
  if (outcome.verdict === "fail" && outcome.signal === null && channel)
    run.lost.set(channel, `${channel} failed on ${line.id}.`);
  run.onOutcome?.(line, outcome);
}

async function apply({ bed, faults }: Run, stimulus: Stimulus, active: boolean): Promise<void> {
  if ("freeze" in stimulus) bed.freeze(stimulus.freeze, active);
  else if ("order" in stimulus) await bed.order(stimulus.order);
  else if (!faults?.includes(stimulus.fault)) await bed.fault(stimulus.fault, active);
}

async function undo(run: Run, ended: (each: Run["applied"][number]) => boolean): Promise<void> {
  const over = run.applied.filter(ended);
  run.applied = run.applied.filter((each) => !over.includes(each));
  for (const { stimulus } of over) await apply(run, stimulus, false);
}

const concernsSilence = ({ signal }: Line): boolean =>
  signal?.at.some((key) => ["links", "silentS", "quality"].includes(String(key))) ?? false;

function givenUp(watch: Watch, nowS: number): boolean {
  const { line, responses, beganS } = watch;
  const slow = concernsSilence(line) || line.signal?.averaged;
  if (awaitsSignal(watch)) return nowS - beganS > (slow ? PATIENCE_S.slowSignal : PATIENCE_S.signal);
  const longestS = Math.max(0, ...responses.map(({ withinS }) => withinS ?? 0));
  return nowS - (watch.signalS ?? beganS) > longestS + PATIENCE_S.untimed;
}

/** Lets time pass, and judges the lines that have ended. */
async function step(run: Run): Promise<void> {
  const { bed } = run;
  await bed.next();
  const [view, nowS] = [bed.view(), bed.nowS()];
  const ended = run.watches.filter((watch) => stepWatch(watch, view, nowS) || givenUp(watch, nowS));
  run.watches = run.watches.filter((watch) => !ended.includes(watch));
  for (const watch of ended) {
    const signalAfterS = watch.signalS === undefined ? null : Math.max(0, watch.signalS - watch.beganS);
    record(run, watch.line, { ...judge(watch, bed), signalAfterS: signalAfterS && Number(signalAfterS.toFixed(2)) });
  }
  await undo(run, ({ line, untilS }) => nowS >= untilS || ended.some((watch) => watch.line === line));
}

async function waitFor(run: Run, done: () => boolean, withinS = Infinity): Promise<boolean> {
  for (const endS = run.bed.nowS() + withinS; !done(); await step(run)) {
    if (run.bed.nowS() > endS || run.stopped?.()) return false;
  }
  return true;
}

/** Gives the orders that the line's units need, as a crew would. Returns a refusal to reset. */
async function handle({ bed }: Run, { needs }: Line, unit: string): Promise<string | null> {
  const { safety, control } = bed.view();
  if (safety?.units[unit]?.firstCause) return bed.order({ command: "reset", unit });
  const deployed = ["running", "standby"].includes(control?.units[unit]?.state ?? "");
  if (needs?.state === "running" && !deployed) await bed.order({ command: "deploy", unit });
  if (needs?.state === "at-rest" && deployed) await bed.order({ command: "stow", unit });
  return null;
}

/** Brings the ship to where the line starts, or gives the reason why it cannot. */
async function prepare(run: Run, line: Line): Promise<string | undefined> {
  const { bed, vessel, lost } = run;
  const units = line.needs?.units ?? [];
  const known = [...(line.channels ?? []), ...units].find((each) => lost.has(each));
  if (known) return lost.get(known);
  const blocked = (): string | undefined => obstacle(line, vessel.units, bed.view());
  // A unit that is left latched goes on securing, and would lie folded when a later line needs it upright.
  const latched = Object.values(bed.view().safety?.units ?? {}).some(({ firstCause }) => firstCause);
  if (latched && !line.needs) await bed.order({ command: "reset", unit: "all" });
  if (concernsSilence(line)) await waitFor(run, () => bed.nowS() > run.startedS + MONITOR_START_S);
  const beganS = bed.nowS();
  do {
    const { mode = "automatic", operation = "sea" } = bed.view().control ?? {};
    if (operation !== "sea") await bed.order({ command: "operation", operation: "sea" });
    if (mode !== "automatic") await bed.order({ command: "mode", mode: "automatic" });
    for (const stimulus of line.from ?? []) await apply(run, stimulus, true);
    for (const unit of units) {
      const refusal = await handle(run, line, unit);
      if (refusal && bed.nowS() - beganS > PATIENCE_S.reset) return lost.set(unit, refusal).get(unit);
    }
    if (await waitFor(run, () => !blocked(), ORDER_AGAIN_S)) return undefined;
  } while (bed.nowS() - beganS < PATIENCE_S.ready && !run.stopped?.());
  return blocked();
}

async function start(run: Run, line: Line): Promise<void> {
  if (!line.simulate) {
    const reason = line.responses.length > 0 ? "Not simulated. Test it on board." : "For a witness on board.";
    return record(run, line, unobserved("open", reason));
  }
  const blocked = await prepare(run, line);
  if (run.stopped?.()) return;
  // Only the first sign of trouble is a failure. What it keeps from running is open.
  if (blocked && run.failed) return record(run, line, unobserved("open", `Not run after a failure. ${blocked}`));
  if (blocked) return record(run, line, unobserved("fail", `The line could not begin. ${blocked}`));
  const watch = beginWatch(line, run.bed);
  // The lines under way are watched meanwhile, and so is this one: an order's effect comes before its answer.
  run.watches.push(watch);
  for (const stimulus of line.simulate) {
    if (!("order" in stimulus))
      run.applied.push({ line, stimulus, untilS: watch.beganS + (stimulus.forS ?? Infinity) });
    await apply(run, stimulus, true);
  }
  // With one signal awaited at a time, crossed wires cannot answer for each other.
  await waitFor(run, () => !run.watches.includes(watch) || !awaitsSignal(watch));
}

/** Runs the lines by itself. Those that a stop cuts off have no outcome. */
export async function runSimulated(trial: SimulatedTrial, lines: readonly Line[]): Promise<Outcomes> {
  const run: Run = { ...trial, outcomes: {}, watches: [], applied: [], lost: new Map(), failed: false, startedS: 0 };
  const { bed } = run;
  const started = (): boolean => {
    const { safety, control, alarms } = bed.view();
    return Boolean(
      control && alarms && safety && Object.values(safety.units).every(({ state }) => state !== "starting"),
    );
  };
  try {
    await waitFor(run, started, PATIENCE_S.start);
    run.startedS = bed.nowS();
    for (const fault of run.faults ?? []) await bed.fault(fault, true);
    // A standing fault shows in the signals before the first line takes them as its starting point.
    await waitFor(run, () => false, 1);
    for (const [at, line] of lines.entries()) {
      if (run.stopped?.()) break;
      await start(run, line);
      if (!line.batch || lines[at + 1]?.batch !== line.batch) await waitFor(run, () => run.watches.length === 0);
    }
  } finally {
    for (const { stimulus } of run.applied) if ("freeze" in stimulus) bed.freeze(stimulus.freeze, false);
  }
  return run.outcomes;
}
