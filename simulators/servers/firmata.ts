import { createServer, type Server, type Socket } from "node:net";
import { commandOf, FIRMATA, type Lengths, MessageCutter, PIN_MODE, SYSEX } from "../../drivers/firmata/messages.js";
import type { FirmataDevice } from "../../src/vessel/device-schema.js";
import type { Instrument } from "../instrument.js";

const FROM_HOST: Lengths = {
  [FIRMATA.digitalPort]: 3,
  [FIRMATA.analog]: 3,
  [FIRMATA.reportAnalog]: 2,
  [FIRMATA.reportDigital]: 2,
  [FIRMATA.pinMode]: 3,
  [FIRMATA.digitalPin]: 3,
  [FIRMATA.version]: 1,
  [FIRMATA.systemReset]: 1,
};
const VERSION = [2, 5];
const FIRMWARE = "StandardFirmata.ino";
const ADC_BITS = 10;
const ANALOG_CHANNELS = 16;
/** As on an Arduino Mega, whose analogue channels follow its digital pins. */
const DIGITAL_PINS = 54;
const NONE = 0x7f;
const MAX_UNSENT_BYTES = 64 * 1024;

const sevenBits = (value: number): number[] => [value & 0x7f, value >> 7];

/** An instrument as a board with StandardFirmata. It reports an input when asked, and streams nothing. */
export class FirmataBoard {
  private readonly cutter = new MessageCutter(
    FROM_HOST,
    (message) => this.obey(message),
    () => undefined,
  );
  private readonly readings: number[];
  private readonly firstAnalog: number;
  private modes: number[] = [];
  private restarts: number;
  private reply: number[] = [];

  constructor(
    private readonly device: FirmataDevice,
    private readonly instrument: Instrument,
  ) {
    this.readings = device.signals.map(() => NaN);
    this.firstAnalog = Math.max(DIGITAL_PINS, ...[...device.signals, ...device.outputs].map(({ pin = 0 }) => pin + 1));
    this.restarts = instrument.restarts;
    instrument.open({ report: (signal, value) => (this.readings[signal] = value), readBack: () => undefined });
    this.clearPins();
  }

  /** Takes bytes from the host, and gives the board's answer. */
  exchange(bytes: Uint8Array): Buffer {
    const booted = this.restarts !== this.instrument.restarts;
    this.restarts = this.instrument.restarts;
    if (booted) {
      this.clearPins();
      this.reply.push(FIRMATA.version, ...VERSION);
      this.answer(SYSEX.firmware, 0);
    }
    if (this.instrument.silent) this.reply = [];
    else {
      this.instrument.report();
      this.cutter.push(bytes);
    }
    return Buffer.from(this.reply.splice(0));
  }

  private clearPins(): void {
    this.cutter.drop();
    this.modes = Array.from({ length: this.firstAnalog + ANALOG_CHANNELS }, (_, pin) =>
      pin < this.firstAnalog ? PIN_MODE.output : PIN_MODE.analog,
    );
    for (const { pin } of this.device.outputs) this.drive(pin, 0);
  }

  private obey([first = 0, a = 0, b = 0]: number[]): void {
    const [command, index] = [commandOf(first), first & 0x0f];
    if (command === FIRMATA.version) this.reply.push(FIRMATA.version, ...VERSION);
    else if (command === FIRMATA.startSysex) this.answer(a, b);
    else if (command === FIRMATA.systemReset) this.clearPins();
    else if (command === FIRMATA.digitalPin) this.drive(a, b);
    else if (command === FIRMATA.pinMode && a < this.modes.length) this.modes[a] = b;
    else if (command === FIRMATA.reportAnalog && a) this.reply.push(FIRMATA.analog | index, ...this.counts(index));
    else if (command === FIRMATA.reportDigital && a) this.reply.push(FIRMATA.digitalPort | index, ...this.port(index));
    else if (command === FIRMATA.digitalPort) {
      for (let bit = 0; bit < 8; bit++) this.drive(8 * index + bit, ((a | (b << 7)) >> bit) & 1);
    }
  }

  private answer(query: number, pin: number): void {
    const say = (...bytes: number[]): void => void this.reply.push(FIRMATA.startSysex, ...bytes, FIRMATA.endSysex);
    const channels = this.modes.map((_, each) => (each < this.firstAnalog ? NONE : each - this.firstAnalog));
    const digital = [PIN_MODE.input, 1, PIN_MODE.pullUp, 1, PIN_MODE.output, 1];
    if (query === SYSEX.firmware) say(query, ...VERSION, ...[...Buffer.from(FIRMWARE)].flatMap(sevenBits));
    else if (query === SYSEX.analogMappingQuery) say(SYSEX.analogMapping, ...channels);
    else if (query === SYSEX.capabilityQuery) {
      const analog = (channel: number): number[] => (channel === NONE ? [] : [PIN_MODE.analog, ADC_BITS]);
      say(SYSEX.capabilities, ...channels.flatMap((channel) => [...digital, ...analog(channel), NONE]));
    } else if (query === SYSEX.pinStateQuery) {
      const mode = this.modes[pin];
      const state = mode === PIN_MODE.pullUp ? 1 : (this.instrument.outputs[this.outputAt(pin)]?.value ?? 0);
      say(SYSEX.pinState, pin & 0x7f, ...(mode === undefined ? [] : [mode, state]));
    }
  }

  private outputAt(pin: number): number {
    return this.device.outputs.findIndex((output) => output.pin === pin);
  }

  private drive(pin: number, level: number): void {
    if (this.modes[pin] === PIN_MODE.output) this.instrument.write(this.outputAt(pin), level);
  }

  /** Only a pin with its pull-up on, and its contact open, reads high. */
  private port(port: number): number[] {
    let levels = 0;
    for (let bit = 0; bit < 8; bit++) {
      const at = this.device.signals.findIndex(({ pin }) => pin === 8 * port + bit);
      const value = this.readings[at] ?? NaN;
      const closed = !Number.isNaN(value) && (value !== 0) !== this.device.signals[at]?.invert;
      if (this.modes[8 * port + bit] === PIN_MODE.pullUp && !closed) levels |= 1 << bit;
    }
    return sevenBits(levels);
  }

  private counts(channel: number): number[] {
    const at = this.device.signals.findIndex(({ analog }) => analog === channel);
    const { scale = 1, offset = 0 } = this.device.signals[at] ?? {};
    const counts = Math.round(((this.readings[at] ?? NaN) - offset) / scale) || 0;
    return sevenBits(Math.max(0, Math.min(2 ** ADC_BITS - 1, counts)));
  }
}

/** A board has one host, so a second connection takes the place of the first. */
export function firmataServer(board: FirmataBoard): Server {
  let host: Socket | undefined;
  return createServer({ noDelay: true }, (socket) => {
    host?.destroy();
    host = socket;
    socket.on("data", (bytes: Buffer) => {
      if (socket.writableLength > MAX_UNSENT_BYTES) socket.destroy();
      else socket.write(board.exchange(bytes));
    });
  });
}
