import type { Action, SafetyUnit } from "../messages/payloads.js";
import { above } from "../signals/truth.js";
import type { Settings } from "../vessel/schema.js";
import { type Cause, CAUSES } from "./causes.js";
import { type Confirmation, confirmation, stepConfirmation } from "./confirmation.js";
import type { UnitInputs } from "./inputs.js";

/** Inputs that are still missing this long after the start are faults. */
export const SELF_CHECK_MS = 20_000;
const STOPPED_PERCENT = 3;
const STOP_WITHIN_MS = 60_000;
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
  /** For how long the latched action has waited for its feedback. */
  waitedMs: number;
  canRelease: boolean;
  tickMs: number;
}

export function createMachine(settings: Settings, canRelease: boolean, latch: Latch | null): Machine {
  return {
    state: "starting",
    action: "none",
    reason: latch?.first ?? null,
    latch,
    trips: 0,
    timers: CAUSES.map((cause) => confirmation(cause.confirmMs(settings), cause.clearMs)),
    selfCheckMs: SELF_CHECK_MS,
    waitedMs: 0,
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
  machine.waitedMs = 0;
}

/** Runs the cause table, and gives the first standing cause that calls for a reduction. */
function judge(machine: Machine, inputs: UnitInputs, elapsedMs: number): Cause | undefined {
  let reducing: Cause | undefined;
  let missing = false;
  for (let row = 0; row < CAUSES.length; row++) {
    const cause = CAUSES[row] as Cause;
    const timer = machine.timers[row] as Confirmation;
    const holds = cause.when(inputs);
    if (holds && cause.absence && machine.selfCheckMs > 0) {
      missing = true;
      // The time counts, so that an input that never comes trips when the self-check ends, with no permit before.
      stepConfirmation(timer, true, elapsedMs, machine.tickMs);
      timer.standing = false;
      continue;
    }
    stepConfirmation(timer, holds, elapsedMs, machine.tickMs);
    if (!timer.standing) continue;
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

/** Follows a latched action to its end. Only feedback ends it: a position that is not known is not a safe one. */
function follow(machine: Machine, latch: Latch, inputs: UnitInputs, elapsedMs: number): Machine["state"] {
  const moving = above(inputs.settingPercent, STOPPED_PERCENT, 0);
  const done = latch.action === "release" ? "released" : "secured";
  if (moving === false || (moving === undefined && machine.state === "secured" && done === "secured")) {
    machine.waitedMs = 0;
    return done;
  }
  machine.waitedMs = Math.min(STOP_WITHIN_MS, machine.waitedMs + elapsedMs);
  if (machine.waitedMs < STOP_WITHIN_MS) return latch.action === "release" ? "released" : "securing";
  if (latch.action === "release" || !machine.canRelease) return "failed";
  trip(machine, "release", { cause: "step-stuck", value: NaN, limit: NaN });
  return "released";
}

export function stepMachine(machine: Machine, inputs: UnitInputs, elapsedMs: number): void {
  const checking = machine.selfCheckMs > 0;
  const reducing = judge(machine, inputs, elapsedMs);
  if (machine.latch) {
    machine.state = follow(machine, machine.latch, inputs, elapsedMs);
    machine.action = machine.latch.action;
  } else {
    if (reducing && machine.action !== "reduce") machine.reason = reasonOf(reducing, inputs);
    if (!reducing) machine.reason = null;
    machine.action = reducing ? "reduce" : "none";
    machine.state = checking ? "starting" : "armed";
  }
}

/** The ids of the causes that stand; with `blockingOnly`, of those that call for more than a reduction. */
export function standingCauses(machine: Machine, blockingOnly: boolean): string[] {
  const ids: string[] = [];
  for (const [row, { id, action }] of CAUSES.entries()) {
    if (machine.timers[row]?.standing && !(blockingOnly && action === "reduce") && !ids.includes(id)) ids.push(id);
  }
  return ids;
}

/** What keeps the latch from being reset: causes that stand, and those on their way to standing. */
export function resetBlockers(machine: Machine): string[] {
  const rising = CAUSES.filter(({ action }, row) => action !== "reduce" && machine.timers[row]?.holds);
  return [...new Set([...standingCauses(machine, true), ...rising.map(({ id }) => id)])];
}

/** Clears the latch unless something blocks that, and gives what does. It starts nothing. */
export function reset(machine: Machine): string[] {
  const blockers = machine.latch ? resetBlockers(machine) : [];
  if (blockers.length === 0) machine.latch = null;
  return blockers;
}
