/** The bytes of Firmata 2 that a panel uses. The first four carry a port or channel in their low half. */
export const FIRMATA = {
  digitalPort: 0x90,
  reportAnalog: 0xc0,
  reportDigital: 0xd0,
  analog: 0xe0,
  startSysex: 0xf0,
  pinMode: 0xf4,
  digitalPin: 0xf5,
  endSysex: 0xf7,
  version: 0xf9,
  systemReset: 0xff,
} as const;

export const SYSEX = {
  analogMappingQuery: 0x69,
  analogMapping: 0x6a,
  capabilityQuery: 0x6b,
  capabilities: 0x6c,
  pinStateQuery: 0x6d,
  pinState: 0x6e,
  firmware: 0x79,
} as const;

export const PIN_MODE = { input: 0, output: 1, analog: 2, pullUp: 11 } as const;

/** Room for a firmware name of 125 characters, the longest message that a panel needs. */
export const MAX_MESSAGE_BYTES = 256;

export const commandOf = (first: number): number => (first < FIRMATA.startSysex ? first & 0xf0 : first);

/** The length of each message of fixed length, by its command. */
export type Lengths = Readonly<Record<number, number>>;

export const FROM_BOARD: Lengths = { [FIRMATA.digitalPort]: 3, [FIRMATA.analog]: 3, [FIRMATA.version]: 3 };

/**
 * Cuts a stream into whole messages. firmata-io's own reader buffers without bound, and takes a command byte for data
 * when a message is cut short, so it is given nothing else.
 */
export class MessageCutter {
  private held: number[] = [];
  private skipping = false;

  constructor(
    private readonly lengths: Lengths,
    private readonly onMessage: (message: number[]) => void,
    private readonly onFault: (cause: string) => void,
  ) {}

  get heldBytes(): number {
    return this.held.length;
  }

  push(bytes: Iterable<number>): void {
    for (const byte of bytes) this.take(byte);
  }

  drop(): void {
    this.held = [];
  }

  private take(byte: number): void {
    const ends = byte === FIRMATA.endSysex && this.held[0] === FIRMATA.startSysex;
    if (byte >= 0x80 && !ends) {
      if (this.held.length > 0) this.skip("a message was cut off");
      if (byte !== FIRMATA.startSysex && !this.lengths[commandOf(byte)]) return this.skip("noise");
      this.skipping = false;
    } else if (this.held.length === 0) return this.skip("noise");
    const message = this.held;
    message.push(byte);
    if (ends || message.length === this.lengths[commandOf(message[0] as number)]) {
      this.drop();
      this.onMessage(message);
    } else if (message.length >= MAX_MESSAGE_BYTES) this.skip("a message was too long");
  }

  /** A run of bad bytes is one fault. */
  private skip(cause: string): void {
    this.drop();
    if (!this.skipping) this.onFault(cause);
    this.skipping = true;
  }
}
