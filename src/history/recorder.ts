import { InputError, messageOf } from "../input-error.js";
import {
  alarmStateSchema,
  controlStateSchema,
  eventSchema,
  safetyStateSchema,
  signalsSchema,
  type LinkHealth,
} from "../messages/payloads.js";
import { ROLES, type Role } from "../messages/topics.js";
import type { Batch, HistoryReader, HistoryStore } from "./history.js";
import { foldSeconds, MAX_SIGNALS } from "./seconds.js";
import { controlSignals, safetySignals } from "./state-signals.js";

/** What may wait for a failing disk. Each kind has its own bound, so signals never crowd out events. */
export const BACKLOG_LIMITS = { seconds: 100_000, events: 20_000, alarms: 5000 };

const alarmSchema = alarmStateSchema.shape.alarms.element;

function timeMsOf(time: string): number {
  const timeMs = Date.parse(time);
  if (Number.isNaN(timeMs)) throw new Error("its time cannot be read");
  return timeMs;
}

/** Turns messages into batches for a store, and holds them while the store fails. Only the constructor throws. */
export class Recorder {
  readonly health: LinkHealth = { up: true, received: 0, errors: 0, lastFault: null };
  private droppedEvents = 0;
  private backlog: Batch = { seconds: [], events: [], alarms: [] };
  private readonly seconds = foldSeconds((second) => this.queue("seconds", second));
  private store: HistoryStore | undefined;
  private alarmList: string | undefined;

  /** Throws the InputError of a refused file. Any other failure to open is tried again at each flush. */
  constructor(
    private readonly openStore: () => HistoryStore,
    /** Is given each message too, whether it came live or was caught up. */
    private readonly copyTo?: { receive(topic: string, payload: unknown): void },
  ) {
    try {
      this.store = openStore();
    } catch (thrown) {
      if (thrown instanceof InputError) throw thrown;
      this.storeFailed(thrown);
    }
  }

  /** Undefined while the store cannot be opened. */
  get reader(): HistoryReader | undefined {
    return this.store;
  }

  /** Takes a message from `signals/<role>`, `events/<role>` or a state topic. A malformed one is counted. */
  receive(topic: string, payload: unknown): void {
    this.copyTo?.receive(topic, payload);
    const [kind, name] = topic.split("/");
    const role = ROLES.find((known) => known === name);
    try {
      if (topic === "state/alarms") this.receiveAlarmList(payload);
      else if (topic === "state/safety") this.receiveSignals("safety", safetySignals(safetyStateSchema.parse(payload)));
      else if (topic === "state/control")
        this.receiveSignals("control", controlSignals(controlStateSchema.parse(payload)));
      else if (role && kind === "signals") this.receiveSignals(role, payload);
      else if (role && kind === "events") this.receiveEvent(role, payload);
      else return;
      this.health.received++;
    } catch {
      this.count(`a malformed message on ${topic} was skipped`);
    }
  }

  /** The health of the disk, and of the server behind it if there is one. */
  get link(): LinkHealth {
    const { up = true, errors = 0, lastFault = null } = this.store?.delivery?.() ?? {};
    const own = this.health;
    return { ...own, up: own.up && up, errors: own.errors + errors, ...(own.up && !up && { lastFault }) };
  }

  /** Events that found no room. */
  get lostEvents(): number {
    return this.droppedEvents + (this.store?.delivery?.().droppedEvents ?? 0);
  }

  /** Whether more than the live messages can be taken. */
  get hasRoom(): boolean {
    return this.health.up && (this.store?.delivery?.().hasRoom ?? true);
  }

  /** Call once a second. */
  tick(elapsedS = 1): void {
    this.seconds.sweep("silent");
    this.flush();
    try {
      if (this.health.up) this.store?.tidy?.(elapsedS);
    } catch (thrown) {
      this.storeFailed(thrown);
    }
  }

  /** Writes all that waits in one transaction. */
  flush(): void {
    const { seconds, events, alarms } = this.backlog;
    if (this.health.up && seconds.length + events.length + alarms.length === 0) return;
    try {
      this.store ??= this.openStore();
      this.store.append(this.backlog);
      this.backlog = { seconds: [], events: [], alarms: [] };
      this.health.up = true;
    } catch (thrown) {
      this.storeFailed(thrown);
    }
  }

  close(): void {
    this.seconds.sweep("all");
    this.flush();
    try {
      this.store?.close();
    } catch (thrown) {
      this.storeFailed(thrown);
    }
    this.store = undefined;
  }

  private receiveSignals(role: Role, payload: unknown): void {
    const { time, values } = signalsSchema.parse(payload);
    const refused = this.seconds.add(role, timeMsOf(time), values);
    if (refused > 0) this.count(`${refused} signals past the first ${MAX_SIGNALS} were skipped`);
  }

  private receiveEvent(role: Role, payload: unknown): void {
    const event = eventSchema.parse(payload);
    const timeMs = timeMsOf(event.time);
    // What cannot be serialised must fail here, alone, and not with a whole batch.
    JSON.stringify(event);
    this.queue("events", { role, event });
    const alarm = event.type === "alarm" ? alarmSchema.safeParse(event).data : undefined;
    if (alarm) this.queue("alarms", { timeMs, alarms: [alarm], whole: false });
  }

  private receiveAlarmList(payload: unknown): void {
    const { time, alarms } = alarmStateSchema.parse(payload);
    const timeMs = timeMsOf(time);
    const list = JSON.stringify(alarms.map(({ id, occurrence, state, priority }) => [id, occurrence, state, priority]));
    if (list !== this.alarmList && this.queue("alarms", { timeMs, alarms, whole: true })) this.alarmList = list;
  }

  /** A full backlog keeps its oldest entries: they hold the first cause. */
  private queue<Kind extends keyof Batch>(kind: Kind, entry: Batch[Kind][number]): boolean {
    const waiting: unknown[] = this.backlog[kind];
    if (waiting.length >= BACKLOG_LIMITS[kind] && this.health.up) {
      this.flush();
      return this.queue(kind, entry);
    }
    const room = waiting.length < BACKLOG_LIMITS[kind];
    if (room) waiting.push(entry);
    else this.health.errors++;
    if (!room && kind === "events") this.droppedEvents++;
    return room;
  }

  private storeFailed(thrown: unknown): void {
    this.health.up = false;
    this.count(`cannot write the history: ${messageOf(thrown)}`);
  }

  private count(fault: string): void {
    this.health.errors++;
    this.health.lastFault = fault;
  }
}
