import type { CoreEvent, RoleEvent } from "../../messages/payloads.js";
import type { Answer } from "../../messages/requests.js";
import { isoTime } from "../../messages/values.js";
import type { Owner } from "../../vessel/schema.js";
import type { ClosedLoop } from "../closed-loop.js";
import type { RecordedTick } from "../recorded-types.js";
import { type Moment, type Opening, UNDATED_MS, type Watcher } from "./moment.js";

/** A log without a date starts near zero, and no dated one starts before this. */
const EARLIEST_DATE_MS = Date.UTC(1972, 0, 1);
const NO_EVENTS: readonly RoleEvent[] = [];
/** Roles on one machine stamp their ticks a little out of order. More than this is a clock that was set back. */
const JITTER_MS = 1000;

/** Reduces the ticks of a recording or of a closed loop to moments, for watchers that are made at the first tick. */
export class Audience {
  /** How far behind the latest time any tick was stamped, where that is more than jitter. */
  setBackMs = 0;
  private watchers: Watcher[] | null = null;
  private latestMs = -Infinity;
  private sequence = 0;

  constructor(private readonly seat: (opening: Opening) => Watcher[]) {}

  readonly onRecordedTick = (tick: RecordedTick): void => {
    this.watchers ??= this.seat({ vessel: tick.vessel, firstMs: tick.wallMs, dated: true });
    const behindMs = this.latestMs - tick.wallMs;
    if (behindMs > JITTER_MS) this.setBackMs = Math.max(this.setBackMs, behindMs);
    this.latestMs = Math.max(this.latestMs, tick.wallMs);
    this.show(behindMs > 0 ? { ...tick, wallMs: this.latestMs } : tick);
  };

  readonly onLoopTick = (loop: ClosedLoop): void => {
    if (!this.watchers) {
      const dated = loop.startWallMs >= EARLIEST_DATE_MS;
      if (!dated) loop.startWallMs += UNDATED_MS;
      this.watchers = this.seat({ vessel: loop.vessel, firstMs: loop.wallMs, dated });
    }
    const { wallMs, nowMs, safety, control, monitor, structure, gauges, peers } = loop;
    this.show({ role: "safety", wallMs, safety, published: this.publish("safety", safety, wallMs) });
    if (control.lastMs === nowMs)
      this.show({ role: "control", wallMs, control, peers, published: this.publish("control", control, wallMs) });
    if (monitor.lastMs !== nowMs) return;
    const published = this.publish("monitor", monitor, wallMs);
    this.show({ role: "monitor", wallMs, monitor, structure, gauges, peers, published });
  };

  private show(moment: Moment): void {
    for (const watcher of this.watchers ?? []) watcher.see(moment);
  }

  /** The events that a role's desk would have published. */
  private publish(role: Owner, core: { events: CoreEvent[]; answers: Answer[] }, wallMs: number): readonly RoleEvent[] {
    if (core.events.length + core.answers.length === 0) return NO_EVENTS;
    const requests = core.answers.map(({ request: { user, id, ...order }, refusal }): CoreEvent => {
      return { type: "request", user, order, command: order.command, id, ok: refusal === null, reason: refusal };
    });
    const time = new Date(wallMs).toISOString();
    return [...requests, ...core.events].map(({ raisedWallMs, ...event }) => {
      const raised = typeof raisedWallMs === "number" ? { raisedAt: isoTime(raisedWallMs) } : {};
      return { time, run: `replay-${role}`, sequence: ++this.sequence, ...event, ...raised };
    });
  }
}
