import type { Response } from "../messages/payloads.js";
import { ALL_ROLES, matches, STATE_OWNERS, topicPrefix, type Role } from "../messages/topics.js";
import { PANEL_USER } from "../vessel/panel-wiring.js";
import type { Identity } from "./logins.js";

export interface Message {
  topic: string;
  payload: Buffer | string;
  retain: boolean;
}

/** What each role may publish beside its status, signals, events and states. */
const FURTHER_TOPICS: Record<Role, string[]> = {
  safety: ["response/+"],
  control: ["response/+"],
  monitor: ["response/+", `request/${PANEL_USER}`],
  flows: [],
  hub: ["query/logger"],
  logger: ["answer/logger"],
};

/** The filters, below `reefline/<vessel>/`, on which a client may publish. Both Aedes and Mosquitto's ACL follow them. */
export function publishRights(identity: Identity): string[] {
  if (identity.kind === "anonymous" || identity.kind === "reader") return [];
  if (identity.kind === "user") {
    return identity.role === "viewer" || identity.name === PANEL_USER ? [] : [`request/${identity.name}`];
  }
  const { role } = identity;
  const states = Object.entries(STATE_OWNERS).flatMap(([state, owner]) => (owner === role ? [`state/${state}`] : []));
  return [`status/${role}`, `signals/${role}`, `events/${role}`, ...states, ...FURTHER_TOPICS[role]];
}

/** A second connection with a client id throws the first off, so each role's id is kept for that role. */
export function mayUseClientId(vesselId: string, identity: Identity, clientId: string): boolean {
  const owner = ALL_ROLES.find((role) => clientId === `reefline-${vesselId}-${role}`);
  return owner === undefined || (identity.kind === "role" && identity.role === owner);
}

export function fieldsOf({ payload }: Message): Record<string, unknown> {
  try {
    const json: unknown = JSON.parse(payload.toString());
    return typeof json === "object" && !Array.isArray(json) ? { ...json } : {};
  } catch {
    return {};
  }
}

/** The answer that travels in place of a request which no role is to see. */
export function refusalOf(vesselId: string, user: string, request: Message, reason: string): Message {
  const { id } = fieldsOf(request);
  const refusal: Response = { id: typeof id === "string" || typeof id === "number" ? id : null, ok: false, reason };
  return { topic: `${topicPrefix(vesselId)}response/${user}`, payload: JSON.stringify(refusal), retain: false };
}

/** What the broker passes on when a client publishes this message; null when the client has no right to the topic. */
export function admit(vesselId: string, identity: Identity, message: Message): Message | null {
  const prefix = topicPrefix(vesselId);
  if (!message.topic.startsWith(prefix)) return null;
  const topic = message.topic.slice(prefix.length);
  if (!publishRights(identity).some((filter) => matches(filter, topic))) return null;
  if (!message.retain || !topic.startsWith("request/")) return message;
  if (identity.kind === "role") return null;
  // A live delivery loses the retain flag, so the roles learn of it from the payload.
  return { topic: message.topic, payload: JSON.stringify({ ...fieldsOf(message), retained: true }), retain: false };
}
