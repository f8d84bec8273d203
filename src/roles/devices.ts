import type { OpenDevice } from "../../drivers/link.js";
import type { LinkHealth } from "../messages/payloads.js";
import { emptyFrame, type Frame } from "../signals/frame.js";
import { type Quality, type Sample, setUnknown, setValue } from "../signals/reading.js";
import type { Owner, Vessel } from "../vessel/schema.js";
import { deviceOutputs, devicesOf } from "../vessel/wiring.js";

/** A role's own devices, real or simulated, behind one input frame and one output frame. */
export interface Devices {
  frame: Frame;
  write(outputs: readonly number[]): void;
  health(): Record<string, LinkHealth>;
  close(): Promise<void>;
}

export function openDevices(vessel: Vessel, owner: Owner, open: OpenDevice, nowMs: () => number): Devices {
  const frame = emptyFrame(vessel, owner);
  const fill = (sample: Sample | undefined, value: number, quality: Quality): void => {
    if (!sample) return;
    if (quality === "good") setValue(sample, value);
    else setUnknown(sample, quality);
    sample.receivedMs = nowMs();
  };

  let [sensors, outputs] = [0, 0];
  const links = devicesOf(vessel, owner).map((device) => {
    const samples = frame.samples.slice(sensors, (sensors += device.signals.length));
    const firstOutput = outputs;
    const readBack = frame.readBack.slice(outputs, (outputs += deviceOutputs(device).length));
    const link = open(device, {
      report: (signal, value, quality) => fill(samples[signal], value, quality),
      readBack: (output, value) => fill(readBack[output], value, "good"),
    });
    return { id: device.id, link, from: firstOutput, to: outputs };
  });

  return {
    frame,
    write(values) {
      for (const { link, from, to } of links)
        if (to > from) link.write(to - from === values.length ? values : values.slice(from, to));
    },
    health() {
      const health: Record<string, LinkHealth> = {};
      for (const { id, link } of links) health[id] = link.health();
      return health;
    },
    async close() {
      await Promise.all(links.map(({ link }) => link.close()));
    },
  };
}
