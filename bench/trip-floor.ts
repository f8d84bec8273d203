import { connect } from "node:net";
import { everyMs } from "../src/roles/pace.js";
import { type Loop, loadRegister, permitCoil, UNITS } from "./trip-map.js";

/** The floor: one socket, one read a period, a comparison, and a write when a permit changes. It checks nothing. */

const [READ_INPUTS, WRITE_COILS] = [4, 15];
/** Where a reply has its length, its function code and its first register. */
const REPLY = { length: 4, code: 7, data: 9 };

const frame = (pdu: number[]): Buffer => Buffer.from([0, 0, 0, 0, 0, pdu.length + 1, 1, ...pdu]);

function run({ port, pollMs, limit, samples }: Loop): void {
  const socket = connect({ host: "127.0.0.1", port, noDelay: true });
  const read = frame([READ_INPUTS, 0, 0, 0, loadRegister(UNITS)]);
  const write = frame([WRITE_COILS, 0, 0, 0, permitCoil(UNITS), 4, 0, 0, 0, 0]);
  const above = new Array<number>(UNITS).fill(0);
  let written = 0;

  function compare(reply: Buffer): void {
    let coils = 0;
    for (let unit = 0; unit < UNITS; unit++) {
      const count = reply.readUInt16BE(REPLY.data + 2 * loadRegister(unit)) > limit ? (above[unit] ?? 0) + 1 : 0;
      above[unit] = count;
      if (count < samples) coils |= 1 << permitCoil(unit);
    }
    if (coils === written) return;
    write.writeUInt32LE((written = coils), write.length - 4);
    socket.write(write);
  }

  socket.on("data", (bytes: Buffer) => {
    for (let at = 0; at < bytes.length; at += REPLY.length + 2 + bytes.readUInt16BE(at + REPLY.length))
      if (bytes[at + REPLY.code] === READ_INPUTS) compare(bytes.subarray(at));
  });
  socket.on("connect", () => {
    everyMs(pollMs, () => socket.write(read));
    process.send?.("ready");
  });
}

process.on("disconnect", () => process.exit(0));
process.once("message", run);
