import { randomBytes } from "node:crypto";
import { connect, type IClientOptions, type MqttClient } from "mqtt";
import { readText } from "../files/text.js";
import { messageOf } from "../input-error.js";

const FIRST_RETRY_MS = 200;
const KEEPALIVE_S = 120;
const CONNECT_WITHIN_MS = 30_000;
/** A connection that ends sooner does not reset the back-off. */
const SETTLED_MS = 5000;
const CLOSE_WITHIN_MS = 1000;
const MAX_UNSENT_BYTES = 1024 * 1024;
const MAX_SECRET_BYTES = 1024 * 1024;
/** CONNACK codes of MQTT 3.1.1 and 5 for a protocol version that the broker does not speak. */
const VERSION_REFUSED = [1, 132];

export interface Account {
  user: string;
  passwordFile?: string;
  ca?: string;
}

export interface LinkSettings {
  broker: string;
  account: Account;
  /** All that this end ever hears. */
  filters: string[];
  maxPacketBytes: number;
  longestRetryMs: number;
  onMessage(topic: string, payload: Buffer): void;
  onUp(): void;
  onFault(fault: string): void;
}

/** One end's connection to the broker ashore. It reconnects by itself, and queues nothing. */
export interface Link {
  /** Connected and subscribed. */
  readonly up: boolean;
  /** At QoS 1. `taken` is called once the broker answers, and never if the connection ends first. */
  publish(topic: string, payload: Buffer, taken: (refusal?: Error) => void): void;
  /** At QoS 0, for what is asked for again if it is lost. */
  tell(topic: string, text: string): void;
  /** Settles once what was told has left, or after a second. */
  close(): Promise<void>;
}

/** Read at each attempt, so that a renewed password or authority needs no restart. */
export function credentials({ user, passwordFile, ca }: Account): IClientOptions {
  const password = passwordFile
    ? readText(passwordFile, MAX_SECRET_BYTES).replace(/\n+$/, "")
    : process.env.REEFLINE_SHORE_PASSWORD;
  return { username: user, password, ...(ca && { ca: readText(ca, MAX_SECRET_BYTES) }) };
}

/** Each connection gets a fresh client and session. Receipts make delivery sure, so the broker need keep nothing. */
export function openLink(settings: LinkSettings): Link {
  const { broker, account } = settings;
  const clientId = `${account.user}-${randomBytes(6).toString("hex")}`;
  let client: MqttClient | undefined;
  let protocolVersion: 4 | 5 = 5;
  let retry: NodeJS.Timeout | undefined;
  let retryMs = FIRST_RETRY_MS;
  let upSinceMs: number | undefined;
  let closed = false;

  function lost(why: string): void {
    if (upSinceMs !== undefined && performance.now() - upSinceMs > SETTLED_MS) retryMs = FIRST_RETRY_MS;
    upSinceMs = undefined;
    if (closed) return;
    settings.onFault(`no link to ${broker}: ${why}`);
    // The scatter keeps a whole fleet from calling at the same instant.
    retry = setTimeout(open, retryMs * (0.75 + 0.25 * Math.random()));
    retryMs = Math.min(2 * retryMs, settings.longestRetryMs);
  }

  function follow(opened: MqttClient): void {
    let why = "the connection was closed";
    function fail(thrown: Error): void {
      if (VERSION_REFUSED.includes((thrown as { code?: number }).code ?? 0)) protocolVersion = 4;
      why = thrown.message || String((thrown as NodeJS.ErrnoException).code);
      opened.stream.destroy();
    }
    opened.on("connect", () => {
      (opened.stream as { setNoDelay?: (on: boolean) => void }).setNoDelay?.(true);
      opened.subscribe(settings.filters, { qos: 1 }, (error) => {
        if (error) return fail(error);
        upSinceMs = performance.now();
        settings.onUp();
      });
    });
    opened.on("message", (topic, payload) => !closed && settings.onMessage(topic, payload));
    opened.on("error", fail);
    opened.once("close", () => {
      lost(why);
      opened.end(true);
    });
  }

  function open(): void {
    try {
      client = connect(broker, {
        ...credentials(account),
        clientId,
        protocolVersion,
        properties: { maximumPacketSize: settings.maxPacketBytes },
        keepalive: KEEPALIVE_S,
        connectTimeout: CONNECT_WITHIN_MS,
        reconnectPeriod: 0,
        writeCache: false,
      });
      follow(client);
    } catch (thrown) {
      lost(messageOf(thrown));
    }
  }

  retry = setTimeout(open);
  return {
    get up() {
      return upSinceMs !== undefined && !closed;
    },
    publish(topic, payload, taken) {
      const sender = client;
      if (upSinceMs === undefined) return;
      sender?.publish(topic, payload, { qos: 1 }, (error) => {
        if (sender.connected) taken(error ?? undefined);
      });
    },
    tell(topic, text) {
      if (client?.connected && client.stream.writableLength < MAX_UNSENT_BYTES) client.publish(topic, text);
    },
    async close() {
      closed = true;
      clearTimeout(retry);
      const last = client;
      if (last?.connected) {
        await new Promise((resolve) => {
          setTimeout(resolve, CLOSE_WITHIN_MS).unref();
          last.stream.write("", resolve);
        });
      }
      last?.end(true);
    },
  };
}
