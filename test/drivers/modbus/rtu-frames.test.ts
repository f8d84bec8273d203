import fc from "fast-check";
import { expect, test } from "vitest";
import { withCrc } from "../../../drivers/modbus/crc.js";
import { ReplyFinder, requestFrame } from "../../../drivers/modbus/rtu-frames.js";

const hex = (text) => Buffer.from(text.replaceAll(" ", ""), "hex");
const read = (count, unitId = 1) => ({ unitId, table: "holding", address: 0, count, timeoutMs: 100 });
const reply = (words, unitId = 1) => withCrc([unitId, 3, 2 * words.length, ...words.flatMap((w) => [w >> 8, w & 255])]);
const registers = fc.array(fc.integer({ min: 0, max: 0xffff }), { minLength: 1, maxLength: 125, size: "max" });
const cuts = fc.array(fc.integer({ min: 1, max: 300 }), { minLength: 1 });

function found(count, bytes, sizes) {
  const finder = new ReplyFinder(read(count));
  const replies = [];
  for (let at = 0, turn = 0; at < bytes.length;) {
    replies.push(...finder.push(bytes.subarray(at, (at += sizes[turn++ % sizes.length]))));
    if (finder.held.length >= 255) throw new Error("more than a frame is held");
  }
  return replies;
}

test("requests have their known bytes", () => {
  expect(requestFrame(read(2))).toEqual(hex("01 03 00 00 00 02 c4 0b"));
  expect(requestFrame(read(2, 2))).toEqual(hex("02 03 00 00 00 02 c4 38"));
});

test("fault 16: a reply in pieces, whose data resemble an exception, is read as data", () => {
  expect(found(4, hex("01 03 08 01 83 01 83 01 83 01 83 12 f9"), [9, 4])).toEqual([{ words: [387, 387, 387, 387] }]);
  const wholeException = [0x0183, 0x02c0, 0xf100];
  expect(found(3, reply(wholeException), [1])).toEqual([{ words: wholeException }]);
  expect(found(3, hex("01 83 02 c0 f1"), [1])).toEqual([{ exception: 2 }]);
});

test("a reply is found once, however it is cut, among noise, a cut-off copy and another unit's reply", () => {
  fc.assert(
    fc.property(registers, cuts, fc.uint8Array(), fc.nat(), (words, sizes, noise, cut) => {
      const sound = reply(words);
      const stream = Buffer.concat([noise, reply([7], 2), sound.subarray(0, cut % (sound.length - 2)), sound, noise]);
      expect(found(words.length, stream, sizes)).toEqual([{ words }]);
    }),
  );
});

test("merged replies are told apart", () => {
  fc.assert(
    fc.property(registers, cuts, (words, sizes) => {
      expect(found(words.length, Buffer.concat([reply(words), reply(words)]), sizes)).toEqual([{ words }, { words }]);
    }),
  );
});

test("a reply with a damaged byte, or of another length, gives no reading", () => {
  fc.assert(
    fc.property(registers, cuts, fc.nat(), fc.integer({ min: 1, max: 255 }), (words, sizes, at, flip) => {
      const damaged = reply(words);
      damaged[at % damaged.length] ^= flip;
      expect(found(words.length, Buffer.concat([damaged, reply([...words, 0])]), sizes)).toEqual([]);
    }),
  );
});

test("endless bytes that keep opening a reply give nothing, and less than a frame is held", () => {
  const piece = fc.constantFrom([1, 3, 250], [1, 0x83], [1], [0], [255]);
  fc.assert(
    fc.property(fc.array(piece, { minLength: 500, maxLength: 2000 }), cuts, (pieces, sizes) => {
      expect(found(125, Buffer.from(pieces.flat()), sizes).filter((each) => "words" in each)).toEqual([]);
    }),
    { numRuns: 20 },
  );
});
