import { randomUUID } from "node:crypto";
import { connectAsync } from "mqtt";
import { until } from "../../bench/demo.js";

export { CLI, startDemo, until } from "../../bench/demo.js";

/** A station on the bus, signed in as the demo's user. `latest` holds the last message of each topic. */
export async function station(run, { name, password } = run.demoUser, tls = {}) {
  const prefix = `reefline/${run.vessel}/`;
  const client = await connectAsync(run.mqttUrl, { username: name, password, reconnectPeriod: 200, ...tls });
  const latest = {};
  const responses = [];
  const events = [];
  let seenAt;
  client.on("error", () => {});
  client.on("message", (fullTopic, bytes) => {
    const topic = fullTopic.slice(prefix.length);
    latest[topic] = JSON.parse(bytes.toString());
    if (topic.startsWith("state/") && !(latest[topic].time < seenAt)) seenAt = latest[topic].time;
    if (topic.startsWith("response/")) responses.push(latest[topic]);
    if (topic.startsWith("events/")) events.push(latest[topic]);
  });
  const filters = ["state/+", "status/+", "signals/+", "events/+", `response/${name}`];
  await client.subscribeAsync(filters.map((filter) => prefix + filter));

  async function order(request, options = {}) {
    const id = request.id ?? randomUUID();
    responses.length = 0;
    client.publish(`${prefix}request/${name}`, JSON.stringify({ id, seenAt, ...request }), options);
    return until(`an answer to ${request.command}`, () => responses.find((response) => response.id === id), 10_000);
  }
  return { latest, events, order, close: () => client.endAsync(true) };
}
