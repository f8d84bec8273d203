import { randomUUID } from "node:crypto";
import { loadDrivers } from "../../drivers/open.js";
import { alarmFacts, createMonitor, stepMonitor } from "../alarms/monitor.js";
import { alarmState } from "../messages/alarm-state.js";
import { hearPeers } from "../messages/hearing.js";
import { hearVesselFiles } from "../messages/same-vessel.js";
import { structureState } from "../messages/structure-state.js";
import { toRecordedResolution } from "../recording/ticks-changes.js";
import { monitorView } from "../recording/ticks-decisions.js";
import { tapPeers } from "../recording/ticks-peers.js";
import { Recorder } from "../recording/ticks.js";
import { gaugesOf } from "../structure/assess.js";
import { createStructure, fatigueCounts, stepStructure } from "../structure/live.js";
import { devicesOf } from "../vessel/wiring.js";
import type { StartRole } from "./context.js";
import { openDesk } from "./desk.js";
import { openDevices } from "./devices.js";
import { openMonitorFiles } from "./monitor-files.js";
import { openPorts } from "./monitor-ports.js";
import { clocks, everyMs, SLOW_TICK_MS } from "./pace.js";
import { portRequests } from "./port-requests.js";

/** A crash loses this much of the fatigue count at most. */
const SAVE_FATIGUE_MS = 10_000;

export const start: StartRole = async (context) => {
  const { vessel } = context;
  const files = openMonitorFiles(context.dataDir);
  for (const fault of files.faults) context.log.error(fault);
  const gauges = gaugesOf(vessel);
  const monitor = createMonitor(vessel, files.alarms, gauges);
  const structure = createStructure(gauges, files.fatigue, monitor.board.readings);
  const kept = { alarms: files.alarms, fatigue: files.fatigue };
  const recorder = new Recorder(context, "monitor", kept, monitorView(monitor, structure));
  const drivers = await loadDrivers(devicesOf(vessel, "monitor"));
  const devices = openDevices(vessel, "monitor", drivers, clocks.nowMs, toRecordedResolution);
  const desk = openDesk(context, "state/alarms", SLOW_TICK_MS, recorder);
  const hear = hearPeers(desk.bus, "monitor", clocks.nowMs);
  const vesselFiles = hearVesselFiles(desk.bus, context.vesselHash);
  const tap = tapPeers("monitor");
  const fromPorts = portRequests();
  const ports = await openPorts({ vessel, submit: fromPorts.submit });

  const timers = [
    everyMs(SLOW_TICK_MS, (nowMs) => {
      const peers = hear();
      const links = {
        ...devices.health(),
        ...files.health(),
        ...ports.health(),
        ...recorder.health(),
        ...vesselFiles(),
      };
      Object.assign(peers.links, links);
      const shown = tap.show(peers);
      stepStructure(structure, gauges, monitor.board.readings, shown.readings, nowMs);
      const wallMs = clocks.wallMs();
      const requests = [...desk.takeRequests(), ...fromPorts.take()];
      stepMonitor(monitor, { frame: devices.frame, requests, peers: shown, wallMs }, nowMs);
      devices.write(monitor.outputs);
      for (const { user, ...order } of monitor.forSafety)
        desk.bus.publish(`request/${user}`, { ...order, id: randomUUID(), seenAt: peers.safety?.time });
      if (monitor.events.length > 0) files.saveAlarms(alarmFacts(monitor));
      desk.publish({ core: monitor, state: (time) => alarmState(monitor, time), links: () => links }, nowMs);
      recorder.tick({ nowMs, wallMs, frame: devices.frame, requests, heard: tap.heard() });
      fromPorts.answer(monitor.answers);
      ports.tick(() => {
        const { alarms, indicators } = alarmState(monitor, new Date(wallMs).toISOString());
        const readings = { ...peers.readings, ...monitor.board.readings };
        return { nowMs, wallMs, readings, safety: peers.safety, control: peers.control, alarms, indicators };
      });
      context.ticked?.();
    }),
    everyMs(1000, () =>
      desk.bus.publish("state/structure", structureState(structure, gauges, new Date().toISOString())),
    ),
    everyMs(SAVE_FATIGUE_MS, () => files.saveFatigue(fatigueCounts(structure, gauges))),
  ];

  return {
    async stop() {
      for (const stopTimer of timers) stopTimer();
      devices.write(monitor.outputs.map(() => 0));
      files.saveFatigue(fatigueCounts(structure, gauges));
      await Promise.all([devices.close(), ports.close(), desk.bus.close(), files.flush(), recorder.close()]);
    },
  };
};
