import { checksum } from "../nmea0183/checksum.js";
import { bytesOf, type ByteSink, type Transport } from "./transport.js";

const HEADER = "UdPbC\0";
const MAX_DATAGRAM_BYTES = 1472;
const MAX_LINE_COUNT = 999;
const MAX_GROUP_CODE = 99;
export const USUAL_SYSTEM_ID = "U00001";

/** The sentences whose first two fields are the count of sentences in the message, and this one's number. */
const PART_OF_MESSAGE = /^[$!]..(?:ALF|ALC|TXT|VDM|VDO),(\d+),(\d+),/;
const TAG_BLOCK = /\\([^\\*]*)\*([0-9A-Fa-f]{2})\\/y;

/** Makes one datagram of each sentence, with its source, its line count and, in a longer message, its group. */
export class DatagramWriter {
  private lineCount = 0;
  private groupCode = 0;

  constructor(private readonly systemId: string) {}

  /** Nothing for a sentence that no datagram can hold. */
  wrap(sentence: string): Buffer | undefined {
    const [, total = 1, part = 1] = PART_OF_MESSAGE.exec(sentence)?.map(Number) ?? [];
    if (total > 1 && part === 1) this.groupCode = (this.groupCode % MAX_GROUP_CODE) + 1;
    this.lineCount = (this.lineCount % MAX_LINE_COUNT) + 1;
    const tags = `${total > 1 ? `g:${part}-${total}-${this.groupCode},` : ""}s:${this.systemId},n:${this.lineCount}`;
    const sum = checksum(tags).toString(16).toUpperCase().padStart(2, "0");
    const datagram = bytesOf(`${HEADER}\\${tags}*${sum}\\${sentence}\r\n`);
    return datagram.length <= MAX_DATAGRAM_BYTES ? datagram : undefined;
  }
}

/** The tags that open a line, or nothing if a block is damaged. */
function tagsOf(line: string): string[] | undefined {
  const tags: string[] = [];
  for (TAG_BLOCK.lastIndex = 0; line[TAG_BLOCK.lastIndex] === "\\";) {
    const [, body, sum = ""] = TAG_BLOCK.exec(line) ?? [];
    if (body === undefined || checksum(body) !== parseInt(sum, 16)) return undefined;
    tags.push(...body.split(","));
  }
  return tags;
}

/** The whole lines of a datagram, TAG blocks included, or why it is refused. What `ownId` sent is left out. */
export function unwrapDatagram(datagram: Buffer, ownId?: string): { text: string } | { fault: string } {
  if (datagram.length > MAX_DATAGRAM_BYTES) return { fault: `a datagram is over ${MAX_DATAGRAM_BYTES} bytes` };
  const content = datagram.toString("latin1");
  if (!content.startsWith(HEADER)) return { fault: "a datagram lacks the IEC 61162-450 header" };
  let text = "";
  for (const line of content.slice(HEADER.length).split(/[\r\n]+/)) {
    const tags = tagsOf(line);
    if (!tags) return { fault: "bad-tag-checksum" };
    if (line !== "" && !(ownId && tags.includes(`s:${ownId}`))) text += `${line}\r\n`;
  }
  return { text };
}

/** Puts IEC 61162-450 on a datagram transport. `send` takes whole sentences, and the sink gets whole lines. */
export function withIec450(open: (sink: ByteSink) => Transport, systemId: string, sink: ByteSink): Transport {
  const writer = new DatagramWriter(systemId);
  let hasSent = false;
  const transport = open({
    bytes(datagram, sender) {
      // A group hands back what we send to it.
      const content = unwrapDatagram(datagram, hasSent ? systemId : undefined);
      if ("fault" in content) sink.fault?.(content.fault);
      else if (content.text !== "") return sink.bytes(bytesOf(content.text), sender);
      return true;
    },
    lost: (cause) => sink.lost(cause),
    opened: () => sink.opened?.(),
    fault: (cause) => sink.fault?.(cause),
  });
  return {
    send(bytes) {
      hasSent = true;
      const sentences =
        bytesOf(bytes)
          .toString("latin1")
          .match(/[^\r\n]+/g) ?? [];
      const datagrams = sentences.map((sentence) => writer.wrap(sentence));
      return datagrams.every((datagram) => datagram !== undefined && transport.send(datagram));
    },
    close: () => transport.close(),
  };
}
