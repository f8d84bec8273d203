import { loadDrivers } from "../../drivers/open.js";
import { createControl, stepControl } from "../control/system.js";
import { controlState } from "../messages/control-state.js";
import { hearPeers } from "../messages/hearing.js";
import { devicesOf } from "../vessel/wiring.js";
import type { StartRole } from "./context.js";
import { openDesk } from "./desk.js";
import { openDevices } from "./devices.js";
import { clocks, everyMs, SLOW_TICK_MS } from "./pace.js";

export const start: StartRole = async (context) => {
  const { vessel } = context;
  const control = createControl(vessel, context.demo?.deployAtStart ?? false);
  const devices = openDevices(vessel, "control", await loadDrivers(devicesOf(vessel, "control")), clocks.nowMs);
  const desk = openDesk(context, "state/control", SLOW_TICK_MS);
  const peers = hearPeers(desk.bus, "control", clocks.nowMs);

  // The state is published from the tick, so it is a heartbeat of work done.
  const stopTicking = everyMs(SLOW_TICK_MS, (nowMs) => {
    stepControl(control, { frame: devices.frame, requests: desk.takeRequests(), peers: peers() }, nowMs);
    devices.write(control.outputs);
    desk.publish(
      { core: control, state: (time) => controlState(control, peers().safety, time), links: devices.health },
      nowMs,
    );
  });

  return {
    async stop() {
      stopTicking();
      devices.write(control.outputs.map(() => 0));
      await Promise.all([devices.close(), desk.bus.close()]);
    },
  };
};
