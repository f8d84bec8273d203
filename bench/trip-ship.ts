import { randomBytes, randomUUID } from "node:crypto";
import { once } from "node:events";
import { readFileSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { connectAsync } from "mqtt";
import { VERSION } from "../src/files/package.js";
import type { SafetyState } from "../src/messages/payloads.js";
import { topicPrefix } from "../src/messages/topics.js";
import { runFilePath } from "../src/roles/run-file.js";
import { supervise } from "../src/roles/supervisor.js";
import type { Vessel } from "../src/vessel/schema.js";
import { type RunFile, until } from "./demo.js";
import { MODULE_ID } from "./trip-map.js";

/**
 * The supervisor with every role, and a station that resets the trips. It answers its order with the run file once every
 * unit is armed, and any later message with the first causes of the trips that were not overloads.
 */

export interface ShipOrder {
  simulated: { vessel: Vessel; url: string };
  /** Of the safety I/O module. Every other device is the simulator's. */
  modulePort: number;
  dataDir: string;
}

/** A reset that had no effect is asked for again after this. */
const RESET_AGAIN_MS = 500;

async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}

async function keepResetting(run: RunFile, otherCauses: Set<string>): Promise<void> {
  const { name, password } = run.demoUser;
  const prefix = topicPrefix(run.vessel);
  const client = await connectAsync(run.mqttUrl, { username: name, password });
  const askedMs = new Map<string, number>();
  let armed = false;
  client.on("error", () => {});
  client.on("message", (_, bytes) => {
    const { time, units } = JSON.parse(bytes.toString()) as SafetyState;
    armed ||= Object.values(units).every(({ state }) => state === "armed");
    for (const [unit, { trip, firstCause, blocking }] of Object.entries(units)) {
      if (armed && trip && firstCause && !firstCause.startsWith("overload")) otherCauses.add(firstCause);
      if (!trip || blocking.length > 0 || performance.now() - (askedMs.get(unit) ?? -Infinity) < RESET_AGAIN_MS)
        continue;
      askedMs.set(unit, performance.now());
      const request = { id: randomUUID(), seenAt: time, command: "reset", unit };
      client.publish(`${prefix}request/${name}`, JSON.stringify(request));
    }
  });
  await client.subscribeAsync(`${prefix}state/safety`);
  await until("every unit to be armed", () => armed);
}

async function sail({ simulated, modulePort, dataDir }: ShipOrder): Promise<void> {
  const [webPort = 0, mqttPort = 0] = await freePorts(2);
  const devices = simulated.vessel.devices.map((device) =>
    device.id === MODULE_ID ? { ...device, port: modulePort } : device,
  );
  const user = { name: "bridge", password: randomBytes(18).toString("base64url") };
  const supervisor = supervise({
    vessel: { ...simulated.vessel, devices, network: { host: "127.0.0.1", webPort, mqttPort } },
    vesselHash: "trip-benchmark",
    version: VERSION,
    dataDir,
    demo: { user, simulatorUrl: simulated.url, deployAtStart: false },
  });
  process.on("SIGTERM", () => void supervisor.stop().then(() => process.exit(0)));
  await supervisor.ready;
  const run = JSON.parse(readFileSync(runFilePath(dataDir), "utf8")) as RunFile;
  const otherCauses = new Set<string>();
  await keepResetting(run, otherCauses);
  process.on("message", () => process.send?.([...otherCauses]));
  process.send?.(run);
}

process.on("disconnect", () => process.exit(0));
process.once("message", (order: ShipOrder) => void sail(order));
