export const ROLES = ["safety", "control", "monitor", "hub", "logger"] as const;
/** With the one that runs only where the vessel file asks for it. */
export const ALL_ROLES = [...ROLES, "flows"] as const;
export type Role = (typeof ALL_ROLES)[number];
/** The broker account of Node-RED's own nodes, which can only read. */
export const FLOWS_READER = "flows-reader";

/** The state topics, and the role that publishes each. */
export const STATE_OWNERS = { safety: "safety", control: "control", alarms: "monitor", structure: "monitor" } as const;

/** A topic below `reefline/<vessel>/`. */
export type Topic =
  | `${"status" | "signals" | "events"}/${Role}`
  | `state/${keyof typeof STATE_OWNERS}`
  | `${"query" | "answer"}/logger`
  | `${"request" | "response"}/${string}`;

export function topicPrefix(vesselId: string): string {
  return `reefline/${vesselId}/`;
}

/** Whether an MQTT filter, with its `+` and `#`, covers a topic. */
export function matches(filter: string, topic: string): boolean {
  const wanted = filter.split("/");
  const levels = topic.split("/");
  if (wanted.at(-1) !== "#" && wanted.length !== levels.length) return false;
  return wanted.every((level, at) => level === "#" || level === levels[at] || (level === "+" && at < levels.length));
}
