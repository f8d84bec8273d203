import { createServer, type Server, type Socket } from "node:net";
import { crcHolds, withCrc } from "../../drivers/modbus/crc.js";
import { EXCEPTION, type Exception, holdsBits, type ModbusModule, type Table } from "./modbus-module.js";

const HEADER_BYTES = 7;
const MAX_PDU_BYTES = 253;
const READS: Record<number, Table> = { 1: "coil", 2: "discrete", 3: "holding", 4: "input" };

/** What a server needs of a module. */
export type Served = Pick<ModbusModule, "read" | "write"> & {
  device: { unitId: number };
  instrument: { silent: boolean };
};

function read(module: Served, table: Table, pdu: Buffer): Buffer | Exception {
  const bits = holdsBits(table);
  const count = pdu.length === 5 ? pdu.readUInt16BE(3) : 0;
  if (count < 1 || count > (bits ? 2000 : 125)) return EXCEPTION.value;
  const values = module.read(table, pdu.readUInt16BE(1), count);
  if (typeof values === "number") return values;
  const data = Buffer.alloc(bits ? Math.ceil(count / 8) : 2 * count);
  values.forEach((value, at) =>
    bits ? data.writeUInt8(data.readUInt8(at >> 3) | (value << (at & 7)), at >> 3) : data.writeUInt16BE(value, 2 * at),
  );
  return Buffer.concat([Buffer.of(pdu.readUInt8(0), data.length), data]);
}

/** The values of a write request, unless it is malformed. */
function written(code: number, pdu: Buffer): number[] | undefined {
  if (pdu.length < 5) return undefined;
  const field = pdu.readUInt16BE(3);
  if (code === 5) return pdu.length === 5 && (field === 0 || field === 0xff00) ? [Number(field !== 0)] : undefined;
  if (code === 6) return pdu.length === 5 ? [field] : undefined;
  const bytes = code === 15 ? Math.ceil(field / 8) : 2 * field;
  if (field < 1 || pdu[5] !== bytes || pdu.length !== 6 + bytes) return undefined;
  return Array.from({ length: field }, (_, at) =>
    code === 15 ? (pdu.readUInt8(6 + (at >> 3)) >> (at & 7)) & 1 : pdu.readUInt16BE(6 + 2 * at),
  );
}

function execute(module: Served, pdu: Buffer): Buffer | Exception {
  const code = pdu.readUInt8(0);
  const table = READS[code];
  if (table) return read(module, table, pdu);
  if (![5, 6, 15, 16].includes(code)) return EXCEPTION.function;
  const values = written(code, pdu);
  if (!values) return EXCEPTION.value;
  const refusal = module.write(code === 5 || code === 15 ? "coil" : "holding", pdu.readUInt16BE(1), values);
  return refusal ?? pdu.subarray(0, 5);
}

function answer(modules: readonly Served[], frame: Buffer): Buffer | undefined {
  const module = modules.find(({ device }) => device.unitId === frame[6]);
  if (module?.instrument.silent) return undefined;
  const result = module ? execute(module, frame.subarray(HEADER_BYTES)) : EXCEPTION.noSuchUnit;
  const pdu = typeof result === "number" ? Buffer.of(frame.readUInt8(HEADER_BYTES) | 0x80, result) : result;
  const reply = Buffer.concat([frame.subarray(0, HEADER_BYTES), pdu]);
  reply.writeUInt16BE(1 + pdu.length, 4);
  return reply;
}

function converse(socket: Socket, modules: readonly Served[]): void {
  let pending = Buffer.alloc(0);
  socket.on("drain", () => socket.resume());
  socket.on("data", (chunk: Buffer) => {
    pending = Buffer.concat([pending, chunk]);
    while (pending.length >= HEADER_BYTES) {
      const pduBytes = pending.readUInt16BE(4) - 1;
      // After a bad header there is no telling where the next frame starts.
      if (pending.readUInt16BE(2) !== 0 || pduBytes < 1 || pduBytes > MAX_PDU_BYTES) return void socket.destroy();
      if (pending.length < HEADER_BYTES + pduBytes) return;
      const reply = answer(modules, pending.subarray(0, HEADER_BYTES + pduBytes));
      pending = pending.subarray(HEADER_BYTES + pduBytes);
      // A client that does not read its answers is not heard until it does.
      if (reply && !socket.write(reply)) socket.pause();
    }
  });
}

/** Modbus TCP for the modules behind one address, told apart by unit id. */
export function modbusServer(modules: readonly Served[]): Server {
  return createServer({ noDelay: true }, (socket) => converse(socket, modules));
}

function converseRtu(socket: Socket, modules: readonly Served[]): void {
  let pending = Buffer.alloc(0);
  socket.on("drain", () => socket.resume());
  socket.on("data", (chunk: Buffer) => {
    pending = Buffer.concat([pending, chunk]);
    while (pending.length >= 8) {
      const code = pending.readUInt8(1);
      const length = code === 15 || code === 16 ? 9 + pending.readUInt8(6) : 8;
      if (pending.length < length) return;
      const frame = pending.subarray(0, length);
      const sound = crcHolds(frame);
      pending = pending.subarray(sound ? length : 1);
      const module = modules.find(({ device }) => device.unitId === frame[0]);
      if (!sound || !module || module.instrument.silent) continue;
      const result = execute(module, frame.subarray(1, -2));
      const pdu = typeof result === "number" ? [code | 0x80, result] : result;
      if (!socket.write(withCrc([module.device.unitId, ...pdu]))) socket.pause();
    }
  });
}

/** The modules of one serial line, behind a gateway that passes RTU frames unchanged. An absent unit is silent. */
export function rtuServer(modules: readonly Served[]): Server {
  return createServer({ noDelay: true }, (socket) => converseRtu(socket, modules));
}
