import { writeFileSync } from "node:fs";
import { createServer, type Server } from "node:http";
import { createRequire } from "node:module";
import { connect } from "node:net";
import { join } from "node:path";
import { ModbusClient } from "../drivers/modbus/library.js";
import { type Loop, permitCoil, REGISTERS_PER_UNIT, UNITS } from "./trip-map.js";

/** The floor's logic as a flow in a Node-RED of its own, with no editor: inject, read, compare, write. */

function flow({ pollMs, limit, samples }: Loop): object[] {
  const step = (id: string, next: string[], func: string): object => ({
    id,
    type: "function",
    z: "trip",
    func,
    outputs: 1,
    wires: [next],
  });
  return [
    { id: "trip", type: "tab" },
    { id: "poll", type: "inject", z: "trip", props: [], repeat: String(pollMs / 1000), wires: [["read"]] },
    step(
      "read",
      ["compare"],
      `return { payload: (await global.get("modbus").readInputRegisters(0, ${REGISTERS_PER_UNIT * UNITS})).data };`,
    ),
    step(
      "compare",
      ["write"],
      `const above = context.get("above") ?? new Array(${UNITS}).fill(0);
       const coils = new Array(${permitCoil(UNITS)}).fill(false);
       for (let unit = 0; unit < ${UNITS}; unit++) {
         above[unit] = msg.payload[${REGISTERS_PER_UNIT} * unit] > ${limit} ? above[unit] + 1 : 0;
         coils[${permitCoil(0)} + ${permitCoil(1) - permitCoil(0)} * unit] = above[unit] < ${samples};
       }
       context.set("above", above);
       if (coils.join() === context.get("written")) return null;
       context.set("written", coils.join());
       return { payload: coils };`,
    ),
    step("write", [], `await global.get("modbus").writeCoils(0, msg.payload);`),
  ];
}

async function run({ folder, ...loop }: Loop & { folder: string }): Promise<void> {
  const socket = connect({ host: "127.0.0.1", port: loop.port, noDelay: true });
  await new Promise((resolve) => socket.once("connect", resolve));
  const modbus = new ModbusClient();
  await modbus.linkTCP(socket, { port: loop.port });

  writeFileSync(join(folder, "flows.json"), JSON.stringify(flow(loop)));
  const nodeRed = createRequire(import.meta.url)("node-red") as {
    init(server: Server, settings: object): void;
    start(): Promise<void>;
    events: NodeJS.EventEmitter;
  };
  nodeRed.init(createServer(), {
    userDir: folder,
    flowFile: "flows.json",
    credentialSecret: false,
    httpAdminRoot: false,
    httpNodeRoot: false,
    nodesIncludes: ["20-inject.js", "10-function.js"],
    functionGlobalContext: { modbus },
    telemetry: { enabled: false, updateNotification: false },
    telemetryEnabled: false,
    externalModules: { autoInstall: false, palette: { allowInstall: false }, modules: { allowInstall: false } },
    logging: { console: { level: "error" } },
  });
  nodeRed.events.once("flows:started", () => process.send?.("ready"));
  await nodeRed.start();
}

process.on("disconnect", () => process.exit(0));
process.once("message", (order: Loop & { folder: string }) => void run(order));
