import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../input-error.js";
import { eventSchema } from "../messages/payloads.js";
import type { LoggedEvent } from "./history.js";
import type { Recorder } from "./recorder.js";

const RECORDED_ROLES = ["safety", "control", "monitor"];
/** A recording lags its role by a second, or by more on a slow disk. So each doubt is looked into twice. */
const LOOK_AFTER_S = { first: 2, again: 20 };
const SILENT_AFTER_S = 3;
const WHILE_SILENT_EVERY_S = 30;
/** Nothing this recent is taken to be complete. */
const MARGIN_MS = 60_000;
const EVENTS_A_STEP = 200;

export interface CatchUpParts {
  recorder: Pick<Recorder, "receive" | "flush" | "hasRoom" | "lostEvents">;
  recorded(sinceWallMs: number): AsyncIterable<LoggedEvent>;
  wallMs(): number;
  warn(text: string): void;
}

/**
 * Fetches from the recordings whatever the broker may not have delivered. It does not work out which events are
 * missing: it stores again all since the last time known to be complete, and the store keeps each once.
 */
export class CatchUp {
  private readonly newest = new Map<string, { run: string; sequence: number }>();
  private readonly heardS = new Map<string, number>();
  private nowS = 0;
  private dueS = 0;
  private doubtedS = 0;
  private lookedS = 0;
  private lostEvents = 0;
  private looking: Promise<void> | undefined;
  private stopped = false;

  constructor(
    private readonly parts: CatchUpParts,
    public completeToMs: number,
  ) {
    // The clock has been set back, so the times of what was missed are unknown.
    if (completeToMs > parts.wallMs()) this.completeToMs = 0;
  }

  /** Takes each message of `events/+`, `signals/+` and `status/+`. A status comes whenever a link is made or lost. */
  hear(topic: string, payload: unknown): void {
    const [kind, role = ""] = topic.split("/");
    if (kind === "status") this.doubt();
    if (!RECORDED_ROLES.includes(role)) return;
    if (kind === "signals") this.heardS.set(role, this.nowS);
    const event = kind === "events" ? eventSchema.safeParse(payload).data : undefined;
    if (!event) return;
    const before = this.newest.get(role);
    if (before?.run !== event.run || event.sequence > before.sequence + 1) this.doubt();
    this.newest.set(role, { run: event.run, sequence: event.sequence });
  }

  /** Call once a second, after the recorder has been flushed. Settles when any reading that it began has ended. */
  async tick(): Promise<void> {
    this.nowS++;
    const { recorder } = this.parts;
    if (recorder.lostEvents !== this.lostEvents) this.doubt();
    this.lostEvents = recorder.lostEvents;
    const safeMs = Math.max(0, this.parts.wallMs() - MARGIN_MS);
    this.completeToMs = Math.min(this.completeToMs, safeMs);
    if (this.looking || !recorder.hasRoom) return;
    const silent = RECORDED_ROLES.some((role) => this.nowS - (this.heardS.get(role) ?? -Infinity) > SILENT_AFTER_S);
    if (this.nowS >= this.dueS || (silent && this.nowS - this.lookedS >= WHILE_SILENT_EVERY_S)) {
      await (this.looking = this.look(safeMs));
      this.looking = undefined;
    } else if (!silent && this.dueS === Infinity) this.completeToMs = safeMs;
  }

  stop(): void {
    this.stopped = true;
  }

  private doubt(): void {
    this.doubtedS = this.nowS;
    this.dueS = Math.min(this.dueS, this.nowS + LOOK_AFTER_S.first + 1);
  }

  private async look(safeMs: number): Promise<void> {
    const { recorder, recorded, warn } = this.parts;
    const againS = [LOOK_AFTER_S.first + 1, LOOK_AFTER_S.again].map((afterS) => this.doubtedS + afterS);
    this.dueS = againS.find((dueS) => dueS > this.nowS) ?? Infinity;
    const [lostBefore, sinceMs] = [recorder.lostEvents, this.completeToMs];
    try {
      let count = 0;
      for await (const { role, event } of recorded(sinceMs)) {
        if (this.stopped) return;
        recorder.receive(`events/${role}`, event);
        if (++count % EVENTS_A_STEP === 0) await this.store();
      }
      await this.store();
      const whole = !this.stopped && recorder.lostEvents === lostBefore && this.completeToMs === sinceMs;
      if (whole) this.completeToMs = safeMs;
    } catch (thrown) {
      warn(`cannot catch up from the recordings: ${messageOf(thrown)}`);
      this.dueS = Math.min(this.dueS, this.nowS + WHILE_SILENT_EVERY_S);
    }
    this.lookedS = this.nowS;
  }

  private async store(): Promise<void> {
    if (!this.stopped) this.parts.recorder.flush();
    await setImmediate();
    while (!this.parts.recorder.hasRoom && !this.stopped) await sleep(200);
  }
}
