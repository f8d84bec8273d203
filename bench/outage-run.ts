import { setTimeout as sleep } from "node:timers/promises";
import { connectAsync } from "mqtt";
import type { Signals } from "../src/messages/payloads.js";
import { recordedEvents } from "../src/replay/recorded-events.js";
import { until, type Demo } from "./demo.js";
import type { Influxd } from "./influxd.js";

export interface Broker {
  start(): Promise<void>;
  stop(signal: NodeJS.Signals): Promise<void>;
}

export interface OutageRun {
  /** Kills and restarts InfluxDB and the broker, each for `awayMs` at least. The logger is frozen, then gets `signal`. */
  round(awayMs: number, signal: "SIGKILL" | "SIGCONT"): Promise<void>;
  /** Ends the load, and gives the events up to then by role, run and sequence, once InfluxDB has as many or is late. */
  finish(): Promise<{ recorded: string[]; stored: string[] }>;
  close(): Promise<unknown>;
}

const ORDER_EVERY_MS = 20;

export const outageSettings = (brokerUrl: string, influxUrl: string): string =>
  `network: { broker: "${brokerUrl}" }\nhistory: { influx: "${influxUrl}/reefline", queueMB: 20 }\n`;

/** Loads a demo with orders. They are refused, so the ship sails on, and each gives an event. */
export async function underLoad(demo: Demo, broker: Broker, influx: Influxd): Promise<OutageRun> {
  const prefix = `reefline/${demo.run.vessel}/`;
  const client = await connectAsync(demo.run.mqttUrl, { reconnectPeriod: 100, queueQoSZero: false });
  const heard = { events: 0, up: false };
  client.on("error", () => {});
  client.on("message", (topic, bytes) => {
    if (topic.includes("/events/")) heard.events++;
    else heard.up = (JSON.parse(bytes.toString()) as Signals).links.history?.up ?? false;
  });
  await client.subscribeAsync([`${prefix}events/+`, `${prefix}signals/logger`]);
  let id = 0;
  const order = (): string => JSON.stringify({ id: ++id, command: id % 2 ? "deploy" : "reset", unit: "all" });
  const load = setInterval(() => client.publish(`${prefix}request/bridge`, order()), ORDER_EVERY_MS);

  async function moreEvents(): Promise<void> {
    const before = heard.events;
    await until("more events", () => heard.events >= before + 30);
  }

  async function round(awayMs: number, signal: "SIGKILL" | "SIGCONT"): Promise<void> {
    await until("a sound history", () => heard.up);
    await moreEvents();
    await influx.stop("SIGKILL");
    await until("the logger to miss InfluxDB", () => !heard.up);
    await sleep(awayMs);
    // Frozen meanwhile, the logger is sure to miss events: the broker comes back knowing nothing of it.
    const { logger } = demo.run.pids;
    process.kill(logger, "SIGSTOP");
    try {
      await broker.stop("SIGKILL");
      await sleep(awayMs);
      await broker.start();
      await moreEvents();
    } finally {
      process.kill(logger, signal);
    }
    await influx.start();
    await until("the logger to find InfluxDB", () => heard.up);
  }

  async function finish(): Promise<{ recorded: string[]; stored: string[] }> {
    clearInterval(load);
    const endMs = Date.now();
    const found = { recorded: [] as string[], stored: [] as string[] };
    // A recording lags by up to a second.
    await sleep(1500);
    for await (const { role, event } of recordedEvents(demo.dataDir, 0)) {
      if (Date.parse(event.time) < endMs) found.recorded.push(`${role} ${event.run} ${event.sequence}`);
    }
    const select = `SELECT "role", "run", "sequence" FROM "events" WHERE "role" != 'hub' AND time < ${endMs}ms`;
    await until("every event", async () => {
      const rows = (await influx.query(select, "reefline")) as { role: string; run: string; sequence: number }[];
      found.stored = rows.map(({ role, run, sequence }) => `${role} ${run} ${sequence}`);
      return found.stored.length >= found.recorded.length || sleep(200, false);
    }).catch(() => {});
    return { recorded: found.recorded.sort(), stored: found.stored.sort() };
  }

  function close(): Promise<unknown> {
    clearInterval(load);
    return client.endAsync(true);
  }
  return { round, finish, close };
}
