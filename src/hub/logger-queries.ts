import { randomUUID } from "node:crypto";
import type { Bus } from "../messages/bus.js";
import { QUERY_LIMITS, type Query, type QueryAnswer } from "../messages/history-queries.js";
import { ApiError } from "./route.js";

export type AskLogger = (query: Query) => Promise<unknown>;

const NOT_RUNNING = "The logger is not running, so there is no history to show.";
/** A subscription's retained status comes a moment after it is made, and a query must not be lost in between. */
const STATUS_WITHIN_MS = 1000;

interface Waiting {
  query: Query;
  sent: boolean;
  settle(outcome: { result: unknown } | ApiError): void;
}

/** Passes queries to the logger, which alone opens the history. Each settles within the time-out. */
export function loggerQueries(bus: Bus): AskLogger {
  const waiting = new Map<string, Waiting>();
  let online: boolean | undefined;

  function dispatch(): void {
    for (const [id, entry] of waiting) {
      if (online === false) entry.settle(new ApiError(503, NOT_RUNNING));
      if (!online || entry.sent) continue;
      entry.sent = true;
      bus.publish("query/logger", { id, ...entry.query });
    }
  }

  bus.subscribe("answer/logger", (_, payload) => {
    const answer = payload as QueryAnswer | undefined;
    if (!answer) return;
    const entry = waiting.get(answer.id);
    entry?.settle("result" in answer ? answer : new ApiError(503, `The logger cannot answer: ${answer.fault}.`));
  });
  bus.subscribe("status/logger", (_, payload) => {
    online = (payload as { online?: unknown } | undefined)?.online === true;
    dispatch();
  });

  return (query) =>
    new Promise((resolve, reject) => {
      if (waiting.size >= QUERY_LIMITS.inFlight) throw new ApiError(429, "The history is busy. Ask again shortly.");
      const id = randomUUID();
      const timers = [
        setTimeout(() => online || settle(new ApiError(503, NOT_RUNNING)), STATUS_WITHIN_MS),
        setTimeout(() => settle(new ApiError(504, "The logger did not answer in time.")), QUERY_LIMITS.timeoutMs),
      ].map((timer) => timer.unref());
      const settle: Waiting["settle"] = (outcome) => {
        timers.forEach(clearTimeout);
        waiting.delete(id);
        if (outcome instanceof ApiError) reject(outcome);
        else resolve(outcome.result);
      };
      waiting.set(id, { query, sent: false, settle });
      dispatch();
    });
}
