import type { Action, SafetyUnit } from "../messages/payloads.js";
import type { Settings } from "../vessel/schema.js";
import { type Cause, CAUSES, overridable } from "./causes.js";
import { atRest, type Confirmation, confirmation, stepConfirmation } from "./confirmation.js";
import type { UnitInputs } from "./inputs.js";
import type { Profile } from "./profiles.js";
import { type Progress, type Sequence, stepSequence } from "./sequence.js";

/** Inputs that are still missing this long after the start are faults. */
export const SELF_CHECK_MS = 20_000;
const RANK = { none: 0, reduce: 1, secure: 2, release: 3 } as const;

/** Why an action was taken. The figures are NaN where the cause has none. */
export interface Reason {
  cause: string;
  value: number;
  limit: number;
}

/** Stands until a manual reset. It may grow from secure to release, and always keeps its first cause. */
export interface Latch {
  action: "secure" | "release";
  first: Reason;
}

/** Makes one cause inoperative for a time. The cause is still judged and shown. */
export interface Override {
  cause: string;
  user: string;
  reason: string;
  leftMs: number;
}

/** One unit's state machine. */
export interface Machine {
  state: SafetyUnit["state"];
  action: Action;
  /** Why the present action was taken. */
  reason: Reason | null;
  latch: Latch | null;
  trips: number;
  /** One for each row of the cause table. */
  timers: Confirmation[];
  /** What is left of the time in which inputs may be missing; 0 once the self-check is over. */
  selfCheckMs: number;
  overrides: Override[];
  profile: Profile;
  sequence: Sequence;
  progress: Progress;
  /** For how long a release has waited for the load to go. */
  releasedMs: number;
  canRelease: boolean;
  tickMs: number;
}

export function createMachine(settings: Settings, profile: Profile, canRelease: boolean, latch: Latch | null): Machine {
  return {
    state: "starting",
    action: "none",
    reason: latch?.first ?? null,
    latch,
    trips: 0,
    timers: CAUSES.map((cause) => confirmation(cause.confirmMs(settings), cause.clearMs)),
    selfCheckMs: SELF_CHECK_MS,
    overrides: [],
    profile,
    sequence: { step: 0, waitedMs: 0 },
    progress: "moving",
    releasedMs: 0,
    canRelease,
    tickMs: settings.tickMs,
  };
}

function reasonOf(cause: Cause, inputs: UnitInputs): Reason {
  const [value, limit] = cause.figures?.(inputs) ?? [NaN, NaN];
  return { cause: cause.id, value, limit };
}

/** Sets the latch, or makes it worse. */
export function trip(machine: Machine, wanted: Latch["action"], reason: Reason): void {
  const action = machine.canRelease ? wanted : "secure";
  if (machine.latch && RANK[action] <= RANK[machine.latch.action]) return;
  if (!machine.latch) machine.trips++;
  machine.latch = { action, first: machine.latch?.first ?? reason };
  machine.reason = reason;
}

/** The conditions alone, in one array: reading them from rows of many shapes would cost more than judging them. */
const CONDITIONS = CAUSES.map(({ when }) => when);

function covered({ overrides }: Machine, cause: Cause): boolean {
  return overrides.length > 0 && overridable(cause) && overrides.some((override) => override.cause === cause.id);
}

/** Runs the cause table, and gives the first standing cause that calls for a reduction. */
function judge(machine: Machine, inputs: UnitInputs, elapsedMs: number): Cause | undefined {
  let reducing: Cause | undefined;
  let missing = false;
  for (let row = 0; row < CAUSES.length; row++) {
    const timer = machine.timers[row] as Confirmation;
    const holds = (CONDITIONS[row] as Cause["when"])(inputs);
    if (holds === false && atRest(timer)) continue;
    const cause = CAUSES[row] as Cause;
    if (holds && cause.absence && machine.selfCheckMs > 0) {
      missing = true;
      // The time counts, so that an input that never comes trips when the self-check ends, with no permit before.
      stepConfirmation(timer, true, elapsedMs, machine.tickMs);
      timer.standing = false;
      continue;
    }
    stepConfirmation(timer, holds, elapsedMs, machine.tickMs);
    if (!timer.standing || covered(machine, cause)) continue;
    if (cause.action === "reduce") reducing ??= cause;
    else if (machine.latch?.action !== "release") trip(machine, cause.action, reasonOf(cause, inputs));
  }
  if (machine.selfCheckMs > 0) endSelfCheck(machine, missing, elapsedMs);
  return reducing;
}

function endSelfCheck(machine: Machine, missing: boolean, elapsedMs: number): void {
  machine.selfCheckMs = missing ? Math.max(0, machine.selfCheckMs - elapsedMs) : 0;
  if (machine.selfCheckMs > 0) return;
  for (const [row, timer] of machine.timers.entries()) {
    if (CAUSES[row]?.absence) timer.drainedMs = timer.holds ? timer.confirmMs : 0;
  }
}

/** Follows the latched action to its end. A step that cannot be taken is a release, or a failure where there is none. */
function follow(machine: Machine, inputs: UnitInputs, elapsedMs: number): Machine["state"] {
  const progress = (machine.progress = stepSequence(machine.sequence, machine.profile, inputs, elapsedMs));
  // Until the self-check is over, a direction that is missing may be only late.
  const cannot = progress === "stuck" || (progress === "blind" && machine.selfCheckMs === 0);
  if (cannot)
    trip(machine, "release", {
      cause: progress === "stuck" ? "step-stuck" : "wind-direction-lost",
      value: NaN,
      limit: NaN,
    });
  if (machine.latch?.action === "release") {
    const limitMs = 1000 * machine.profile.releaseLimitS;
    machine.releasedMs = inputs.unloaded || progress === "done" ? 0 : Math.min(limitMs, machine.releasedMs + elapsedMs);
    return machine.releasedMs < limitMs ? "released" : "failed";
  }
  if (cannot) return "failed";
  return progress === "done" || progress === "held" ? "secured" : "securing";
}

export function stepMachine(machine: Machine, inputs: UnitInputs, elapsedMs: number): void {
  const checking = machine.selfCheckMs > 0;
  if (machine.overrides.length > 0) {
    for (const override of machine.overrides) override.leftMs -= elapsedMs;
    machine.overrides = machine.overrides.filter(({ leftMs }) => leftMs > 0);
  }
  const reducing = judge(machine, inputs, elapsedMs);
  if (machine.latch) {
    machine.state = follow(machine, inputs, elapsedMs);
    machine.action = machine.latch.action;
  } else {
    if (reducing && machine.action !== "reduce") machine.reason = reasonOf(reducing, inputs);
    if (!reducing) machine.reason = null;
    machine.action = reducing ? "reduce" : "none";
    machine.state = checking ? "starting" : "armed";
  }
}

function causesWhere(machine: Machine, test: (cause: Cause, timer: Confirmation) => boolean): string[] {
  const ids: string[] = [];
  for (let row = 0; row < CAUSES.length; row++) {
    const cause = CAUSES[row] as Cause;
    if (test(cause, machine.timers[row] as Confirmation) && !ids.includes(cause.id)) ids.push(cause.id);
  }
  return ids;
}

const secures = (machine: Machine, cause: Cause): boolean => cause.action !== "reduce" && !covered(machine, cause);

/** The ids of the causes that stand; with `blockingOnly`, of those that secure and are not overridden. */
export function standingCauses(machine: Machine, blockingOnly: boolean): string[] {
  return causesWhere(machine, (cause, { standing }) => standing && (!blockingOnly || secures(machine, cause)));
}

/** What keeps the latch from being reset: causes that stand, and those on their way to standing. */
export function resetBlockers(machine: Machine): string[] {
  return causesWhere(machine, (cause, { standing, holds }) => (standing || holds === true) && secures(machine, cause));
}

/** Clears the latch unless something blocks that, and gives what does. It starts nothing. */
export function reset(machine: Machine): string[] {
  const blockers = machine.latch ? resetBlockers(machine) : [];
  if (blockers.length > 0) return blockers;
  // A reduction that the latch hid runs its whole time, so that none is too short for the monitor to see.
  if (machine.latch) {
    for (const [row, timer] of machine.timers.entries()) {
      if (timer.standing && CAUSES[row]?.action === "reduce") timer.falseForMs = 0;
    }
  }
  machine.latch = null;
  machine.sequence = { step: 0, waitedMs: 0 };
  machine.releasedMs = 0;
  return blockers;
}
