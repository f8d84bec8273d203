import { setTimeout as sleep } from "node:timers/promises";
import { lockDataFolder } from "../files/data-folder.js";
import { messageOf } from "../input-error.js";
import type { Role } from "../messages/topics.js";
import type { Launch, StartRole } from "./context.js";
import { openLog } from "./log.js";
import { openWatchdog } from "./watchdog.js";

const STOP_WITHIN_MS = 3000;

const ROLE_FILES: Record<Role, () => Promise<{ start: StartRole }>> = {
  safety: () => import("./safety.js"),
  control: () => import("./control.js"),
  monitor: () => import("./monitor.js"),
  hub: () => import("./hub.js"),
  logger: () => import("./logger.js"),
  flows: () => import("./flows.js"),
};

/** Makes this process one role. Gives the function that stops the role and ends the process. */
export async function launchRole(launch: Launch): Promise<() => Promise<never>> {
  const { log, drained } = openLog(launch.role);
  process.title = `reefline-${launch.role}`;
  await lockDataFolder(launch.dataDir, launch.role);
  process.on("uncaughtException", (thrown) => {
    // A role in an unknown state must not go on. Its watchdog and its supervisor take over.
    console.error(`${launch.role} failed: ${thrown.stack ?? messageOf(thrown)}`);
    process.exit(1);
  });
  // A supervised role has no unit of its own to answer for.
  const watchdog = openWatchdog(log, process.send ? {} : process.env);
  const running = await (await ROLE_FILES[launch.role]()).start({ ...launch, log, ticked: watchdog.feed });
  watchdog.ready();

  let stopping: Promise<never> | undefined;
  return () =>
    (stopping ??= Promise.race([running.stop().then(drained), sleep(STOP_WITHIN_MS)]).then(() => process.exit(0)));
}
