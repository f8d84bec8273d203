import type { Alarm } from "../messages/payloads.js";
import type { Truth } from "../signals/truth.js";

/** IMO MSC.302(87) 7.3.5: a silenced alarm sounds again after 30 s. */
export const SILENCE_MS = 30_000;
/** A warning that nobody acknowledges becomes an alarm after this long, if it can endanger the ship. */
export const ESCALATE_MS = 120_000;
/** Any other sounds again as a warning, this often. */
export const REPEAT_MS = 300_000;

/** The facts about one alarm that outlive a restart. Its condition and its acknowledgement are separate facts. */
export interface AlarmFacts {
  occurrence: number;
  present: boolean;
  acknowledged: boolean;
  escalated: boolean;
  /** The worst level of this occurrence. Only a worse one sounds again. */
  level: number;
  raisedWallMs: number;
  /** Higher for an alarm that was raised later, whatever the clock said. */
  raisedOrder: number;
  text: string;
}

export interface Lifecycle extends AlarmFacts {
  priority: Alarm["priority"];
  escalates: boolean;
  delayMs: number;
  clearMs: number;
  /** How long the condition has differed from `present`. */
  pendingMs: number;
  silentMs: number;
  unansweredMs: number;
}

type Manner = Pick<Lifecycle, "priority" | "escalates" | "delayMs" | "clearMs">;

export function lifecycle(manner: Manner, kept?: AlarmFacts): Lifecycle {
  // Field by field: spreading would give each alarm a shape of its own, which makes every look at one slow.
  return {
    occurrence: kept?.occurrence ?? 0,
    present: kept?.present ?? false,
    acknowledged: kept?.acknowledged ?? true,
    escalated: kept?.escalated ?? false,
    level: kept?.level ?? 0,
    raisedWallMs: kept?.raisedWallMs ?? NaN,
    raisedOrder: kept?.raisedOrder ?? 0,
    text: kept?.text ?? "",
    priority: manner.priority,
    escalates: manner.escalates,
    delayMs: manner.delayMs,
    clearMs: manner.clearMs,
    pendingMs: 0,
    silentMs: 0,
    unansweredMs: 0,
  };
}

export function stateOf(alarm: Lifecycle): Alarm["state"] {
  if (alarm.priority === "caution") return alarm.present ? "active" : "normal";
  if (!alarm.present) return alarm.acknowledged ? "normal" : "rectified";
  if (alarm.acknowledged) return "acknowledged";
  return alarm.silentMs > 0 ? "silenced" : "unacknowledged";
}

export function priorityOf(alarm: Lifecycle): Alarm["priority"] {
  return alarm.escalated ? "alarm" : alarm.priority;
}

/** A new occurrence: it sounds, whatever was silenced or acknowledged before. */
function sound(alarm: Lifecycle): void {
  alarm.occurrence++;
  alarm.acknowledged = alarm.priority === "caution";
  alarm.silentMs = 0;
  alarm.unansweredMs = 0;
}

/** Whether the condition has differed from `present` for its whole delay. One that flaps is still raised. */
function turns(alarm: Lifecycle, holds: Truth, elapsedMs: number): boolean {
  if (holds === undefined) return false;
  if (holds === alarm.present) {
    alarm.pendingMs = alarm.present ? 0 : Math.max(0, alarm.pendingMs - elapsedMs / 2);
    return false;
  }
  alarm.pendingMs += elapsedMs;
  return alarm.pendingMs >= (alarm.present ? alarm.clearMs : alarm.delayMs);
}

/** Follows the condition for one tick. Returns true when it is raised or made worse, and so needs its text and time. */
export function stepLifecycle(alarm: Lifecycle, holds: Truth, level: number, elapsedMs: number): boolean {
  alarm.silentMs = Math.max(0, alarm.silentMs - elapsedMs);
  if (turns(alarm, holds, elapsedMs)) {
    alarm.present = !alarm.present;
    alarm.pendingMs = 0;
    if (alarm.present) {
      alarm.escalated = false;
      alarm.level = -Infinity;
    }
  }
  if (!alarm.present) return false;
  if (holds && level > alarm.level) {
    alarm.level = level;
    sound(alarm);
    return true;
  }
  if (alarm.priority !== "warning" || alarm.acknowledged || alarm.escalated) return false;
  alarm.unansweredMs += elapsedMs;
  if (alarm.unansweredMs >= (alarm.escalates ? ESCALATE_MS : REPEAT_MS) && alarm.silentMs === 0) {
    alarm.escalated = alarm.escalates;
    sound(alarm);
  }
  return false;
}

/** Only what sounds at this moment is silenced. */
export function silence(alarm: Lifecycle): void {
  if (stateOf(alarm) === "unacknowledged") alarm.silentMs = SILENCE_MS;
}

/** Gives the reason where the acknowledgement is refused. */
export function acknowledge(alarm: Lifecycle, occurrence: number | undefined): string | null {
  if (stateOf(alarm) === "normal") return "This alarm is not raised.";
  if (alarm.priority === "caution") return "A caution needs no acknowledgement.";
  if (occurrence !== undefined && occurrence !== alarm.occurrence) {
    return "This alarm has come again or grown worse since. Read it, and acknowledge it again.";
  }
  alarm.acknowledged = true;
  return null;
}

const ORDER = [
  "alarm sounding",
  "warning sounding",
  "alarm rectified",
  "warning rectified",
  "alarm acknowledged",
  "warning acknowledged",
  "caution active",
];

/** The place of an alarm in a bridge's list, lowest first. */
export function rankOf(alarm: Lifecycle): number {
  const state = stateOf(alarm);
  return ORDER.indexOf(
    `${priorityOf(alarm)} ${state === "unacknowledged" || state === "silenced" ? "sounding" : state}`,
  );
}

/** The order of a bridge's list: by rank, and then the newest first. */
export function inListOrder(a: { life: Lifecycle }, b: { life: Lifecycle }): number {
  // Only alarms that were stored without an order can differ in the last of these.
  const newer = b.life.raisedOrder - a.life.raisedOrder || b.life.raisedWallMs - a.life.raisedWallMs;
  return rankOf(a.life) - rankOf(b.life) || newer;
}
