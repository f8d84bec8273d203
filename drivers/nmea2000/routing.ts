import type { Nmea2000Device } from "../../src/vessel/device-schema.js";
import type { DevicePort } from "../link.js";
import type { ReadingSink } from "../nmea0183/message.js";

/** Longer than the slowest usual period of wind and motion, and shorter than it takes a reading to go stale. */
export const HAND_OVER_MS = 1500;

/**
 * Hands each reading to the signals that ask for it. A bus often has several senders of one quantity, and a mixture
 * of them would jump about, so a signal stays with the first that it hears until that one falls silent.
 */
export function routeFrames(device: Nmea2000Device, port: DevicePort, nowMs: () => number): ReadingSink {
  const routes = device.signals.map(({ measures, from, source, instance }, index) => ({
    index,
    reading: from ?? measures,
    source: source?.toString(),
    instance: instance?.toString(),
    sender: "",
    heardMs: -Infinity,
  }));
  return {
    reading(signal, value, { source, message, transducer }) {
      for (const route of routes) {
        if (route.reading !== signal || (route.source ?? source) !== source) continue;
        if (route.instance !== undefined && route.instance !== transducer.slice(1)) continue;
        const sender = `${source} ${message} ${transducer}`;
        if (sender !== route.sender && nowMs() - route.heardMs < HAND_OVER_MS) continue;
        route.sender = sender;
        route.heardMs = nowMs();
        port.report(route.index, value, "good");
      }
    },
  };
}
