import { messageOf } from "../input-error.js";
import type { InfluxClient, InfluxFault } from "./influx-client.js";
import { formatLines } from "./influx-lines.js";
import { checkInfluxFormat } from "./influx-reader.js";
import type { Spool } from "./spool.js";

const RETRY_MS = { first: 200, longest: 5000 };
/** Bad Request and Payload Too Large: sending the same again cannot help. */
const POISON = [400, 413];
const FORBIDDEN = 403;

const statusOf = (thrown: unknown): number => (thrown as InfluxFault).status ?? 0;

/** Empties a spool into InfluxDB, one batch at a time. A batch leaves the spool only once InfluxDB has answered. */
export class InfluxSender {
  /** Why nothing gets through, or null. */
  fault: string | null = null;
  /** Lines that InfluxDB will never take, and its words on the last of them. */
  readonly refused = { lines: 0, why: "" };
  private busy = false;
  private stopped = false;
  private prepared = false;
  private retryMs = RETRY_MS.first;
  private retry: NodeJS.Timeout | undefined;

  constructor(
    private readonly spool: Spool,
    private readonly client: InfluxClient,
    private readonly vessel: string,
  ) {}

  /** Call after adding to the spool. */
  wake(): void {
    if (!this.busy) void this.drain();
  }

  stop(): void {
    this.stopped = true;
    clearTimeout(this.retry);
  }

  private async drain(): Promise<void> {
    this.busy = true;
    try {
      if (!this.prepared) await this.prepare();
      for (let batch; !this.stopped && (batch = this.spool.next());) {
        await this.send(batch.lines);
        if (!this.stopped) batch.done();
        this.fault = null;
      }
      [this.fault, this.busy, this.retryMs] = [null, false, RETRY_MS.first];
    } catch (thrown) {
      [this.fault, this.prepared] = [messageOf(thrown), false];
      if (!this.stopped) this.retry = setTimeout(() => void this.drain(), this.retryMs);
      this.retryMs = Math.min(2 * this.retryMs, RETRY_MS.longest);
    }
  }

  private async prepare(): Promise<void> {
    try {
      await checkInfluxFormat(this.client, this.vessel);
    } catch (thrown) {
      if (/database not found/.test(messageOf(thrown))) await this.client.createDatabase();
      // A login may be allowed to write alone.
      else if (statusOf(thrown) !== FORBIDDEN) throw thrown;
    }
    await this.sendFormat();
    this.prepared = true;
  }

  private async sendFormat(): Promise<void> {
    await this.client.write(formatLines(this.vessel)).catch((thrown: unknown) => {
      if (!/beyond retention policy/.test(messageOf(thrown))) throw thrown;
    });
  }

  /** Halves a refused batch until the lines at fault stand alone, so that only those are lost. */
  private async send(lines: string[]): Promise<void> {
    try {
      await this.client.write(lines);
    } catch (thrown) {
      if (!POISON.includes(statusOf(thrown))) throw thrown;
      // A server that refuses everything is out of order, and the lines are not to blame.
      await this.sendFormat();
      const why = messageOf(thrown);
      const tooOld = Number(/beyond retention policy dropped=(\d+)/.exec(why)?.[1]);
      if (tooOld > 0 || lines.length === 1) {
        Object.assign(this.refused, { lines: this.refused.lines + (tooOld || 1), why });
        return;
      }
      await this.send(lines.slice(0, lines.length >> 1));
      await this.send(lines.slice(lines.length >> 1));
    }
  }
}
