import type { Alarm } from "../../src/messages/payloads.js";
import type { AlertIdentity } from "../../src/alert-bus/identities.js";
import { type Reporter, type Submit, takeFirst } from "./reporter.js";
import { type AlertSentence, type Alr, timeField } from "./sentences.js";

/** One ALR number. It stands for every alarm of its kind, and shows the most pressing. */
interface Slot {
  number: number;
  title: string;
  shown?: Alarm;
  /** What the panel was last told, which is what it can acknowledge. */
  sent?: Alarm;
  changedWallMs: number;
}

const isPresent = (alarm?: Alarm): boolean => alarm !== undefined && alarm.state !== "rectified";
/** ALR knows no cautions. One goes out as acknowledged, so that it makes no sound. */
const isAnswered = (alarm?: Alarm): boolean => !alarm || alarm.state === "acknowledged" || alarm.state === "active";
const gist = (alarm?: Alarm): string => [alarm?.id, alarm?.occurrence, isPresent(alarm), isAnswered(alarm)].join();

/** The older ALR out, and ACK in. */
export class AlrReporter implements Reporter {
  private readonly slots = new Map<number, Slot>();
  private readonly identities: Map<string, AlertIdentity>;
  private readonly owed = new Set<Slot>();
  private readonly unlisted = new Set<Slot>();

  constructor(
    identities: readonly AlertIdentity[],
    private readonly submit: Submit,
  ) {
    this.identities = new Map(identities.map((identity) => [identity.alarm, identity]));
    for (const { number, title } of identities) this.slots.set(number, { number, title, changedWallMs: NaN });
  }

  follow(alarms: readonly Alarm[], wallMs: number): void {
    const foremost = new Map<number | undefined, Alarm>();
    for (const alarm of alarms) {
      const number = this.identities.get(alarm.id)?.number;
      if (!foremost.has(number)) foremost.set(number, alarm);
    }
    for (const slot of this.slots.values()) {
      const alarm = foremost.get(slot.number);
      if (gist(alarm) === gist(slot.shown)) continue;
      slot.shown = alarm;
      slot.changedWallMs = wallMs;
      this.owed.add(slot);
    }
  }

  hear(order: AlertSentence): void {
    const slot = order.type === "ACK" ? this.slots.get(order.number) : undefined;
    if (!slot) return;
    // There is no sentence to refuse with: the panel is told again how the alarm stands.
    if (!slot.sent || isAnswered(slot.sent)) this.owed.add(slot);
    else {
      const { id: alarm, occurrence } = slot.sent;
      void this.submit({ command: "acknowledge", alarm, occurrence }).then(
        (refusal) => refusal !== null && this.owed.add(slot),
      );
    }
  }

  news(): AlertSentence[] | undefined {
    return this.report(takeFirst(this.owed));
  }

  /** Normal alarms are listed too. Nothing else would mend a panel that had missed a return to normal. */
  startList(): void {
    if (this.unlisted.size === 0) for (const slot of this.slots.values()) this.unlisted.add(slot);
  }

  listed(): AlertSentence[] | undefined {
    return this.report(takeFirst(this.unlisted));
  }

  repeat(): void {
    for (const slot of this.slots.values()) if (slot.shown) this.owed.add(slot);
  }

  private report(slot: Slot | undefined): Alr[] | undefined {
    if (!slot) return undefined;
    const { number, title, shown } = slot;
    const subject = shown && this.identities.get(shown.id)?.subject;
    const text = subject ? `${title}: ${subject}` : title;
    slot.sent = shown;
    this.unlisted.delete(slot);
    const time = timeField(slot.changedWallMs);
    return [{ type: "ALR", time, number, present: isPresent(shown), acknowledged: isAnswered(shown), text }];
  }
}
