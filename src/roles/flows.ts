import type { EventEmitter } from "node:events";
import { createServer, type RequestListener, type Server } from "node:http";
import { createRequire } from "node:module";
import { join } from "node:path";
import { listen } from "../hub/listen.js";
import { InputError } from "../input-error.js";
import { FLOWS_HOST } from "../messages/addresses.js";
import { connectBus } from "../messages/bus.js";
import type { LinkHealth, Signals } from "../messages/payloads.js";
import type { StartRole } from "./context.js";
import { adminAuth, engineerLogins, flowsSite } from "./flows-access.js";
import { prepareFlowsFolder } from "./flows-folder.js";
import { killWhenStuck, noteStart } from "./flows-guard.js";
import { openMemory, type PropertyPaths } from "./flows-memory.js";
import { standBack } from "./flows-process.js";
import { nodeRedSettings } from "./flows-settings.js";
import { everyMs } from "./pace.js";

const BEAT_MS = 1000;
/** The flows start a moment after Node-RED, which is no fault to report. */
const STARTING_BEATS = 10;
const KEPT_STOPPED = "they hung or failed twice, and stay stopped until they are deployed from the editor";

/** As much of Node-RED's embedding API as the role uses. */
interface NodeRed {
  init(server: Server, settings: object): void;
  start(): Promise<void>;
  stop(): Promise<void>;
  events: EventEmitter;
  util: PropertyPaths;
  httpAdmin: RequestListener;
  httpNode: RequestListener;
}

/** Whether the flows run. Node-RED lives on without them after a damaged flow file or an unknown node. */
function watchRuntime({ events }: NodeRed, whyStopped: string): LinkHealth {
  const health: LinkHealth = { up: false, received: 0, errors: 0, lastFault: whyStopped };
  events.on("flows:started", () => Object.assign(health, { up: true, received: health.received + 1, lastFault: null }));
  events.on("flows:stopped", () => Object.assign(health, { up: false, lastFault: "the editor says why" }));
  return health;
}

export const start: StartRole = async (context) => {
  const { vessel, dataDir, log } = context;
  if (!vessel.flows?.enabled) throw new InputError("flows: switch them on in the vessel file, with enabled: true.");
  standBack();
  const folder = join(dataDir, "flows");
  Object.assign(process.env, await prepareFlowsFolder(folder, context));
  let site: RequestListener = (_, response) => response.writeHead(503).end("The flows are starting.\n");
  const server = createServer((request, response) => site(request, response));
  const listening = await listen(server, FLOWS_HOST, vessel.flows.port, "flows.port");

  const nodeRed = createRequire(import.meta.url)("node-red") as NodeRed;
  const memory = openMemory(folder, nodeRed.util, (text) => log.error(text));
  const { keepsFailing, forget } = await noteStart(folder, Date.now());
  if (keepsFailing) log.error(`the flows do not run: ${KEPT_STOPPED}`);
  const runtime = watchRuntime(nodeRed, keepsFailing ? KEPT_STOPPED : "the editor says why");
  const checkEngineer = engineerLogins(context);
  nodeRed.init(server, {
    ...nodeRedSettings(context, folder),
    safeMode: keepsFailing,
    adminAuth: adminAuth(context, checkEngineer),
    contextStorage: { default: "kept", kept: { module: () => memory.store }, memory: { module: "memory" } },
  });
  killWhenStuck(BEAT_MS);
  await nodeRed.start();
  site = flowsSite(context, checkEngineer, nodeRed);

  // The role's own link, which no node can reach. It beats on the flows' thread, so it falls silent when one hangs.
  const bus = connectBus(context);
  let beats = 0;
  const stopBeating = everyMs(BEAT_MS, () => {
    if (!runtime.up && !keepsFailing && ++beats <= STARTING_BEATS) return;
    const links = { "flows-runtime": runtime, "flows-memory": memory.health() };
    bus.publish("signals/flows", { time: new Date().toISOString(), values: {}, links } satisfies Signals);
  });

  return {
    async stop() {
      stopBeating();
      // First as well as last, since a node may be slow to close.
      await memory.flush();
      forget();
      await Promise.all([nodeRed.stop(), bus.close(), listening.close()]);
      await memory.flush();
    },
  };
};
