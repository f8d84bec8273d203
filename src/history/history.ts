import type {
  AlarmsQuery,
  EventsQuery,
  PastAlarm,
  PastEvent,
  SeriesQuery,
  Trend,
} from "../messages/history-queries.js";
import type { Alarm, LinkHealth, RoleEvent } from "../messages/payloads.js";
import type { Role } from "../messages/topics.js";
import type { Quality } from "../signals/reading.js";
import type { RollUp } from "./summary.js";
import type { StoredSecond } from "./thinning.js";

/** One second of one signal. The figures are of its good samples, and null if there was none. */
export interface SignalSecond {
  role: Role;
  name: string;
  /** Since 1970, by the publishing role's clock. */
  second: number;
  last: number | null;
  low: number | null;
  high: number | null;
  /** Good only if every sample was. */
  quality: Quality;
}

export interface LoggedEvent {
  role: Role;
  event: RoleEvent;
}

export interface AlarmReport {
  timeMs: number;
  alarms: Alarm[];
  /** The whole alarm list: any alarm that is not in it has ended. */
  whole: boolean;
}

export interface Batch {
  seconds: SignalSecond[];
  events: LoggedEvent[];
  alarms: AlarmReport[];
}

/** Reading must not hold up recording, and gives up once `abort` is signalled. */
export interface HistoryReader {
  /** A signal that was never stored is null throughout. */
  series(query: SeriesQuery, abort: AbortSignal): Promise<Trend>;
  /** Newest first. */
  events(query: EventsQuery, abort: AbortSignal): Promise<PastEvent[]>;
  /** Those raised in the range, newest first. */
  alarms(query: AlarmsQuery, abort: AbortSignal): Promise<PastAlarm[]>;
}

/** One signal's rows, oldest first, and the roll-ups that have replaced older ones, coarsest first. */
export interface Stretch {
  seconds: StoredSecond[];
  rollUps: RollUp[];
}

export interface TimeRange {
  fromMs: number;
  /** Included. */
  toMs: number;
}

export type Order = "ASC" | "DESC";

/** What each store can be asked. Where several roles publish one name, the first in `ROLES` counts. */
export interface HistorySource {
  signalNames(): Promise<string[]>;
  /** Chooses signals, and gives the reader of their stretches: one for each name, from `fromS` up to `toS`. */
  stretches(names: string[], abort?: AbortSignal): Promise<(fromS: number, toS: number) => Promise<Stretch[]>>;
  /** The first second from `fromS` on at which anything of any signal begins. */
  nextSecond(fromS: number): Promise<number | undefined>;
  /** By time, role, run and sequence. No `types` means every type. */
  eventPages(range: TimeRange, types: string[], order: Order, abort?: AbortSignal): AsyncIterable<PastEvent[]>;
  /** By the time of raising, id and occurrence. */
  alarmPages(range: TimeRange, order: Order, abort?: AbortSignal): AsyncIterable<PastAlarm[]>;
}

/** Where history is kept. */
export interface HistoryStore extends HistoryReader {
  /** Throws unless all of the batch is safe on the disk, or counted as dropped. Storing anything twice is harmless. */
  append(batch: Batch): void;
  /** Does one small step of upkeep. `elapsedS` is the time since the last, by a clock that is never set. */
  tidy?(elapsedS: number): void;
  /** For a store that passes on what it is given. */
  delivery?(): Delivery;
  close(): void;
}

export interface Delivery extends Pick<LinkHealth, "up" | "errors" | "lastFault"> {
  droppedEvents: number;
  hasRoom: boolean;
}
