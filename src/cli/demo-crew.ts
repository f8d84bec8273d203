import { connect } from "mqtt";
import type { Scenario } from "../../simulators/scenario-schema.js";
import { brokerUrl } from "../messages/addresses.js";
import { topicPrefix } from "../messages/topics.js";
import type { Vessel } from "../vessel/schema.js";

/** Gives a scenario's orders as the demo's user, `elapsedMs` into it. Returns the way to stop. */
export function giveOrders(
  { steps }: Scenario,
  vessel: Vessel,
  user: { name: string; password: string },
  elapsedMs: number,
): () => void {
  const orders = steps.filter(({ order }) => order);
  if (orders.length === 0) return () => {};
  const prefix = topicPrefix(vessel.id);
  const client = connect(brokerUrl(vessel), { username: user.name, password: user.password, queueQoSZero: false });
  let seenAt: unknown;
  client.on("error", () => {});
  client.on("message", (_, bytes) => (seenAt = /"time":"([^"]+)"/.exec(bytes.toString())?.[1]));
  client.subscribe(`${prefix}state/safety`);
  const timers = orders.map(({ atS, order }, at) =>
    setTimeout(
      () => client.publish(`${prefix}request/${user.name}`, JSON.stringify({ ...order, id: `scenario-${at}`, seenAt })),
      Math.max(0, 1000 * atS - elapsedMs),
    ),
  );
  return () => {
    timers.forEach(clearTimeout);
    client.end(true);
  };
}
