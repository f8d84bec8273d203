import { Duplex } from "node:stream";

export interface Bounds {
  /** Asked for each packet, since the limit depends on who has logged in. */
  maxPacketBytes(): number;
  /** Sent to the client and not yet taken by it. */
  maxBacklogBytes: number;
  /** Asked for each packet but an acknowledgement, whose pace the broker sets. */
  maySend(): boolean;
}

/** PUBACK, PUBREC, PUBREL and PUBCOMP. */
const ACKNOWLEDGEMENTS = [4, 5, 6, 7];

/** Follows MQTT's framing through a byte stream. Gives false as soon as a header announces too long a packet. */
export function packetGauge(
  maxPacketBytes: () => number,
  onPacket?: (type: number) => void,
): (chunk: Uint8Array) => boolean {
  let bodyLeft = 0;
  let headerBytes = 0;
  let length = 0;
  return (chunk) => {
    let at = 0;
    while (at < chunk.length) {
      if (bodyLeft > 0) {
        const skipped = Math.min(bodyLeft, chunk.length - at);
        bodyLeft -= skipped;
        at += skipped;
        continue;
      }
      // One byte of type, then the length in up to four bytes of seven bits, lowest first.
      const byte = chunk[at++] ?? 0;
      if (headerBytes === 0) onPacket?.(byte >> 4);
      if (++headerBytes === 1) continue;
      length += (byte & 0x7f) * 128 ** (headerBytes - 2);
      if (headerBytes > 5 || length > maxPacketBytes()) return false;
      if (byte < 0x80) [bodyLeft, headerBytes, length] = [length, 0, 0];
    }
    return true;
  };
}

/**
 * A client's connection as the broker sees it. Aedes makes a publisher wait for its slowest subscriber, so this stream
 * never pushes back: a client that falls too far behind is dropped, and gets the retained state when it returns.
 */
export function boundedConnection(socket: Duplex, bounds: Bounds): Duplex {
  let floods = false;
  const fits = packetGauge(bounds.maxPacketBytes, (type) => {
    floods ||= !ACKNOWLEDGEMENTS.includes(type) && !bounds.maySend();
  });
  const connection = new Duplex({
    writableHighWaterMark: 2 ** 30,
    allowHalfOpen: false,
    read: () => socket.resume(),
    writev(chunks, done) {
      if (socket.writableLength > bounds.maxBacklogBytes) return done(new Error("the client has stopped reading"));
      if (socket.writable) socket.write(Buffer.concat(chunks.map(({ chunk }) => chunk as Buffer)));
      done();
    },
    destroy(error, done) {
      // An orderly end lets a last packet, such as a refused login, reach the client.
      if (error) socket.destroy();
      else socket.end(() => socket.destroy());
      setTimeout(() => socket.destroy(), 1000).unref();
      done(error);
    },
  });
  socket.on("data", (chunk: Buffer) => {
    if (!fits(chunk)) connection.destroy(new Error("the client sent too long a packet"));
    else if (floods) connection.destroy(new Error("the client sent too many packets"));
    else if (!connection.push(chunk)) socket.pause();
  });
  socket.on("error", (error) => connection.destroy(error));
  socket.on("end", () => connection.push(null));
  socket.on("close", () => connection.push(null));
  return connection;
}
