import { type ChildProcess, fork } from "node:child_process";
import { randomBytes } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, createServer, type Server } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import type { Command } from "commander";
import type { SimulatorAnswer, SimulatorOrder } from "../../simulators/process.js";
import { DEFAULT_SCENARIO, loadScenario, scenarioNames, skippedLive } from "../../simulators/scenarios.js";
import { lockDataFolder, prepareDataFolder } from "../files/data-folder.js";
import { VERSION } from "../files/package.js";
import { loadVessel } from "../files/vessel-file.js";
import { isLoopback } from "../hub/listen.js";
import { InputError } from "../input-error.js";
import { brokerUrl, flowsUrl, webUrl } from "../messages/addresses.js";
import { favour, ROLE_NODE_FLAGS, stopChild, supervise, type Supervisor } from "../roles/supervisor.js";
import { FLOWS_PORT } from "../vessel/flows-schema.js";
import type { LineSettings } from "../vessel/line-schema.js";
import type { Vessel } from "../vessel/schema.js";
import { giveOrders } from "./demo-crew.js";
import { interrupted } from "./interrupt.js";
import { wholeNumberUpTo } from "./options.js";

const HOST = "127.0.0.1";
const SIMULATOR_PORT = 8090;

interface DemoOptions {
  scenario: string;
  seed?: number;
  data?: string;
  port?: number;
  flows?: boolean;
}

function hold(port: number): Promise<Server | null> {
  return new Promise((resolve) => {
    const server = createServer().on("error", () => resolve(null));
    server.listen(port, HOST, () => resolve(server));
  });
}

/** A port given by the user must be free. For the usual ones, a free port stands in where they are busy. */
async function holdPorts({ network, flows }: Vessel, chosen: number | undefined): Promise<Server[]> {
  const usual = [chosen ?? network.webPort, network.mqttPort, SIMULATOR_PORT, flows?.port ?? FLOWS_PORT];
  const servers: Server[] = [];
  for (const [at, port] of usual.entries()) {
    const server = (await hold(chosen === 0 ? 0 : port)) ?? (at === 0 && chosen ? null : await hold(0));
    if (!server) throw new InputError(`Port ${port} cannot be used. Choose another, or --port 0 for any free one.`);
    servers.push(server.unref());
  }
  return servers;
}

const portOf = (server: Server | undefined): number => (server?.address() as AddressInfo).port;

async function startSimulator(child: ChildProcess, order: SimulatorOrder): Promise<{ vessel: Vessel; url: string }> {
  child.send(order);
  const died = once(child, "close").then((): [SimulatorAnswer] => [{ error: "The simulator could not start." }]);
  const [answer] = (await Promise.race([once(child, "message"), died])) as [SimulatorAnswer];
  if ("error" in answer) throw new InputError(answer.error);
  return answer.ready;
}

/** A demo never leaves this machine, whatever addresses the vessel file holds. */
function demoNetwork({ network }: Vessel, webPort: number, mqttPort: number): Vessel["network"] {
  const broker = network.broker && isLoopback(new URL(network.broker).hostname) ? network.broker : undefined;
  if (network.broker && !broker) console.error(`The demo uses its own broker, not ${network.broker}.`);
  return { host: HOST, webPort, mqttPort, broker };
}

function demoPorts({ ports }: Vessel): Vessel["ports"] {
  return ports.filter((port) => {
    const { host, path, group, sendTo }: Partial<LineSettings> = port;
    const local = [host, sendTo?.host].every((named) => named === undefined || isLoopback(named)) && !path && !group;
    if (!local) console.error(`The demo leaves the port ${port.id} off, as it is not on loopback.`);
    return local;
  });
}

function demoShore({ shore }: Vessel): Vessel["shore"] {
  if (!shore || isLoopback(new URL(shore.broker).hostname)) return shore;
  console.error(`The demo sends nothing to ${shore.broker}, as it is not on loopback.`);
  return undefined;
}

function demoFlows({ flows }: Vessel, asked: boolean | undefined, port: number): Vessel["flows"] {
  if (!asked && !flows?.enabled) return undefined;
  const webhook = flows?.webhook && isLoopback(new URL(flows.webhook).hostname) ? flows.webhook : undefined;
  if (flows?.webhook && !webhook) console.error("The demo sends nothing to the webhook, as it is not on loopback.");
  return { enabled: true, port, webhook };
}

function demoHistory({ history }: Vessel): Vessel["history"] {
  if (!history.influx || isLoopback(new URL(history.influx).hostname)) return history;
  console.error(`The demo keeps its history in SQLite, as ${history.influx} is not on loopback.`);
  return { ...history, influx: undefined };
}

async function demo(name: string, { scenario, seed, data, port, flows }: DemoOptions): Promise<void> {
  const file = loadVessel(name);
  const story = loadScenario(scenario);
  const skipped = skippedLive(story, true);
  if (skipped) console.error(skipped);
  const [web, mqtt, control, editor] = await holdPorts(file.vessel, port);
  const network = demoNetwork(file.vessel, portOf(web), portOf(mqtt));
  const controlPort = portOf(control);
  const ended = interrupted();
  const dataDir = prepareDataFolder(data ?? mkdtempSync(join(tmpdir(), "reefline-demo-")));
  await lockDataFolder(dataDir, "Reefline");

  control?.close();
  const simulator = fork(new URL("../../simulators/process.js", import.meta.url), { execArgv: ROLE_NODE_FLAGS });
  // It stands for hardware, which a busy computer does not slow.
  favour(simulator);
  let supervisor: Supervisor | undefined;
  let stopOrders: (() => void) | undefined;
  try {
    const served = await startSimulator(simulator, { vessel: file.vessel, scenario, seed, controlPort });
    const startedMs = performance.now();
    web?.close();
    mqtt?.close();
    const vessel = {
      ...served.vessel,
      history: demoHistory(file.vessel),
      network,
      shore: demoShore(file.vessel),
      ports: demoPorts(file.vessel),
    };
    vessel.flows = demoFlows(file.vessel, flows, portOf(editor));
    editor?.close();
    const user = { name: "bridge", password: randomBytes(18).toString("base64url") };
    const settings = { user, simulatorUrl: served.url, deployAtStart: true };
    supervisor = supervise({
      vessel,
      vesselText: file.text,
      vesselHash: file.hash,
      version: VERSION,
      dataDir,
      demo: settings,
    });
    await Promise.race([supervisor.ready, ended]);
    console.log(`${vessel.name}, scenario ${scenario}. Ctrl-C stops the demo.\n`);
    console.log(`  Bridge display  ${webUrl(vessel)}\n  MQTT            ${brokerUrl(vessel)}`);
    if (vessel.flows)
      console.log(`  Flows           ${flowsUrl(vessel)}  (user ${user.name}, password ${user.password})`);
    console.log(
      `  Simulator       ${served.url}\n  Data            ${dataDir}${data ? "" : " (removed at the end)"}\n`,
    );
    stopOrders = giveOrders(story, vessel, user, performance.now() - startedMs);
    await ended;
  } finally {
    stopOrders?.();
    await supervisor?.stop();
    await stopChild(simulator);
    if (!data) rmSync(dataDir, { recursive: true, force: true });
  }
}

export function define(program: Command): void {
  program
    .command("demo")
    .description("run the simulator and every role, on loopback")
    .argument("[vessel]", "a vessel file, or the name of an example", "rotor-bulker")
    .option("--scenario <name|file>", scenarioNames().join(", "), DEFAULT_SCENARIO)
    .option("--seed <n>", "chooses the gusts and waves (default: the scenario's, or 1)", wholeNumberUpTo(2 ** 32 - 1))
    .option("--data <dir>", "keep the data here, in place of a temporary folder")
    .option("--port <n>", "of the display; 0 picks free ports for everything", wholeNumberUpTo(65535))
    .option("--flows", "run Node-RED too, with the shipped flows")
    .action(demo);
}
