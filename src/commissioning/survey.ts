/** A line that keeps inventing names cannot fill the memory. */
export const MAX_STREAMS = 200;
const MAX_VALUES = 64;

export type TalkerProtocol = "nmea0183" | "gill" | "nmea2000";

export interface Heard {
  signal: string;
  transducer: string;
  value: number;
}

/** One kind of message from one source. */
export interface Stream {
  protocol: TalkerProtocol;
  /** A sentence type, GILL, or a PGN. */
  message: string;
  source: string;
  /** It came with a sound checksum, where its protocol has one. */
  verified: boolean;
  count: number;
  firstMs: number;
  lastMs: number;
  /** The newest of each, with how often it came. */
  values: Map<string, Heard & { count: number }>;
}

/** Who says what on a line, and how often. */
export class Survey {
  bytes = 0;
  /** Messages of more kinds than can be listed. */
  unlisted = 0;
  /** The time of the bytes being decoded. */
  nowMs = 0;
  private readonly all = new Map<string, Stream>();
  private current: Stream | undefined;

  message(protocol: TalkerProtocol, message: string, source: string, verified: boolean): void {
    const key = `${verified} ${message} ${source}`;
    const { nowMs } = this;
    if (!this.all.has(key) && this.all.size < MAX_STREAMS) {
      const values = new Map();
      this.all.set(key, { protocol, message, source, verified, count: 0, firstMs: nowMs, lastMs: nowMs, values });
    }
    this.current = this.all.get(key);
    if (!this.current) return void this.unlisted++;
    this.current.count++;
    this.current.lastMs = nowMs;
  }

  /** A value of the last message. */
  reading(heard: Heard): void {
    const values = this.current?.values;
    const key = `${heard.signal} ${heard.transducer}`;
    if (!values || (!values.has(key) && values.size >= MAX_VALUES)) return;
    values.set(key, { ...heard, count: (values.get(key)?.count ?? 0) + 1 });
  }

  /** A sentence without a checksum counts only if it repeats and never has one. Otherwise it is a damaged one. */
  streams(): Stream[] {
    return [...this.all.values()].filter(
      ({ verified, count, message, source }) => verified || (count > 1 && !this.all.has(`true ${message} ${source}`)),
    );
  }

  /** Sentences that `streams` leaves out. */
  damaged(): number {
    const total = (streams: Stream[]): number => streams.reduce((sum, { count }) => sum + count, 0);
    return total([...this.all.values()]) - total(this.streams());
  }
}

/** Messages a second, or NaN for one heard once. A single burst is spread over the whole time. */
export function rateHz({ count, firstMs, lastMs }: Stream, listenedMs: number): number {
  if (count < 2) return NaN;
  const spanMs = lastMs - firstMs;
  return spanMs > listenedMs / 4 ? (1000 * (count - 1)) / spanMs : (1000 * count) / listenedMs;
}
