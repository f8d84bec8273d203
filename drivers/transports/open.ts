import type { LineSettings } from "../../src/vessel/line-schema.js";
import { USUAL_SYSTEM_ID, withIec450 } from "./iec61162-450.js";
import { openSerial } from "./serial.js";
import { serveTcp } from "./tcp-server.js";
import { connectTcp } from "./tcp.js";
import type { ByteSink, Transport } from "./transport.js";
import { openUdp } from "./udp.js";

export type ByteLink = Transport;

/**
 * Opens a two-way link that returns by itself after any loss. The sink is never called before this returns.
 * A TCP connection that is silent for `silenceMs` is renewed; without it, silence is no fault.
 */
export function openByteLink(settings: LineSettings & { silenceMs?: number }, sink: ByteSink): ByteLink {
  const { host = "127.0.0.1", port = 0 } = settings;
  switch (settings.transport) {
    case "serial":
      return openSerial(settings, sink);
    case "tcp":
      return connectTcp(host, port, settings.silenceMs ?? 0, sink);
    case "tcp-server":
      return serveTcp(host, port, sink);
    case "udp":
      if (settings.framing !== "iec61162-450") return openUdp(settings, sink);
      return withIec450((inner) => openUdp(settings, inner), settings.systemId ?? USUAL_SYSTEM_ID, sink);
  }
}
