/** The server's side of Modbus TCP. It knows the two register reads, so nothing can be written. */

const HEADER_BYTES = 7;
const LONGEST_PDU = 253;
const MOST_REGISTERS = 125;
const [READ_HOLDING, READ_INPUT] = [3, 4];
const [ILLEGAL_FUNCTION, ILLEGAL_ADDRESS, ILLEGAL_VALUE] = [1, 2, 3];

/** Null for addresses that do not exist. */
export type ReadRegisters = (address: number, count: number) => Buffer | null;

/** The length of the request that `bytes` begin with. After a bad header, no later request can be found. */
export function requestLength(bytes: Buffer): number | "incomplete" | "not-modbus" {
  if (bytes.length < HEADER_BYTES) return "incomplete";
  const pduBytes = bytes.readUInt16BE(4) - 1;
  if (bytes.readUInt16BE(2) !== 0 || pduBytes < 1 || pduBytes > LONGEST_PDU) return "not-modbus";
  return bytes.length < HEADER_BYTES + pduBytes ? "incomplete" : HEADER_BYTES + pduBytes;
}

function reply(request: Buffer, head: number[], data: Buffer = Buffer.alloc(0)): Buffer {
  const frame = Buffer.concat([request.subarray(0, HEADER_BYTES), Buffer.from(head), data]);
  frame.writeUInt16BE(frame.length - HEADER_BYTES + 1, 4);
  return frame;
}

export interface Answer {
  frame: Buffer;
  /** Why the frame is an exception. */
  refusal: string | null;
}

/** Answers one whole request, under whatever unit id it bears. */
export function answer(request: Buffer, read: ReadRegisters): Answer {
  const code = request.readUInt8(HEADER_BYTES);
  const refuse = (exception: number, refusal: string): Answer => ({
    frame: reply(request, [code | 0x80, exception]),
    refusal,
  });
  if (code !== READ_HOLDING && code !== READ_INPUT)
    return refuse(ILLEGAL_FUNCTION, `refused function ${code}: registers can only be read, with function 3 or 4`);
  if (request.length !== HEADER_BYTES + 5) return refuse(ILLEGAL_VALUE, "refused a read of the wrong length");
  const [address, count] = [request.readUInt16BE(HEADER_BYTES + 1), request.readUInt16BE(HEADER_BYTES + 3)];
  if (count < 1 || count > MOST_REGISTERS)
    return refuse(ILLEGAL_VALUE, `refused a read of ${count} registers: 1 to ${MOST_REGISTERS} are allowed`);
  const data = read(address, count);
  if (!data) return refuse(ILLEGAL_ADDRESS, `refused a read of ${count} from address ${address}: beyond the map`);
  return { frame: reply(request, [code, data.length], data), refusal: null };
}
