import { type Command, Option } from "commander";
import { lockDataFolder, prepareDataFolder } from "../files/data-folder.js";
import { writeDurably } from "../files/durable.js";
import { VERSION } from "../files/package.js";
import { loadVessel } from "../files/vessel-file.js";
import { flowsUrl, webUrl } from "../messages/addresses.js";
import { ALL_ROLES, type Role } from "../messages/topics.js";
import { launchRole } from "../roles/launch.js";
import { livePids, runFilePath, runFileText } from "../roles/run-file.js";
import { supervise } from "../roles/supervisor.js";
import { interrupted } from "./interrupt.js";

async function run(name: string, options: { role?: Role; data: string }): Promise<void> {
  const { vessel, text, hash } = loadVessel(name);
  if (vessel.illustrative) console.error(`${name} is marked illustrative: its limits must not guard a real rig.`);
  const system = {
    vessel,
    vesselText: text,
    vesselHash: hash,
    version: VERSION,
    dataDir: prepareDataFolder(options.data),
  };
  const ended = interrupted();
  if (options.role) {
    const stop = await launchRole({ ...system, role: options.role });
    const pids = { ...livePids(system.dataDir), [options.role]: process.pid };
    await writeDurably(runFilePath(system.dataDir), runFileText(system, pids)).catch(() => {});
    await ended;
    await stop();
  }

  await lockDataFolder(system.dataDir, "Reefline");
  const supervisor = supervise(system);
  try {
    await Promise.race([supervisor.ready, ended]);
    console.log(`Reefline is running ${vessel.name}. Display: ${webUrl(vessel)}`);
    if (flowsUrl(vessel)) console.log(`Flows: ${flowsUrl(vessel)}`);
    await ended;
  } finally {
    await supervisor.stop();
  }
}

export function define(program: Command): void {
  program
    .command("run")
    .description("run the controller on the devices in a vessel file")
    .argument("<vessel>", "a vessel file, or the name of an example")
    .addOption(new Option("--role <name>", "run only this role, in this process").choices(ALL_ROLES))
    .option("--data <dir>", "the folder for the latch, alarm state, users and history", "data")
    .action(run);
}
