import { setTimeout as sleep } from "node:timers/promises";
import { connect } from "mqtt";
import { VERSION } from "../files/package.js";
import type { VesselFile } from "../files/vessel-file.js";
import { roleBrokerUrl } from "../messages/addresses.js";
import { brokerTrust, rolePassword } from "../messages/credentials.js";
import type { Status } from "../messages/payloads.js";
import { FLOWS_READER, type Role, ROLES, topicPrefix } from "../messages/topics.js";

/** Long enough for a role that starts and then fails to show it. */
export const STEADY_MS = 10_000;
const SILENT_AFTER_MS = 3000;
/** The hub publishes no signals. That the others are heard shows it at work. */
const TALKING: readonly Role[] = ROLES.filter((role) => role !== "hub");

export interface RollCall {
  hear(topic: string, payload: unknown, nowMs: number): void;
  /** What keeps the ship from counting as up. It must be asked often. */
  faults(nowMs: number): string[];
}

/** A ship is up when every role but `flows` has been at work without a break, on this version and this vessel file. */
export function rollCall(version: string, vesselHash: string): RollCall {
  const statuses = new Map<string, Partial<Status>>();
  const heardMs = new Map<string, number>();
  let sinceMs = Infinity;

  function faultOf(role: Role, nowMs: number): string[] {
    const status = statuses.get(role);
    if (!status?.online) return [`${role} is not online.`];
    if (status.version !== version) return [`${role} runs version ${status.version}, not ${version}.`];
    if (status.vesselHash !== vesselHash) return [`${role} has another vessel file.`];
    const silent = TALKING.includes(role) && nowMs - (heardMs.get(role) ?? -Infinity) > SILENT_AFTER_MS;
    return silent ? [`${role} is silent.`] : [];
  }

  return {
    hear(topic, payload, nowMs) {
      const [kind, role = ""] = topic.split("/");
      if (kind === "signals") return void heardMs.set(role, nowMs);
      if (!ROLES.some((needed) => needed === role)) return;
      statuses.set(role, { ...(payload as Status) });
      // A status is sent only when a role comes or goes.
      sinceMs = Infinity;
    },
    faults(nowMs) {
      const faults = ROLES.flatMap((role) => faultOf(role, nowMs));
      sinceMs = faults.length > 0 ? Infinity : Math.min(sinceMs, nowMs);
      if (faults.length > 0 || nowMs - sinceMs >= STEADY_MS) return faults;
      return [`The roles have not run for ${STEADY_MS / 1000} s without a break.`];
    },
  };
}

function parsed(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}

/** Listens with the account that may only read. Gives the faults that stand at the end; none once the ship is up. */
export async function awaitUp({ vessel, hash }: VesselFile, dataDir: string, withinMs: number): Promise<string[]> {
  const [url, prefix, call] = [roleBrokerUrl(vessel), topicPrefix(vessel.id), rollCall(VERSION, hash)];
  const login = { username: `role-${FLOWS_READER}`, password: rolePassword(dataDir, FLOWS_READER) };
  const endMs = performance.now() + withinMs;
  let linkFault = "it does not answer";
  // A client for each attempt, since the hub may still be making its certificate.
  do {
    const trust = url.startsWith("mqtts:") && brokerTrust(vessel, dataDir);
    const client = connect(url, { ...login, ...trust, reconnectPeriod: 0, connectTimeout: 3000 });
    let open = true;
    client.on("error", ({ message }) => (linkFault = message)).on("close", () => (open = false));
    client.on("connect", () => client.subscribe([`${prefix}status/+`, `${prefix}signals/+`], () => {}));
    client.on("message", (topic, bytes) => call.hear(topic.slice(prefix.length), parsed(bytes), performance.now()));
    try {
      while (open) {
        await sleep(200);
        const [faults, late] = [call.faults(performance.now()), performance.now() > endMs];
        if (client.connected && (faults.length === 0 || late)) return faults;
        if (late) break;
      }
    } finally {
      client.end(true);
    }
  } while (performance.now() < endMs);
  return [`There is no link to the broker at ${url}: ${linkFault}.`];
}
