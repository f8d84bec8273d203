import { createServer, type Socket } from "node:net";
import { KEEP_ALIVE, sendOn } from "./tcp.js";
import { bytesOf, type ByteSink, listenFault, REST_MS, retryDelayMs, type Transport } from "./transport.js";

const MAX_CLIENTS = 16;

/** Hears every client and sends to all of them. A client that has stopped reading is cut off. */
export function serveTcp(host: string, port: number, sink: ByteSink): Transport {
  const clients = new Set<Socket>();
  let timer: NodeJS.Timeout | undefined;
  let failures = 0;
  let closed = false;

  const server = createServer({ noDelay: true, ...KEEP_ALIVE }, (socket) => {
    const sender = `${socket.remoteAddress}:${socket.remotePort}`;
    clients.add(socket);
    socket.on("error", () => socket.destroy());
    socket.on("close", () => clients.delete(socket));
    socket.on("data", (chunk: Buffer) => {
      if (closed || sink.bytes(chunk, sender)) return;
      socket.pause();
      setTimeout(() => socket.resume(), REST_MS).unref();
    });
    sink.opened?.();
  });
  server.maxConnections = MAX_CLIENTS;
  server.on("drop", () => sink.fault?.(`a client was refused: ${MAX_CLIENTS} are connected`));
  server.on("listening", () => {
    failures = 0;
    if (closed) server.close();
    else sink.opened?.();
  });
  server.on("error", (error) => {
    if (closed) return;
    if (server.listening) return sink.fault?.(error.message);
    timer = setTimeout(() => server.listen(port, host), retryDelayMs(failures++));
    sink.lost(listenFault(host, port, error));
  });
  server.listen(port, host);

  return {
    send(bytes) {
      let sent = false;
      for (const socket of clients) {
        if (sendOn(socket, bytesOf(bytes))) sent = true;
        else if (socket.writable) {
          socket.destroy();
          sink.fault?.("a client that does not read was cut off");
        }
      }
      return sent;
    },
    close() {
      closed = true;
      clearTimeout(timer);
      for (const socket of clients) socket.destroy();
      return new Promise((resolve) => server.close(() => resolve()));
    },
  };
}
