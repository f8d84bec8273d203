import type { Response } from "../messages/payloads.js";
import { ROLES, STATE_OWNERS, topicPrefix, type Role } from "../messages/topics.js";
import { PANEL_USER } from "../vessel/panel-wiring.js";
import type { Identity } from "./logins.js";

export interface Message {
  topic: string;
  payload: Buffer | string;
  retain: boolean;
}

/** A second connection with a client id throws the first off, so each role's id is kept for that role. */
export function mayUseClientId(vesselId: string, identity: Identity, clientId: string): boolean {
  const owner = ROLES.find((role) => clientId === `reefline-${vesselId}-${role}`);
  return owner === undefined || (identity.kind === "role" && identity.role === owner);
}

function ownTopics(role: Role): string[] {
  const states = Object.entries(STATE_OWNERS).filter(([, owner]) => owner === role);
  return [`status/${role}`, `signals/${role}`, `events/${role}`, ...states.map(([state]) => `state/${state}`)];
}

function fieldsOf({ payload }: Message): Record<string, unknown> {
  try {
    const json: unknown = JSON.parse(payload.toString());
    return typeof json === "object" && !Array.isArray(json) ? { ...json } : {};
  } catch {
    return {};
  }
}

/** What the broker passes on when a client publishes this message; null when the client has no right to the topic. */
export function admit(vesselId: string, identity: Identity, message: Message): Message | null {
  const prefix = topicPrefix(vesselId);
  if (identity.kind === "anonymous" || !message.topic.startsWith(prefix)) return null;
  const topic = message.topic.slice(prefix.length);
  if (topic === `request/${PANEL_USER}`) {
    return identity.kind === "role" && identity.role === "monitor" && !message.retain ? message : null;
  }
  if (identity.kind === "role") {
    return topic.startsWith("response/") || ownTopics(identity.role).includes(topic) ? message : null;
  }
  if (topic !== `request/${identity.name}`) return null;
  if (identity.role === "viewer") {
    // No role sees the request: its refusal travels in its place.
    const { id } = fieldsOf(message);
    const refusal: Response = {
      id: typeof id === "string" || typeof id === "number" ? id : null,
      ok: false,
      reason: `${identity.name} is a viewer, and may give no orders.`,
    };
    return { topic: `${prefix}response/${identity.name}`, payload: JSON.stringify(refusal), retain: false };
  }
  if (!message.retain) return message;
  // A live delivery loses the retain flag, so the roles learn of it from the payload.
  return { topic: message.topic, payload: JSON.stringify({ ...fieldsOf(message), retained: true }), retain: false };
}
