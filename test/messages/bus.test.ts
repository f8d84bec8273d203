import { once } from "node:events";
import { createServer } from "node:net";
import { generate, parser } from "mqtt-packet";
import { expect, onTestFinished, test } from "vitest";
import { until } from "../../bench/demo.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { connectBus } from "../../src/messages/bus.js";
import { scratchFolder } from "../support/scratch.js";

/** A role's bus, and a broker that gives each packet, with the number of its connection, to `answer`. */
async function busTo(answer) {
  let connections = 0;
  const server = createServer((socket) => {
    const connection = ++connections;
    const packets = parser();
    packets.on("packet", (packet) => answer(packet, connection, (reply) => socket.write(generate(reply)), socket));
    socket.on("data", (bytes) => packets.parse(bytes)).on("error", () => {});
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  const { vessel } = loadVessel("rotor-bulker");
  vessel.network.mqttPort = server.address().port;
  const log = { warn() {}, error() {} };
  const bus = connectBus({ role: "safety", vessel, vesselHash: "", version: "", dataDir: scratchFolder(), log });
  onTestFinished(async () => {
    await bus.close();
    server.close();
  });
  return bus;
}

const isEvent = ({ cmd, topic }) => cmd === "publish" && topic.endsWith("events/safety");

test("fault 18: with no broker, samples are dropped and counted, and none comes out later as current", async () => {
  const topics = [];
  const bus = await busTo((packet, _, reply) => {
    if (packet.cmd === "connect") reply({ cmd: "connack", returnCode: 0 });
    else if (packet.qos) reply({ cmd: "puback", messageId: packet.messageId });
    topics.push(packet.topic);
  });
  const dayAtTenHz = 864_000;
  for (let sample = 0; sample < dayAtTenHz; sample++) bus.publish("signals/safety", { sample });
  for (let sequence = 0; sequence < 2500; sequence++) bus.publish("events/safety", { sequence });
  expect(bus.dropped()).toBe(dayAtTenHz + 500);
  await until("the events", () => topics.filter((topic) => topic?.endsWith("events/safety")).length === 2000);
  expect(topics.filter((topic) => topic?.includes("signals"))).toEqual([]);
});

test("fault 19: a refused connection is tried again", async () => {
  const heardOn = [];
  const bus = await busTo((packet, connection, reply) => {
    if (packet.cmd === "connect") reply({ cmd: "connack", returnCode: connection === 1 ? 5 : 0 });
    else if (packet.qos) reply({ cmd: "puback", messageId: packet.messageId });
    if (isEvent(packet)) heardOn.push(connection);
  });
  bus.publish("events/safety", { sequence: 1 });
  await until("the event", () => heardOn.length > 0);
  expect(heardOn).toEqual([2]);
});

test("fault 20: an event raised during a resend outlives a second cut", async () => {
  const confirmed = new Set();
  const bus = await busTo((packet, connection, reply, socket) => {
    if (packet.cmd === "connect") return reply({ cmd: "connack", returnCode: 0 });
    if (!packet.qos || socket.destroyed) return;
    const { sequence } = JSON.parse(packet.payload);
    if (connection === 2 && sequence === 30) bus.publish("events/safety", { sequence: 101 });
    if (connection <= 2 && sequence === 20 * connection) return socket.destroy();
    if (isEvent(packet)) confirmed.add(sequence);
    reply({ cmd: "puback", messageId: packet.messageId });
  });
  for (let sequence = 1; sequence <= 100; sequence++) bus.publish("events/safety", { sequence });
  await until("the last event", () => confirmed.has(101));
  expect(confirmed.size).toBe(101);
});
