import type { LinkHealth } from "../../src/messages/payloads.js";
import type { FirmataDevice } from "../../src/vessel/device-schema.js";
import type { DevicePort } from "../link.js";
import { PanelInput } from "./inputs.js";
import { createFiveBoard, type FiveBoard } from "./library.js";
import { FIRMATA, FROM_BOARD, MessageCutter, PIN_MODE, SYSEX } from "./messages.js";

/** Outputs never move on an older decision. */
const ORDER_LIFE_MS = 1000;
const GREETING = [FIRMATA.version, FIRMATA.startSysex, SYSEX.firmware, FIRMATA.endSysex];

/** What the board has said since the poll went out. */
interface Round {
  askedMs: number;
  spoilt: boolean;
  levels: Map<number, number>;
  counts: Map<number, number>;
  pins: Map<number, { mode?: number; state?: number }>;
}

/**
 * The talk with one board, without a clock or a line of its own. Each poll asks for the inputs, then for the mode and
 * state of every pin, then for the version, whose answer ends the round. A board that has reset reads every contact as
 * closed, so inputs count only when the modes that follow them are right.
 */
export class FirmataSession {
  readonly cutter = new MessageCutter(
    FROM_BOARD,
    (message) => this.hear(message),
    (cause) => this.spoil(cause),
  );
  private readonly board: FiveBoard;
  private readonly deliver: (message: number[]) => void;
  private readonly inputs: PanelInput[];
  /** The mode that each pin in use must have. */
  private readonly modes = new Map<number, number>();
  private readonly tally = { received: 0, errors: 0, restarts: 0, lastFault: null as string | null };
  private outgoing: number[] = [];
  private round: Round | undefined;
  private order: { values: readonly number[]; atMs: number } | undefined;
  /** The outputs that were read back high, and have not been written low since. */
  private high = new Set<number>();
  private written: readonly number[] = [];
  private needsSetUp = true;
  /** The board has been seen with our set-up, so losing that is a reset. */
  private proven = false;
  private wrongRounds = 0;
  private goodMs = -Infinity;
  private latencyMs: number | null = null;

  constructor(
    private readonly device: FirmataDevice,
    private readonly port: DevicePort,
    private readonly send: (bytes: Buffer) => void,
    private readonly nowMs: () => number,
  ) {
    ({ board: this.board, deliver: this.deliver } = createFiveBoard((bytes) => this.outgoing.push(...bytes)));
    this.inputs = device.signals.map((signal) => new PanelInput(signal));
    for (const { pin } of device.signals) if (pin !== undefined) this.modes.set(pin, PIN_MODE.pullUp);
    for (const { pin } of device.outputs) this.modes.set(pin, PIN_MODE.output);
    type Read = { pin: number; value: number };
    this.board.io
      .on("digital-read", ({ pin, value }: Read) => this.round?.levels.set(pin, value))
      .on("analog-read", ({ pin, value }: Read) => this.round?.counts.set(pin, value))
      .on("reportversion", () => this.endRound())
      // Once greeted, a board names its firmware only as it boots.
      .on("queryfirmware", () => this.restarted());
  }

  /** Called every `pollMs`. */
  poll(): void {
    const nowMs = this.nowMs();
    if (this.round && nowMs - this.round.askedMs < this.device.timeoutMs) return;
    if (this.round) this.lost(`no answer for ${this.device.timeoutMs / 1000} s`);
    this.round = { askedMs: nowMs, spoilt: false, levels: new Map(), counts: new Map(), pins: new Map() };
    if (!this.board.io.isReady) {
      this.round.spoilt = true;
      this.outgoing.push(...GREETING);
    } else {
      if (this.needsSetUp) this.setUp();
      this.ask(this.round);
    }
    this.flush();
  }

  write(values: readonly number[]): void {
    this.order = { values: [...values], atMs: this.nowMs() };
  }

  /** Sends what waits. Outputs go after the questions, so the answers show what the board held meanwhile. */
  flush(): void {
    const { order, board } = this;
    if (order && !this.needsSetUp && this.nowMs() - order.atMs <= ORDER_LIFE_MS) {
      this.written = order.values;
      this.device.outputs.forEach(({ pin }, at) => {
        board.digitalWrite(pin, order.values[at] ? 1 : 0, true);
        if (!order.values[at]) this.high.delete(at);
      });
      board.io.flushDigitalPorts();
    }
    this.order = undefined;
    if (this.outgoing.length > 0) this.send(Buffer.from(this.outgoing.splice(0)));
  }

  /** The line or the board is gone. */
  lost(cause: string): void {
    this.cutter.drop();
    this.round = undefined;
    this.distrust(cause);
  }

  spoil(cause: string): void {
    if (this.round) this.round.spoilt = true;
    this.tally.errors++;
    this.tally.lastFault = cause;
  }

  health(): LinkHealth {
    return { up: this.nowMs() - this.goodMs <= 2 * this.device.timeoutMs, ...this.tally, latencyMs: this.latencyMs };
  }

  /** The library throws on answers to questions that were never asked, so it hears only those that we put. */
  private hear(message: number[]): void {
    const [first, kind] = message;
    const wanted = (kind === SYSEX.pinState && message.length >= 4) || (kind === SYSEX.firmware && message.length >= 7);
    if (first !== FIRMATA.startSysex || wanted) this.deliver(message);
  }

  private setUp(): void {
    for (const [pin, mode] of this.modes) this.board.pinMode(pin, mode);
    this.board.samplingInterval(this.device.pollMs);
    this.needsSetUp = false;
    this.wrongRounds = 0;
  }

  private ask(round: Round): void {
    const { board } = this;
    const ports = new Set<number>();
    for (const { pin, analog } of this.device.signals) {
      if (analog !== undefined) board.io.reportAnalogPin(analog, 1);
      if (pin === undefined || ports.has(pin >> 3)) continue;
      ports.add(pin >> 3);
      board.io.reportDigitalPin(pin, 1);
    }
    for (const pin of this.modes.keys()) {
      // An unanswered question leaves its listener behind.
      board.io.removeAllListeners(`pin-state-${pin}`);
      board.queryPinState(pin, () => round.pins.set(pin, { ...board.io.pins[pin] }));
    }
    this.outgoing.push(FIRMATA.version);
  }

  private endRound(): void {
    const { round } = this;
    this.round = undefined;
    if (!round || round.spoilt || round.pins.size < this.modes.size) return;
    const wrong = [...this.modes].find(([pin, mode]) => round.pins.get(pin)?.mode !== mode);
    if (wrong) {
      // Once may be noise.
      if (++this.wrongRounds < 2) return;
      if (this.proven) return this.restarted();
      this.needsSetUp = true;
      return this.distrust(`pin ${wrong[0]} cannot be set up. Check that the board has it, and that it is free`);
    }
    const states = this.device.outputs.map(({ pin }) => round.pins.get(pin)?.state ?? NaN);
    // Pins boot as outputs, so a board without contacts shows a reset only by their levels.
    const noContacts = this.modes.size === states.length;
    if (noContacts && this.high.size > 0 && states.every((state) => state === 0)) return this.restarted();
    this.high = new Set(states.flatMap((state, at) => (state === 1 && this.written[at] ? [at] : [])));
    states.forEach((state, at) => this.port.readBack(at, state));
    this.accept(round);
  }

  private accept({ askedMs, levels, counts }: Round): void {
    this.goodMs = this.nowMs();
    this.latencyMs = Math.round(this.goodMs - askedMs);
    this.proven = true;
    this.wrongRounds = 0;
    this.tally.received++;
    this.inputs.forEach((input, at) => {
      const { pin, analog } = input.signal;
      const raw = pin === undefined ? counts.get(analog ?? NaN) : levels.get(pin);
      const value = raw === undefined ? NaN : input.take(raw, this.goodMs);
      if (!Number.isNaN(value)) this.port.report(at, value, "good");
    });
  }

  private restarted(): void {
    this.needsSetUp = true;
    this.high.clear();
    if (!this.proven) return;
    this.proven = false;
    this.tally.restarts++;
    this.distrust("the board has reset");
  }

  private distrust(cause: string): void {
    this.spoil(cause);
    this.goodMs = -Infinity;
    this.latencyMs = null;
    this.inputs.forEach((input, at) => {
      input.forget(this.nowMs());
      this.port.report(at, NaN, "stale");
    });
  }
}
