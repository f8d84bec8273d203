import { topicPrefix } from "../messages/topics.js";
import { allowance } from "./allowance.js";
import type { Audit } from "./audit.js";
import type { Peer } from "./listen.js";
import { loginName, type Identity } from "./logins.js";
import { admit, fieldsOf, refusalOf, type Message } from "./topic-rules.js";

const REQUESTS = { burst: 100, perSecond: 20 };

/** Gives what the broker passes on in place of a client's message, or null to end the connection. */
export type Publishing = (message: Message) => Message | null;

const clipped = (field: unknown): string | number | null =>
  typeof field === "string" ? field.slice(0, 100) : typeof field === "number" ? field : null;

/** Holds one connection to the topic rules and to its rate of requests, and records each refusal. */
export function publishing(vesselId: string, identity: Identity, { address }: Peer, audit: Audit): Publishing {
  // Stop orders have an allowance of their own, which no flood of other requests can use up.
  const [stops, others] = [allowance(REQUESTS), allowance(REQUESTS)];
  const refused = { user: loginName(identity), address, ok: false };

  return (message) => {
    if (identity.kind === "user" && message.topic === `${topicPrefix(vesselId)}request/${identity.name}`) {
      const { id, command, unit } = fieldsOf(message);
      const tooMany = !(command === "stop" ? stops : others).take() && "Too many requests at once. Send it again.";
      const reason = identity.role === "viewer" ? `${identity.name} is a viewer, and may give no orders.` : tooMany;
      if (reason) {
        const order = { command: clipped(command), unit: clipped(unit) ?? undefined };
        audit.record({ type: "request", ...refused, id: clipped(id), command: order.command, order, reason });
        return refusalOf(vesselId, identity.name, message, reason);
      }
    }
    const admitted = admit(vesselId, identity, message);
    if (admitted) return admitted;
    const topic = message.topic.slice(0, 120);
    audit.record({ type: "denied", ...refused, topic, reason: "The client may not publish on this topic." });
    return null;
  };
}
