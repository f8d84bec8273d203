import { z } from "zod";
import { InputError } from "../input-error.js";
import type { Bus } from "../messages/bus.js";
import { LATEST_MS, QUERY_LIMITS, type Query } from "../messages/history-queries.js";
import { loggerQueries, type AskLogger } from "./logger-queries.js";
import type { Route } from "./route.js";

const HOUR_MS = 3_600_000;
const DEFAULTS = { points: 500, limit: 200 };
const isoSchema = z.iso.datetime({ offset: true });

function timeMs(query: URLSearchParams, name: string): number | undefined {
  // An offset's plus sign arrives as a space unless it was escaped.
  const text = query.get(name)?.replace(" ", "+");
  if (!text) return undefined;
  const ms = isoSchema.safeParse(text).success ? Date.parse(text) : /^\d{12,}$/.test(text) ? Number(text) : NaN;
  // The last hour of a computer that has booted in 1970 begins before that.
  if (ms <= LATEST_MS) return Math.max(0, ms);
  throw new InputError(`${name}: give a time such as 2026-03-01T12:00:00Z, or milliseconds since 1970.`);
}

function range(query: URLSearchParams, usualMs: number): { fromMs: number; toMs: number } {
  const toMs = timeMs(query, "to") ?? Date.now();
  const fromMs = timeMs(query, "from") ?? Math.max(0, toMs - usualMs);
  if (fromMs >= toMs) throw new InputError("from: give a time before `to`.");
  return { fromMs, toMs };
}

function count(query: URLSearchParams, name: keyof typeof DEFAULTS, most: number): number {
  const value = Number(query.get(name) || DEFAULTS[name]);
  if (Number.isInteger(value) && value >= 1 && value <= most) return value;
  throw new InputError(`${name}: give a whole number from 1 to ${most}.`);
}

function names(query: URLSearchParams, name: string): string[] {
  const given = query.getAll(name).flatMap((list) => list.split(","));
  const distinct = [...new Set(given.map((text) => text.trim()).filter(Boolean))];
  if (distinct.length > QUERY_LIMITS.signals) throw new InputError(`${name}: give ${QUERY_LIMITS.signals} at most.`);
  if (distinct.some((text) => text.length > 200)) throw new InputError(`${name}: a name has 200 characters at most.`);
  return distinct;
}

function seriesQuery(query: URLSearchParams): Query {
  const signals = names(query, "signals");
  if (signals.length === 0) throw new InputError("signals: name one or more, such as apparentWindGustMps,heelDeg.");
  const { fromMs, toMs } = range(query, HOUR_MS);
  if (toMs - fromMs > 1000 * QUERY_LIMITS.rangeS) {
    throw new InputError(`from: a query spans ${QUERY_LIMITS.rangeS / 3600} hours at most.`);
  }
  const points = count(
    query,
    "points",
    Math.min(QUERY_LIMITS.points, Math.floor(QUERY_LIMITS.values / signals.length)),
  );
  return { kind: "series", signals, fromMs, toMs, points };
}

function listed(query: URLSearchParams): { fromMs: number; toMs: number; limit: number } {
  return { ...range(query, Infinity), limit: count(query, "limit", QUERY_LIMITS.rows) };
}

const askers = new WeakMap<Bus, AskLogger>();

function route(path: string, read: (query: URLSearchParams) => Query): Route {
  return {
    method: "GET",
    path,
    least: "anonymous",
    async answer({ query }, { bus }) {
      const ask = askers.get(bus) ?? loggerQueries(bus);
      askers.set(bus, ask);
      return ask(read(query));
    },
  };
}

/** By route: how its parameters are read. */
export const HISTORY_QUERIES: Record<string, (query: URLSearchParams) => Query> = {
  history: seriesQuery,
  events: (query) => ({ kind: "events", types: names(query, "types"), ...listed(query) }),
  alarms: (query) => ({ kind: "alarms", ...listed(query) }),
};

export const HISTORY_ROUTES: Route[] = Object.entries(HISTORY_QUERIES).map(([path, read]) => route(path, read));
