import { createGunzip } from "node:zlib";

/** Gzip packs by 1,000 to 1 at most, so a slice this long unpacks to 4 MB at most. */
const SLICE_BYTES = 4096;

/** Passes plain bytes through and unpacks gzip. All that comes before any damage is given, and then `onDamage` is told. */
export async function* unpacked(
  input: AsyncIterable<Buffer>,
  onDamage: (finding: string) => void,
): AsyncGenerator<Buffer, void> {
  let head: Buffer | undefined = Buffer.alloc(0);
  let unpacker: Unpacker | undefined;
  try {
    for await (let bytes of input) {
      if (head) {
        bytes = head = Buffer.concat([head, bytes]);
        if (head.length < 2) continue;
        if (head[0] === 0x1f && head[1] === 0x8b) unpacker = new Unpacker();
        head = undefined;
      }
      if (!unpacker) yield bytes;
      for (let at = 0; unpacker && !unpacker.fault && at < bytes.length; at += SLICE_BYTES)
        yield* await unpacker.take(bytes.subarray(at, at + SLICE_BYTES));
      if (unpacker?.fault) break;
    }
    if (head) yield head;
    if (unpacker && !unpacker.fault) yield* await unpacker.take(null);
    if (unpacker?.fault) onDamage(unpacker.fault.code === "Z_BUF_ERROR" ? "is cut short" : "is damaged");
  } finally {
    unpacker?.stream.destroy();
  }
}

/** Fed by hand, because a piped stream throws away what it has buffered when it fails. */
class Unpacker {
  readonly stream = createGunzip();
  fault: NodeJS.ErrnoException | undefined;
  private readonly pieces: Buffer[] = [];
  private readonly closed = new Promise<void>((resolve) => this.stream.once("close", resolve));
  private wake = (): void => undefined;

  constructor() {
    this.stream.on("data", (piece: Buffer) => this.pieces.push(piece));
    this.stream.on("error", (fault) => {
      this.fault = fault;
      this.wake();
    });
  }

  /** Null ends the input. */
  async take(bytes: Buffer | null): Promise<Buffer[]> {
    if (bytes) {
      await new Promise<void>((resolve) => this.stream.write(bytes, (this.wake = () => resolve())));
    } else {
      this.stream.end();
      await this.closed;
    }
    return this.pieces.splice(0);
  }
}
