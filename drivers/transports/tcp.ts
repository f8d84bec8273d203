import { connect, type Socket } from "node:net";
import { type ByteSink, retryDelayMs, type Transport } from "./transport.js";

const REST_MS = 50;

/** Keeps a connection open. A pulled cable closes nothing, so one that is silent for `silenceMs` is renewed. */
export function connectTcp(host: string, port: number, silenceMs: number, sink: ByteSink): Transport {
  let socket: Socket;
  let timer: NodeJS.Timeout | undefined;
  let failures = 0;
  let closed = false;

  function open(): void {
    let cause = "the device closed the connection";
    socket = connect({ host, port, timeout: silenceMs });
    socket.on("data", (chunk: Buffer) => {
      failures = 0;
      if (closed || sink.bytes(chunk, "")) return;
      socket.pause();
      clearTimeout(timer);
      timer = setTimeout(() => socket.resume(), REST_MS);
    });
    socket.on("timeout", () => {
      cause = `${socket.connecting ? "no answer" : "silent"} for ${silenceMs / 1000} s`;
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
    close() {
      closed = true;
      clearTimeout(timer);
      socket.destroy();
      return Promise.resolve();
    },
  };
}
