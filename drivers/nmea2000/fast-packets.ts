import type { Frame } from "./frames.js";

const MAX_MESSAGE_BYTES = 223;

interface Unfinished {
  data: Buffer;
  filled: number;
  /** The first byte of the frame that must come next: the message's counter and the frame's place in it. */
  next: number;
}

/** Puts long messages together from their frames. It holds at most one for each sender and PGN. */
export class FastPackets {
  private readonly unfinished = new Map<number, Unfinished>();

  constructor(private readonly onBroken: () => void) {}

  get bytesHeld(): number {
    return [...this.unfinished.values()].reduce((sum, { data }) => sum + data.length, 0);
  }

  /** The whole message, once this frame completes it. */
  add({ pgn, source, data }: Frame): Buffer | undefined {
    const key = pgn * 256 + source;
    const [counter = -1, length = 0] = data;
    const first = (counter & 0x1f) === 0;
    let message = this.unfinished.get(key);
    this.unfinished.delete(key);
    if (first) {
      if (message) this.onBroken();
      message = length <= MAX_MESSAGE_BYTES ? { data: Buffer.alloc(length), filled: 0, next: counter } : undefined;
    }
    if (data.length !== 8 || message?.next !== counter) {
      this.onBroken();
      return undefined;
    }
    message.filled += data.copy(message.data, message.filled, first ? 2 : 1);
    message.next++;
    if (message.filled === message.data.length) return message.data;
    this.unfinished.set(key, message);
    return undefined;
  }

  /** Forgets what is unfinished, because what follows will not continue it. */
  clear(): void {
    this.unfinished.clear();
  }
}
