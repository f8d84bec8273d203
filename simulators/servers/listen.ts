import { type AddressInfo, isIPv4, type Server, type Socket } from "node:net";
import { InputError } from "../../src/input-error.js";

export const LOOPBACK = "127.0.0.1";
const MAX_CLIENTS = 256;

export interface Listener {
  port: number;
  close(): Promise<void>;
}

/** The loopback address that a host stands for, if it stands for one. Nothing is looked up. */
export function loopbackAddress(host: string): string | undefined {
  if (host.toLowerCase() === "localhost") return LOOPBACK;
  return host === "::1" || (isIPv4(host) && host.startsWith("127.")) ? host : undefined;
}

/** Listens for a bounded number of clients. Closing cuts them off, so a frozen one cannot hold it open. */
export function listen(server: Server, host: string, port: number, what: string): Promise<Listener> {
  const sockets = new Set<Socket>();
  server.maxConnections = MAX_CLIENTS;
  server.on("connection", (socket) => {
    sockets.add(socket);
    socket.on("error", () => socket.destroy()).on("close", () => sockets.delete(socket));
  });
  const close = (): Promise<void> =>
    new Promise((resolve) => {
      server.close(() => resolve());
      for (const socket of sockets) socket.destroy();
    });
  return new Promise((resolve, reject) => {
    server.on("error", (error: NodeJS.ErrnoException) => {
      const cause =
        error.code === "EADDRINUSE"
          ? "is in use. Stop what holds it, or choose another port."
          : `cannot be opened (${error.code ?? error.message}). Choose a free port above 1023.`;
      reject(new InputError(`${what}: ${host}:${port} ${cause}`));
    });
    server.listen(port, host, () => resolve({ port: (server.address() as AddressInfo).port, close }));
  });
}
