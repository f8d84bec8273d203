import {
  alarmStateSchema,
  controlStateSchema,
  safetyStateSchema,
  signalsSchema,
  statusSchema,
  structureStateSchema,
} from "../messages/payloads.js";
import type { AlarmState, ControlState, SafetyState, Signals, Status, StructureState } from "../messages/payloads.js";
import { ALL_ROLES, STATE_OWNERS, type Role } from "../messages/topics.js";

/** States come each second, so this allows for one that is late. */
export const STALE_MS = 2200;
/** When a state goes stale after a hush this long, every role has missed a turn: the fault is the hub's. */
const HUSH_MS = 1100;

interface Payloads {
  "signals/safety": Signals;
  "signals/control": Signals;
  "signals/monitor": Signals;
  "signals/logger": Signals;
  "signals/flows": Signals;
  "state/structure": StructureState;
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
  "signals/control": { schema: signalsSchema, role: "control" },
  "signals/logger": { schema: signalsSchema, role: "logger" },
  "signals/flows": { schema: signalsSchema, role: "flows" },
  "signals/monitor": { schema: signalsSchema, role: "monitor" },
  "state/structure": { schema: structureStateSchema, role: STATE_OWNERS.structure },
} as const;

/** A role is lost when one of these falls silent. */
const VITAL_FEEDS: Feed[] = ["signals/safety", "state/safety", "state/control", "state/alarms"];
/** The roles that read devices. The safety system's reading of a signal comes first. */
const READERS = ["safety", "control", "monitor"] as const;

export const TOPICS = [...Object.keys(FEEDS), "status/+"];

/** The last of each message, and when it arrived by the browser's monotonic clock. */
export interface Picture {
  last: Partial<Payloads>;
  arrivedMs: Partial<Record<Feed, number>>;
  statuses: Partial<Record<Role, Status>>;
  /** Of any live message. */
  heardMs: number;
}

export function emptyPicture(): Picture {
  return { last: {}, arrivedMs: {}, statuses: {}, heardMs: -Infinity };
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
  const reporting = ALL_ROLES.find((role) => topic === `status/${role}`);
  const status = reporting && statusSchema.safeParse(json).data;
  if (reporting && status) picture.statuses[reporting] = status;
  for (const feed of Object.keys(FEEDS) as Feed[]) {
    const { schema, role } = FEEDS[feed];
    if (role === reporting && status?.online === false) picture.arrivedMs[feed] = -Infinity;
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
  structure: StructureState | null;
  signalsOf(role: Role): Signals | null;
  /** What each role last said of itself. Empty while the hub is lost. */
  statuses: Partial<Record<Role, Status>>;
  /** The hub alone when nothing arrives, since nothing is then known of the others. */
  lost: Role[];
  /** In a replay, the recorded time that is shown. */
  replayMs?: number;
}

export function viewOf(picture: Picture, connected: boolean, nowMs: number): View {
  const isFresh = (arrivedMs = -Infinity): boolean => connected && nowMs - arrivedMs < STALE_MS;
  const fresh = <F extends Feed>(feed: F): Payloads[F] | null =>
    isFresh(picture.arrivedMs[feed]) ? (picture.last[feed] ?? null) : null;
  const silent = VITAL_FEEDS.filter((feed) => !fresh(feed)).map((feed) => FEEDS[feed].role);
  return {
    signals: fresh("signals/safety"),
    safety: fresh("state/safety"),
    control: fresh("state/control"),
    alarms: fresh("state/alarms"),
    structure: fresh("state/structure"),
    signalsOf: (role) => (role === "hub" ? null : fresh(`signals/${role}`)),
    statuses: isFresh(picture.heardMs) ? picture.statuses : {},
    lost: silent.length > 0 && (!connected || nowMs - picture.heardMs > HUSH_MS) ? ["hub"] : [...new Set(silent)],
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

export function signal(view: View, channel: string): Shown {
  const reading = READERS.map((role) => view.signalsOf(role)?.values[channel]).find(Boolean);
  if (!reading) return shown(null, view.lost.length > 0 ? "stale" : "not measured");
  if (reading.quality !== "good") return shown(null, reading.quality.replaceAll("-", " "));
  return shown(reading.value, "invalid");
}
