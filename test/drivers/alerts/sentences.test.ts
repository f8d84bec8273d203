import fc from "fast-check";
import { expect, test } from "vitest";
import { alertReader } from "../../../drivers/alerts/reader.js";
import { timeField, writeSentence } from "../../../drivers/alerts/sentences.js";
import { textField } from "../../../drivers/alerts/text.js";
import { MAX_LINE_LENGTH } from "../../../drivers/transports/lines.js";
import { sentence, tagBlock } from "../../support/sentences.js";

function read(chunks, systemId) {
  const [heard, faults] = [[], []];
  const reader = alertReader({ sentence: (_, each) => heard.push(each), fault: (why) => faults.push(why) }, systemId);
  for (const chunk of [chunks].flat()) {
    reader.push(chunk);
    expect(reader.partial.length).toBeLessThanOrEqual(MAX_LINE_LENGTH);
  }
  reader.flush();
  return { heard, faults };
}

const name = (identifier, instance, maker = "XYZ") => ({ maker, identifier, instance });
const overload = {
  type: "ALF",
  total: 1,
  part: 1,
  category: "B",
  priority: "A",
  ...name(10001, 1),
  escalation: 0,
  text: "WPS OVERLOAD",
};
const alf = (messageId, time, state, revision, more) => ({ ...overload, messageId, time, state, revision, ...more });
const alc = (messageId, entries) => ({ type: "ALC", total: 1, part: 1, messageId, entries });

// prettier-ignore
const VECTORS = [
  ["$U0ALF,2,1,3,101500.00,B,A,V,XYZ,10001,1,1,0,WPS OVERLOAD*6B", alf(3, "101500.00", "V", 1, { total: 2 })],
  ["$U0ALF,2,2,3,,,,,XYZ,10001,1,1,0,Rotor 1 load above limit. Slow the rotor*27",
    alf(3, "", "", 1, { total: 2, part: 2, category: "", priority: "", text: "Rotor 1 load above limit. Slow the rotor" })],
  ["$U0ALF,1,1,4,101505.00,B,A,S,XYZ,10001,1,2,0,WPS OVERLOAD*6C", alf(4, "101505.00", "S", 2)],
  ["$U0ALF,1,1,5,101512.00,B,A,A,XYZ,10001,1,3,0,WPS OVERLOAD*78", alf(5, "101512.00", "A", 3)],
  ["$U0ALF,1,1,6,101640.00,B,A,N,XYZ,10001,1,4,0,WPS OVERLOAD*77", alf(6, "101640.00", "N", 4)],
  ["$U0ALF,1,1,7,102000.00,B,W,V,XYZ,10002,1,2,1,HIGH WIND*3B",
    alf(7, "102000.00", "V", 2, { priority: "W", identifier: 10002, escalation: 1, text: "HIGH WIND" })],
  ["$U0ALF,1,1,8,102100.00,B,C,A,XYZ,10003,2,1,0,SENSOR DEGRADED*2A",
    alf(8, "102100.00", "A", 1, { priority: "C", ...name(10003, 2), text: "SENSOR DEGRADED" })],
  ["$U0ALC,01,01,07,2,XYZ,10002,1,2,XYZ,10003,2,1*1F", alc(7, [{ ...name(10002, 1), revision: 2 }, { ...name(10003, 2), revision: 1 }])],
  ["$U0ALC,01,01,08,0*13", alc(8, [])],
  ["$CAACN,101505.00,XYZ,10001,1,S,C*2A", { type: "ACN", time: "101505.00", ...name(10001, 1), command: "S" }],
  ["$CAACN,101512.00,XYZ,10001,1,A,C*3E", { type: "ACN", time: "101512.00", ...name(10001, 1), command: "A" }],
  ["$CAACN,101600.00,,0,0,Q,C*74", { type: "ACN", time: "101600.00", ...name(0, 0, ""), command: "Q" }],
  ["$U0ARC,102105.00,XYZ,10003,2,A*2A", { type: "ARC", time: "102105.00", ...name(10003, 2), command: "A" }],
  ["$U0HBT,30,A,4*61", { type: "HBT", intervalS: 30, normal: true, counter: 4 }],
  ["$U0ALR,101500.00,001,A,V,WPS OVERLOAD*67", { type: "ALR", time: "101500.00", number: 1, present: true, acknowledged: false, text: "WPS OVERLOAD" }],
  ["$CAACK,001*56", { type: "ACK", number: 1 }],
];

test.each(VECTORS)("%s is read and written", (line, meaning) => {
  expect(read(line)).toEqual({ heard: [meaning], faults: [] });
  expect(writeSentence(line.slice(1, 3), meaning)).toBe(line);
});

test("a time is UTC to the hundredth, and empty when unknown", () => {
  expect([Date.parse("2026-03-15T10:15:07.259Z"), NaN].map(timeField)).toEqual(["101507.25", ""]);
});

test("leading zeros and empty optional fields are read", () => {
  expect(read(sentence("CAACN,,XYZ,0010001,,A,C")).heard).toMatchObject([name(10001, null)]);
  expect(read(sentence("U0ALF,2,2,3,,,,,XYZ,10001,1,,,More")).heard).toMatchObject([{ revision: null, text: "More" }]);
});

test.each([
  "CAACN,,XYZ,10001,1,A",
  "CAACN,,XYZ,10001,1,A,R",
  "CAACN,,XYZ,,1,A,C",
  "CAACN,,XYZ,1e4,1,A,C",
  "CAACN,,XYZ,10001,1,X,C",
  "CAACK,",
  "CAACK,1.5",
  "U0ALC,01,01,07,2,XYZ,10002,1,2",
])("%s is malformed", (body) =>
  expect(read(sentence(body))).toEqual({ heard: [], faults: [`malformed ${body.slice(0, 5)}`] }),
);

test("a command without a checksum, or for another system, is none", () => {
  expect(read("$CAACK,001")).toEqual({ heard: [], faults: ["missing-checksum"] });
  const heard = (tags) => read(`${tagBlock(tags)}$CAACK,001*56`, "U00001").heard.length;
  expect(["s:CA0001", "s:CA0001,d:U00002,d:U00001", "d:U00002,s:CA0001"].map(heard)).toEqual([1, 1, 0]);
});

test("text is escaped, spelt in ASCII, and never cut inside an escape", () => {
  expect(textField("Bjørn Å, 70 °C\r\n$*帆", 80)).toBe("Bjorn A^2C 70 degC ^24^2A?");
  expect(textField("ab,c", 4)).toBe("ab");
});

test("no text breaks a sentence", () => {
  const hostile = fc.string({
    unit: fc.constantFrom(..."$*,!\\^~\r\n\0\x7f，＄é帆😀 a2C"),
    maxLength: 200,
    size: "max",
  });
  const longest = { ...alf(9, "235959.99", "V", 99), ...name(9999999, 999999) };
  const carriers = fc.constantFrom(longest, { ...longest, total: 2, part: 2 }, VECTORS[14][1]);
  fc.assert(
    fc.property(fc.oneof(hostile, fc.string({ unit: "binary" })), carriers, (text, carrier) => {
      const line = writeSentence("U0", { ...carrier, text });
      expect(line.length).toBeLessThanOrEqual(80);
      expect(line).toMatch(/^\$(?:(?![$*!\\^~])[ -~]|\^[0-9A-F]{2})+\*[0-9A-F]{2}$/);
      expect(line.split(",")).toHaveLength(carrier.type === "ALF" ? 14 : 6);
      expect(read(line).heard).toEqual([{ ...carrier, text: expect.any(String) }]);
      if (carrier.part === 1) expect(read(line).heard[0].text.length).toBeLessThanOrEqual(16);
    }),
  );
});

const vector = fc.constantFrom(...VECTORS);

test("whole sentences are read among cut ones, noise and over-long lines, merged or not, however the chunks break", () => {
  const noise = fc.string({ unit: fc.integer({ min: 0, max: 255 }).map((code) => String.fromCharCode(code)) });
  const junk = fc.oneof(
    fc.constantFrom("", "\r\n", `$CAACN,${"9".repeat(3 * MAX_LINE_LENGTH)}\r\n`, `$CAACK${",".repeat(500)}*00`),
    noise.map((text) => `${text}\r\n`),
    fc.tuple(vector, fc.nat()).map(([[line], at]) => line.slice(0, at % line.length)),
  );
  fc.assert(
    fc.property(fc.array(fc.tuple(junk, vector)), fc.integer({ min: 7, max: 300 }), (pieces, size) => {
      const stream = pieces.map(([before, [line]]) => (before.length > 1000 ? "\n" : "") + before + line).join("");
      const chunks = stream.match(new RegExp(`[^]{1,${size}}`, "g")) ?? [];
      expect(read(chunks).heard).toEqual(pieces.map(([, [, meaning]]) => meaning));
    }),
  );
});

test("a sentence with one byte changed gives nothing else than it meant", () => {
  fc.assert(
    fc.property(vector, fc.nat(), fc.integer({ min: 1, max: 255 }), ([line, meaning], place, flip) => {
      const at = place % line.length;
      const damaged = line.slice(0, at) + String.fromCharCode(line.charCodeAt(at) ^ flip) + line.slice(at + 1);
      const harmless =
        damaged.startsWith("!") || (at >= line.length - 2 && damaged.toUpperCase() === line.toUpperCase());
      expect(read(damaged).heard).toEqual(harmless ? [meaning] : []);
    }),
    { numRuns: 1000 },
  );
});
