import fc from "fast-check";
import { expect, test } from "vitest";
import { DatagramWriter, unwrapDatagram } from "../../../drivers/transports/iec61162-450.js";
import { decoded, sentence, tagBlock } from "../../support/sentences.js";

const datagram = (text) => Buffer.from(`UdPbC\0${text}`, "latin1");
const wind = (speed) => sentence(`WIMWV,315.0,R,${speed},M,A`);
const line = (speed) => `${tagBlock("s:WI0001,n:17")}${wind(speed)}\r\n`;
const speed = fc.integer({ min: 0, max: 60 });

function speeds(bytes) {
  const { readings } = decoded((unwrapDatagram(bytes).text ?? "").split("\r\n"));
  return readings.filter(({ signal }) => signal === "apparentWindSpeedMps").map(({ value }) => value);
}

test("what is sent names its source, counts lines to 999, and groups the sentences of one message", () => {
  const writer = new DatagramWriter("U00001");
  const alert = (part) => sentence(`U0ALF,2,${part},3,,,,,XYZ,10001,1,1,0,TEXT`);
  expect(writer.wrap(wind(5))).toEqual(datagram(`${tagBlock("s:U00001,n:1")}${wind(5)}\r\n`));
  for (let count = 2; count < 999; count++) writer.wrap(wind(5));
  expect(writer.wrap(alert(1))).toEqual(datagram(`${tagBlock("g:1-2-1,s:U00001,n:999")}${alert(1)}\r\n`));
  expect(writer.wrap(alert(2))).toEqual(datagram(`${tagBlock("g:2-2-1,s:U00001,n:1")}${alert(2)}\r\n`));
  expect(writer.wrap("$".repeat(1472))).toBeUndefined();
});

test("a datagram needs its header and sound tags, and our own is not heard", () => {
  expect(unwrapDatagram(Buffer.from(line(5))).fault).toContain("header");
  expect(unwrapDatagram(datagram(line(5).replace("n:17", "n:18")))).toEqual({ fault: "bad-tag-checksum" });
  expect(unwrapDatagram(datagram(line(5)), "WI0001")).toEqual({ text: "" });
});

test("merged lines are each read, unless the datagram is over-long", () => {
  fc.assert(
    fc.property(fc.array(speed, { maxLength: 60, size: "max" }), (sent) => {
      const bytes = datagram(sent.map(line).join(""));
      expect(speeds(bytes)).toEqual(bytes.length <= 1472 ? sent : []);
    }),
  );
});

test("a cut datagram gives a reading only if its checksum is whole", () => {
  fc.assert(
    fc.property(speed, fc.nat(60), (sent, lost) => {
      const bytes = datagram(line(sent));
      expect(speeds(bytes.subarray(0, Math.max(0, bytes.length - lost)))).toEqual(lost <= 2 ? [sent] : []);
    }),
  );
});

test("a damaged byte never gives another value, and noise gives none", () => {
  fc.assert(
    fc.property(speed, fc.nat(), fc.integer({ min: 1, max: 255 }), fc.uint8Array(), (sent, at, flip, noise) => {
      const bytes = datagram(line(sent));
      bytes[at % bytes.length] ^= flip;
      expect(speeds(bytes).filter((value) => value !== sent)).toEqual([]);
      expect(speeds(Buffer.concat([datagram(""), noise]))).toEqual([]);
    }),
    { numRuns: 500 },
  );
});
