import { createHash } from "node:crypto";
import { CATALOGUE } from "../alarms/catalogue.js";
import type { AlarmKind, Subject } from "../alarms/kind.js";
import type { Alarm } from "../messages/payloads.js";
import { gaugesOf } from "../structure/assess.js";
import type { Vessel } from "../vessel/schema.js";
import { ALERT_NUMBERS } from "./numbers.js";

/** One alert that a vessel can raise. A warning that escalates is two alerts: the warning, and the alarm. */
export interface AlertIdentity {
  identifier: number;
  instance: number;
  /** For ALR and ACK, which know no instances. */
  number: number;
  /** Its id in `state/alarms`. */
  alarm: string;
  priority: Alarm["priority"];
  title: string;
  subject: string;
  advice: string;
}

/** Six digits lie within every published range for a maker's own alerts. */
const FIRST_IDENTIFIER = 100_000;
const SHIP_INSTANCE = 1;
const LAST_INSTANCE = 999_999;

/**
 * An instance is worked out from the subject's id alone, so that adding or moving a unit or a device renumbers no
 * other. Where two ids give the same number, the later in alphabetical order takes the next free one.
 */
export function instancesOf(subjectIds: readonly string[]): Map<string, number> {
  const instances = new Map([["", SHIP_INSTANCE]]);
  const taken = new Set([0, SHIP_INSTANCE]);
  for (const id of subjectIds.filter((each) => each !== "").sort()) {
    let instance = createHash("sha256").update(id).digest().readUInt32BE() % (LAST_INSTANCE + 1);
    while (taken.has(instance)) instance = (instance + 1) % (LAST_INSTANCE + 1);
    taken.add(instance);
    instances.set(id, instance);
  }
  return instances;
}

function identitiesOfKind({ id, priority, escalates, title, advice }: AlarmKind, subjects: Subject[]): AlertIdentity[] {
  const number = ALERT_NUMBERS[id];
  if (number === undefined) throw new Error(`The alarm "${id}" has no alert number.`);
  const instances = instancesOf(subjects.map((subject) => subject.id));
  const priorities: Alarm["priority"][] = escalates ? [priority, "alarm"] : [priority];
  return priorities.flatMap((shown, step) =>
    subjects.map((subject) => ({
      identifier: FIRST_IDENTIFIER + 10 * number + step,
      instance: instances.get(subject.id) as number,
      number,
      alarm: subject.id ? `${id}/${subject.id}` : id,
      priority: shown,
      title,
      subject: subject.name,
      advice,
    })),
  );
}

/** In the order of their identifiers. */
export function alertsOf(vessel: Vessel, catalogue: readonly AlarmKind[] = CATALOGUE): AlertIdentity[] {
  const parts = gaugesOf(vessel);
  return catalogue
    .flatMap((kind) => identitiesOfKind(kind, kind.subjects(vessel, parts)))
    .sort((a, b) => a.identifier - b.identifier);
}
