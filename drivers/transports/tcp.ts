import { connect, type Socket } from "node:net";
import { bytesOf, type ByteSink, MAX_UNSENT_BYTES, REST_MS, retryDelayMs, type Transport } from "./transport.js";

const CONNECT_MS = 3000;
export const KEEP_ALIVE = { keepAlive: true, keepAliveInitialDelay: 5000 };

/** Writes unless the peer is absent or has stopped reading. */
export function sendOn(socket: Socket, bytes: Buffer): boolean {
  if (socket.readyState !== "open" || socket.destroyed) return false;
  if (socket.writableLength + bytes.length > MAX_UNSENT_BYTES) return false;
  socket.write(bytes);
  return true;
}

/** Keeps a connection open. A pulled cable closes nothing, so one that is silent for `silenceMs` is renewed (0: never). */
export function connectTcp(host: string, port: number, silenceMs: number, sink: ByteSink): Transport {
  let socket: Socket;
  let timer: NodeJS.Timeout | undefined;
  let failures = 0;
  let closed = false;

  function open(): void {
    let cause = "the device closed the connection";
    socket = connect({ host, port, timeout: silenceMs || CONNECT_MS, noDelay: true, ...KEEP_ALIVE });
    socket.on("connect", () => {
      socket.setTimeout(silenceMs);
      sink.opened?.();
    });
    socket.on("data", (chunk: Buffer) => {
      failures = 0;
      if (closed || sink.bytes(chunk, "")) return;
      socket.pause();
      clearTimeout(timer);
      timer = setTimeout(() => socket.resume(), REST_MS);
    });
    socket.on("timeout", () => {
      cause = `${socket.connecting ? "no answer" : "silent"} for ${(silenceMs || CONNECT_MS) / 1000} s`;
      socket.destroy();
    });
    socket.on("error", (error: NodeJS.ErrnoException) => {
      cause = error.code === "ECONNREFUSED" ? "connection refused" : (error.code ?? error.message);
    });
    socket.on("close", () => {
      if (closed) return;
      clearTimeout(timer);
      timer = setTimeout(open, retryDelayMs(failures++));
      sink.lost(`${host}:${port}: ${cause}`);
    });
  }

  open();
  return {
    send: (bytes) => sendOn(socket, bytesOf(bytes)),
    close() {
      closed = true;
      clearTimeout(timer);
      socket.destroy();
      return Promise.resolve();
    },
  };
}
