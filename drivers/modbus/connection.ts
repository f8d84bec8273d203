import { once } from "node:events";
import { connect } from "node:net";
import { messageOf } from "../../src/input-error.js";
import { dataBytes, type Span } from "../../src/vessel/modbus-groups.js";
import { ModbusClient } from "./library.js";

/** A read, or a write when it has `words`. A bit is a word of 0 or 1. */
export interface Request extends Span {
  unitId: number;
  timeoutMs: number;
  words?: number[];
}

/** The device answered, but with an exception. The connection is still in step. */
export class ModbusException extends Error {
  override name = "ModbusException";

  constructor(
    readonly code: number,
    message: string,
  ) {
    super(message);
  }
}

/** A device on a serial line gave no sound reply. The line can still carry requests to the others. */
export class MissedReply extends Error {
  override name = "MissedReply";
}

/** Whether the device itself spoke. In exceptions 10 and 11, a gateway says that its device is silent. */
export function deviceAnswered(thrown: unknown): boolean {
  return thrown instanceof ModbusException && thrown.code !== 10 && thrown.code !== 11;
}

/** Takes one request at a time. After any failure but a ModbusException or a MissedReply it must be destroyed. */
export interface Connection {
  /** The words read; none for a write. Always settles within the request's time-out. */
  exchange(request: Request): Promise<number[]>;
  destroy(): void;
}

/** Makes a connection, which ends when `signal` aborts. Always settles. */
export type Connect = (signal: AbortSignal) => Promise<Connection>;

const READERS = {
  coil: "readCoils",
  discrete: "readDiscreteInputs",
  holding: "readHoldingRegisters",
  input: "readInputRegisters",
} as const;

async function read(client: ModbusClient, { table, address, count }: Span): Promise<number[]> {
  const { data, buffer } = await client[READERS[table]](address, count);
  const expectedBytes = dataBytes({ table, address, count });
  if (buffer.length !== expectedBytes) throw new Error(`the reply holds ${buffer.length} bytes, not ${expectedBytes}`);
  return data.slice(0, count).map(Number);
}

/** modbus-serial does not check that the echo is that of the write. */
async function write(client: ModbusClient, { table, address }: Span, words: number[]): Promise<number[]> {
  const [first = 0] = words;
  let echo: { address: number; length?: number };
  if (words.length === 1) {
    echo = await (table === "coil" ? client.writeCoil(address, first === 1) : client.writeRegister(address, first));
  } else {
    echo = await (table === "coil"
      ? client.writeCoils(address, words.map(Boolean))
      : client.writeRegisters(address, words));
  }
  if (echo.address !== address || (echo.length ?? 1) !== words.length) throw new Error("the echo is of another write");
  return [];
}

function asError(thrown: unknown): Error {
  const { modbusCode } = thrown as { modbusCode?: number };
  return modbusCode === undefined ? new Error(messageOf(thrown)) : new ModbusException(modbusCode, messageOf(thrown));
}

/** The socket is ours, because modbus-serial neither reports its loss nor settles what was pending on it. */
export async function connectTcp(
  address: { host: string; port: number },
  timeoutMs: number,
  signal: AbortSignal,
): Promise<Connection> {
  const socket = connect({ host: address.host, port: address.port, noDelay: true });
  const abort = (): void => void socket.destroy(new Error("the link was closed"));
  let lost: Error | undefined;
  let failPending: ((error: Error) => void) | undefined;
  const lose = (error: Error): void => {
    lost ??= error;
    failPending?.(lost);
  };
  signal.addEventListener("abort", abort);
  socket.on("error", lose);
  socket.on("close", () => {
    signal.removeEventListener("abort", abort);
    lose(new Error("the device closed the connection"));
  });

  const connecting = setTimeout(() => socket.destroy(new Error(`no connection within ${timeoutMs} ms`)), timeoutMs);
  await once(socket, "connect").finally(() => clearTimeout(connecting));
  const client = new ModbusClient();
  await client.linkTCP(socket, { port: address.port });

  return {
    exchange(request) {
      let deadline: NodeJS.Timeout | undefined;
      return new Promise<number[]>((resolve, reject) => {
        if (lost) return reject(lost);
        failPending = reject;
        deadline = setTimeout(() => lose(new Error(`no reply within ${request.timeoutMs} ms`)), request.timeoutMs);
        client.setID(request.unitId);
        const reply = request.words ? write(client, request, request.words) : read(client, request);
        reply.then(resolve, (thrown: unknown) => reject(asError(thrown)));
      }).finally(() => clearTimeout(deadline));
    },
    destroy: () => void socket.destroy(),
  };
}
