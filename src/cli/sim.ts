import type { Command } from "commander";
import { DEFAULT_SCENARIO, loadScenario, scenarioNames, skippedLive } from "../../simulators/scenarios.js";
import { serveShip } from "../../simulators/serve.js";
import { loadVessel } from "../files/vessel-file.js";
import { lineAddress } from "../vessel/line-schema.js";
import { interrupted } from "./interrupt.js";
import { wholeNumberUpTo } from "./options.js";

interface SimOptions {
  scenario: string;
  seed?: number;
  port: number;
}

async function sim(pathOrExample: string, { scenario, seed, port }: SimOptions): Promise<void> {
  const { vessel } = loadVessel(pathOrExample);
  const read = loadScenario(scenario);
  const skipped = skippedLive(read);
  if (skipped) console.error(skipped);
  const served = await serveShip(vessel, { scenario, seed, controlPort: port, freePorts: false });
  const stopped = interrupted();
  const width = Math.max(...vessel.devices.map(({ id }) => id.length));
  console.log(`${vessel.name}: scenario ${scenario}, seed ${seed ?? read.seed ?? 1}`);
  for (const [index, device] of vessel.devices.entries()) {
    const protocol = device.protocol === "modbus-tcp" ? device.protocol : `${device.protocol} ${device.transport}`;
    const address = lineAddress(served.vessel.devices[index] ?? device);
    const instead = "path" in device ? `, over TCP in place of ${device.path}` : "";
    console.log(`  ${device.id.padEnd(width)}  ${protocol.padEnd(19)}  ${address}${instead}`);
  }
  console.log(`Control port: ${served.url}state`);
  console.error("Ctrl-C stops the simulator.");
  await stopped;
  await served.close();
}

export function define(program: Command): void {
  program
    .command("sim")
    .description("run the simulated ship alone, on the vessel file's own addresses")
    .argument("<vessel>", "a vessel file, or the name of an example")
    .option("--scenario <name|file>", scenarioNames().join(", "), DEFAULT_SCENARIO)
    .option("--seed <n>", "chooses the gusts and waves (default: the scenario's, or 1)", wholeNumberUpTo(2 ** 32 - 1))
    .option("--port <n>", "of the control port; 0 picks a free one", wholeNumberUpTo(65535), 8090)
    .action(sim);
}
