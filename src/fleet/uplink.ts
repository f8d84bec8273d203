import { join, resolve } from "node:path";
import { openSpool, type Spool, type SpoolBatch } from "../history/spool.js";
import { messageOf } from "../input-error.js";
import type { LinkHealth, RoleEvent } from "../messages/payloads.js";
import type { ShoreSettings } from "../vessel/shore-schema.js";
import { Courier } from "./courier.js";
import { encodeRecord, isDamaged, LANES, laneTopic, receiptTopic, type FleetRecord, type Lane } from "./format.js";
import { openLink, type Link } from "./link.js";
import { rollUps, type RollUps } from "./roll-ups.js";

/** What may wait in memory for a failing disk, in each lane. */
const MAX_UNSAVED_BYTES = 4e6;
/** A receipt is far smaller, and nothing else is expected. */
const MAX_PACKET_BYTES = 1024;
const LONGEST_RETRY_MS = 30_000;
/** Catching up from the recordings repeats recent events, which would cost airtime. */
const REMEMBERED_EVENTS = 5000;

export interface UplinkContext {
  vesselId: string;
  dataDir: string;
  log: { info(text: string): void; warn(text: string): void };
}

/**
 * A ship's store-and-forward to the shore. It is given messages and hands none back, and it has no link to the ship's
 * own broker, so nothing that it hears can reach a role. No method throws.
 */
export class Uplink {
  private readonly queueHealth: LinkHealth = { up: true, received: 0, errors: 0, lastFault: null };
  private readonly unsaved: Record<Lane, { lines: string[]; bytes: number }> = {
    events: { lines: [], bytes: 0 },
    signals: { lines: [], bytes: 0 },
  };
  private readonly recentEvents = new Set<string>();
  private readonly rollUps: RollUps;
  private readonly courier: Courier;
  private readonly link: Link;
  private spool: Spool | undefined;
  private saving: NodeJS.Immediate | undefined;
  private linkFault: string | null = null;
  private linkErrors = 0;

  constructor(
    private readonly settings: ShoreSettings,
    private readonly context: UplinkContext,
  ) {
    const { vesselId, dataDir } = context;
    const path = (given?: string): string | undefined => given && resolve(dataDir, given);
    this.rollUps = rollUps(settings.intervalS, (record) => this.keep("signals", record));
    this.courier = new Courier({
      oldest: (lane) => this.oldest(lane),
      send: (lane, message, taken) =>
        this.link.publish(laneTopic(vesselId, lane), message, (refusal) => {
          if (refusal) this.linkFailed(`the broker ashore refuses ${laneTopic(vesselId, lane)}: ${refusal.message}`);
          taken();
        }),
      nowMs: () => performance.now(),
    });
    this.link = openLink({
      broker: settings.broker,
      account: { user: vesselId, passwordFile: path(settings.passwordFile), ca: path(settings.ca) },
      filters: [receiptTopic(vesselId)],
      maxPacketBytes: MAX_PACKET_BYTES,
      longestRetryMs: LONGEST_RETRY_MS,
      onMessage: (_, receipt) => this.takeReceipt(receipt.toString()),
      onUp: () => {
        context.log.info(`linked to the shore at ${settings.broker}`);
        this.linkFault = null;
        this.courier.reconnected();
        this.dispatch();
      },
      onFault: (fault) => this.linkFailed(fault),
    });
    this.save();
  }

  /** Takes a message from `signals/<role>`, `events/<role>` or a state topic. */
  receive(topic: string, payload: unknown): void {
    try {
      if (!topic.startsWith("events/")) return this.rollUps.receive(topic, payload);
      this.receiveEvent(topic.slice("events/".length), payload as RoleEvent);
    } catch {
      this.countInQueue(`a malformed message on ${topic} was not sent ashore`);
    }
  }

  /** Call once a second. */
  tick(): void {
    this.rollUps.tick();
    this.save();
    if (this.courier.overdue && this.linkFault === null) this.linkFailed("the shore gives no receipt");
  }

  /** Puts all that waits on the disk, and sends what it can. */
  save(): void {
    clearImmediate(this.saving);
    this.saving = undefined;
    this.onDisk(() => {
      this.spool ??= openSpool(join(this.context.dataDir, "shore-queue"), 1e6 * this.settings.queueMB);
      for (const lane of LANES) {
        const { lines } = this.unsaved[lane];
        if (lines.length === 0) continue;
        const refused = this.spool.add(lane, lines);
        this.unsaved[lane] = { lines: [], bytes: 0 };
        this.queueHealth.received += lines.length - refused;
        this.queueHealth.up = refused === 0;
        if (refused > 0) this.queueHealth.lastFault = "the queue for the shore is full of events";
      }
    });
    this.dispatch();
  }

  health(): Record<"shore-link" | "shore-queue", LinkHealth> {
    const { events = 0, signals = 0 } = this.spool?.dropped ?? {};
    const { delivered, unanswered } = this.courier;
    const up = this.link.up && this.linkFault === null;
    const dropped = events + signals > 0 ? `${events} events and ${signals} roll-ups were dropped` : null;
    const { errors, lastFault } = this.queueHealth;
    return {
      "shore-link": { up, received: delivered, errors: this.linkErrors + unanswered, lastFault: this.linkFault },
      "shore-queue": { ...this.queueHealth, errors: errors + events + signals, lastFault: lastFault ?? dropped },
    };
  }

  async close(): Promise<void> {
    const closing = this.link.close();
    this.rollUps.finishAll();
    this.save();
    await closing;
    this.onDisk(() => this.spool?.close());
  }

  private receiveEvent(role: string, event: RoleEvent): void {
    const { recentEvents } = this;
    const key = `${role} ${event.run} ${event.sequence}`;
    if (recentEvents.has(key) || !this.keep("events", { kind: "event", role, event })) return;
    if (recentEvents.add(key).size > REMEMBERED_EVENTS) recentEvents.delete(recentEvents.values().next().value ?? key);
    this.saving ??= setImmediate(() => this.save());
  }

  private keep(lane: Lane, record: FleetRecord): boolean {
    const unsaved = this.unsaved[lane];
    try {
      const line = encodeRecord(record);
      if (unsaved.bytes + line.length > MAX_UNSAVED_BYTES) throw new Error("the disk does not take what waits");
      unsaved.lines.push(line);
      unsaved.bytes += line.length;
      if (unsaved.bytes > MAX_UNSAVED_BYTES / 2 && this.queueHealth.up) this.save();
      return true;
    } catch (thrown) {
      this.countInQueue(`a record was not sent ashore: ${messageOf(thrown)}`);
      return false;
    }
  }

  /** The shore would refuse a whole message for one damaged line, again and again. */
  private oldest(lane: Lane): SpoolBatch | undefined {
    for (let batch; (batch = this.spool?.next(lane)); batch.done()) {
      const lines = batch.lines.filter((line) => !isDamaged(line));
      const damaged = batch.lines.length - lines.length;
      if (damaged > 0) this.countInQueue(`${damaged} damaged records in the queue were skipped`, damaged);
      if (lines.length > 0) return { ...batch, lines };
    }
    return undefined;
  }

  private takeReceipt(receipt: string): void {
    const before = this.courier.delivered;
    this.onDisk(() => this.courier.takeReceipt(receipt));
    if (this.courier.delivered === before) return;
    if (this.linkFault !== null && !this.courier.overdue) {
      this.context.log.info("records are reaching the shore");
      this.linkFault = null;
    }
    this.dispatch();
  }

  private dispatch(): void {
    if (this.link.up) this.onDisk(() => this.courier.dispatch());
  }

  private onDisk(work: () => void): void {
    try {
      work();
    } catch (thrown) {
      const fault = `cannot keep the queue for the shore: ${messageOf(thrown)}`;
      if (this.queueHealth.up) this.context.log.warn(fault);
      this.queueHealth.up = false;
      this.countInQueue(fault);
    }
  }

  private countInQueue(fault: string, errors = 1): void {
    this.queueHealth.errors += errors;
    this.queueHealth.lastFault = fault;
  }

  private linkFailed(fault: string): void {
    if (fault !== this.linkFault) this.context.log.warn(fault);
    this.linkFault = fault;
    this.linkErrors++;
  }
}
