import type { Bus } from "./bus.js";
import { type LinkHealth, statusSchema } from "./payloads.js";
import { ALL_ROLES, type Role } from "./topics.js";

/** Whether every role that is online has the monitor's vessel file. It is told as a link, and so is recorded. */
export function hearVesselFiles(bus: Pick<Bus, "subscribe">, ownHash: string): () => Record<string, LinkHealth> {
  const others = new Map<Role, string>();
  const link: LinkHealth = { up: true, received: 0, errors: 0, lastFault: null };
  bus.subscribe("status/+", (topic, payload) => {
    const role = ALL_ROLES.find((name) => topic === `status/${name}`);
    const status = statusSchema.safeParse(payload).data;
    if (!role || !status || role === "monitor") return;
    if (status.online && status.vesselHash !== ownHash) others.set(role, status.vesselHash);
    else others.delete(role);
    const files = [...others, ["monitor", ownHash]].map(([name, hash]) => `${name} has ${hash?.slice(0, 8)}`);
    link.received++;
    link.up = others.size === 0;
    link.lastFault = link.up ? null : files.join(", ");
  });
  return () => ({ "same-vessel-file": { ...link } });
}
