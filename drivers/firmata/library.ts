import { EventEmitter } from "node:events";
import { createRequire } from "node:module";

/** The parts of johnny-five and firmata-io that the panel uses. Neither ships types. */
export interface FirmataIo extends EventEmitter {
  isReady: boolean;
  pins: { mode?: number; state?: number }[];
  reportVersionTimeoutId: NodeJS.Timeout;
  reportDigitalPin(pin: number, on: 1): void;
  reportAnalogPin(channel: number, on: 1): void;
  flushDigitalPorts(): void;
}

export interface FiveBoard extends EventEmitter {
  io: FirmataIo;
  pinMode(pin: number, mode: number): void;
  digitalWrite(pin: number, level: number, enqueue: boolean): void;
  queryPinState(pin: number, answered: () => void): void;
  samplingInterval(ms: number): void;
}

const require = createRequire(import.meta.url);
const { Board } = require("johnny-five") as { Board: new (options: object) => FiveBoard };
const { Firmata } = require("firmata-io") as { Firmata: new (transport: object, options: object) => FirmataIo };

/** The library wants a pin for each analogue channel. These lie above every pin that a vessel file can name. */
const ANALOG_PINS = Array.from({ length: 16 }, (_, channel) => 112 + channel);

/**
 * A johnny-five board on a line of ours. johnny-five never lets go of a board, so one serves a link through every
 * reconnection. The capability query is skipped: its answer would be kept for ever, noise included.
 */
export function createFiveBoard(write: (bytes: Buffer) => void): {
  board: FiveBoard;
  deliver(message: number[]): void;
} {
  const transport = Object.assign(new EventEmitter(), {
    write(bytes: Buffer, done: () => void): void {
      write(bytes);
      done();
    },
  });
  const io = new Firmata(transport, { skipCapabilities: true, analogPins: ANALOG_PINS });
  clearTimeout(io.reportVersionTimeoutId);
  const board = new Board({ io, repl: false, sigint: false, debug: false });
  // "open" starts a time-out that ends the process, so it is held back until the board has answered.
  io.once("ready", () => transport.emit("open"));
  return { board, deliver: (message) => void transport.emit("data", message) };
}
