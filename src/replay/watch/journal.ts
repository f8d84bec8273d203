import { alarmState } from "../../messages/alarm-state.js";
import type { PastAlarm, PastEvent } from "../../messages/history-queries.js";
import type { Alarm, RoleEvent } from "../../messages/payloads.js";
import type { Safety } from "../../safety/system.js";
import { reasonText } from "../../safety/wording.js";
import type { Owner } from "../../vessel/schema.js";
import { type Moment, SILENT_MS, type Watcher } from "./moment.js";

/** Each list has its own room, so that a chattering alarm crowds out no trip and no order. */
export const JOURNAL_ROOM = 20_000;

/** A list that keeps its first entries, which hold the first cause, and counts the rest. */
export class Kept<Entry> {
  readonly entries: Entry[] = [];
  total = 0;

  add(entry: Entry): void {
    if (this.total++ < JOURNAL_ROOM) this.entries.push(entry);
  }
}

export interface Trip {
  timeMs: number;
  unit: string;
  /** The latch's first action, and the gravest that it came to. */
  action: "secure" | "release";
  finalAction: "secure" | "release";
  cause: string;
  value: number;
  limit: number;
  text: string;
  /** The unit was already latched when the replay began. */
  earlier: boolean;
  resetMs: number | null;
}

export interface JournalAlarm extends PastAlarm {
  /** `user` is null where the request is not in the replay. */
  acknowledged: { time: string; user: string | null } | null;
}

export interface Gap {
  role: Owner;
  fromMs: number;
  toMs: number;
}

/** What happened in a replay: its trips, alarms, orders, other events, and the times when a role was silent. */
export class Journal implements Watcher {
  readonly trips = new Kept<Trip>();
  readonly alarms = new Kept<JournalAlarm>();
  readonly requests = new Kept<PastEvent>();
  readonly events = new Kept<PastEvent>();
  readonly gaps = new Kept<Gap>();
  readonly heardMs: Partial<Record<Owner, number>> = {};
  lastMs: number;
  private readonly latched = new Map<string, Trip>();
  private readonly latest = new Map<string, JournalAlarm>();

  constructor(readonly firstMs: number) {
    this.lastMs = firstMs;
  }

  see(moment: Moment): void {
    const { role, wallMs } = moment;
    const heardMs = this.heardMs[role];
    const silentFromMs = heardMs ?? this.firstMs;
    if (wallMs - silentFromMs > SILENT_MS) this.gaps.add({ role, fromMs: silentFromMs, toMs: wallMs });
    this.lastMs = this.heardMs[role] = wallMs;
    if (moment.role === "safety") this.followLatches(moment.safety, wallMs, heardMs === undefined);
    if (moment.role === "monitor" && heardMs === undefined) {
      const { alarms, time } = alarmState(moment.monitor, new Date(wallMs).toISOString());
      for (const alarm of alarms) this.followAlarm(alarm, time, true);
    }
    for (const event of moment.published) this.note(role, event);
  }

  private followLatches({ units }: Safety, wallMs: number, opening: boolean): void {
    for (const { id, machine, trippedWallMs } of units) {
      const { latch } = machine;
      const standing = this.latched.get(id);
      // A unit can be reset and trip again within one tick.
      const over = standing && (!latch || trippedWallMs > standing.timeMs);
      if (over) {
        standing.resetMs = wallMs;
        this.latched.delete(id);
      }
      if (!latch) continue;
      if (standing && !over) {
        standing.finalAction = latch.action;
        continue;
      }
      const trip: Trip = {
        timeMs: Number.isFinite(trippedWallMs) ? trippedWallMs : wallMs,
        unit: id,
        action: latch.action,
        finalAction: latch.action,
        ...latch.first,
        text: reasonText(latch.first),
        earlier: opening && !(trippedWallMs >= this.firstMs - SILENT_MS),
        resetMs: null,
      };
      this.latched.set(id, trip);
      this.trips.add(trip);
    }
  }

  private note(role: Owner, event: RoleEvent): void {
    if (event.type === "alarm") return this.followAlarm(event as unknown as Alarm, event.time, false);
    (event.type === "request" ? this.requests : this.events).add({ ...event, role });
    if (event.type !== "request" || event.command !== "acknowledge" || !event.ok) return;
    const alarm = this.latest.get(String((event.order as { alarm?: unknown } | undefined)?.alarm));
    if (alarm) alarm.acknowledged ??= { time: event.time, user: String(event.user) };
  }

  private followAlarm(told: Alarm, time: string, opening: boolean): void {
    const { id, occurrence, priority, state, title, text, unit, clause, raisedAt } = told;
    let alarm = this.latest.get(id);
    if (alarm?.occurrence !== occurrence) {
      if (state === "normal") return;
      if (alarm) alarm.endedAt ??= time;
      const facts = { id, occurrence, priority, state, title, text, unit, clause };
      // Each occurrence has its own time, although a warning that sounds again keeps its first `raisedAt`.
      alarm = { ...facts, raisedAt: opening ? raisedAt : time, endedAt: null, acknowledged: null };
      this.latest.set(id, alarm);
      this.alarms.add(alarm);
    }
    alarm.state = state;
    if (state === "acknowledged" && opening) alarm.acknowledged = { time, user: null };
    if (state === "rectified" || state === "normal") alarm.endedAt ??= time;
  }
}
