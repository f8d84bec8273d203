import type { Nmea2000Device } from "../../src/vessel/device-schema.js";
import type { DeviceLink, DevicePort } from "../link.js";
import { openByteLink } from "../transports/open.js";
import { GatewayInput } from "./gateway.js";
import { loadFieldReader } from "./library.js";
import { RECEIVE_ALL } from "./ngt.js";
import { routeFrames } from "./routing.js";

const LEAST_SILENCE_MS = 3000;
const ASK_EVERY_MS = 1000;
/** An NGT-1 that restarts goes back to its own list of PGNs, and does not say so. */
const REMIND_EVERY_MS = 20_000;

// With the driver, before the role starts to keep time.
loadFieldReader();

/** Opens an NMEA 2000 gateway. It only listens to the bus: it claims no address and sends nothing on it. */
export function openNmea2000Device(device: Nmea2000Device, port: DevicePort): DeviceLink {
  const nowMs = (): number => performance.now();
  const silenceMs = Math.max(LEAST_SILENCE_MS, ...device.signals.map(({ staleMs }) => staleMs ?? 0));
  const input = new GatewayInput(device.gateway, routeFrames(device, port, nowMs), nowMs);
  const transport = openByteLink({ ...device, silenceMs }, input);
  const up = (): boolean => nowMs() - input.heardMs < silenceMs;

  let heededMs = -Infinity;
  function askForAll(): void {
    if (up() && nowMs() - heededMs < REMIND_EVERY_MS) return;
    transport.send(RECEIVE_ALL);
    heededMs = up() ? nowMs() : -Infinity;
  }
  const timer = device.gateway === "ngt-1" ? setInterval(askForAll, ASK_EVERY_MS) : undefined;

  return {
    write() {
      // A gateway has no outputs.
    },
    health: () => ({ up: up(), received: input.received, errors: input.errors, lastFault: input.lastFault }),
    close() {
      clearInterval(timer);
      input.heardMs = -Infinity;
      return transport.close();
    },
  };
}
