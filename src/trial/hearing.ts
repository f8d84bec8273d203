import { randomUUID } from "node:crypto";
import { connectAsync, type IClientOptions, type MqttClient } from "mqtt";
import { InputError, messageOf } from "../input-error.js";
import {
  type AlarmState,
  alarmStateSchema,
  controlStateSchema,
  safetyStateSchema,
  signalsSchema,
  type Status,
  statusSchema,
} from "../messages/payloads.js";
import { type Role, topicPrefix } from "../messages/topics.js";
import type { View } from "./signs.js";
import type { Lookout } from "./watch.js";

export const DECIDING_ROLES = ["safety", "control", "monitor"] as const satisfies Role[];
/** Every state comes at least once a second. */
const STALE_S = 3;
const LOOK_EVERY_MS = 50;

export const presentAlarms = ({ alarms }: AlarmState): string[] =>
  alarms.filter(({ state }) => state !== "rectified").map(({ id }) => id);

export interface Hearing extends Lookout {
  statuses: Partial<Record<Role, Status>>;
  close(): Promise<void>;
}

export async function connectTo(url: string, options: IClientOptions): Promise<MqttClient> {
  try {
    const settings = { clientId: `trial-${randomUUID()}`, connectTimeout: 10_000, reconnectPeriod: 500, ...options };
    return (await connectAsync(url, settings, false)).on("error", () => {});
  } catch (thrown) {
    const refused = [4, 5].includes((thrown as { code: number }).code);
    const advice = refused ? "Give a viewer's login: --user, and REEFLINE_PASSWORD." : "Is Reefline running there?";
    throw new InputError(`${url}: ${messageOf(thrown) || "no connection"}. ${advice}`);
  }
}

function parsed(bytes: Buffer): unknown {
  try {
    return JSON.parse(bytes.toString());
  } catch {
    return undefined;
  }
}

/** Follows what the deciding roles publish. It only subscribes. */
export async function hear(client: MqttClient, vesselId: string): Promise<Hearing> {
  const prefix = topicPrefix(vesselId);
  const nowS = (): number => performance.now() / 1000;
  const latest = new Map<string, { payload: unknown; atS: number }>();
  const statuses: Hearing["statuses"] = {};
  const schemas = new Map<string, { safeParse(payload: unknown): { data?: unknown } }>([
    ["state/safety", safetyStateSchema],
    ["state/control", controlStateSchema],
    ["state/alarms", alarmStateSchema],
    ...DECIDING_ROLES.map((role) => [`signals/${role}`, signalsSchema] as const),
  ]);
  let wake = (): void => {};

  client.on("message", (fullTopic, bytes, { retain }) => {
    const topic = fullTopic.slice(prefix.length);
    const role = DECIDING_ROLES.find((each) => topic === `status/${each}`);
    const status = role && statusSchema.safeParse(parsed(bytes)).data;
    if (role && status) statuses[role] = status;
    // A retained state may be of any age.
    const payload = retain ? undefined : schemas.get(topic)?.safeParse(parsed(bytes)).data;
    if (payload) latest.set(topic, { payload, atS: nowS() });
    wake();
  });
  await client.subscribeAsync([...schemas.keys(), "status/+"].map((topic) => prefix + topic)).catch((thrown) => {
    client.end(true);
    throw new InputError(`The broker does not let this login watch ${vesselId}: ${messageOf(thrown)}`);
  });

  const ageS = (topic: string): number => nowS() - (latest.get(topic)?.atS ?? NaN);
  const fresh = <T>(topic: string): T | undefined =>
    ageS(topic) < STALE_S ? (latest.get(topic)?.payload as T) : undefined;

  function view(): View {
    const alarms = fresh<AlarmState>("state/alarms");
    const seen: View = { values: {}, links: {}, silentS: {}, alarms: alarms && presentAlarms(alarms) };
    // Last to first, so that of two roles' readings of a channel, safety's stands.
    for (const role of DECIDING_ROLES.toReversed()) {
      const signals = fresh<Pick<View, "values" | "links">>(`signals/${role}`);
      Object.assign(seen.values, signals?.values);
      Object.assign(seen.links, signals?.links);
      if (latest.has(`signals/${role}`)) seen.silentS[role] = ageS(`signals/${role}`);
    }
    return { ...seen, safety: fresh("state/safety"), control: fresh("state/control") };
  }

  const next = (): Promise<void> =>
    new Promise((resolve) => {
      const timer = setTimeout(resolve, LOOK_EVERY_MS);
      wake = () => {
        clearTimeout(timer);
        resolve();
      };
    });
  return { view, nowS, next, statuses, close: () => client.endAsync(true) };
}
