import { connect, type IClientOptions, type MqttClient } from "mqtt";
import { messageOf } from "../input-error.js";
import type { RoleContext } from "../roles/context.js";
import { roleBrokerUrl } from "./addresses.js";
import { brokerTrust, roleClientId, rolePassword } from "./credentials.js";
import type { Status } from "./payloads.js";
import { matches, type Topic, topicPrefix } from "./topics.js";

/** `payload` is the parsed JSON, or undefined where the message was not JSON. */
export type Listener = (topic: string, payload: unknown, delivery: { retained: boolean; bytes: number }) => void;

/** A role's link to the broker. It reconnects by itself, and no method throws or waits. */
export interface Bus {
  /** Topics and filters are those below `reefline/<vessel>/`. */
  subscribe(filter: string, listener: Listener): void;
  /** Events wait in a bounded queue until the broker confirms them. All else is sent at once or dropped. */
  publish(topic: Topic, payload: unknown): void;
  /** Messages that were dropped because the broker was away or slow. */
  dropped(): number;
  close(): Promise<void>;
}

const MAX_WAITING_EVENTS = 2000;
const MAX_EVENTS_IN_FLIGHT = 20;
const MAX_UNSENT_BYTES = 256 * 1024;
const MAX_PARSED_BYTES = 1024 * 1024;
const RETRY_MS = { first: 100, longest: 1000 };
const CLOSE_WITHIN_MS = 1000;
/** CONNACK codes of MQTT 3.1.1 and 5 for a protocol version that the broker does not speak. */
const VERSION_REFUSED = [1, 132];

function parse(bytes: Buffer): unknown {
  try {
    return bytes.length > MAX_PARSED_BYTES ? undefined : JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}

/**
 * Each connection gets a new client, and the only queue is ours: the library's own queues have no bound, and lose
 * messages when a link drops during a resend.
 */
export function connectBus({ role, vessel, vesselHash, version, dataDir, log }: RoleContext): Bus {
  const prefix = topicPrefix(vessel.id);
  const statusTopic = `${prefix}status/${role}`;
  const status = (online: boolean): string => JSON.stringify({ online, version, vesselHash } satisfies Status);
  const subscriptions: { filter: string; listener: Listener }[] = [];
  const events: { topic: string; text: string; sent: boolean }[] = [];
  let client: MqttClient | undefined;
  // MQTT 5 can show that a request was published as retained. The embedded broker marks that in the payload instead.
  let protocolVersion: 4 | 5 = vessel.network.broker ? 5 : 4;
  let retry: NodeJS.Timeout | undefined;
  let retryMs = RETRY_MS.first;
  let lastFault = "";
  let dropped = 0;
  let closed = false;

  function options(): IClientOptions {
    const keepsSession = role === "logger";
    return {
      clientId: roleClientId(vessel, dataDir, role),
      username: `role-${role}`,
      password: rolePassword(dataDir, role),
      protocolVersion,
      clean: !keepsSession,
      properties: { sessionExpiryInterval: keepsSession ? 3600 : 0 },
      keepalive: 5,
      connectTimeout: 3000,
      reconnectPeriod: 0,
      queueQoSZero: false,
      // The library's cache of packet numbers costs several megabytes.
      writeCache: false,
      will: { topic: statusTopic, payload: Buffer.from(status(false)), qos: 1, retain: true },
    };
  }

  function listen(filter: string): void {
    const qos = /^(events|request|#)/.test(filter) ? 1 : 0;
    if (client?.connected) client.subscribe(prefix + filter, { qos, rap: filter.startsWith("request") }, () => {});
  }

  function sendEvents(): void {
    for (const event of events.slice(0, MAX_EVENTS_IN_FLIGHT)) {
      if (event.sent || !client?.connected) continue;
      event.sent = true;
      client.publish(event.topic, event.text, { qos: 1 }, (error) => {
        if (error || !events.includes(event)) return;
        events.splice(events.indexOf(event), 1);
        sendEvents();
      });
    }
  }

  function deliver(fullTopic: string, bytes: Buffer, retained: boolean): void {
    const topic = fullTopic.slice(prefix.length);
    const payload = parse(bytes);
    for (const { filter, listener } of subscriptions) {
      try {
        if (matches(filter, topic)) listener(topic, payload, { retained, bytes: bytes.length });
      } catch (thrown) {
        log.error({ topic }, `a message could not be handled: ${messageOf(thrown)}`);
      }
    }
  }

  function noteFault(thrown: unknown): void {
    if (VERSION_REFUSED.includes((thrown as { code: number }).code)) protocolVersion = 4;
    // The hub may be a moment behind at start-up, which is no news.
    if (retryMs < RETRY_MS.longest || messageOf(thrown) === lastFault) return;
    lastFault = messageOf(thrown);
    log.warn(`no link to the broker at ${roleBrokerUrl(vessel)}: ${lastFault}`);
  }

  function tryAgain(): void {
    if (!closed) retry = setTimeout(open, retryMs);
    retryMs = Math.min(2 * retryMs, RETRY_MS.longest);
  }

  function open(): void {
    let opened: MqttClient;
    try {
      const url = roleBrokerUrl(vessel);
      opened = client = connect(url, { ...options(), ...(url.startsWith("mqtts:") && brokerTrust(vessel, dataDir)) });
    } catch (thrown) {
      noteFault(thrown);
      tryAgain();
      return;
    }
    opened.on("connect", () => {
      retryMs = RETRY_MS.first;
      lastFault = "";
      (opened.stream as { setNoDelay?: (on: boolean) => void }).setNoDelay?.(true);
      opened.publish(statusTopic, status(true), { qos: 1, retain: true }, () => {});
      for (const { filter } of subscriptions) listen(filter);
      for (const event of events) event.sent = false;
      sendEvents();
    });
    opened.on("message", (topic, bytes, packet) => deliver(topic, bytes, packet.retain));
    opened.on("error", (thrown) => {
      noteFault(thrown);
      opened.stream.destroy();
    });
    opened.once("close", () => {
      opened.end(true);
      tryAgain();
    });
  }

  open();
  return {
    subscribe(filter, listener) {
      subscriptions.push({ filter, listener });
      listen(filter);
    },
    publish(topic, payload) {
      if (topic.startsWith("events/")) {
        if (events.length < MAX_WAITING_EVENTS)
          events.push({ topic: prefix + topic, text: JSON.stringify(payload), sent: false });
        else dropped++;
        sendEvents();
      } else if (client?.connected && client.stream.writableLength < MAX_UNSENT_BYTES) {
        client.publish(prefix + topic, JSON.stringify(payload), { retain: topic.startsWith("state/") });
      } else dropped++;
    },
    dropped: () => dropped,
    async close() {
      closed = true;
      clearTimeout(retry);
      const last = client;
      if (last?.connected) {
        await new Promise((resolve) => {
          setTimeout(resolve, CLOSE_WITHIN_MS).unref();
          last.publish(statusTopic, status(false), { qos: 1, retain: true }, resolve);
        });
      }
      last?.end(true);
    },
  };
}
