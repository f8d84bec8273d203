import { existsSync, readFileSync } from "node:fs";
import { mkdir } from "node:fs/promises";
import { join } from "node:path";
import { writeDurably } from "../files/durable.js";
import { PACKAGE_DIR } from "../files/package.js";
import { fileError } from "../files/text.js";
import { roleBrokerUrl } from "../messages/addresses.js";
import { brokerTrust, rolePassword } from "../messages/credentials.js";
import { FLOWS_READER, topicPrefix } from "../messages/topics.js";
import type { Launch } from "./context.js";

const SHIPPED = ["alarms", "daily-report", "maintenance", "webhook", "broker"];
/** Node-RED fills these in from the environment, so the file holds no password. */
const BROKER_LOGIN = { "reefline-broker": { user: "${REEFLINE_MQTT_USER}", password: "${REEFLINE_MQTT_PASSWORD}" } };

function shippedNodes(): unknown[] {
  return SHIPPED.flatMap(
    (name) => JSON.parse(readFileSync(join(PACKAGE_DIR, "flows", `${name}.json`), "utf8")) as unknown[],
  );
}

/** Makes Node-RED's folder, with the shipped flows where it has none. Gives the variables that those flows read. */
export async function prepareFlowsFolder(folder: string, { vessel, dataDir }: Launch): Promise<NodeJS.ProcessEnv> {
  const url = roleBrokerUrl(vessel);
  const authorities = url.startsWith("mqtts:") ? brokerTrust(vessel, dataDir).ca : undefined;
  const authoritiesPath = join(folder, "broker-authorities.pem");
  const firstFiles = { "flows_cred.json": () => BROKER_LOGIN, "flows.json": shippedNodes };
  try {
    await mkdir(folder, { recursive: true, mode: 0o700 });
    for (const [name, content] of Object.entries(firstFiles)) {
      if (!existsSync(join(folder, name))) await writeDurably(join(folder, name), JSON.stringify(content(), null, 4));
    }
    if (authorities) await writeDurably(authoritiesPath, authorities.join("\n"));
  } catch (thrown) {
    throw fileError(folder, thrown);
  }
  const below = (topic: string): string => topicPrefix(vessel.id) + topic;
  return {
    REEFLINE_VESSEL: vessel.id,
    REEFLINE_VESSEL_NAME: vessel.name,
    REEFLINE_WEBHOOK: vessel.flows?.webhook ?? "",
    REEFLINE_MQTT_URL: url,
    REEFLINE_MQTT_USER: `role-${FLOWS_READER}`,
    REEFLINE_MQTT_PASSWORD: rolePassword(dataDir, FLOWS_READER),
    REEFLINE_MQTT_AUTHORITIES: authorities ? authoritiesPath : "",
    // A node's field takes a variable only as a whole.
    REEFLINE_SIGNALS_SAFETY: below("signals/safety"),
    REEFLINE_EVENTS_MONITOR: below("events/monitor"),
    REEFLINE_STATE_SAFETY: below("state/safety"),
    REEFLINE_STATE_CONTROL: below("state/control"),
    REEFLINE_STATE_ALARMS: below("state/alarms"),
    REEFLINE_STATE_STRUCTURE: below("state/structure"),
  };
}
