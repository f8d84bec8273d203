import type { Alarm } from "../messages/payloads.js";
import type { Role } from "../messages/topics.js";
import type { Sound } from "./sound.js";

const SILENCE_MS = 30_000;
const REPEAT_MS = { alarm: 7000, warning: 60_000 };
/** One signal ends before the next begins. */
const SIGNAL_MS = 1500;
const OWN_PREFIX = "display:";

/** The losses that the display raises itself, since the alarm monitor may be unable to tell it. */
const LOSS_ALARMS: Partial<Record<Role, Pick<Alarm, "title" | "text" | "advice">>> = {
  hub: {
    title: "Hub lost",
    text: "This display hears nothing, and cannot give orders.",
    advice: "Watch the rig by eye. The safety system trips without the hub. Call the engineer.",
  },
  safety: {
    title: "Safety data lost",
    text: "This display hears nothing from the safety system.",
    advice: "Check by eye that the units are securing. If they are not, use the emergency stop.",
  },
  monitor: {
    title: "Alarm data lost",
    text: "This display hears nothing from the alarm monitor.",
    advice: "No further alarm will show. Watch the wind and the loads, and call the engineer.",
  },
};

export function isOwnAlarm({ id }: Alarm): boolean {
  return id.startsWith(OWN_PREFIX);
}

export function awaitsAcknowledgement({ state }: Alarm): boolean {
  return state === "unacknowledged" || state === "silenced" || state === "rectified";
}

function keyOf({ id, occurrence }: Alarm): string {
  return `${id}#${occurrence}`;
}

/** Decides what this display sounds, and keeps its own alarms. The monitor orders and keeps all the others. */
export class Annunciator {
  /** The display's own alarms and the monitor's, the most urgent first. */
  alarms: Alarm[] = [];

  private own = new Map<Role, Alarm>();
  private raised = 0;
  private quietUntilMs = new Map<string, number>();
  /** What has been heard of the alarms that are sounding, and when. */
  private announced = new Set<string>();
  private soundedMs = -Infinity;

  /** `listed` is the monitor's list, and empty while that is stale. `time` stamps a loss. */
  follow(listed: Alarm[], lost: Role[], nowMs: number, time: string): void {
    for (const role of this.own.keys()) if (!lost.includes(role)) this.own.delete(role);
    for (const role of lost) {
      const words = LOSS_ALARMS[role];
      if (!words || this.own.has(role)) continue;
      const facts = { id: OWN_PREFIX + role, occurrence: ++this.raised, unit: null, clause: "", raisedAt: time };
      this.own.set(role, { ...words, ...facts, priority: "alarm", state: "unacknowledged" });
    }
    for (const [key, untilMs] of this.quietUntilMs) if (nowMs >= untilMs) this.quietUntilMs.delete(key);
    const own = [...this.own.values()].map((alarm): Alarm =>
      alarm.state === "unacknowledged" && this.quietUntilMs.has(keyOf(alarm)) ? { ...alarm, state: "silenced" } : alarm,
    );
    this.alarms = [
      ...own.filter(awaitsAcknowledgement),
      ...listed.filter(awaitsAcknowledgement),
      ...own.filter((alarm) => !awaitsAcknowledgement(alarm)),
      ...listed.filter((alarm) => !awaitsAcknowledgement(alarm)),
    ];
  }

  /** Quiets what sounds here at this moment, even where the monitor cannot be asked. */
  silence(nowMs: number): void {
    for (const alarm of this.sounding()) this.quietUntilMs.set(keyOf(alarm), nowMs + SILENCE_MS);
  }

  acknowledgeOwn(id: string): void {
    for (const alarm of this.own.values()) if (alarm.id === id) alarm.state = "acknowledged";
  }

  /** The sound to play at this moment, if any. Ask only while sound can be played. */
  due(nowMs: number): Sound | null {
    const sounding = this.sounding();
    const sound = sounding.some(({ priority }) => priority === "alarm") ? "alarm" : "warning";
    const keys = sounding.filter(({ priority }) => priority === sound).map(keyOf);
    this.announced = new Set(keys.filter((key) => this.announced.has(key)));
    const waitMs = this.announced.size < keys.length ? SIGNAL_MS : REPEAT_MS[sound];
    if (keys.length === 0 || nowMs - this.soundedMs < waitMs) return null;
    this.announced = new Set(keys);
    this.soundedMs = nowMs;
    return sound;
  }

  private sounding(): Alarm[] {
    return this.alarms.filter((alarm) => alarm.state === "unacknowledged" && !this.quietUntilMs.has(keyOf(alarm)));
  }
}
