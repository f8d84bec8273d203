import type { ModbusOutput } from "../../src/vessel/device-schema.js";

/** How a number is laid out in registers. The value is `raw * scale + offset`. */
export type Encoding = Pick<ModbusOutput, "type" | "wordOrder" | "byteOrder" | "scale" | "offset">;
export type RegisterType = Encoding["type"];

const FLOAT32_MAX = 3.4028234663852886e38;

const TYPES = {
  uint16: { words: 1, min: 0, max: 0xffff, get: "getUint16", set: "setUint16" },
  int16: { words: 1, min: -0x8000, max: 0x7fff, get: "getInt16", set: "setInt16" },
  uint32: { words: 2, min: 0, max: 0xffffffff, get: "getUint32", set: "setUint32" },
  int32: { words: 2, min: -0x80000000, max: 0x7fffffff, get: "getInt32", set: "setInt32" },
  float32: { words: 2, min: -FLOAT32_MAX, max: FLOAT32_MAX, get: "getFloat32", set: "setFloat32" },
  float64: { words: 4, min: -Number.MAX_VALUE, max: Number.MAX_VALUE, get: "getFloat64", set: "setFloat64" },
} as const;

const scratch = new DataView(new ArrayBuffer(8));

export function wordCount(type: RegisterType): number {
  return TYPES[type].words;
}

/** The scaled value that starts at `words[at]`. NaN if the words end too soon. */
export function decodeRegisters(words: ArrayLike<number>, at: number, encoding: Encoding): number {
  const layout = TYPES[encoding.type];
  for (let index = 0; index < layout.words; index++) {
    const word = words[at + index];
    if (word === undefined) return NaN;
    scratch.setUint16(byteOffset(index, encoding), word, encoding.byteOrder === "low-first");
  }
  return scratch[layout.get](0) * encoding.scale + encoding.offset;
}

/** The registers that come nearest to `value`. Throws a RangeError for NaN, or a value that the type cannot hold. */
export function encodeRegisters(value: number, encoding: Encoding): number[] {
  const layout = TYPES[encoding.type];
  const exact = (value - encoding.offset) / encoding.scale;
  const raw = encoding.type.startsWith("float") ? exact : Math.round(exact);
  if (!(raw >= layout.min && raw <= layout.max)) {
    throw new RangeError(`${value} does not fit ${encoding.type} with scale ${encoding.scale}`);
  }
  scratch[layout.set](0, raw);
  return Array.from({ length: layout.words }, (_, index) =>
    scratch.getUint16(byteOffset(index, encoding), encoding.byteOrder === "low-first"),
  );
}

function byteOffset(index: number, encoding: Encoding): number {
  return 2 * (encoding.wordOrder === "high-first" ? index : wordCount(encoding.type) - 1 - index);
}
