import {
  alarmStateSchema,
  controlStateSchema,
  safetyStateSchema,
  signalsSchema,
  statusSchema,
} from "../messages/payloads.js";
import type { AlarmState, ControlState, SafetyState, Signals } from "../messages/payloads.js";
import { STATE_OWNERS, type Role } from "../messages/topics.js";

/** States come each second, so this allows for one that is late. */
export const STALE_MS = 2200;

interface Payloads {
  "signals/safety": Signals;
  "state/safety": SafetyState;
  "state/control": ControlState;
  "state/alarms": AlarmState;
}
type Feed = keyof Payloads;

const FEEDS = {
  "signals/safety": { schema: signalsSchema, role: "safety" },
  "state/safety": { schema: safetyStateSchema, role: STATE_OWNERS.safety },
  "state/control": { schema: controlStateSchema, role: STATE_OWNERS.control },
  "state/alarms": { schema: alarmStateSchema, role: STATE_OWNERS.alarms },
} as const;

export const TOPICS = [...Object.keys(FEEDS), "status/+"];

/** The last of each message, and when it arrived by the browser's monotonic clock. */
export interface Picture {
  last: Partial<Payloads>;
  arrivedMs: Partial<Record<Feed, number>>;
  /** Of any live message. */
  heardMs: number;
}

export function emptyPicture(): Picture {
  return { last: {}, arrivedMs: {}, heardMs: -Infinity };
}

export function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    return undefined;
  }
}

/** Takes in one message. A retained one is no proof of life, and nor is one that cannot be read. */
export function receive(picture: Picture, topic: string, json: unknown, retained: boolean, nowMs: number): void {
  if (!retained) picture.heardMs = nowMs;
  for (const feed of Object.keys(FEEDS) as Feed[]) {
    const { schema, role } = FEEDS[feed];
    if (topic === `status/${role}` && statusSchema.safeParse(json).data?.online === false) {
      picture.arrivedMs[feed] = -Infinity;
    }
    const payload = topic === feed ? schema.safeParse(json).data : undefined;
    if (!payload) continue;
    Object.assign(picture.last, { [feed]: payload });
    picture.arrivedMs[feed] = retained ? -Infinity : nowMs;
  }
}

/** What may be shown at one moment. Whatever is stale is null. */
export interface View {
  signals: Signals | null;
  safety: SafetyState | null;
  control: ControlState | null;
  alarms: AlarmState | null;
  /** The hub alone when nothing arrives, since nothing is then known of the others. */
  lost: Role[];
}

export function viewOf(picture: Picture, connected: boolean, nowMs: number): View {
  const isFresh = (arrivedMs = -Infinity): boolean => connected && nowMs - arrivedMs < STALE_MS;
  const fresh = <F extends Feed>(feed: F): Payloads[F] | null =>
    isFresh(picture.arrivedMs[feed]) ? (picture.last[feed] ?? null) : null;
  const silent = (Object.keys(FEEDS) as Feed[]).filter((feed) => !fresh(feed)).map((feed) => FEEDS[feed].role);
  return {
    signals: fresh("signals/safety"),
    safety: fresh("state/safety"),
    control: fresh("state/control"),
    alarms: fresh("state/alarms"),
    lost: isFresh(picture.heardMs) ? [...new Set(silent)] : ["hub"],
  };
}

/** The `seenAt` of a request to this role: the time of its newest state, so that only its own clock matters. */
export function seenAt({ last }: Picture, role: (typeof STATE_OWNERS)[keyof typeof STATE_OWNERS]): string {
  const state = { safety: last["state/safety"], control: last["state/control"], monitor: last["state/alarms"] }[role];
  return state?.time ?? new Date(0).toISOString();
}

/** A number that can be trusted, or the reason why there is none. */
export type Shown = { value: number; why: null } | { value: null; why: string };

export function shown(value: number | null | undefined, why: string): Shown {
  return typeof value === "number" ? { value, why: null } : { value: null, why };
}

export function signal({ signals }: View, channel: string): Shown {
  if (!signals) return shown(null, "stale");
  const reading = signals.values[channel];
  if (!reading) return shown(null, "not measured");
  if (reading.quality !== "good") return shown(null, reading.quality.replaceAll("-", " "));
  return shown(reading.value, "invalid");
}
