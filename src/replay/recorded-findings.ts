import { KeptLatches } from "../history/kept-latches.js";
import type { CoreEvent } from "../messages/payloads.js";
import { latchesOf } from "../safety/system.js";
import type { RecordedTick } from "./recorded-types.js";
import { collect, type ReplayResult } from "./result.js";

/** The actions and alarms on board. A latch that is announced again after a restart is no action. */
export class RecordedFindings {
  readonly found: Pick<ReplayResult, "actions" | "alarms"> = { actions: [], alarms: [] };
  private readonly kept = new KeptLatches();

  take(tick: RecordedTick, timeS: number): void {
    if (tick.role === "safety") {
      for (const { type, time } of tick.published) if (type === "started") this.kept.started(Date.parse(time));
    }
    for (const event of tick.events) {
      if (!this.isRepeat(event, tick)) collect(this.found, { ...event, role: tick.role, timeS });
    }
  }

  private isRepeat(event: CoreEvent, tick: RecordedTick): boolean {
    if (event.type !== "action" || tick.role !== "safety") return false;
    const latch = latchesOf(tick.safety)[String(event.unit)];
    return this.kept.repeats(event, latch && { cause: latch.first.cause, timeMs: latch.wallMs });
  }
}
