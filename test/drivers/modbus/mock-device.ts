import { once } from "node:events";
import { createServer } from "node:net";
import { onTestFinished, vi } from "vitest";
import { openModbusDevice } from "../../../drivers/modbus/link.js";
import { deviceSchema } from "../../../src/vessel/device-schema.js";

export const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 5 });

export function frame(id, pdu) {
  return Buffer.from([id >> 8, id & 255, 0, 0, 0, pdu.length + 1, 1, ...pdu]);
}

export const registersReply = (request, words) =>
  frame(request.id, [request.code, 2 * words.length, ...words.flatMap((word) => [word >> 8, word & 255])]);

export const exceptionReply = (request, code) => frame(request.id, [request.code | 0x80, code]);

function properReply(tables, request) {
  const { id, code, address, count, bytes } = request;
  const table = tables[{ 2: "discrete", 3: "holding", 4: "input", 6: "holding", 16: "holding" }[code] ?? "coil"];
  const each = (length, make) => Array.from({ length }, (_, at) => make(at));
  if (code <= 2) {
    const byte = (at) => each(8, (bit) => (table[address + 8 * at + bit] ?? 0) << bit).reduce((a, b) => a | b);
    return frame(id, [code, Math.ceil(count / 8), ...each(Math.ceil(count / 8), byte)]);
  }
  if (code <= 4)
    return registersReply(
      request,
      each(count, (at) => table[address + at] ?? 0),
    );
  if (code === 5) table[address] = count ? 1 : 0;
  if (code === 6) table[address] = count;
  if (code === 15) each(count, (at) => (table[address + at] = (bytes[13 + (at >> 3)] >> (at & 7)) & 1));
  if (code === 16) each(count, (at) => (table[address + at] = bytes.readUInt16BE(13 + 2 * at)));
  return frame(id, bytes.subarray(7, 12));
}

/** A Modbus TCP device on raw sockets. Replace `respond` to make it misbehave. */
export async function mockDevice(tables = {}) {
  const sockets = new Set();
  const server = createServer({ noDelay: true }, (socket) => {
    const connection = ++mock.connections;
    sockets.add(socket.on("error", () => {}));
    socket.on("data", (bytes) => {
      const [id, address, count] = [0, 8, 10].map((at) => bytes.readUInt16BE(at));
      const request = { id, code: bytes[7], address, count, bytes, connection };
      mock.requests.push(request);
      mock.respond(request, socket, () => properReply(mock.tables, request));
    });
  });
  const mock = {
    tables: { coil: [], discrete: [], holding: [], input: [], ...tables },
    port: 0,
    connections: 0,
    requests: [],
    writes: () => mock.requests.filter(({ code }) => code > 4),
    respond: (request, socket, proper) => socket.write(proper()),
    async listen() {
      await once(server.listen(mock.port, "127.0.0.1"), "listening");
      mock.port = server.address().port;
    },
    unplug() {
      server.close();
      for (const socket of sockets) socket.destroy();
    },
  };
  await mock.listen();
  onTestFinished(mock.unplug);
  return mock;
}

/** Opens the driver on a local port, and keeps all that it reports. */
export function linkTo({ port }, { signals = [], outputs = [], ...fields }) {
  const device = deviceSchema.parse({
    ...{ id: "io", owner: "safety", protocol: "modbus-tcp", host: "127.0.0.1", port, pollMs: 10, timeoutMs: 5000 },
    signals: signals.map((signal) => ({ measures: "heelDeg", ...signal })),
    outputs: outputs.map((output) => ({ drives: "rotor-1.permit", ...output })),
    ...fields,
  });
  const values = signals.map(() => []);
  const qualities = [];
  const held = [];
  const link = openModbusDevice(device, {
    report(signal, value, quality) {
      values[signal].push(value);
      qualities[signal] = quality;
    },
    readBack: (output, value) => (held[output] = value),
  });
  onTestFinished(() => link.close());
  return { link, values, qualities, held };
}
