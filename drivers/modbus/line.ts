import { ModbusException, type Connect, type Connection, type Request } from "./connection.js";

/** One request, and where its outcome goes. */
export interface Exchange {
  request: Request;
  answered(words: number[]): void;
  failed(thrown: unknown): void;
}

/** A device on a line. It keeps no queue: it chooses a request at the moment the line is free to send it. */
export interface Station {
  next(): Exchange | undefined;
  /** No connection could be made. */
  unreachable(thrown: unknown): void;
}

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
export function openLine(connect: Connect, stations: readonly Station[]): Line {
  const ended = new AbortController();
  const rota = [...stations];
  let closing = false;
  let failures = 0;
  let endIdle: (() => void) | undefined;
  let endBackOff: (() => void) | undefined;

  function nextExchange(): Exchange | undefined {
    for (const [index, station] of rota.entries()) {
      const exchange = station.next();
      if (!exchange) continue;
      rota.push(...rota.splice(0, index + 1));
      return exchange;
    }
    return undefined;
  }

  /** Returns when the connection can no longer be trusted: a late reply could pass for a later request's. */
  async function serve(connection: Connection): Promise<void> {
    for (;;) {
      const exchange = nextExchange();
      if (!exchange) {
        if (closing) return;
        await new Promise<void>((resolve) => (endIdle = resolve));
        continue;
      }
      try {
        exchange.answered(await connection.exchange(exchange.request));
      } catch (thrown) {
        exchange.failed(thrown);
        if (!(thrown instanceof ModbusException)) return;
      }
      failures = 0;
    }
  }

  async function attempt(): Promise<void> {
    try {
      const connection = await connect(ended.signal);
      await serve(connection).finally(() => connection.destroy());
    } catch (thrown) {
      for (const station of stations) station.unreachable(thrown);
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
