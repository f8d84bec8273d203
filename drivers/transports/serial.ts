import type { SerialPort } from "serialport";
import { messageOf } from "../../src/input-error.js";
import type { LineSettings } from "../../src/vessel/line-schema.js";
import { bytesOf, type ByteSink, REST_MS, retryDelayMs, type Transport } from "./transport.js";

/** A pulled adapter can read as an endless end of file, so an open port is asked this often whether it is there. */
const PRESENCE_MS = 250;
const LEAST_UNSENT_BYTES = 1024;

const CAUSES: [RegExp, string][] = [
  [/No such file/, "no such port. Is it plugged in?"],
  [/Permission denied/, "permission denied. Add this user to the group dialout."],
  [/lock port|busy/, "another program has the port"],
  [/Inappropriate ioctl/, "this is not a serial port"],
];

/** Keeps a serial port open through unplugging and return. The native addon is loaded only here. */
export function openSerial(settings: LineSettings, sink: ByteSink): Transport {
  const { path = "", baud = 4800, parity = "none", stopBits = 1 } = settings;
  const maxUnsentBytes = Math.max(LEAST_UNSENT_BYTES, baud / 10);
  let port: SerialPort | undefined;
  let retry: NodeJS.Timeout | undefined;
  let presence: NodeJS.Timeout | undefined;
  let failures = 0;
  let closed = false;

  function release(): Promise<void> {
    const held = port;
    port = undefined;
    clearInterval(presence);
    return new Promise((resolve) => (held?.isOpen ? held.close(() => resolve()) : resolve()));
  }

  function lose(cause: string): void {
    if (closed) return;
    void release();
    retry = setTimeout(() => (opening = open()), retryDelayMs(failures++));
    sink.lost(`${path}: ${CAUSES.find(([pattern]) => pattern.test(cause))?.[1] ?? cause}`);
  }

  function listen(opened: SerialPort): void {
    const gone = (): void => {
      if (port === opened) lose("the port was unplugged");
    };
    opened.on("error", gone).on("close", gone);
    opened.on("data", (chunk: Buffer) => {
      failures = 0;
      if (closed || port !== opened || sink.bytes(chunk, "")) return;
      opened.pause();
      setTimeout(() => opened.resume(), REST_MS).unref();
    });
    presence = setInterval(() => void opened.port?.getBaudRate().catch(gone), PRESENCE_MS);
  }

  async function open(): Promise<void> {
    try {
      const { SerialPort } = await import("serialport");
      if (closed) return;
      const opened = new SerialPort({ path, baudRate: baud, parity, stopBits, autoOpen: false });
      await new Promise<void>((resolve, reject) => opened.open((error) => (error ? reject(error) : resolve())));
      port = opened;
      listen(opened);
    } catch (thrown) {
      return lose(messageOf(thrown));
    }
    if (!closed) sink.opened?.();
  }

  let opening = open();
  return {
    send(bytes) {
      if (closed || !port?.isOpen || port.writableLength > maxUnsentBytes) return false;
      port.write(bytesOf(bytes));
      return true;
    },
    async close() {
      closed = true;
      clearTimeout(retry);
      await opening;
      await release();
    },
  };
}
