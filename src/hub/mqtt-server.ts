import { createServer, type Server } from "node:net";
import { createServer as createTlsServer } from "node:tls";
import type { KeyPair } from "./certificate.js";
import { peerOf, type AcceptMqtt } from "./listen.js";

const TLS_HANDSHAKE = 0x16;
const GREETING_WITHIN_MS = 10_000;

/** With a certificate the port speaks TLS. A client on this machine may do without, and is told by its first byte. */
export function mqttServer(accept: AcceptMqtt, pair: KeyPair | undefined): Server {
  if (!pair) return createServer({ noDelay: true }, (socket) => accept(socket, peerOf(socket, "mqtt")));
  const secure = createTlsServer({ ...pair, handshakeTimeout: GREETING_WITHIN_MS }, (socket) =>
    accept(socket, peerOf(socket, "mqtt")),
  );
  secure.on("tlsClientError", (_error, socket) => socket.destroy());
  return createServer({ noDelay: true }, (socket) => {
    socket.on("error", () => socket.destroy());
    socket.setTimeout(GREETING_WITHIN_MS, () => socket.destroy());
    socket.once("data", (first: Buffer) => {
      socket.setTimeout(0).pause().unshift(first);
      const peer = peerOf(socket, "mqtt");
      if (first[0] === TLS_HANDSHAKE || !peer.local) secure.emit("connection", socket);
      else accept(socket, peer);
    });
  });
}
