import type { Alarm, Indicators, SafetyUnit } from "../messages/payloads.js";
import type { Peers } from "../signals/peers.js";
import { type Reading, readingOf, type Readings } from "../signals/reading.js";
import type { Truth } from "../signals/truth.js";
import type { Vessel } from "../vessel/schema.js";
import { nameOf } from "../vessel/wiring.js";
import type { Panel } from "./panel.js";

/** What the monitor can see at one tick. */
export interface Scene {
  vessel: Vessel;
  peers: Peers;
  /** From the monitor's own devices. */
  own: Readings;
  /** Its own channels whose sensors disagree. */
  disagreeing: string[];
  panel: Panel;
  nowMs: number;
  /** The monitor has only just started, and may not have heard everyone yet. */
  starting: boolean;
  /** Power is lost, or has been back too short a time for pumps and compressors to recover. */
  blackOut: boolean;
}

/** What one alarm of a kind is about. The ship itself has the id "". */
export interface Subject {
  id: string;
  name: string;
  unit: string | null;
  /** The device and the channel behind it, where there is one. */
  device?: string;
  channel?: string;
  /** In place of the kind's, where the vessel file gives it. */
  delayMs?: number;
  /** The designer's, for a unit at work and for one put away. */
  limits?: { working: number; stowed: number };
}

/** A part whose live utilisation the monitor has among its readings. */
export interface GaugedPart {
  id: string;
  name: string;
  group: string;
  fatigue?: object;
}

/** One row of the catalogue. A vessel has one alarm of the kind for each subject. */
export interface AlarmKind {
  id: string;
  priority: Alarm["priority"];
  /** A warning that can endanger the ship becomes an alarm if it is ignored. Any other repeats as a warning. */
  escalates?: true;
  /** The indicator that shows a failure while the condition stands. */
  indicates?: keyof Indicators;
  title: string;
  /** For the alarm list in the docs. */
  condition: string;
  advice: string;
  clause: string;
  subjects(vessel: Vessel, parts: readonly GaugedPart[]): Subject[];
  /** Undefined while it cannot be told, as when a common cause hides it. That neither raises nor clears the alarm. */
  when(scene: Scene, subject: Subject): Truth;
  /** An alarm sounds again when this rises. */
  level?(scene: Scene, subject: Subject): number;
  text(scene: Scene, subject: Subject, vessel: Vessel): string;
  /** The condition reads nothing but the state that `safety` publishes. */
  ofSafetyState?: true;
  delayMs: number;
  clearMs: number;
}

export const theShip = (): Subject[] => [{ id: "", name: "", unit: null }];

export const eachUnit = (vessel: Vessel): Subject[] =>
  vessel.units.map((unit) => ({ id: unit.id, name: nameOf(unit), unit: unit.id }));

export function seen({ own, peers }: Scene, id: string): Reading {
  return own[id] ?? readingOf(peers.readings, id);
}

/** Whether the subject's unit, or for the ship any unit, passes a test. Unknown while `safety` is not heard. */
export function anyUnit({ peers }: Scene, { unit }: Subject, test: (guard: SafetyUnit) => Truth): Truth {
  if (!peers.safety) return undefined;
  let found: Truth = false;
  for (const id in peers.safety.units) {
    const holds = unit === null || unit === id ? test(peers.safety.units[id] as SafetyUnit) : false;
    if (holds) return true;
    if (holds === undefined) found = undefined;
  }
  return found;
}

/** Whether a cause stands that keeps any unit secured. */
export function blocked({ peers }: Pick<Scene, "peers">, cause: string): boolean {
  for (const id in peers.safety?.units)
    if ((peers.safety.units[id] as SafetyUnit).blocking.includes(cause)) return true;
  return false;
}

/** The units of the subject that pass a test, with their names. */
export function unitsWhere(
  { peers }: Scene,
  subject: Subject,
  vessel: Vessel,
  test: (guard: SafetyUnit) => Truth,
): { names: string; guards: SafetyUnit[] } {
  const found = vessel.units.flatMap((unit) => {
    const guard = peers.safety?.units[unit.id];
    return guard && (subject.unit ?? unit.id) === unit.id && test(guard) ? [{ name: nameOf(unit), guard }] : [];
  });
  return { names: found.map(({ name }) => name).join(", "), guards: found.map(({ guard }) => guard) };
}
