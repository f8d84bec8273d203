import type { OpenDevice } from "../../drivers/link.js";
import type { LinkHealth } from "../messages/payloads.js";
import { calibrator } from "../signals/calibration.js";
import { emptyFrame, type Frame } from "../signals/frame.js";
import { type Quality, type Sample, setUnknown, setValue } from "../signals/reading.js";
import type { Owner, Vessel } from "../vessel/schema.js";
import { deviceOutputs, devicesOf } from "../vessel/wiring.js";
import type { Polled } from "./pace.js";

/** A role's own devices, real or simulated, behind one input frame and one output frame. */
export interface Devices {
  frame: Frame;
  /** Those whose polls a tick may take over. */
  polled: Polled[];
  write(outputs: readonly number[]): void;
  health(): Record<string, LinkHealth>;
  close(): Promise<void>;
}

const RATE_WINDOW_MS = 5000;

/** Turns a rising count into a rate. Null until a whole window has passed. */
function rateMeter(startMs: number): (count: number, nowMs: number) => number | null {
  let last = { count: 0, atMs: startMs, rateHz: null as number | null };
  return (count, atMs) => {
    const elapsedMs = atMs - last.atMs;
    if (elapsedMs >= RATE_WINDOW_MS)
      last = { count, atMs, rateHz: Math.round((1e4 * (count - last.count)) / elapsedMs) / 10 };
    return last.rateHz;
  };
}

/** `resolved` rounds each value as it enters the frame, so that a core sees just what is recorded. */
export function openDevices(
  vessel: Vessel,
  owner: Owner,
  open: OpenDevice,
  nowMs: () => number,
  resolved = (value: number): number => value,
): Devices {
  const frame = emptyFrame(vessel, owner);
  const fill = (sample: Sample | undefined, value: number, quality: Quality): void => {
    if (!sample) return;
    if (quality === "good") setValue(sample, resolved(value));
    else setUnknown(sample, quality);
    sample.receivedMs = nowMs();
  };

  const polled: Polled[] = [];
  let [sensors, outputs] = [0, 0];
  const links = devicesOf(vessel, owner).map((device) => {
    const samples = frame.samples.slice(sensors, (sensors += device.signals.length));
    const firstOutput = outputs;
    const readBack = frame.readBack.slice(outputs, (outputs += deviceOutputs(device).length));
    const calibrators = device.signals.map(
      ({ measures, calibration }) => calibration && calibrator(measures, calibration),
    );
    const link = open(device, {
      report(signal, read, quality) {
        const calibrate = quality === "good" && calibrators[signal];
        const value = calibrate ? calibrate(read) : read;
        fill(samples[signal], value, calibrate && Number.isNaN(value) ? "out-of-range" : quality);
      },
      readBack: (output, value) => fill(readBack[output], value, "good"),
    });
    if (link.poll && "pollMs" in device) polled.push({ pollMs: device.pollMs, poll: link.poll.bind(link) });
    return { id: device.id, link, rate: rateMeter(nowMs()), from: firstOutput, to: outputs };
  });

  return {
    frame,
    polled,
    write(values) {
      for (const { link, from, to } of links)
        if (to > from) link.write(to - from === values.length ? values : values.slice(from, to));
    },
    health() {
      const health: Record<string, LinkHealth> = {};
      for (const { id, link, rate } of links) {
        const own = link.health();
        health[id] = { latencyMs: null, ...own, rateHz: rate(own.received, nowMs()) };
      }
      return health;
    },
    async close() {
      await Promise.all(links.map(({ link }) => link.close()));
    },
  };
}
