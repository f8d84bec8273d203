import { existsSync } from "node:fs";
import { z } from "zod";
import { readText } from "../files/text.js";
import type { VesselFile } from "../files/vessel-file.js";
import { InputError } from "../input-error.js";
import { brokerUrl } from "../messages/addresses.js";
import { brokerTrust } from "../messages/credentials.js";
import { runFilePath } from "../roles/run-file.js";
import { connectTo, DECIDING_ROLES, hear, type Hearing } from "./hearing.js";

const HEARD_WITHIN_S = 10;
const runSchema = z.object({ vessel: z.string(), mqttUrl: z.string(), simulatorUrl: z.string().optional() });

export interface ShipAddress {
  data?: string | undefined;
  broker?: string | undefined;
  user?: string | undefined;
  password?: string | undefined;
}

export interface ShipLink extends Hearing {
  release: string;
  /** The data folder is a demo's. */
  simulated: boolean;
  /** Says so when a role runs another vessel file or release than the trial's. */
  doubt(): string | undefined;
}

/** Roles that run as services of their own leave no run.json. */
function runFileIn(dataDir: string): z.output<typeof runSchema> | undefined {
  if (!existsSync(dataDir)) throw new InputError(`${dataDir}: there is no such data folder.`);
  const path = runFilePath(dataDir);
  if (!existsSync(path)) return undefined;
  const text = readText(path, 100_000);
  try {
    return runSchema.parse(JSON.parse(text));
  } catch {
    throw new InputError(`${path}: this is not as Reefline writes it. Give --broker in place of --data.`);
  }
}

/** Listens to a running ship, and refuses one that does not run this vessel file. */
export async function linkShip({ vessel, hash, path }: VesselFile, address: ShipAddress): Promise<ShipLink> {
  const { data, broker, user, password } = address;
  const run = data === undefined ? undefined : runFileIn(data);
  if (run && run.vessel !== vessel.id) throw new InputError(`${data}: the ship runs ${run.vessel}, not ${vessel.id}.`);
  const url = broker ?? run?.mqttUrl ?? brokerUrl(vessel);
  const login = user === undefined ? {} : { username: user, password: password ?? "" };
  const trust = data !== undefined && url.startsWith("mqtts:") && brokerTrust(vessel, data);
  const hearing = await hear(await connectTo(url, { ...login, ...trust }), vessel.id);
  const { statuses } = hearing;
  const unheard = (): string[] =>
    DECIDING_ROLES.filter((role) => !statuses[role] || hearing.view().silentS[role] === undefined);
  const whole = (): boolean => Boolean(hearing.view().safety && hearing.view().control && hearing.view().alarms);
  const endS = hearing.nowS() + HEARD_WITHIN_S;
  while ((unheard().length > 0 || !whole()) && hearing.nowS() < endS) await hearing.next();

  const release = statuses.safety?.version ?? "";
  function doubt(): string | undefined {
    for (const [role, { vesselHash, version }] of Object.entries(statuses)) {
      if (vesselHash !== hash) return `The ship's ${role} runs vessel file ${vesselHash}, and ${path} is ${hash}.`;
      if (version !== release) return `The ship's ${role} runs release ${version}, not ${release}.`;
    }
    return undefined;
  }
  const silence = `${url}: nothing is heard from ${unheard().join(", ")} of ${vessel.id}. Does the ship run this vessel file?`;
  const refusal = unheard().length > 0 ? silence : doubt();
  if (!refusal) return { ...hearing, release, simulated: run?.simulatorUrl !== undefined, doubt };
  await hearing.close();
  throw new InputError(refusal);
}
