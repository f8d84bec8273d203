import mqtt, { type MqttClient } from "mqtt";
import { responseSchema, type Alarm } from "../messages/payloads.js";
import type { ReplayFrame, ReplaySummary } from "../messages/replay-view.js";
import { COMMAND_OWNERS, type Command } from "../messages/requests.js";
import { topicPrefix, type Role } from "../messages/topics.js";
import type { VesselSummary } from "../messages/vessel-summary.js";
import { Annunciator, isOwnAlarm } from "./annunciator.js";
import { askHub, HubRefusal, type Login } from "./hub-api.js";
import { placeOf, type Order } from "./orders.js";
import { emptyPicture, parseJson, receive, seenAt, TOPICS, viewOf, type View } from "./picture.js";
import { ReplayPlayer } from "./replay-player.js";

const RETRY_MS = 1000;
/** CONNACK's codes for unavailable, a bad login and no authority. */
const LOGIN_REFUSALS: unknown[] = [3, 4, 5];
const LOCKED_RETRY_MS = 30_000;
/** A link that has been silent for this long is made anew: a pulled cable closes no socket. */
const SILENT_MS = 6000;
/** After loading or signing in, the roles have this long to be heard before they count as lost. */
const SETTLE_MS = 2500;

function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(8)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** This display's link to the hub: what it has heard, who is signed in, and the orders that it has given. */
export class Station {
  vessel: VesselSummary | null = null;
  picture = emptyPicture();
  readonly orders = new Map<string, Order>();
  readonly annunciator = new Annunciator();
  /** Whose login the broker last accepted. */
  user: string | null = null;
  signInFault: string | null = null;
  /** The hub shows nothing without a login. */
  locked = false;
  /** Set once the server has said that it plays a replay. This display then connects to no broker. */
  player: ReplayPlayer | null = null;

  /** Kept in memory only, for reconnecting. It never lapses: only the hub's word that it is wrong ends it. */
  private login: Login | null = null;
  /** The hub ended the login, and nobody at this display asked for that. */
  private evicted = false;
  private client: MqttClient | null = null;
  private clockOffsetMs = 0;
  private attempt = 0;
  private retryAtMs = 0;
  private settledAtMs = performance.now() + SETTLE_MS;

  /** `name` is the control station that this display belongs to, such as `bridge`. */
  constructor(
    readonly name: string,
    private readonly onChange: () => void,
  ) {}

  get connected(): boolean {
    return this.client?.connected ?? false;
  }

  /** Call several times a second. It connects, and reconnects. */
  tick(): void {
    if (this.player) this.player.tick(performance.now());
    else if (performance.now() >= this.retryAtMs) void this.connect();
  }

  /** What may be shown at this moment. It brings the annunciator up to date. */
  look(nowMs: number): View {
    if (this.player) this.picture = this.player.picture;
    const view = this.player?.view ?? viewOf(this.picture, this.connected, nowMs);
    this.annunciator.follow(view.alarms?.alarms ?? [], this.losses(view, nowMs), nowMs, this.controllerTime());
    return view;
  }

  /** The lost roles that the watch must be told of. */
  losses(view: View, nowMs: number): Role[] {
    return this.player || nowMs < this.settledAtMs || (this.locked && !this.evicted) ? [] : view.lost;
  }

  /** By the controller's clock, carried on from its last message; by the browser's until there has been one. */
  controllerTime(): string {
    return new Date(this.player?.shownMs ?? Date.now() + this.clockOffsetMs).toISOString();
  }

  /** The link stays as it is until the hub has accepted the login. */
  async signIn(login: Login): Promise<void> {
    try {
      await askHub("vessel", login, {});
      this.changeLogin(login);
    } catch (thrown) {
      this.signInFault = (thrown as Error).message;
    }
    this.onChange();
  }

  signOut(): void {
    this.changeLogin(null);
  }

  acknowledge(alarm: Alarm): void {
    if (isOwnAlarm(alarm)) this.annunciator.acknowledgeOwn(alarm.id);
    else this.order({ command: "acknowledge", alarm: alarm.id, occurrence: alarm.occurrence });
    this.onChange();
  }

  /** Quiets this display, and asks the monitor to quiet the others and the sounder. */
  silence(): void {
    const { alarms } = this.annunciator;
    this.annunciator.silence(performance.now());
    if (alarms.length === 0 || !alarms.every(isOwnAlarm)) this.order({ command: "silence" });
    this.onChange();
  }

  /** Sends at once or not at all. QoS 0, since a resend after a reconnection would be an order that nobody expects. */
  order(command: Command): void {
    const { client, vessel, user } = this;
    const order: Order = { id: randomId(), command, sentMs: performance.now() };
    if (!client?.connected || !vessel) {
      order.unsent = `no link to the hub.${command.command === "stop" ? " Use the emergency stop." : ""}`;
    } else if (user === null) {
      order.unsent = `sign in first${command.command === "stop" ? ", or use the emergency stop" : ""}.`;
    } else {
      const seen = seenAt(this.picture, COMMAND_OWNERS[command.command]);
      const request = { id: order.id, seenAt: seen, from: this.name, ...command };
      client.publish(`${topicPrefix(vessel.id)}request/${user}`, JSON.stringify(request));
    }
    this.orders.set(placeOf(command), order);
    this.onChange();
  }

  /** Fetches `api/<path>` with the user's login, and gives the parsed JSON. A refusal throws the hub's words. */
  async api<Body = unknown>(path: string, init: RequestInit = {}): Promise<Body> {
    return askHub<Body>(path, this.login ?? this.vessel?.demoUser, init);
  }

  private changeLogin(login: Login | null): void {
    this.login = login;
    this.user = null;
    this.signInFault = null;
    this.evicted = false;
    this.settledAtMs = performance.now() + SETTLE_MS;
    void this.connect();
  }

  private async connect(): Promise<void> {
    const attempt = ++this.attempt;
    this.client?.end(true);
    this.client = null;
    this.retryAtMs = performance.now() + SILENT_MS;
    try {
      // Asked each time: the hub may have come back with another vessel file, or another demo password.
      const signal = AbortSignal.timeout(SILENT_MS);
      const vessel = await askHub<VesselSummary>("vessel", this.login ?? undefined, { signal });
      if (attempt !== this.attempt) return;
      if (vessel.vesselHash !== this.vessel?.vesselHash) this.picture = emptyPicture();
      this.vessel = vessel;
      this.locked = false;
      if (vessel.replay) this.watch(vessel.replay);
      else this.open(topicPrefix(vessel.id), this.login ?? vessel.demoUser);
    } catch (thrown) {
      if (attempt !== this.attempt) return;
      this.retryAtMs = performance.now() + RETRY_MS;
      if (thrown instanceof HubRefusal && thrown.status === 401) this.turnedAway();
    }
    this.onChange();
  }

  private watch(replay: ReplaySummary): void {
    this.user = null;
    this.login = null;
    this.player = new ReplayPlayer(replay, (atMs) => this.api<ReplayFrame>(`replay?at=${atMs}`), this.onChange);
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
        // What came over an earlier link does not show that a role has reached this hub.
        this.picture.arrivedMs = {};
        client.subscribe([...TOPICS, ...(login ? [`response/${login.name}`] : [])].map((topic) => prefix + topic));
      }),
    );
    client.on("message", (topic, payload, { retain }) => {
      if (client === this.client) this.hear(topic.slice(prefix.length), parseJson(payload.toString()), retain);
    });
    client.on("error", (error) => ifCurrent(() => this.brokerRefused("code" in error ? error.code : null)));
    client.on("close", () => ifCurrent(() => (this.retryAtMs = performance.now() + RETRY_MS)));
  }

  /** A fresh login that the broker will not take is given up, so that the picture returns. One in use is tried again. */
  private brokerRefused(code: unknown): void {
    if (!LOGIN_REFUSALS.includes(code) || !this.login || this.user !== null) return;
    this.signInFault = "The broker refuses this login. The hub's log says why.";
    this.login = null;
  }

  private turnedAway(): void {
    if (this.login) {
      // The next attempt is anonymous, so the picture returns where the hub allows that.
      this.signInFault = `The hub no longer accepts the login of ${this.login.name}. Sign in again.`;
      this.login = null;
      this.evicted = true;
      this.retryAtMs = 0;
    } else {
      this.locked = true;
      this.vessel = null;
      this.picture = emptyPicture();
      this.retryAtMs = performance.now() + LOCKED_RETRY_MS;
    }
    this.user = null;
  }

  private hear(topic: string, json: unknown, retained: boolean): void {
    const nowMs = performance.now();
    this.retryAtMs = nowMs + SILENT_MS;
    receive(this.picture, topic, json, retained, nowMs);
    const response = topic.startsWith("response/") ? responseSchema.safeParse(json).data : undefined;
    for (const order of this.orders.values()) if (order.id === response?.id) order.response = response;
    const toldMs = topic === "state/safety" && !retained ? Date.parse(this.picture.last[topic]?.time ?? "") : NaN;
    if (Number.isFinite(toldMs)) this.clockOffsetMs = toldMs - Date.now();
    // A state is drawn at once. Signals come many times a second, and wait for the next tick.
    if (!topic.startsWith("signals/")) this.onChange();
  }
}
