import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { deflateSync } from "node:zlib";
import fc from "fast-check";
import { afterAll, expect, test } from "vitest";
import { InputError } from "../../../src/input-error.js";
import { openLogs } from "../../../src/replay/logs/index.js";
import "../../support/seed.js";
import { sentence, tagBlock } from "../../support/sentences.js";

const folder = mkdtempSync(join(tmpdir(), "reefline-logs-"));
afterAll(() => rmSync(folder, { recursive: true }));
let files = 0;
function file(content) {
  const path = join(folder, `${files++}.log`);
  writeFileSync(path, Array.isArray(content) ? content.join("\n") : content);
  return path;
}

const WIND = sentence("WIMWV,45,R,10,M,A");
const START_MS = Date.parse("2026-03-15T23:59:58Z");
const iso = (s) => new Date(START_MS + s * 1000).toISOString();
const clock = (s) => iso(s).slice(11, 19).replaceAll(":", "");
const day = (s) => iso(s).slice(0, 10).split("-").reverse();
const zda = (s) => sentence(`GPZDA,${clock(s)},${day(s).join(",")},,`);
const gga = (s) => sentence(`GPGGA,${clock(s)},,,,,1,8,1,0,M,0,M,,`);
const prefixed = (seconds) => seconds.map((s) => `${iso(s)} ${WIND}`);

async function read(contents, options) {
  const logs = openLogs(contents.map(file), options);
  const wind = [];
  for await (const batch of logs.batches) for (const r of batch) if (r.signal === "apparentWindSpeedMps") wind.push(r);
  return { wind, seconds: wind.map(({ timeMs }) => (timeMs - wind[0].timeMs) / 1000), ...logs.summary() };
}

test.each([
  ["an ISO prefix", (s) => `${iso(s)} ${WIND}`, true],
  ["a prefix with a zone", (s) => `[${iso(s + 7200).replace("Z", "+02:00")}] ${WIND}`, true],
  ["a Unix prefix", (s) => `${START_MS + s * 1000};N;${WIND}`, true],
  ["a time-of-day prefix", (s) => `${iso(s).slice(11, 23)} ${WIND}`, false],
  ["a TAG block", (s) => tagBlock(`c:${START_MS / 1000 + s}`) + WIND, true],
  ["ZDA", (s) => zda(s) + WIND, true],
  ["RMC without a date", (s) => sentence(`GPRMC,${clock(s)},A,,,,,,,,,`) + WIND, false],
  ["GLL", (s) => sentence(`GPGLL,,,,,${clock(s)},A`) + WIND, false],
  ["GGA", (s) => gga(s) + WIND, false],
  ["GGA, with the date coming later", (s) => (s === 1 ? zda(s) : gga(s)) + WIND, true],
  ["the prefix before a sentence", (s) => `${iso(s)} ${zda(s * 9)}${WIND}`, true],
])("time runs across midnight from %s", async (_, line, dated) => {
  const log = await read([[0, 1, 2, 4, 5].map(line)]);
  expect(log).toMatchObject({ seconds: [0, 1, 2, 4, 5], warnings: [] });
  if (dated) expect(log.wind[0].timeMs).toBe(START_MS);
});

test.each([
  ["a wild stamp ahead", [0, 1, 2, 9e6, 4, 5], [0, 1, 2, 3, 4, 5]],
  ["a wild stamp behind", [0, 1, 2, -9e6, 4, 5], [0, 1, 2, 3, 4, 5]],
  ["a wild first stamp", [-9e8, 1, 2, 3], [0, 0, 1, 2]],
  ["a wild last stamp", [0, 1, 2, 9e6], [0, 1, 2, 2]],
  ["a clock stepping back", [0, 1, 2, -600, -599, -598], [0, 1, 2, 3, 4, 5]],
  ["a real gap", [0, 1, 2, 600, 601], [0, 1, 2, 600, 601]],
  ["a slow log", [0, 600, 1200, 1800], [0, 600, 1200, 1800]],
  ["a coarse clock", [0, 0, 1, 1, 2], [0, 0.5, 1, 1.5, 2]],
])("%s", async (_, stated, seconds) => expect((await read([prefixed(stated)])).seconds).toEqual(seconds));

test("whatever the stamps, no reading is lost and time never runs back", async () => {
  const stamp = fc.oneof(fc.integer({ min: 0, max: 30 }), fc.integer({ min: -1e6, max: 1e6 }));
  const lines = fc.array(fc.oneof(fc.constant(""), stamp.map(zda), stamp.map(gga)), { minLength: 1, maxLength: 30 });
  await fc.assert(
    fc.asyncProperty(fc.array(lines, { minLength: 1, maxLength: 3 }), async (logs) => {
      const { seconds } = await read(logs.map((log) => log.map((line) => line + WIND)));
      expect(seconds.filter(Number.isFinite).length).toBe(logs.flat().length);
      expect(seconds).toEqual(seconds.toSorted((a, b) => a - b));
    }),
  );
}, 30_000);

test("a log with no time follows the rate, or else one wind sentence a second with a warning", async () => {
  expect(await read([[WIND, WIND, "", WIND]], { rateHz: 4 })).toMatchObject({ seconds: [0, 0.25, 0.5], warnings: [] });
  const log = await read([Array(30_000).fill(`${WIND}\n$HEHDT,90.0,T*16`)]);
  expect(log.seconds.at(-1)).toBe(29_999);
  expect(log.warnings).toEqual([expect.stringContaining("2 lines a second are assumed")]);
}, 30_000);

test("logs merge by time, with or without dates", async () => {
  const log = await read([prefixed([0, 3, 6]), [2, 5].map((s) => gga(s) + WIND), prefixed([1, 4])]);
  expect(log.seconds).toEqual([0, 1, 2, 3, 4, 5, 6]);
  expect(log.wind.map(({ file }) => file)).toEqual([0, 2, 1, 0, 2, 1, 0]);
});

test("a log reads the same however it was saved", async () => {
  const text = `${prefixed([0, 1, 3]).join("\r\n")}\r\n`;
  const utf16 = (content) => Buffer.from(content, "utf16le");
  const marked = `\ufeff${text}`;
  for (const saved of [text, marked, text.replaceAll("\n", ""), utf16(text), utf16(marked), utf16(marked).swap16()])
    expect(await read([saved])).toMatchObject({ seconds: [0, 1, 3], linesRead: 3, linesRejected: 0 });
});

test("a log of mostly wrong checksums carries a warning", async () => {
  const wrong = WIND.replace("45", "46");
  const { warnings } = await read([[wrong, WIND, wrong]], { rateHz: 1 });
  expect(warnings).toEqual([expect.stringContaining("2 of 3 sentences have a wrong checksum")]);
});

test("an over-long line is counted and costs nothing else", async () => {
  const log = await read([[WIND, "x".repeat(500_000), WIND]], { rateHz: 1 });
  expect(log).toMatchObject({ seconds: [0, 2], rejectedByReason: { "line-too-long": 1 } });
});

test.each([
  ["no such file", () => join(folder, "absent")],
  ["a folder", () => folder],
  ["empty", () => file("")],
  ["binary", () => file(deflateSync(prefixed([0, 1, 2]).join("\n")))],
  ["no NMEA 0183 sentence", () => file("Dear diary")],
  ["wrong checksum", () => file(WIND.replace("45", "46"))],
])("refuses a log: %s", async (words, path) => {
  const first = openLogs([path()]).batches[Symbol.asyncIterator]().next();
  await expect(first).rejects.toThrow(InputError);
  await expect(first).rejects.toThrow(words);
});
