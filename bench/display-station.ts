import { randomUUID } from "node:crypto";
import { connectAsync, type MqttClient } from "mqtt";
import { WebSocket } from "ws";
import { TOPICS } from "../src/display/picture.js";
import type { Response, SafetyState, SafetyUnit } from "../src/messages/payloads.js";
import { topicPrefix } from "../src/messages/topics.js";
import { type RunFile, until } from "./demo.js";

/** The unit that the display's benchmarks trip. */
export const UNIT = { id: "rotor-1", name: "Rotor 1" };

/** Gives orders over plain MQTT, as the demo's user. */
export interface Station {
  unit(): SafetyUnit | undefined;
  /** Gives the answer; safety's state has shown the effect by then. */
  order(command: "stop" | "reset", unit?: string): Promise<Response>;
  /** Resets every unit, as soon as no cause blocks that. */
  reset(): Promise<void>;
  close(): Promise<void>;
}

export async function openStation({ vessel, mqttUrl, demoUser: { name, password } }: RunFile): Promise<Station> {
  const prefix = topicPrefix(vessel);
  const client = await connectAsync(mqttUrl, { username: name, password });
  const responses = new Map<Response["id"], Response>();
  let state: SafetyState | undefined;
  (client.stream as { setNoDelay?: (on: boolean) => void }).setNoDelay?.(true);
  client.on("message", (topic, bytes) => {
    const payload: unknown = JSON.parse(bytes.toString());
    if (topic.endsWith("state/safety")) state = payload as SafetyState;
    else responses.set((payload as Response).id, payload as Response);
  });
  await client.subscribeAsync([`${prefix}state/safety`, `${prefix}response/${name}`]);
  const unit = (): SafetyUnit | undefined => state?.units[UNIT.id];
  await until("the end of the self-check", () => unit() && unit()?.state !== "starting");

  async function order(command: "stop" | "reset", addressed = UNIT.id): Promise<Response> {
    const id = randomUUID();
    client.publish(`${prefix}request/${name}`, JSON.stringify({ id, seenAt: state?.time, command, unit: addressed }));
    const response = await until(`an answer to ${command}`, () => responses.get(id), 10_000);
    // The broker may let an answer overtake the retained state that was sent before it.
    if (response.ok) await until(`the state after ${command}`, () => !unit()?.trip === (command === "reset"), 10_000);
    return response;
  }
  const unblocked = (): boolean => Object.values(state?.units ?? {}).every(({ blocking }) => blocking.length === 0);
  return {
    unit,
    order,
    reset: async () => void (await until("a reset", async () => unblocked() && (await order("reset", "all")).ok)),
    close: () => client.endAsync(true),
  };
}

export interface Display {
  client: MqttClient;
  socket: WebSocket;
}

/** MQTT over WebSocket, signed in and subscribed as the page is. */
export async function connectAsDisplay({ vessel, displayUrl, demoUser }: RunFile): Promise<Display> {
  const url = new URL("mqtt", displayUrl.replace(/^http/, "ws")).href;
  const socket = new WebSocket(url, "mqtt");
  const client = await connectAsync(url, {
    createWebsocket: () => socket,
    username: demoUser.name,
    password: demoUser.password,
    keepalive: 0,
    reconnectPeriod: 0,
  });
  await client.subscribeAsync([...TOPICS, `response/${demoUser.name}`].map((topic) => topicPrefix(vessel) + topic));
  return { client, socket };
}
