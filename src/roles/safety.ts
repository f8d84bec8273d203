import { loadDrivers } from "../../drivers/open.js";
import { messageOf } from "../input-error.js";
import { safetyState } from "../messages/safety-state.js";
import { toRecordedResolution } from "../recording/ticks-changes.js";
import { safetyView } from "../recording/ticks-decisions.js";
import { Recorder } from "../recording/ticks.js";
import { createSafety, latchesOf, stepSafety } from "../safety/system.js";
import { devicesOf } from "../vessel/wiring.js";
import type { StartRole } from "./context.js";
import { openDesk, type Tidings } from "./desk.js";
import { openDevices } from "./devices.js";
import { allSecured, openHold } from "./hold.js";
import { openLatchFile } from "./latch-file.js";
import { afterWrites, clocks, PolledPace } from "./pace.js";

export const start: StartRole = async (context) => {
  const { vessel, log } = context;
  const unitIds = vessel.units.map(({ id }) => id);
  const latchFile = await openLatchFile(context.dataDir, unitIds, clocks.wallMs(), context.vesselHash);
  if (latchFile.fault) log.error(`${latchFile.fault}. Every unit starts latched.`);
  const { latches, loadingCondition } = latchFile;
  const safety = createSafety(vessel, latches, loadingCondition);
  const recorder = new Recorder(context, "safety", { latches, loadingCondition }, safetyView(safety));
  const drivers = await loadDrivers(devicesOf(vessel, "safety"));
  const pace = new PolledPace(vessel.settings.tickMs);
  const devices = openDevices(vessel, "safety", drivers, pace.nowMs, toRecordedResolution);
  const hold = openHold(context, safety);
  const desk = openDesk(context, "state/safety", vessel.settings.tickMs, recorder, hold.forbids);
  const tidings: Tidings = {
    core: safety,
    state: (time) => safetyState(safety, time),
    links: () => ({ ...devices.health(), "latch-file": latchFile.health() }),
  };

  let controlHeardMs = -Infinity;
  desk.bus.subscribe("state/control", (_, payload, { retained }) => {
    if (!retained && payload) controlHeardMs = pace.nowMs();
  });

  async function dropOutputs(): Promise<void> {
    pace.stop();
    devices.write(safety.outputs.map(() => 0));
    await devices.close();
  }

  pace.start(devices.polled, (nowMs) => {
    const { frame } = devices;
    const requests = desk.takeRequests();
    const wallMs = clocks.wallMs();
    try {
      stepSafety(safety, { frame, requests, controlHeardMs, wallMs }, nowMs);
    } catch (thrown) {
      log.fatal(`the safety core failed, and every output is dropped: ${messageOf(thrown)}`);
      // The latch file stays marked as in use, so the next process comes up latched.
      void dropOutputs()
        .then(() => recorder.close())
        .finally(() => process.exit(1));
      return;
    }
    // Outputs first. The disk and the broker come after, and neither is waited for.
    devices.write(safety.outputs);
    afterWrites(() => {
      if (safety.events.length > 0) latchFile.save(latchesOf(safety), false, safety.loading.id);
      tidings.changed = safety.causesChanged;
      desk.publish(tidings, nowMs);
      hold.tell();
      recorder.tick({ nowMs, wallMs, frame, requests, heard: { controlHeardMs } });
      context.ticked?.();
    });
  });

  return {
    async stop() {
      await dropOutputs();
      latchFile.save(latchesOf(safety), true, safety.loading.id, allSecured(safety));
      await Promise.all([latchFile.flush(), desk.bus.close(), recorder.close()]);
    },
  };
};
