import { readFileSync } from "node:fs";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { lockDataFolder } from "../files/data-folder.js";
import { writeDurably } from "../files/durable.js";
import { brokerUrl, flowsUrl, webUrl } from "../messages/addresses.js";
import type { Role } from "../messages/topics.js";
import type { Launch } from "./context.js";

const LOCK_TRIES = 200;
const LOCK_RETRY_MS = 50;

export type Pids = Partial<Record<Role, number>>;

export function runFilePath(dataDir: string): string {
  return join(dataDir, "run.json");
}

/** Tells scripts where the running system is. */
export function runFileText({ vessel, demo }: Omit<Launch, "role">, pids: Pids): string {
  const addresses = { displayUrl: webUrl(vessel), mqttUrl: brokerUrl(vessel), simulatorUrl: demo?.simulatorUrl };
  return `${JSON.stringify({ format: 1, vessel: vessel.id, ...addresses, flowsUrl: flowsUrl(vessel), pids, demoUser: demo?.user }, null, 2)}\n`;
}

/** The roles that were started on their own and still live. */
export function livePids(dataDir: string): Pids {
  const lives = ([, pid]: [string, number]): boolean => {
    try {
      return pid > 0 && process.kill(pid, 0);
    } catch {
      return false;
    }
  };
  try {
    const { pids } = JSON.parse(readFileSync(runFilePath(dataDir), "utf8")) as { pids: Record<string, number> };
    return Object.fromEntries(Object.entries(pids).filter(lives));
  } catch {
    return {};
  }
}

/** Enters this process in run.json, under a lock, as the other roles may be starting at the same moment. */
export async function joinRunFile(launch: Launch): Promise<void> {
  const { dataDir, role } = launch;
  for (let tries = 0; tries < LOCK_TRIES; tries++) {
    const unlock = await lockDataFolder(dataDir, "run.json").catch(() => sleep(LOCK_RETRY_MS));
    if (!unlock) continue;
    const text = runFileText(launch, { ...livePids(dataDir), [role]: process.pid });
    return writeDurably(runFilePath(dataDir), text).finally(unlock);
  }
}
