import { isIPv4, type Server, type Socket } from "node:net";
import type { Duplex } from "node:stream";
import { InputError, messageOf } from "../input-error.js";

const MAX_CONNECTIONS = 500;

export interface Closable {
  close(): Promise<void>;
}

/** Takes one client's stream of MQTT packets. */
export type AcceptMqtt = (stream: Duplex) => void;

export function isLoopback(host: string): boolean {
  const address = host.replace(/^\[(.*)\]$/, "$1").replace(/^::ffff:/, "");
  return address === "localhost" || address === "::1" || (isIPv4(address) && address.startsWith("127."));
}

const LISTEN_FAULTS: Record<string, string> = {
  EADDRINUSE: "the port is in use. Stop the program that holds it, or choose another port",
  EACCES: "permission denied. Choose a port above 1023",
  EADDRNOTAVAIL: "this machine has no such address",
};

/** `setting` is the vessel file's key for the port. Closing also ends the open connections. */
export async function listen(server: Server, host: string, port: number, setting: string): Promise<Closable> {
  const sockets = new Set<Socket>();
  server.maxConnections = MAX_CONNECTIONS;
  server.on("connection", (socket) => {
    sockets.add(socket);
    socket.on("close", () => sockets.delete(socket));
  });
  try {
    await new Promise<void>((resolve, reject) => server.on("error", reject).listen(port, host, resolve));
  } catch (thrown) {
    const cause = LISTEN_FAULTS[(thrown as NodeJS.ErrnoException).code ?? ""] ?? messageOf(thrown);
    throw new InputError(`${setting}: cannot listen on ${host}:${port}: ${cause}.`);
  }
  return {
    close: () =>
      new Promise((resolve) => {
        server.close(() => resolve());
        for (const socket of sockets) socket.destroy();
      }),
  };
}
