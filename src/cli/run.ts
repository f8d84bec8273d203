import { existsSync, realpathSync } from "node:fs";
import { type Command, Option } from "commander";
import { lockDataFolder, prepareDataFolder } from "../files/data-folder.js";
import { VERSION } from "../files/package.js";
import { changesBytes } from "../files/vessel-changes.js";
import { loadVesselApart } from "../files/vessel-apart.js";
import { flowsUrl, webUrl } from "../messages/addresses.js";
import { ALL_ROLES, type Role } from "../messages/topics.js";
import type { Launch } from "../roles/context.js";
import { launchRole } from "../roles/launch.js";
import { joinRunFile } from "../roles/run-file.js";
import { supervise } from "../roles/supervisor.js";
import { recordIfUnseen, replaced } from "../roles/vessel-watch.js";
import { interrupted } from "./interrupt.js";

interface Loaded {
  system: Omit<Launch, "role">;
  /** Records the file if it is not the last one recorded, and settles when `apply` has replaced it. */
  untilReplaced(starter: string): Promise<void>;
}

async function load(name: string, data: string, role?: Role): Promise<Loaded> {
  const seenBytes = await changesBytes(data);
  const file = await loadVesselApart(name);
  const { vessel, text, hash } = file;
  if (vessel.illustrative) console.error(`${name} is marked illustrative: its limits must not guard a real rig.`);
  // Its unit lets `flows` write in its own folder alone.
  const dataDir = role === "flows" && existsSync(data) ? realpathSync(data) : prepareDataFolder(data);
  return {
    system: { vessel, vesselText: text, vesselHash: hash, version: VERSION, dataDir },
    async untilReplaced(starter) {
      await recordIfUnseen(dataDir, file, starter);
      await replaced(dataDir, file, seenBytes);
      console.error(`Another vessel file is applied, so ${starter} stops in order to start with it.`);
    },
  };
}

/** It ends with status 0 when another file is applied, for the service manager to start it again. */
async function runRole({ system, untilReplaced }: Loaded, role: Role, ended: Promise<void>): Promise<never> {
  const stop = await launchRole({ ...system, role });
  // Not waited for: a stalled disk must not keep the role from hearing the order to stop.
  joinRunFile({ ...system, role }).catch(() => {});
  await Promise.race([ended, untilReplaced(role)]);
  return stop();
}

async function runAll({ system, untilReplaced }: Loaded, ended: Promise<void>): Promise<void> {
  const { vessel } = system;
  const supervisor = supervise(system);
  try {
    await Promise.race([supervisor.ready, ended]);
    console.log(`Reefline is running ${vessel.name}. Display: ${webUrl(vessel)}`);
    if (flowsUrl(vessel)) console.log(`Flows: ${flowsUrl(vessel)}`);
    await Promise.race([ended, untilReplaced("Reefline")]);
  } finally {
    await supervisor.stop();
  }
}

async function run(name: string, { role, data }: { role?: Role; data: string }): Promise<void> {
  const loaded = await load(name, data, role);
  let stopping = false;
  const ended = interrupted().then(() => void (stopping = true));
  if (role) return runRole(loaded, role, ended);

  await lockDataFolder(loaded.system.dataDir, "Reefline");
  await runAll(loaded, ended);
  while (!stopping) await runAll(await load(name, data), ended);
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
