import { join } from "node:path";
import { z } from "zod";
import { loadDrivers } from "../../drivers/open.js";
import { alarmFacts, createMonitor, stepMonitor } from "../alarms/monitor.js";
import { readStateFile, stateFile } from "../files/state-file.js";
import { alarmState } from "../messages/alarm-state.js";
import { hearPeers } from "../messages/hearing.js";
import { devicesOf } from "../vessel/wiring.js";
import type { StartRole } from "./context.js";
import { openDesk } from "./desk.js";
import { openDevices } from "./devices.js";
import { clocks, everyMs, SLOW_TICK_MS } from "./pace.js";

const ALARM_FORMAT = 1;

const factsSchema = z.object({
  occurrence: z.int(),
  present: z.boolean(),
  acknowledged: z.boolean(),
  escalated: z.boolean(),
  level: z.number(),
  raisedWallMs: z.number(),
  text: z.string(),
});
const fileSchema = z.object({ format: z.literal(ALARM_FORMAT), alarms: z.record(z.string(), factsSchema) });

export const start: StartRole = async (context) => {
  const { vessel } = context;
  const path = join(context.dataDir, "alarm-state.json");
  const stored = readStateFile(path, fileSchema);
  if (stored.found === "damage") context.log.error(`${stored.why}. Alarms that stand are raised afresh.`);
  const file = stateFile(path);
  const monitor = createMonitor(vessel, stored.found === "data" ? stored.data.alarms : {});
  const devices = openDevices(vessel, "monitor", await loadDrivers(devicesOf(vessel, "monitor")), clocks.nowMs);
  const desk = openDesk(context, "state/alarms", SLOW_TICK_MS);
  const hear = hearPeers(desk.bus, "monitor", clocks.nowMs);

  const stopTicking = everyMs(SLOW_TICK_MS, (nowMs) => {
    const peers = hear();
    const links = { ...devices.health(), "alarm-file": file.health() };
    Object.assign(peers.links, links);
    stepMonitor(
      monitor,
      { frame: devices.frame, requests: desk.takeRequests(), peers, wallMs: clocks.wallMs() },
      nowMs,
    );
    devices.write(monitor.outputs);
    if (monitor.events.length > 0) file.save({ format: ALARM_FORMAT, alarms: alarmFacts(monitor) });
    desk.publish({ core: monitor, state: (time) => alarmState(monitor, time), links: () => links }, nowMs);
  });

  return {
    async stop() {
      stopTicking();
      devices.write(monitor.outputs.map(() => 0));
      await Promise.all([devices.close(), desk.bus.close(), file.flush()]);
    },
  };
};
