import { type LineHandler, LineSplitter } from "../transports/lines.js";
import { endsWithFrame } from "./framing.js";

export const MAX_SENDERS = 32;
/** The halves of a line that arrive further apart than this would pass an old reading as fresh. */
const MAX_PARTIAL_AGE_MS = 2000;

/** Keeps each sender's unfinished line apart from the others', within limits. */
export class SenderLines {
  private readonly waiting = new Map<string, { lines: LineSplitter; begunMs: number }>();
  private lineEnded = false;

  constructor(
    private readonly datagrams: boolean,
    private readonly onLine: LineHandler,
    private readonly onDropped: () => void,
  ) {}

  push(text: string, sender: string, nowMs: number): void {
    if (nowMs - (this.waiting.get(sender)?.begunMs ?? nowMs) > MAX_PARTIAL_AGE_MS) this.drop(sender);
    const held = this.waiting.get(sender);
    const lines = held?.lines ?? new LineSplitter(this.deliver);
    this.lineEnded = false;
    // Many senders put one sentence in a datagram and leave out the line end.
    if (this.datagrams && text.startsWith("$") && lines.partial.includes("$")) lines.flush();
    lines.push(text);
    if (endsWithFrame(lines.partial)) lines.flush();

    this.waiting.delete(sender);
    if (lines.partial === "") return;
    if (this.waiting.size >= MAX_SENDERS) this.drop(this.waiting.keys().next().value as string);
    this.waiting.set(sender, { lines, begunMs: held && !this.lineEnded ? held.begunMs : nowMs });
  }

  /** Forgets a sender's unfinished line, because what follows will not continue it. */
  drop(sender: string): void {
    if (this.waiting.delete(sender)) this.onDropped();
  }

  private readonly deliver: LineHandler = (text, start, end, overlong) => {
    this.lineEnded = true;
    this.onLine(text, start, end, overlong);
  };
}
