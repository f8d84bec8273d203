import { setTimeout as sleep } from "node:timers/promises";
import type { LineSettings } from "../../src/vessel/line-schema.js";
import { frameGapMs } from "../../src/vessel/poll-budget.js";
import { ByteBudget } from "../transports/budget.js";
import { type ByteLink, openByteLink } from "../transports/open.js";
import { type Connect, type Connection, MissedReply, ModbusException, type Request } from "./connection.js";
import { type Reply, ReplyFinder, requestFrame } from "./rtu-frames.js";

export type RtuLine = LineSettings & { baud: number };

/** A pulled network cable closes nothing, so a gateway that has passed no byte for this long is connected anew. */
const GATEWAY_SILENCE_MS = 3000;

const EXCEPTIONS: Record<number, string> = {
  1: "illegal function",
  2: "illegal data address",
  3: "illegal data value",
  4: "device failure",
  5: "acknowledged, still working",
  6: "device busy",
  10: "gateway path unavailable",
  11: "the gateway's device is silent",
};

class RtuConnection implements Connection {
  private readonly link: ByteLink;
  private readonly budget = new ByteBudget();
  private heardMs = performance.now();
  private lost: Error | undefined;
  private pending: { hear(chunk: Buffer): void; end(): void } | undefined;
  private readonly abort = (): void => this.lose("the link was closed");

  /** `behind` holds the units that may still owe a reply to an earlier request. */
  constructor(
    private readonly line: RtuLine,
    private readonly behind: Set<number>,
    private readonly signal: AbortSignal,
    private readonly onOpen: (error?: Error) => void,
  ) {
    signal.addEventListener("abort", this.abort);
    this.link = openByteLink(line, {
      opened: onOpen,
      lost: (cause) => this.lose(cause),
      bytes: (chunk) => {
        this.heardMs = performance.now();
        const admitted = this.budget.admit(chunk.length, this.heardMs);
        if (admitted > 0) this.pending?.hear(chunk.subarray(0, admitted));
        return admitted === chunk.length;
      },
    });
  }

  async exchange(request: Request): Promise<number[]> {
    const gapMs = this.heardMs + frameGapMs(this.line.baud) - performance.now();
    if (gapMs > 0) await sleep(Math.ceil(gapMs));
    if (this.lost) throw this.lost;
    const finder = new ReplyFinder(request);
    const [reply, another] = await this.ask(request, finder);
    if (!reply || another) {
      this.behind.add(request.unitId);
      throw this.lost ?? this.failure(request, finder, another !== undefined);
    }
    this.behind.delete(request.unitId);
    if ("words" in reply) return reply.words;
    const code = reply.exception;
    throw new ModbusException(code, `Modbus exception ${code}: ${EXCEPTIONS[code] ?? "not a standard code"}`);
  }

  destroy(): void {
    this.signal.removeEventListener("abort", this.abort);
    void this.link.close();
  }

  /** An RTU reply does not name its request. A unit that is behind is heard to the time-out, to see if it says more. */
  private ask(request: Request, finder: ReplyFinder): Promise<Reply[]> {
    const enough = this.behind.has(request.unitId) ? 2 : 1;
    const replies: Reply[] = [];
    return new Promise((resolve) => {
      const end = (): void => {
        clearTimeout(deadline);
        this.pending = undefined;
        resolve(replies);
      };
      const deadline = setTimeout(end, request.timeoutMs);
      const hear = (chunk: Buffer): void => {
        if (replies.push(...finder.push(chunk).slice(0, 2)) >= enough) end();
      };
      this.pending = { hear, end };
      if (!this.link.send(requestFrame(request))) this.lose("the line takes no more bytes");
    });
  }

  private failure({ timeoutMs }: Request, finder: ReplyFinder, twice: boolean): Error {
    if (twice) return new MissedReply("two replies came to one request. Is the device late, or its unitId used twice?");
    if (finder.sawBadCrc) return new MissedReply("the reply has a bad CRC");
    const silent = this.line.transport === "tcp" && performance.now() - this.heardMs > GATEWAY_SILENCE_MS;
    return new (silent ? Error : MissedReply)(`no reply within ${timeoutMs} ms`);
  }

  private lose(cause: string): void {
    this.lost ??= new Error(cause);
    this.destroy();
    this.pending?.end();
    this.onOpen(this.lost);
  }
}

/** Modbus RTU on a serial port, or through a gateway that passes its frames unchanged. */
export function rtuConnector(line: RtuLine): Connect {
  const behind = new Set<number>();
  return (signal) =>
    new Promise((resolve, reject) => {
      const connection = new RtuConnection(line, behind, signal, (error) =>
        error ? reject(error) : resolve(connection),
      );
    });
}
