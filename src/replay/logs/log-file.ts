import { createReadStream, statSync } from "node:fs";
import { TextDecoder } from "node:util";
import { detectEncoding, fileError } from "../../files/text.js";
import { InputError } from "../../input-error.js";
import { unpacked } from "./gunzip.js";

/** Enough to tell UTF-16 that has no byte-order mark. */
const HEAD_BYTES = 8;

function logName(path: string): string {
  return path === "-" ? "standard input" : path;
}

/** Checksums are sums of bytes, so anything but UTF-16 is read a byte to a character. */
function decoderFor(head: Buffer): (bytes: Buffer) => string {
  const encoding = detectEncoding(head);
  if (encoding !== "utf-8") {
    const decoder = new TextDecoder(encoding);
    return (bytes) => decoder.decode(bytes, { stream: true });
  }
  const markBytes = head.toString("hex", 0, 3) === "efbbbf" ? 3 : 0;
  return (bytes) => bytes.toString("latin1", bytes === head ? markBytes : 0);
}

/** A file, or standard input for `-`, and how the reading of it has gone. */
export class LogFile {
  readonly name: string;
  /** Unknown for a pipe, which can be read only once. */
  readonly sizeBytes: number | undefined;
  bytesRead = 0;
  /** Says that the file's gzip ends too soon, once that is known. */
  damage: string | undefined;

  constructor(readonly path: string) {
    this.name = logName(path);
    try {
      const stats = path === "-" ? undefined : statSync(path);
      this.sizeBytes = stats?.isFile() ? stats.size : undefined;
    } catch {
      // Reading it says what is wrong.
    }
  }

  /** The text, unpacked if need be, a piece at a time. */
  async *chunks(): AsyncGenerator<string, void> {
    let head = Buffer.alloc(0);
    let decode: ((bytes: Buffer) => string) | undefined;
    const onDamage = (finding: string): void => {
      this.damage = `${this.name}: the gzip file ${finding}. What could be unpacked is used.`;
    };
    try {
      for await (const bytes of unpacked(this.bytes(), onDamage)) {
        if (decode) {
          yield decode(bytes);
          continue;
        }
        head = Buffer.concat([head, bytes]);
        if (head.length < HEAD_BYTES) continue;
        decode = decoderFor(head);
        yield decode(head);
      }
    } catch (thrown) {
      throw fileError(this.name, thrown);
    }
    if (this.damage && head.length === 0)
      throw new InputError(`${this.name}: the gzip file is cut short or damaged, and nothing can be unpacked.`);
    if (!decode) yield decoderFor(head)(head);
  }

  private async *bytes(): AsyncGenerator<Buffer, void> {
    const stream = this.path === "-" ? process.stdin : createReadStream(this.path);
    for await (const bytes of stream as AsyncIterable<Buffer>) {
      this.bytesRead += bytes.length;
      yield bytes;
    }
  }
}
