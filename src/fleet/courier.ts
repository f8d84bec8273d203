import type { SpoolBatch } from "../history/spool.js";
import { encodeMessage, receiptFor, type Lane } from "./format.js";

/** How long a receipt is awaited, from when the broker took the message. Each sending costs airtime, so it grows. */
export const RECEIPT_WITHIN_MS = { first: 3000, longest: 300_000 };
/** Signals give way to events, but a stream of events must not shut them out. */
const SIGNALS_YIELD_MS = 30_000;

export interface CourierSettings {
  oldest(lane: Lane): SpoolBatch | undefined;
  /** `taken` is called when the broker has answered, which on a slow link takes long. */
  send(lane: Lane, message: Buffer, taken: () => void): void;
  nowMs(): number;
}

interface UnderWay {
  batch: SpoolBatch;
  message: Buffer;
  receipt: string;
  patienceMs: number;
  /** When to send it; never, while it is still going up the link. */
  dueMs: number;
}

/**
 * Keeps one message of each lane under way, and sends it again until the shore's receipt comes. The broker's own
 * acknowledgement removes nothing, as a broker can acknowledge a message and then lose it.
 */
export class Courier {
  delivered = 0;
  /** Sendings that got no receipt in time. */
  unanswered = 0;
  private yieldingSinceMs: number | undefined;
  private readonly underWay = new Map<Lane, UnderWay>();

  constructor(private readonly settings: CourierSettings) {}

  /** The shore has let a message's time pass, and has not answered it since. */
  get overdue(): boolean {
    return [...this.underWay.values()].some(({ patienceMs }) => patienceMs > RECEIPT_WITHIN_MS.first);
  }

  /** Call while the link is up: each second, and whenever there may be something to send. */
  dispatch(): void {
    this.dispatchLane("events");
    const nowMs = this.settings.nowMs();
    if (this.underWay.has("events") && nowMs - (this.yieldingSinceMs ??= nowMs) < SIGNALS_YIELD_MS) return;
    this.yieldingSinceMs = undefined;
    this.dispatchLane("signals");
  }

  /** What was sent over the last connection may be lost. */
  reconnected(): void {
    for (const underWay of this.underWay.values()) underWay.dueMs = -Infinity;
  }

  /** Anything but the receipt of a message under way is passed over. */
  takeReceipt(receipt: string): void {
    for (const [lane, underWay] of this.underWay) {
      if (underWay.receipt !== receipt) continue;
      this.underWay.delete(lane);
      this.delivered++;
      underWay.batch.done();
    }
  }

  private pack(lane: Lane): UnderWay | undefined {
    const batch = this.settings.oldest(lane);
    if (!batch) return undefined;
    const message = encodeMessage(batch.lines);
    const patienceMs = RECEIPT_WITHIN_MS.first;
    const underWay = { batch, message, receipt: receiptFor(message), patienceMs, dueMs: -Infinity };
    this.underWay.set(lane, underWay);
    return underWay;
  }

  private dispatchLane(lane: Lane): void {
    const { nowMs, send } = this.settings;
    const underWay = this.underWay.get(lane) ?? this.pack(lane);
    if (!underWay || nowMs() < underWay.dueMs) return;
    if (underWay.dueMs > -Infinity) {
      this.unanswered++;
      underWay.patienceMs = Math.min(2 * underWay.patienceMs, RECEIPT_WITHIN_MS.longest);
    }
    underWay.dueMs = Infinity;
    send(lane, underWay.message, () => (underWay.dueMs = nowMs() + underWay.patienceMs));
  }
}
