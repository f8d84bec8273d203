import { fork } from "node:child_process";
import { randomBytes, randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { MqttClient } from "mqtt";
import type { SimulatorAnswer, SimulatorOrder } from "../../simulators/process.js";
import type { ShipState } from "../../simulators/ship.js";
import { VERSION } from "../files/package.js";
import type { VesselFile } from "../files/vessel-file.js";
import { InputError } from "../input-error.js";
import { brokerUrl } from "../messages/addresses.js";
import { responseSchema } from "../messages/payloads.js";
import { topicPrefix } from "../messages/topics.js";
import { livePids } from "../roles/run-file.js";
import { favour, ROLE_NODE_FLAGS, stopChild, supervise } from "../roles/supervisor.js";
import type { Vessel } from "../vessel/schema.js";
import { connectTo, hear, type Hearing } from "./hearing.js";
import { type TestBed, TRIAL_WEATHER } from "./simulated.js";

const HOST = "127.0.0.1";
const USER = "trial";
const ANSWER_WITHIN_S = 3;
const TRUTH_EVERY_MS = 100;

/** The vessel on free loopback ports, cut off from every broker, store and system that its file names. */
async function isolated(served: Vessel): Promise<Vessel> {
  const servers = [createServer().listen(0, HOST), createServer().listen(0, HOST)];
  await Promise.all(servers.map((server) => once(server, "listening")));
  const [webPort = 0, mqttPort = 0] = servers.map((server) => (server.address() as AddressInfo).port);
  for (const server of servers) server.close();
  const history = { ...served.history, influx: undefined };
  return {
    ...served,
    network: { host: HOST, webPort, mqttPort },
    history,
    ports: [],
    shore: undefined,
    flows: undefined,
  };
}

async function ask(url: string, body?: object): Promise<unknown> {
  const send = (): Promise<Response> => fetch(url, body && { method: "POST", body: JSON.stringify(body) });
  // A kept connection may close just as it is used, and every request is safe to repeat.
  const response = await send().catch(send).catch(send);
  const answer = (await response.json()) as { error?: string };
  if (!response.ok) throw new InputError(`The simulator: ${answer.error}`);
  return answer;
}

/** Orders go as a station's do. */
async function ordering(client: MqttClient, hearing: Hearing, vesselId: string): Promise<TestBed["order"]> {
  const prefix = topicPrefix(vesselId);
  let answer: ReturnType<typeof responseSchema.parse> | undefined;
  client.on("message", (topic, bytes) => {
    if (topic === `${prefix}response/${USER}`) answer = responseSchema.parse(JSON.parse(bytes.toString()));
  });
  await client.subscribeAsync(`${prefix}response/${USER}`);
  return async (command) => {
    const id = randomUUID();
    const seenAt = hearing.view().safety?.time;
    client.publish(`${prefix}request/${USER}`, JSON.stringify({ ...command, id, seenAt }));
    for (const endS = hearing.nowS() + ANSWER_WITHIN_S; hearing.nowS() < endS; await hearing.next())
      if (answer?.id === id) return answer.reason;
    return `The order to ${command.command} has no answer.`;
  };
}

/** Runs `use` against the simulator and the real role processes, which speak their real protocols on loopback. */
export async function withLiveBed<T>(file: VesselFile, use: (bed: TestBed) => Promise<T>): Promise<T> {
  const dataDir = mkdtempSync(join(tmpdir(), "reefline-trial-"));
  const simulator = fork(new URL("../../simulators/process.js", import.meta.url), { execArgv: ROLE_NODE_FLAGS });
  const endings: (() => unknown)[] = [
    () => rmSync(dataDir, { recursive: true, force: true }),
    () => stopChild(simulator),
  ];
  try {
    favour(simulator);
    simulator.send({ vessel: file.vessel, scenario: "steady" } satisfies SimulatorOrder);
    const died = once(simulator, "close").then(() => [{ error: "The simulator could not start." }]);
    const [answer] = (await Promise.race([once(simulator, "message"), died])) as [SimulatorAnswer];
    if ("error" in answer) throw new InputError(answer.error);
    const { url } = answer.ready;
    await ask(`${url}set`, TRIAL_WEATHER);

    const vessel = await isolated(answer.ready.vessel);
    const user = { name: USER, password: randomBytes(18).toString("base64url") };
    const demo = { user, simulatorUrl: url, deployAtStart: false };
    const system = { vessel, vesselText: file.text, vesselHash: file.hash, version: VERSION, dataDir, demo };
    const supervisor = supervise(system);
    endings.push(() => supervisor.stop());
    await supervisor.ready;
    const client = await connectTo(brokerUrl(vessel), { username: USER, password: user.password });
    const hearing = await hear(client, vessel.id);
    endings.push(hearing.close);

    let plant = (await ask(`${url}state`)) as ShipState;
    let askedMs = -Infinity;
    return await use({
      nowS: hearing.nowS,
      view: () => ({ ...hearing.view(), plant }),
      async next() {
        await hearing.next();
        if (performance.now() - askedMs < TRUTH_EVERY_MS) return;
        askedMs = performance.now();
        plant = (await ask(`${url}state`)) as ShipState;
      },
      fault: async (name, active) => void (await ask(`${url}fault`, { name, active })),
      order: await ordering(client, hearing, vessel.id),
      freeze(role, frozen) {
        const pid = livePids(dataDir)[role];
        if (pid) process.kill(pid, frozen ? "SIGSTOP" : "SIGCONT");
      },
    });
  } finally {
    for (const end of endings.reverse()) await end();
  }
}
