import type { Server, Socket } from "node:net";
import type { Duplex } from "node:stream";
import { InputError, messageOf } from "../input-error.js";
import { bareHost, isLoopback } from "../messages/addresses.js";

export { isLoopback };

export const MAX_CONNECTIONS = 500;
/** Other machines cannot take the room of the roles, nor one machine that of all the others. */
const MAX_REMOTE_CONNECTIONS = { inAll: 400, ofAnAddress: 64 };
const KEEP_ALIVE_MS = 30_000;

export interface Closable {
  close(): Promise<void>;
}

/** The far end of a connection. */
export interface Peer {
  address: string;
  /** It is on this machine. */
  local: boolean;
  encrypted: boolean;
  via: "mqtt" | "websocket" | "api";
}

/** Takes one client's stream of MQTT packets. */
export type AcceptMqtt = (stream: Duplex, peer: Peer) => void;

function isLocal({ remoteAddress, localAddress }: Socket): boolean {
  return remoteAddress !== undefined && (isLoopback(remoteAddress) || remoteAddress === localAddress);
}

export function peerOf(socket: Socket, via: Peer["via"]): Peer {
  return {
    address: bareHost(socket.remoteAddress ?? ""),
    local: isLocal(socket),
    encrypted: "encrypted" in socket,
    via,
  };
}

export function isCrowdedOut(newcomer: Socket, open: Iterable<Socket>): boolean {
  if (isLocal(newcomer)) return false;
  const remote = [...open].filter((socket) => !isLocal(socket));
  const alike = remote.filter(({ remoteAddress }) => remoteAddress === newcomer.remoteAddress);
  return remote.length >= MAX_REMOTE_CONNECTIONS.inAll || alike.length >= MAX_REMOTE_CONNECTIONS.ofAnAddress;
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
    if (isCrowdedOut(socket, sockets)) return void socket.destroy();
    // A station that lost its power closes nothing, and would keep its place for ever.
    sockets.add(socket.setKeepAlive(true, KEEP_ALIVE_MS));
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
