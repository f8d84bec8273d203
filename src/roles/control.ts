import { loadDrivers } from "../../drivers/open.js";
import { createControl, stepControl } from "../control/system.js";
import { controlState } from "../messages/control-state.js";
import { hearPeers } from "../messages/hearing.js";
import { toRecordedResolution } from "../recording/ticks-changes.js";
import { controlView } from "../recording/ticks-decisions.js";
import { tapPeers } from "../recording/ticks-peers.js";
import { Recorder } from "../recording/ticks.js";
import { devicesOf } from "../vessel/wiring.js";
import type { StartRole } from "./context.js";
import { openDesk } from "./desk.js";
import { openDevices } from "./devices.js";
import { clocks, everyMs, SLOW_TICK_MS } from "./pace.js";

export const start: StartRole = async (context) => {
  const { vessel } = context;
  const deployWhenArmed = context.demo?.deployAtStart ?? false;
  const control = createControl(vessel, deployWhenArmed);
  const recorder = new Recorder(context, "control", { deployWhenArmed }, controlView(control));
  const drivers = await loadDrivers(devicesOf(vessel, "control"));
  const devices = openDevices(vessel, "control", drivers, clocks.nowMs, toRecordedResolution);
  const desk = openDesk(context, "state/control", SLOW_TICK_MS, recorder);
  const peers = hearPeers(desk.bus, "control", clocks.nowMs);
  const tap = tapPeers("control");

  // The state is published from the tick, so it is a heartbeat of work done.
  const stopTicking = everyMs(SLOW_TICK_MS, (nowMs) => {
    const { frame } = devices;
    const requests = desk.takeRequests();
    const wallMs = clocks.wallMs();
    stepControl(control, { frame, requests, peers: tap.show(peers()) }, nowMs);
    const heard = tap.heard();
    devices.write(control.outputs);
    desk.publish(
      { core: control, state: (time) => controlState(control, peers().safety, time), links: devices.health },
      nowMs,
    );
    recorder.tick({ nowMs, wallMs, frame, requests, heard });
    context.ticked?.();
  });

  return {
    async stop() {
      stopTicking();
      devices.write(control.outputs.map(() => 0));
      await Promise.all([devices.close(), desk.bus.close(), recorder.close()]);
    },
  };
};
