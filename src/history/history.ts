import type {
  AlarmsQuery,
  EventsQuery,
  PastAlarm,
  PastEvent,
  SeriesQuery,
  Trend,
} from "../messages/history-queries.js";
import type { Alarm, RoleEvent } from "../messages/payloads.js";
import type { Role } from "../messages/topics.js";
import type { Quality } from "../signals/reading.js";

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

/** Where history is kept. */
export interface HistoryStore extends HistoryReader {
  /** Stores all of the batch, or throws and stores none of it. Storing anything twice is harmless. */
  append(batch: Batch): void;
  close(): void;
}
