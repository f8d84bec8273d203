import type { LinkHealth } from "../src/messages/payloads.js";
import type { Quality } from "../src/signals/reading.js";
import type { Device } from "../src/vessel/schema.js";

/** Where a driver puts what it reads. Indexes are those of the device's `signals` and `outputs` in the vessel file. */
export interface DevicePort {
  /** A fresh sample. A silent device reports nothing, and the core ages its readings. */
  report(signal: number, value: number, quality: Quality): void;
  /** What the device says an output now holds. */
  readBack(output: number, value: number): void;
}

/** An open device. It polls or listens, and reconnects, by itself. No method throws or blocks. */
export interface DeviceLink {
  /**
   * Sends a value for every output of the device. Only the newest call waits to be sent, each is sent at most once,
   * and one that has waited longer than the device's time-out is dropped: outputs never move on an old decision.
   */
  write(values: readonly number[]): void;
  /**
   * Polls at once, and calls back when every signal has been asked for and answered, which may be never. From the first
   * call on, the caller sets the pace in place of the link's own timer. Only a device with a line to itself has this.
   */
  poll?(answered: () => void): void;
  health(): LinkHealth;
  /** Sends a waiting write if it can, then lets go of the device. Always settles. */
  close(): Promise<void>;
}

/** Real drivers and the simulator in simulated time both stand behind this. */
export type OpenDevice = (device: Device, port: DevicePort) => DeviceLink;
