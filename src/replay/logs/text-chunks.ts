import { createReadStream } from "node:fs";
import { TextDecoder } from "node:util";
import { detectEncoding, fileError } from "../../files/text.js";

/** Enough to tell UTF-16 that has no byte-order mark. */
const HEAD_BYTES = 8;

export function logName(path: string): string {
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

/** The text of a file, or of standard input for `-`, a piece at a time. */
export async function* textChunks(path: string): AsyncGenerator<string, void> {
  let head = Buffer.alloc(0);
  let decode: ((bytes: Buffer) => string) | undefined;
  try {
    for await (const bytes of (path === "-" ? process.stdin : createReadStream(path)) as AsyncIterable<Buffer>) {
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
    throw fileError(logName(path), thrown);
  }
  if (!decode) yield decoderFor(head)(head);
}
