import type { Alarm } from "../../src/messages/payloads.js";
import type { AlertIdentity } from "../../src/alert-bus/identities.js";
import { type Reporter, type Submit, takeFirst } from "./reporter.js";
import {
  type Acn,
  type Alc,
  type AlertSentence,
  type Alf,
  ENTRIES_PER_ALC,
  MAX_ALC_SENTENCES,
  timeField,
} from "./sentences.js";

const PRIORITIES = { alarm: "A", warning: "W", caution: "C" } as const;
const STATES = {
  unacknowledged: "V",
  silenced: "S",
  acknowledged: "A",
  active: "A",
  rectified: "U",
  normal: "N",
} as const;
/** Source and text are enough to decide on, so the central panel may acknowledge. */
export const CATEGORY = "B";
const MAX_REFUSALS = 32;

interface Alert extends AlertIdentity {
  /** Undefined while it is normal. */
  raised?: Alarm;
  /** The occurrence last sent, which is the one that the panel can acknowledge. */
  sentOccurrence?: number;
  revision: number;
  escalation: number;
  changedWallMs: number;
}

export interface AlfSettings {
  maker: string;
  /** Other makers' equipment hears the same commands, and answers for its own alerts. */
  shared: boolean;
  submit: Submit;
  fault(reason: string): void;
}

/** Counters that wrap do so to 1. */
const after = (count: number, last: number): number => (count % last) + 1;

function revise(alert: Alert, raised: Alarm | undefined, wallMs: number): void {
  const before = alert.raised;
  if (raised && raised.raisedAt !== before?.raisedAt) alert.escalation = 0;
  else if (raised && raised.occurrence !== before?.occurrence) alert.escalation = after(alert.escalation, 9);
  // A panel that missed the return to normal must still see the next raising as a change, so revisions run on.
  alert.revision = after(alert.revision, 99);
  alert.raised = raised;
  alert.changedWallMs = wallMs;
}

/** The subject leads, because the end of a description is often cut off. */
function description({ subject }: Alert, { text }: Alarm): string {
  return text.startsWith(subject) ? text : `${subject}: ${text}`;
}

/** ALF and ALC out, ACN in, and ARC for a command that is refused. */
export class AlfReporter implements Reporter {
  private readonly alerts: Alert[];
  private readonly byAlarm: Map<string, Alert>;
  private readonly owed = new Set<Alert>();
  private readonly refusals: Acn[] = [];
  private raised = new Map<Alert, Alarm>();
  private listDue = false;
  private wallMs = NaN;
  private messages = 0;
  private lists = 0;

  constructor(
    identities: readonly AlertIdentity[],
    private readonly settings: AlfSettings,
  ) {
    this.alerts = identities.map((identity) => ({ ...identity, revision: 0, escalation: 0, changedWallMs: NaN }));
    this.byAlarm = new Map(this.alerts.map((alert) => [`${alert.priority} ${alert.alarm}`, alert]));
  }

  follow(alarms: readonly Alarm[], wallMs: number): void {
    const raised = new Map<Alert, Alarm>();
    for (const alarm of alarms) {
      const alert = this.byAlarm.get(`${alarm.priority} ${alarm.id}`);
      if (alert) raised.set(alert, alarm);
    }
    for (const alert of new Set([...raised.keys(), ...this.raised.keys()])) {
      const alarm = raised.get(alert);
      if (alarm?.state === alert.raised?.state && alarm?.occurrence === alert.raised?.occurrence) continue;
      revise(alert, alarm, wallMs);
      this.owed.add(alert);
    }
    this.raised = raised;
    this.wallMs = wallMs;
  }

  hear(order: AlertSentence): void {
    if (order.type !== "ACN") return;
    const { maker, shared } = this.settings;
    if (order.maker !== maker && (order.maker !== "" || order.identifier !== 0)) {
      if (!shared) this.refuse(order);
    } else if (!this.obey(order)) this.refuse(order);
  }

  news(): AlertSentence[] | undefined {
    const alert = takeFirst(this.owed);
    if (alert) return this.report(alert);
    const refused = this.refusals.shift();
    return refused && [{ ...refused, type: "ARC", time: timeField(this.wallMs) }];
  }

  startList(): void {
    this.listDue = true;
  }

  listed(): AlertSentence[] | undefined {
    if (!this.listDue) return undefined;
    this.listDue = false;
    const { maker } = this.settings;
    const all = [...this.raised.keys()].map(({ identifier, instance, revision }) => ({
      maker,
      identifier,
      instance,
      revision,
    }));
    const needed = Math.max(1, Math.ceil(all.length / ENTRIES_PER_ALC));
    if (needed > MAX_ALC_SENTENCES) this.settings.fault("too many alerts for ALC: the least pressing are left out");
    const total = Math.min(needed, MAX_ALC_SENTENCES);
    const messageId = this.lists++ % 100;
    return Array.from({ length: total }, (_, at): Alc => {
      const entries = all.slice(at * ENTRIES_PER_ALC, (at + 1) * ENTRIES_PER_ALC);
      return { type: "ALC", total, part: at + 1, messageId, entries };
    });
  }

  repeat(): void {
    for (const alert of this.raised.keys()) this.owed.add(alert);
  }

  /** False where the command is refused outright. Responsibility is never handed over. */
  private obey(order: Acn): boolean {
    const { command, identifier, instance } = order;
    if (command === "O") return false;
    if (identifier === 0) {
      const sounding = [...this.raised.values()].some(({ state }) => state === "unacknowledged");
      if (command === "S" && sounding) this.submit(order, { command: "silence" });
      if (command === "Q") this.repeat();
      if (command === "Q") this.startList();
      return command !== "A";
    }
    const named = this.alerts.filter(
      (alert) => alert.identifier === identifier && (!instance || alert.instance === instance),
    );
    if (command === "A" && (instance === 0 || named.length > 1)) return false;
    const standing = named.filter((alert) => alert.raised && (command === "Q" || alert.priority !== "caution"));
    for (const alert of standing) {
      const { alarm, raised, sentOccurrence = 0 } = alert;
      const done = command === "S" ? raised?.state !== "unacknowledged" : raised?.state === "acknowledged";
      if (command === "Q" || done) this.owed.add(alert);
      else if (command === "S") this.submit(order, { command: "silence", alarm });
      else this.submit(order, { command: "acknowledge", alarm, occurrence: sentOccurrence });
    }
    return standing.length > 0;
  }

  private submit(order: Acn, command: Parameters<Submit>[0]): void {
    void this.settings.submit(command).then((refusal) => refusal !== null && this.refuse(order));
  }

  private refuse(order: Acn): void {
    if (this.refusals.length < MAX_REFUSALS) this.refusals.push(order);
    else this.settings.fault("too many refused commands to answer");
  }

  private report(alert: Alert): Alf[] {
    const { identifier, instance, revision, escalation, raised } = alert;
    alert.sentOccurrence = raised?.occurrence;
    const first: Alf = {
      type: "ALF",
      total: raised ? 2 : 1,
      part: 1,
      messageId: this.messages++ % 10,
      time: timeField(alert.changedWallMs),
      category: CATEGORY,
      priority: PRIORITIES[alert.priority],
      state: STATES[raised?.state ?? "normal"],
      maker: this.settings.maker,
      identifier,
      instance,
      revision,
      escalation,
      text: alert.title,
    };
    if (!raised) return [first];
    return [
      first,
      { ...first, part: 2, time: "", category: "", priority: "", state: "", text: description(alert, raised) },
    ];
  }
}
