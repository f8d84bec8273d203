import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { LineDecoder } from "../../drivers/nmea0183/decoder.js";
import { SenderLines } from "../../drivers/nmea0183/senders.js";
import { FrameDecoder } from "../../drivers/nmea2000/decoder.js";
import { GatewayInput } from "../../drivers/nmea2000/gateway.js";
import { ngtPacket } from "../../drivers/nmea2000/ngt.js";
import { PGNS } from "../../drivers/nmea2000/pgns.js";
import { LineSplitter, MAX_LINE_LENGTH } from "../../drivers/transports/lines.js";
import { gillRecord, sentence } from "../support/sentences.js";

/** An input that collects wind speeds, in hundredths of a metre a second. */
function receiver(kind) {
  const speeds = [];
  const sink = {
    reading: (signal, value) => signal === "apparentWindSpeedMps" && speeds.push(Math.round(100 * value)),
  };
  if (kind === "lines") {
    const decoder = new LineDecoder(sink);
    const lines = new SenderLines(
      false,
      (...line) => decoder.decode(...line),
      () => {},
    );
    return { speeds, state: [decoder, lines], push: (text) => lines.push(text, "", 0) };
  }
  let nowMs = 0;
  const input = new GatewayInput(kind, sink, () => (nowMs += 50));
  return { speeds, state: input, push: (text) => input.bytes(Buffer.from(text, "latin1"), "") };
}

/** Every byte, character and entry that can be reached from an object. */
function weight(thing, seen = new Set()) {
  if (typeof thing === "string") return thing.length;
  if (typeof thing !== "object" || thing === null || seen.has(thing)) return 1;
  seen.add(thing);
  if (ArrayBuffer.isView(thing)) return thing.byteLength;
  const parts = thing instanceof Map ? [...thing.values()] : Object.values(thing);
  return parts.reduce((sum, part) => sum + weight(part, seen), 1);
}

const data = (speed) => Buffer.from([1, speed & 0xff, speed >> 8, 0xc2, 0xd6, 0xfa, 0xff, 0xff]);
const hex = (speed, before) => data(speed).toString("hex").replace(/../g, `${before}$&`);
const mps = (speed) => (speed / 100).toFixed(2);

/** `rest` is what lets a receiver find its place again. */
const FORMATS = [
  { name: "NMEA 0183", kind: "lines", summed: true, frame: (s) => `${sentence(`WIMWV,315.0,R,${mps(s)},M,A`)}\r\n` },
  { name: "Gill", kind: "lines", summed: true, frame: (s) => `${gillRecord(`Q,315,${mps(s)},M,00,`)}\r\n` },
  {
    name: "NGT-1",
    kind: "ngt-1",
    summed: true,
    rest: "\0\x10\x03",
    frame: (s) => ngtPacket(130306, 16, data(s)).toString("latin1"),
  },
  { name: "plain", kind: "text", frame: (s) => `2026-03-15T10:15:00.250Z,2,130306,35,255,8${hex(s, ",")}\r\n` },
  { name: "Yacht Devices", kind: "text", frame: (s) => `10:15:00.250 R 09FD0223${hex(s, " ")}\r\n` },
  { name: "Actisense ASCII", kind: "text", frame: (s) => `A101500.250 23FF2 1FD02 ${hex(s, "")}\r\n` },
  { name: "candump", kind: "text", frame: (s) => `(1773569700.250000) can0 09FD0223#${hex(s, "")}\r\n` },
];

const speed = fc.integer({ min: 0, max: 12_000 });
const noise = fc.uint8Array({ maxLength: 300, size: "max" }).map((bytes) => Buffer.from(bytes).toString("latin1"));

describe.each(FORMATS)("$name", ({ kind, frame, summed, rest = "\r\n" }) => {
  const heard = (...chunks) => {
    const input = receiver(kind);
    chunks.forEach(input.push);
    return input.speeds;
  };

  test("frames are read once each, wherever the chunks break", () => {
    fc.assert(
      fc.property(fc.array(speed), fc.array(fc.nat(600)), (speeds, cuts) => {
        const text = speeds.map(frame).join("");
        const places = [0, ...cuts.sort((a, b) => a - b)];
        expect(heard(...places.map((from, at) => text.slice(from, places[at + 1])))).toEqual(speeds);
      }),
    );
  });

  test("a frame that is cut short, with or without the next merged into it, gives no speed that was not sent", () => {
    fc.assert(
      fc.property(speed, speed, fc.nat(), fc.boolean(), (first, second, cut, merged) => {
        const head = frame(first).slice(0, cut % frame(first).length);
        const speeds = heard(head, merged ? "" : rest, frame(second), rest, frame(77));
        expect(speeds.pop()).toBe(77);
        expect(speeds.filter((found) => found !== first && found !== second)).toEqual([]);
      }),
      { numRuns: 300 },
    );
  });

  test("noise gives no reading, and the frame after it is read", () => {
    fc.assert(
      fc.property(fc.array(noise, { maxLength: 4 }), speed, (chunks, sent) => {
        expect(heard(...chunks, rest, frame(sent))).toEqual([sent]);
      }),
    );
  });

  test("a changed byte gives no other speed where there is a checksum, and never an impossible one", () => {
    fc.assert(
      fc.property(speed, fc.nat(), fc.integer({ min: 1, max: 255 }), (sent, place, flip) => {
        const bytes = Buffer.from(frame(sent), "latin1");
        bytes[place % bytes.length] ^= flip;
        const speeds = heard(bytes.toString("latin1"), rest);
        expect(speeds.filter((found) => (summed ? found !== sent : !(found >= 0 && found <= 12_000)))).toEqual([]);
      }),
      { numRuns: 500 },
    );
  });

  if (summed)
    test("a wrong checksum gives no reading", () => {
      fc.assert(
        fc.property(speed, fc.integer({ min: 1, max: 255 }), (sent, flip) => {
          const text = frame(sent);
          const [length, code] = kind === "lines" ? [2, "hex"] : [1, "latin1"];
          const wrong = Buffer.from([Buffer.from(text.slice(-2 - length, -2), code)[0] ^ flip]).toString(code);
          expect(heard(text.slice(0, -2 - length) + wrong + text.slice(-2))).toEqual([]);
        }),
      );
    });

  test("a frame that never ends is held within a bound", () => {
    const filler = fc.string({ unit: fc.constantFrom(..."0123456789ABCDEF, ;.$\\"), minLength: 1 });
    fc.assert(
      fc.property(speed, fc.nat(25), filler, (sent, cut, piece) => {
        const input = receiver(kind);
        input.push(frame(sent).slice(0, cut % 20));
        for (let turn = 0; turn < 20; turn++) input.push("".padEnd(5000, piece));
        expect(weight(input.state)).toBeLessThan(4 * MAX_LINE_LENGTH);
        input.push(rest + frame(sent));
        expect(input.speeds).toEqual([sent]);
      }),
      { numRuns: 20 },
    );
  });
});

test("a log's line that never ends is held within a bound", () => {
  const lines = new LineSplitter(() => {});
  for (let turn = 0; turn < 100; turn++) lines.push("10:15:00.250 R 09FD0223 01".repeat(100));
  expect(lines.partial.length).toBe(MAX_LINE_LENGTH);
});

test("any bytes in any known PGN give finite readings, and unfinished messages stay within a bound", () => {
  const frame = fc.record({
    pgn: fc.constantFrom(...PGNS.keys()),
    source: fc.nat(255),
    data: fc.oneof(...[8, 26].map((n) => fc.uint8Array({ minLength: n, maxLength: n })), fc.uint8Array()),
    counted: fc.boolean(),
  });
  const values = [];
  const decoder = new FrameDecoder(
    { reading: (_, value) => values.push(value), time: (ms) => values.push(ms) },
    () => {},
  );
  fc.assert(
    fc.property(frame, (given) => void decoder.decode({ ...given, data: Buffer.from(given.data) })),
    { numRuns: 3000 },
  );
  expect([values.length > 100, values.every(Number.isFinite)]).toEqual([true, true]);
  for (let turn = 0; turn < 5000; turn++)
    decoder.decode({ pgn: 127489, source: turn % 256, data: Buffer.from([(turn % 7) << 5, 223, 0, 0, 0, 0, 0, 0]) });
  expect(weight(decoder.fastPackets)).toBeLessThan(256 * 230);
});
