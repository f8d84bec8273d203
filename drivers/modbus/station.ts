import { messageOf } from "../../src/input-error.js";
import type { LinkHealth } from "../../src/messages/payloads.js";
import type { ModbusDevice } from "../../src/vessel/device-schema.js";
import type { DevicePort } from "../link.js";
import { ModbusException, type Request, type Span } from "./connection.js";
import type { Exchange, Station } from "./line.js";
import { planPolls, type Poll } from "./polls.js";
import { planWrites, type Write } from "./writes.js";

/** Exceptions that say "ask again", and those in which a gateway says that its device is silent. */
const BUSY_CODES = [5, 6];
const GATEWAY_CODES = [10, 11];

interface Decision {
  writes: Write[];
  madeMs: number;
}

/** What one device asks of its line. Writes come first, but a due read gets a turn between two decisions. */
export class DeviceStation implements Station {
  readonly health: LinkHealth = { up: false, received: 0, errors: 0, lastFault: null };
  /** The longest unserved first. */
  private polls: Poll[];
  private waiting: Decision | undefined;
  private sending: Decision | undefined;
  private readOwed = false;

  constructor(
    private readonly device: ModbusDevice,
    port: DevicePort,
  ) {
    this.polls = planPolls(device, port);
  }

  pollAll(): void {
    for (const poll of this.polls) poll.due = true;
  }

  stopPolling(): void {
    this.polls = [];
  }

  write(values: readonly number[]): void {
    const writes = planWrites(this.device.outputs, values, (fault) => this.count(fault));
    this.waiting = { writes, madeMs: performance.now() };
  }

  next(): Exchange | undefined {
    return this.nextWrite() ?? (this.readOwed ? this.nextRead() : undefined) ?? this.beginDecision() ?? this.nextRead();
  }

  unreachable(thrown: unknown): void {
    this.health.up = false;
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
    if (performance.now() - decision.madeMs > this.device.timeoutMs) {
      this.sending = undefined;
      this.count(`a write waited over ${this.device.timeoutMs} ms and was dropped`);
      return undefined;
    }
    this.readOwed = true;
    return {
      request: this.request(write),
      answered: () => {
        this.answered();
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
      },
      failed: (thrown) => {
        this.failed("reading", poll.span, thrown);
        if (thrown instanceof ModbusException && this.health.up && !BUSY_CODES.includes(thrown.code)) poll.refuse();
      },
    };
  }

  private request(span: Span | Write): Request {
    return { ...span, unitId: this.device.unitId, timeoutMs: this.device.timeoutMs };
  }

  private answered(): void {
    this.health.up = true;
    this.health.received++;
  }

  private failed(doing: string, { table, address, count }: Span, thrown: unknown): void {
    this.health.up = thrown instanceof ModbusException && !GATEWAY_CODES.includes(thrown.code);
    const addresses = count === 1 ? address : `${address} to ${address + count - 1}`;
    this.count(`${doing} ${table} ${addresses}: ${messageOf(thrown)}`);
  }

  private count(fault: string): void {
    this.health.errors++;
    this.health.lastFault = fault;
  }
}
