import fc from "fast-check";
import { expect, test } from "vitest";
import { groupPoints } from "../../../src/vessel/modbus-groups.js";
import { decodeRegisters, encodeRegisters, wordCount } from "../../../drivers/modbus/registers.js";

const plain = { wordOrder: "high-first", byteOrder: "high-first", scale: 1, offset: 0 };

test.each([
  [1234.5, { type: "float32" }, [0x449a, 0x5000]],
  [1234.5, { type: "float32", wordOrder: "low-first" }, [0x5000, 0x449a]],
  [1234.5, { type: "float32", byteOrder: "low-first" }, [0x9a44, 0x0050]],
  [1, { type: "float64", wordOrder: "low-first" }, [0, 0, 0, 0x3ff0]],
  [-200, { type: "int16" }, [0xff38]],
  [-2, { type: "int32" }, [0xffff, 0xfffe]],
  [0xfffffffe, { type: "uint32" }, [0xffff, 0xfffe]],
  [10, { type: "uint16", scale: 0.5, offset: -40 }, [100]],
])("fault 17: %d as %j", (value, encoding, words) => {
  expect(encodeRegisters(value, { ...plain, ...encoding })).toEqual(words);
  expect(decodeRegisters([7, ...words], 1, { ...plain, ...encoding })).toBe(value);
});

test.each([
  [NaN, "float32"],
  [Infinity, "float64"],
  [1e39, "float32"],
  [-1, "uint16"],
  [32_767.5, "int16"],
])("%d is refused as %s", (value, type) => {
  expect(() => encodeRegisters(value, { ...plain, type })).toThrow(RangeError);
});

test("groups hold every point whole and once, within the protocol's limit", () => {
  const point = fc.record({
    table: fc.constantFrom("input", "holding"),
    address: fc.nat(400),
    type: fc.constantFrom("uint16", "float32", "float64"),
  });
  fc.assert(
    fc.property(fc.array(point, { maxLength: 200, size: "max" }), fc.nat(100), (points, maxGap) => {
      const groups = groupPoints(points, "read", maxGap);
      const holds = ({ table, address, count }, { point }) =>
        point.table === table && point.address >= address && point.address + wordCount(point.type) <= address + count;
      expect(groups.every((group) => group.count <= 125 && group.members.every((one) => holds(group, one)))).toBe(true);
      const indexes = groups.flatMap(({ members }) => members.map(({ index }) => index));
      expect(indexes.sort((a, b) => a - b)).toEqual([...points.keys()]);
    }),
  );
});
