import { createSocket, type Socket } from "node:dgram";
import { isLoopback } from "../../src/messages/addresses.js";
import { isMulticast, type LineSettings } from "../../src/vessel/line-schema.js";
import { bytesOf, type ByteSink, listenFault, retryDelayMs, type Transport } from "./transport.js";

const MAX_UNSENT_DATAGRAMS = 256;
const USUAL_TTL = 64;

/** A link that names only where it sends has a socket on loopback if that is where it sends. */
function ownAddress({ host, sendTo }: LineSettings): string {
  if (host) return host;
  const peer = sendTo?.host ?? "127.0.0.1";
  if (peer.includes(":")) return isLoopback(peer) ? "::1" : "::";
  return isLoopback(peer) ? "127.0.0.1" : "0.0.0.0";
}

/** Hears and sends datagrams, and binds again when the port is taken or the address is not yet up. */
export function openUdp(settings: LineSettings, sink: ByteSink): Transport {
  const { port = 0, group } = settings;
  const host = ownAddress(settings);
  const target = settings.sendTo ?? (group ? { host: group, port } : undefined);
  let socket: Socket | undefined;
  let bound = false;
  let unsent = 0;
  let timer: NodeJS.Timeout | undefined;
  let failures = 0;

  function configure(opened: Socket): void {
    if (group) opened.addMembership(group, host);
    if (!target) return;
    if (!isMulticast(target.host)) return opened.setBroadcast(!isLoopback(host));
    opened.setMulticastInterface(host);
    opened.setMulticastTTL(settings.ttl ?? (isLoopback(host) ? 0 : USUAL_TTL));
  }

  function open(): void {
    const opened = createSocket({ type: host.includes(":") ? "udp6" : "udp4", reuseAddr: group !== undefined });
    socket = opened;
    opened.on("listening", () => {
      try {
        configure(opened);
      } catch (thrown) {
        return void opened.emit("error", thrown);
      }
      failures = 0;
      bound = true;
      sink.opened?.();
    });
    opened.on("message", (datagram, sender) => {
      if (socket === opened && port !== 0) sink.bytes(datagram, `${sender.address}:${sender.port}`);
    });
    opened.on("error", (error) => {
      if (socket !== opened) return;
      socket = undefined;
      bound = false;
      opened.close();
      timer = setTimeout(open, retryDelayMs(failures++));
      sink.lost(listenFault(host, port, error));
    });
    opened.bind(port, group ?? host);
  }

  open();
  return {
    send(bytes) {
      if (!socket || !bound || !target || unsent >= MAX_UNSENT_DATAGRAMS) return false;
      unsent++;
      socket.send(bytesOf(bytes), target.port, target.host, (error) => {
        unsent--;
        if (error && socket) sink.fault?.(`cannot send to ${target.host}:${target.port}: ${error.message}`);
      });
      return true;
    },
    close() {
      clearTimeout(timer);
      socket?.close();
      socket = undefined;
      return new Promise((resolve) => setImmediate(resolve));
    },
  };
}
