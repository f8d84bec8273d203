import { messageOf } from "../../src/input-error.js";
import type { LinkHealth } from "../../src/messages/payloads.js";
import type { ModbusDevice } from "../../src/vessel/device-schema.js";
import type { Span } from "../../src/vessel/modbus-groups.js";
import type { DevicePort } from "../link.js";
import { deviceAnswered, ModbusException, type Request } from "./connection.js";
import type { Exchange, Station } from "./rota.js";
import { planPolls, type Poll } from "./polls.js";
import { planWrites, type Write } from "./writes.js";

/** Exceptions that say "ask again". */
const BUSY_CODES = [5, 6];
/** The weight of each reply in the running mean of the latency. */
const LATENCY_WEIGHT = 0.2;

interface Decision {
  writes: Write[];
  madeMs: number;
  beat: number;
}

/** What one device asks of its line. Writes come first, but a due read gets a turn between two decisions. */
export class DeviceStation implements Station {
  readonly health: LinkHealth = { up: false, received: 0, errors: 0, lastFault: null, latencyMs: null };
  readonly drivesSafety: boolean;
  /** The longest unserved first. */
  private polls: Poll[];
  private waiting: Decision | undefined;
  private sending: Decision | undefined;
  private readOwed = false;
  private askedMs = 0;
  private readonly heartbeat: number;
  private sentBeat = NaN;
  private written = false;
  private onSignals: (() => void) | undefined;

  constructor(
    private readonly device: ModbusDevice,
    port: DevicePort,
    /** How much longer than its own time-out a write may wait, for the other devices of its line. */
    private readonly othersMs: () => number = () => 0,
  ) {
    this.drivesSafety = device.owner === "safety" && device.outputs.length > 0;
    this.heartbeat = device.baud ? device.outputs.findIndex(({ drives }) => drives === "heartbeat") : -1;
    this.polls = planPolls(device, port);
  }

  pollAll(): void {
    for (const poll of this.polls) poll.due = true;
  }

  /** Each write is read back as it is, so the outputs are polled only when none was taken: the line stays free for the next. */
  pollSignals(answered: () => void): void {
    for (const poll of this.polls) poll.due ||= !poll.readsBack || !this.written;
    this.written = false;
    this.onSignals = answered;
  }

  stopPolling(): void {
    this.onSignals = undefined;
    this.polls = [];
  }

  write(values: readonly number[]): void {
    // A slow line could catch the heartbeat at the same level each time, so a change is kept until it is sent.
    const unsent = this.waiting && this.waiting.beat !== this.sentBeat ? this.waiting.beat : undefined;
    const beat = unsent ?? values[this.heartbeat] ?? NaN;
    const kept = values.map((value, index) => (index === this.heartbeat ? beat : value));
    const writes = planWrites(this.device.outputs, kept, (fault) => this.count(fault));
    this.waiting = { writes, madeMs: performance.now(), beat };
  }

  next(): Exchange | undefined {
    return this.nextWrite() ?? (this.readOwed ? this.nextRead() : undefined) ?? this.beginDecision() ?? this.nextRead();
  }

  unreachable(thrown: unknown): void {
    this.health.up = false;
    this.health.latencyMs = null;
    this.count(`cannot connect: ${messageOf(thrown) || "every address of the host failed"}`);
  }

  private beginDecision(): Exchange | undefined {
    this.sending = this.waiting;
    this.waiting = undefined;
    return this.nextWrite();
  }

  private nextWrite(): Exchange | undefined {
    const decision = this.sending;
    const write = decision?.writes.shift();
    if (!decision || !write) return undefined;
    const lifeMs = this.device.timeoutMs + this.othersMs();
    if (performance.now() - decision.madeMs > lifeMs) {
      this.sending = undefined;
      this.count(`a write waited over ${lifeMs} ms and was dropped`);
      return undefined;
    }
    this.readOwed = true;
    if (write.hasHeartbeat) this.sentBeat = decision.beat;
    return {
      request: this.request(write),
      answered: () => {
        this.answered();
        this.written = true;
        for (const poll of this.polls) poll.due ||= poll.readsBack;
      },
      failed: (thrown) => {
        this.failed("writing", write, thrown);
        // The watchdog must not be fed while an output cannot be moved.
        decision.writes = decision.writes.filter((other) => !other.hasHeartbeat);
      },
    };
  }

  private nextRead(): Exchange | undefined {
    this.readOwed = false;
    const poll = this.polls.find(({ due }) => due);
    if (!poll) return undefined;
    poll.due = false;
    this.polls.push(...this.polls.splice(this.polls.indexOf(poll), 1));
    return {
      request: this.request(poll.span),
      answered: (words) => {
        this.answered();
        poll.deliver(words);
        this.endPoll();
      },
      failed: (thrown) => {
        this.failed("reading", poll.span, thrown);
        if (thrown instanceof ModbusException && this.health.up && !BUSY_CODES.includes(thrown.code)) poll.refuse();
        this.endPoll();
      },
    };
  }

  /** Before the line chooses its next request, so that what is decided on these readings is the next thing sent. */
  private endPoll(): void {
    const { onSignals } = this;
    if (!onSignals || this.polls.some(({ due, readsBack }) => due && !readsBack)) return;
    this.onSignals = undefined;
    onSignals();
  }

  private request(span: Span | Write): Request {
    this.askedMs = performance.now();
    return { ...span, unitId: this.device.unitId, timeoutMs: this.device.timeoutMs };
  }

  private answered(): void {
    this.health.up = true;
    this.health.received++;
    const tookMs = performance.now() - this.askedMs;
    const meanMs = this.health.latencyMs ?? tookMs;
    this.health.latencyMs = Math.round(100 * (meanMs + LATENCY_WEIGHT * (tookMs - meanMs))) / 100;
  }

  private failed(doing: string, { table, address, count }: Span, thrown: unknown): void {
    this.health.up = deviceAnswered(thrown);
    if (!this.health.up) this.health.latencyMs = null;
    const addresses = count === 1 ? address : `${address} to ${address + count - 1}`;
    this.count(`${doing} ${table} ${addresses}: ${messageOf(thrown)}`);
  }

  private count(fault: string): void {
    this.health.errors++;
    this.health.lastFault = fault;
  }
}
