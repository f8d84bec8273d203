import { type Connect, type Connection, MissedReply, ModbusException } from "./connection.js";
import type { Rota } from "./rota.js";

export interface Line {
  /** A station may have something to send. */
  wake(): void;
  /** Sends what the stations still offer, for `withinMs` at most, then disconnects. */
  close(withinMs: number): Promise<void>;
}

/** By failures in a row. The first retry is at once, so that one lost reply does not starve a watchdog. */
const BACK_OFF_MS = [0, 50, 100, 250];
const LONGEST_BACK_OFF_MS = 500;

/** One line, one request at a time, its stations in turn. It reconnects until it is closed. */
export function openLine(connect: Connect, rota: Rota): Line {
  const ended = new AbortController();
  let closing = false;
  let failures = 0;
  let endIdle: (() => void) | undefined;
  let endBackOff: (() => void) | undefined;

  /** Returns when the connection can no longer be trusted: a late reply could pass for a later request's. */
  async function serve(connection: Connection): Promise<void> {
    for (;;) {
      const exchange = rota.next();
      if (!exchange) {
        if (closing) return;
        await new Promise<void>((resolve) => (endIdle = resolve));
        continue;
      }
      try {
        exchange.answered(await connection.exchange(exchange.request));
      } catch (thrown) {
        exchange.failed(thrown);
        if (!(thrown instanceof ModbusException || thrown instanceof MissedReply)) return;
      }
      failures = 0;
    }
  }

  async function attempt(): Promise<void> {
    try {
      const connection = await connect(ended.signal);
      await serve(connection).finally(() => connection.destroy());
    } catch (thrown) {
      rota.unreachable(thrown);
    }
  }

  async function run(): Promise<void> {
    await attempt();
    while (!closing) {
      let timer: NodeJS.Timeout | undefined;
      await new Promise<void>((resolve) => {
        endBackOff = resolve;
        timer = setTimeout(resolve, BACK_OFF_MS[failures++] ?? LONGEST_BACK_OFF_MS);
      });
      clearTimeout(timer);
      await attempt();
    }
  }

  const running = run();
  return {
    wake: () => endIdle?.(),
    async close(withinMs) {
      closing = true;
      endIdle?.();
      endBackOff?.();
      const deadline = setTimeout(() => ended.abort(), withinMs);
      await running;
      clearTimeout(deadline);
    },
  };
}
