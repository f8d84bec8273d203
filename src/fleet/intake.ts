import { setTimeout as sleep } from "node:timers/promises";
import { messageOf } from "../input-error.js";
import { identifier } from "../vessel/fields.js";
import { decodeMessage, LANES, MAX_MESSAGE_BYTES, receiptFor, type FleetRecord, type Lane } from "./format.js";

export const INTAKE_LIMITS = { waitingBytes: 32e6, waitingOfAVessel: 8, batchLines: 5000, vessels: 10_000 };
/** Lets the messages of many vessels gather into one write. */
const GATHER_MS = 20;
const RETRY_MS = { first: 100, longest: 5000 };

/** The database will not take some of the lines that it was given. */
export interface Refusal {
  why: string;
  /** They are older than it keeps, so there is no use in their ship holding them. */
  expired: boolean;
}

export interface IntakeSettings {
  lines(vessel: string, records: FleetRecord[], bytes: number): string[];
  /** Throws if the database is at fault, and not the lines. */
  write(lines: string[]): Promise<Refusal | undefined>;
  sendReceipt(vessel: string, receipt: string): void;
  warn(text: string): void;
}

export interface IntakeStatus {
  vessels: number;
  messages: number;
  points: number;
  waiting: number;
  /** Left without a receipt for want of room, so their ships will send them again. */
  deferred: number;
  bad: number;
  /** The vessels whose messages were bad, and how many. */
  badBy: Map<string, number>;
  /** Why the last write failed, or null if it did not. */
  writeFault: string | null;
}

interface Message {
  vessel: string;
  receipt: string;
  bytes: Buffer;
}

type Unpacked = Message & { lines: string[] };

/**
 * Takes the fleet's messages to the database, and gives a receipt for each only once it is there. The ships hold
 * everything else, so this needs no disk, and may turn a message away or be killed without loss.
 */
export class Intake {
  private readonly lanes: Record<Lane, Map<string, Message>> = { events: new Map(), signals: new Map() };
  private readonly waitingBy = new Map<string, number>();
  private readonly counts = { messages: 0, points: 0, deferred: 0, bad: 0 };
  private readonly badBy = new Map<string, number>();
  private readonly warnedOf = new Set<string>();
  private waitingBytes = 0;
  private writeFault: string | null = null;
  private draining: Promise<void> | undefined;
  private readonly stopping = new AbortController();

  constructor(private readonly settings: IntakeSettings) {}

  /** The vessel is named by the topic alone, which the broker ties to an account. */
  receive(topic: string, bytes: Buffer): void {
    const [, vessel = "", laneName] = topic.split("/");
    const lane = LANES.find((known) => known === laneName);
    if (!lane || this.stopping.signal.aborted) return;
    if (!identifier.safeParse(vessel).success) return this.refuse(vessel.slice(0, 40), "that is not a vessel's id");
    if (bytes.length > MAX_MESSAGE_BYTES) return this.refuse(vessel, `it has over ${MAX_MESSAGE_BYTES} bytes`);
    const receipt = receiptFor(bytes);
    if (this.lanes[lane].has(vessel + receipt)) return;
    if (this.hasRoom(vessel, lane, bytes.length)) {
      // A copy, as the original may be a small part of a large buffer.
      this.lanes[lane].set(vessel + receipt, { vessel, receipt, bytes: Buffer.from(bytes) });
      this.account(vessel, 1, bytes.length);
      this.draining ??= this.drain();
    } else this.counts.deferred++;
  }

  /** Each call also allows one more warning about each vessel. */
  status(): IntakeStatus {
    this.warnedOf.clear();
    const { waitingBy, badBy, writeFault } = this;
    return { ...this.counts, vessels: waitingBy.size, waiting: this.waiting(), badBy: new Map(badBy), writeFault };
  }

  /** Writes what waits, unless the database fails. */
  async stop(): Promise<void> {
    this.stopping.abort();
    await this.draining;
  }

  private waiting(): number {
    return this.lanes.events.size + this.lanes.signals.size;
  }

  /** Signals get half of the room, so that they cannot keep events out. */
  private hasRoom(vessel: string, lane: Lane, bytes: number): boolean {
    const share = lane === "events" ? 1 : 0.5;
    const waiting = this.waitingBy.get(vessel);
    if (waiting === undefined && this.waitingBy.size >= INTAKE_LIMITS.vessels) return false;
    const fits = this.waitingBytes + bytes <= share * INTAKE_LIMITS.waitingBytes;
    return fits && (waiting ?? 0) < share * INTAKE_LIMITS.waitingOfAVessel;
  }

  private account(vessel: string, messages: number, bytes: number): void {
    this.waitingBy.set(vessel, (this.waitingBy.get(vessel) ?? 0) + messages);
    this.waitingBytes += bytes;
  }

  private refuse(vessel: string, why: string): void {
    this.counts.bad++;
    if (!this.badBy.has(vessel) && this.badBy.size >= INTAKE_LIMITS.vessels) return;
    this.badBy.set(vessel, (this.badBy.get(vessel) ?? 0) + 1);
    if (!this.warnedOf.has(vessel)) this.settings.warn(`a message from ${vessel} was refused: ${why}`);
    this.warnedOf.add(vessel);
  }

  private nextBatch(): Unpacked[] {
    const batch: Unpacked[] = [];
    let lineCount = 0;
    for (const lane of LANES) {
      for (const [key, message] of this.lanes[lane]) {
        if (lineCount >= INTAKE_LIMITS.batchLines) return batch;
        const { vessel, bytes } = message;
        this.lanes[lane].delete(key);
        this.account(vessel, -1, -bytes.length);
        try {
          const lines = this.settings.lines(vessel, decodeMessage(bytes), bytes.length);
          batch.push({ ...message, lines });
          lineCount += lines.length;
        } catch (thrown) {
          // It gets no receipt, so its ship keeps it for a logger that can read it.
          this.refuse(vessel, messageOf(thrown));
        }
      }
    }
    return batch;
  }

  private async store(batch: Unpacked[]): Promise<void> {
    const refusal = await this.settings.write(batch.flatMap(({ lines }) => lines));
    if (refusal !== undefined && batch.length > 1) {
      // The database does not say whose points it refused.
      for (const message of batch) await this.store([message]);
      return;
    }
    for (const { vessel, receipt, lines } of batch) {
      if (refusal === undefined) this.counts.points += lines.length;
      else this.refuse(vessel, `InfluxDB will not take all of it: ${refusal.why}`);
      if (refusal && !refusal.expired) continue;
      this.counts.messages++;
      this.settings.sendReceipt(vessel, receipt);
    }
  }

  /** False if the logger was stopped first. */
  private async storeInTheEnd(batch: Unpacked[]): Promise<boolean> {
    const { signal } = this.stopping;
    for (let retryMs = RETRY_MS.first; ; retryMs = Math.min(2 * retryMs, RETRY_MS.longest)) {
      try {
        await this.store(batch);
        this.writeFault = null;
        return true;
      } catch (thrown) {
        if (this.writeFault === null) this.settings.warn(`cannot write to InfluxDB: ${messageOf(thrown)}`);
        this.writeFault = messageOf(thrown);
      }
      await sleep(retryMs, undefined, { signal }).catch(() => {});
      if (signal.aborted) return false;
    }
  }

  private async drain(): Promise<void> {
    await sleep(GATHER_MS);
    while (this.waiting() > 0) {
      const batch = this.nextBatch();
      if (batch.length > 0 && !(await this.storeInTheEnd(batch))) break;
    }
    this.draining = undefined;
  }
}
