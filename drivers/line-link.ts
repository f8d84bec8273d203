import type { GillDevice, NmeaDevice } from "../src/vessel/device-schema.js";
import type { DeviceLink, DevicePort } from "./link.js";
import { LineDecoder } from "./nmea0183/decoder.js";
import { routeReadings } from "./nmea0183/routing.js";
import { SenderLines } from "./nmea0183/senders.js";
import { ByteBudget } from "./transports/budget.js";
import { openByteLink } from "./transports/open.js";
import type { ByteSink } from "./transports/transport.js";

const LEAST_SILENCE_MS = 3000;

/** Opens an NMEA 0183 or Gill device. What is not a valid reading reports nothing, so the core ages the last one. */
export function openLineDevice(device: NmeaDevice | GillDevice, port: DevicePort): DeviceLink {
  const silenceMs = Math.max(LEAST_SILENCE_MS, ...device.signals.map(({ staleMs }) => staleMs ?? 0));
  const checksums = device.protocol === "nmea0183" ? device.checksum : "required";
  const decoder = new LineDecoder(routeReadings(device, port), checksums);
  const budget = new ByteBudget();
  let heardMs = -Infinity;
  let errors = 0;
  let lastFault: string | null = null;

  function fault(cause: string): void {
    errors++;
    lastFault = cause;
  }

  const lines = new SenderLines(
    device.transport === "udp",
    (text, start, end, overlong) => {
      const reason = decoder.decode(text, start, end, overlong);
      if (reason) fault(reason);
    },
    () => fault("cut-off"),
  );

  const sink: ByteSink = {
    bytes(chunk, sender) {
      const nowMs = performance.now();
      const admitted = budget.admit(chunk.length, nowMs);
      if (admitted < chunk.length) {
        lines.drop(sender);
        fault("flooding: input dropped");
      }
      // Of a chunk that does not fit, the newest part is kept.
      const framesBefore = decoder.tally.frames;
      if (admitted > 0) lines.push(chunk.toString("latin1", chunk.length - admitted), sender, nowMs);
      if (decoder.tally.frames > framesBefore) heardMs = nowMs;
      return !budget.swamped;
    },
    lost(cause) {
      lines.drop("");
      heardMs = -Infinity;
      fault(cause);
    },
    fault,
  };

  const transport = openByteLink({ ...device, silenceMs }, sink);

  return {
    write() {
      // These devices have no outputs.
    },
    health: () => ({ up: performance.now() - heardMs < silenceMs, received: decoder.tally.frames, errors, lastFault }),
    close() {
      heardMs = -Infinity;
      return transport.close();
    },
  };
}
