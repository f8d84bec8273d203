/** The CRC of Modbus over a serial line: reflected polynomial A001, starting from FFFF. */
function crc16(bytes: Iterable<number>): number {
  let crc = 0xffff;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = crc & 1 ? (crc >> 1) ^ 0xa001 : crc >> 1;
  }
  return crc;
}

export function withCrc(bytes: readonly number[]): Buffer {
  const crc = crc16(bytes);
  return Buffer.from([...bytes, crc & 0xff, crc >> 8]);
}

/** Over a sound frame, its own CRC included, the CRC is zero. */
export function crcHolds(frame: Buffer): boolean {
  return crc16(frame) === 0;
}
