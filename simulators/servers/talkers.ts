import { createSocket, type Socket as UdpSocket } from "node:dgram";
import { once } from "node:events";
import { createServer, isIPv6, type Socket } from "node:net";
import type { Nmea2000Device } from "../../src/vessel/device-schema.js";
import type { GillDevice, NmeaDevice } from "../../src/vessel/schema.js";
import type { Instrument } from "../instrument.js";
import { listen, type Listener, LOOPBACK } from "./listen.js";
import { nmea2000Encoder } from "./nmea2000.js";
import { gillEncoder, nmeaEncoder } from "./sentences.js";

const MAX_UNSENT_BYTES = 16_384;

/** Sends lines to whoever listens. Like a real instrument, it drops what cannot be sent at once. */
export interface Talker extends Listener {
  /** False if anything was dropped. */
  send(text: string | Buffer): boolean;
}

export async function tcpTalker(host: string, port: number, what: string): Promise<Talker> {
  const clients = new Set<Socket>();
  const server = createServer({ noDelay: true }, (socket) => {
    clients.add(socket);
    socket.on("close", () => clients.delete(socket)).resume();
  });
  const send = (text: string | Buffer): boolean => {
    const ready = [...clients].filter((socket) => socket.writable && socket.writableLength < MAX_UNSENT_BYTES);
    for (const socket of ready) socket.write(text);
    return ready.length === clients.size;
  };
  return { ...(await listen(server, host, port, what)), send };
}

async function boundSocket(host: string): Promise<UdpSocket> {
  const socket = createSocket(isIPv6(host) ? "udp6" : "udp4");
  await once(socket.bind(0, isIPv6(host) ? host : LOOPBACK), "listening");
  // Nobody need be listening.
  return socket.on("error", () => undefined);
}

export async function freeUdpPort(host: string): Promise<number> {
  const probe = await boundSocket(host);
  const { port } = probe.address();
  await once(probe.close(), "close");
  return port;
}

/** The controller listens at `port`. For port 0, one is found that is free for it. */
export async function udpTalker(host: string, wantedPort: number): Promise<Talker> {
  const socket = await boundSocket(host);
  const closed = (each: UdpSocket): Promise<void> => new Promise((resolve) => each.close(resolve));
  const port = wantedPort || (await freeUdpPort(host));
  const send = (text: string | Buffer): boolean => {
    if (socket.getSendQueueSize() >= MAX_UNSENT_BYTES) return false;
    socket.send(text, port, host, () => undefined);
    return true;
  };
  return { port, send, close: () => closed(socket) };
}

/** Hands each of an instrument's samples to `send`, in the device's own protocol. */
export function speak(
  device: NmeaDevice | GillDevice | Nmea2000Device,
  instrument: Instrument,
  send: (text: string | Buffer) => void,
): void {
  const encode =
    device.protocol === "nmea2000"
      ? nmea2000Encoder(device)
      : device.protocol === "gill"
        ? gillEncoder(device)
        : nmeaEncoder(device);
  const readings = device.signals.map(() => NaN);
  instrument.open({
    report: (signal, value) => {
      readings[signal] = value;
      if (signal === readings.length - 1) send(encode(readings));
    },
    readBack: () => undefined,
  });
}
