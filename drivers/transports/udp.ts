import { createSocket, type Socket } from "node:dgram";
import { type ByteSink, retryDelayMs, type Transport } from "./transport.js";

/** Listens for datagrams, and binds again when the port is taken or the address is not yet up. */
export function listenUdp(host: string, port: number, sink: ByteSink): Transport {
  let socket: Socket | undefined;
  let timer: NodeJS.Timeout | undefined;
  let failures = 0;

  function open(): void {
    const opened = createSocket(host.includes(":") ? "udp6" : "udp4");
    socket = opened;
    opened.on("listening", () => (failures = 0));
    opened.on("message", (datagram, sender) => {
      if (socket === opened) sink.bytes(datagram, `${sender.address}:${sender.port}`);
    });
    opened.on("error", (error: NodeJS.ErrnoException) => {
      if (socket !== opened) return;
      socket = undefined;
      opened.close();
      timer = setTimeout(open, retryDelayMs(failures++));
      const cause = error.code === "EADDRINUSE" ? "the port is in use" : (error.code ?? error.message);
      sink.lost(`cannot listen on ${host}:${port}: ${cause}`);
    });
    opened.bind(port, host);
  }

  open();
  return {
    close() {
      clearTimeout(timer);
      socket?.close();
      socket = undefined;
      return new Promise((resolve) => setImmediate(resolve));
    },
  };
}
