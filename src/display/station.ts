import mqtt, { type MqttClient } from "mqtt";
import { responseSchema } from "../messages/payloads.js";
import { COMMAND_OWNERS, type Command } from "../messages/requests.js";
import { topicPrefix } from "../messages/topics.js";
import type { VesselSummary } from "../messages/vessel-summary.js";
import { askHub, type Login } from "./hub-api.js";
import { placeOf, type Order } from "./orders.js";
import { emptyPicture, parseJson, receive, seenAt, TOPICS } from "./picture.js";

const RETRY_MS = 1000;
/** A link that has been silent for this long is made anew: a pulled cable closes no socket. */
const SILENT_MS = 6000;
/** CONNACK's codes for a bad login and for no authority. */
const LOGIN_REFUSALS: unknown[] = [4, 5];

function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** This display's link to the hub: what it has heard, who is signed in, and the orders that it has given. */
export class Station {
  vessel: VesselSummary | null = null;
  picture = emptyPicture();
  readonly orders = new Map<string, Order>();
  /** Whose login the broker last accepted. */
  user: string | null = null;
  signInFault: string | null = null;

  /** Kept in memory only, for reconnecting. */
  private login: Login | null = null;
  private client: MqttClient | null = null;
  private attempt = 0;
  private retryAtMs = 0;

  constructor(private readonly onChange: () => void) {}

  get connected(): boolean {
    return this.client?.connected ?? false;
  }

  /** Call several times a second. It connects, and reconnects. */
  tick(): void {
    if (performance.now() >= this.retryAtMs) void this.connect();
  }

  /** Null signs out. */
  signIn(login: Login | null): void {
    this.login = login;
    this.user = null;
    this.signInFault = null;
    void this.connect();
  }

  /** Sends at once or not at all. QoS 0, since a resend after a reconnection would be an order that nobody expects. */
  order(command: Command): void {
    const { client, vessel, user } = this;
    const order: Order = { id: randomId(), command, sentMs: performance.now() };
    if (!client?.connected || !vessel) {
      order.unsent = `no link to the hub.${command.command === "stop" ? " Use the emergency stop." : ""}`;
    } else if (user === null) {
      order.unsent = "sign in first.";
    } else {
      const request = { id: order.id, seenAt: seenAt(this.picture, COMMAND_OWNERS[command.command]), ...command };
      client.publish(`${topicPrefix(vessel.id)}request/${user}`, JSON.stringify(request));
    }
    this.orders.set(placeOf(command), order);
    this.onChange();
  }

  /** Fetches `api/<path>` with the user's login, and gives the parsed JSON. A refusal throws the hub's words. */
  async api<Body = unknown>(path: string, init: RequestInit = {}): Promise<Body> {
    return askHub<Body>(path, this.login ?? this.vessel?.demoUser, init);
  }

  private async connect(): Promise<void> {
    const attempt = ++this.attempt;
    this.client?.end(true);
    this.client = null;
    this.retryAtMs = performance.now() + SILENT_MS;
    try {
      // Asked each time: the hub may have come back with another vessel file, or another demo password.
      const response = await fetch("api/vessel", { signal: AbortSignal.timeout(SILENT_MS) });
      const vessel = (await response.json()) as VesselSummary;
      if (attempt !== this.attempt) return;
      if (vessel.vesselHash !== this.vessel?.vesselHash) this.picture = emptyPicture();
      this.vessel = vessel;
      this.open(topicPrefix(vessel.id), this.login ?? vessel.demoUser);
    } catch {
      if (attempt === this.attempt) this.retryAtMs = performance.now() + RETRY_MS;
    }
    this.onChange();
  }

  private open(prefix: string, login: Login | undefined): void {
    const client = mqtt.connect(new URL("mqtt", location.href).href.replace(/^http/, "ws"), {
      clientId: `display-${randomId()}`,
      username: login?.name,
      password: login?.password,
      reconnectPeriod: 0,
      queueQoSZero: false,
      // A browser slows the timers of a hidden page, so its pings would come late. Silence is watched instead.
      keepalive: 0,
      timerVariant: "native",
    });
    this.client = client;
    const ifCurrent = (react: () => void): void => {
      if (client !== this.client) return;
      react();
      this.onChange();
    };
    client.on("connect", () =>
      ifCurrent(() => {
        this.user = login?.name ?? null;
        client.subscribe([...TOPICS, ...(login ? [`response/${login.name}`] : [])].map((topic) => prefix + topic));
      }),
    );
    client.on("message", (topic, payload, { retain }) =>
      ifCurrent(() => this.hear(topic.slice(prefix.length), parseJson(payload.toString()), retain)),
    );
    client.on("error", (error) => ifCurrent(() => this.refused("code" in error ? error.code : null)));
    client.on("close", () => ifCurrent(() => (this.retryAtMs = performance.now() + RETRY_MS)));
  }

  private refused(code: unknown): void {
    if (code === 3 && this.login) this.signInFault = "The hub cannot check passwords. Its log says why.";
    if (!LOGIN_REFUSALS.includes(code) && !(code === 3 && this.user === null)) return;
    if (code !== 3 && this.login) this.signInFault = "The name or password is wrong.";
    // The next attempt is anonymous, so the picture returns.
    this.login = null;
    this.user = null;
  }

  private hear(topic: string, json: unknown, retained: boolean): void {
    const nowMs = performance.now();
    this.retryAtMs = nowMs + SILENT_MS;
    receive(this.picture, topic, json, retained, nowMs);
    const response = topic.startsWith("response/") ? responseSchema.safeParse(json).data : undefined;
    for (const order of this.orders.values()) if (order.id === response?.id) order.response = response;
  }
}
