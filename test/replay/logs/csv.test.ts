import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import fc from "fast-check";
import { expect, test } from "vitest";
import { logOptions } from "../../../src/cli/log-options.js";
import { loadVessel } from "../../../src/files/vessel-file.js";
import { RecordSplitter } from "../../../src/replay/logs/csv/records.js";
import { openLogs } from "../../../src/replay/logs/index.js";
import { scratchFile } from "../../support/scratch.js";

const { vessel } = loadVessel("kite-tanker");
const SLOW = { timeout: 30_000 };
const NOON = Date.parse("2025-04-03T12:00:00Z");

async function read(contents, flags = {}, progress = undefined) {
  const paths = [contents].flat().map((content) => scratchFile("log", content));
  const shown = [];
  const logs = openLogs(paths, { ...logOptions(flags, vessel), progress, onMapping: (text) => shown.push(text) });
  const readings = [];
  for await (const batch of logs.batches) readings.push(...batch);
  const { warnings, ...summary } = logs.summary();
  return {
    ...summary,
    readings,
    times: readings.map(({ timeMs }) => timeMs),
    values: readings.map(({ value }) => Number(value.toFixed(4))),
    said: [...shown, ...warnings].join("\n"),
  };
}
const table = (...rows) => `${rows.join("\n")}\n`;
const seconds = (list) => table("time,AWS (m/s)", ...list.map((s) => `${NOON / 1000 + s},${s % 50}`));

test("a Campbell file gives its units in a row of their own, and NAN is unknown", async () => {
  const log = await read(
    table(
      '"TOA5","mast","CR1000","1234","CR1000.Std.32","CPU:wind.CR1","5678","Table1"',
      '"TIMESTAMP","RECORD","WS_Avg","WS_Max","WindDir","TetherLoad","tether_load"',
      '"TS","RN","knots","knots","degrees","","lbf"',
      '"","","Avg","Max","Smp","Smp","Smp"',
      '"2025-04-03 12:00:00",0,36,50,270,,1000',
      '"2025-04-03 12:00:01",1,"NAN",50,#N/A,,',
      '"2025-04-03 12:00:02",2,0,50,10,,2000',
    ),
    { column: ["#6=ignore"] },
  );
  expect(log.values).toEqual([18.52, -90, 4.4482, 0, 10, 8.8964]);
  expect(log.said).toMatch(/taken as UTC[^]*unknown: 3/);
  expect(log).toMatchObject({ linesRead: 3, linesRejected: 0 });
});

test("Windows-1252, a title, quoted cells and a heading over two lines", async () => {
  const text = 'Prøvetur\r\n\r\nTime;Note;"Heel\r\n(°)"\r\n12:00:00;"a;""b""\r\nc";1,5\r\n12:00:01;5" pipe;-2,5\r\n';
  expect((await read(Buffer.from(text, "latin1"))).values).toEqual([1.5, -2.5]);
});

test("rows are the same wherever the chunks break", () => {
  const text = 'a,b\r\n1,"x\r\ny"\r\n\r\n2,z\r3,4';
  const split = (parts) => {
    const splitter = new RecordSplitter();
    return [...parts.flatMap((part) => splitter.push(part)), ...splitter.end(false)];
  };
  const cut = fc.nat(text.length);
  fc.assert(
    fc.property(cut, cut, (a, b) => {
      const [from, to] = [Math.min(a, b), Math.max(a, b)];
      expect(split([text.slice(0, from), text.slice(from, to), text.slice(to)])).toEqual(split([text]));
    }),
    { seed: 1 },
  );
});

test.for([
  ["time", "2025-04-03T14:00:00+02:00", "2025-04-03T12:00:01Z"],
  ["time", "1743681600", "1743681601"],
  ["time", "1743681600000", "1743681601000"],
  ["time", "45750.5", "45750.500011574"],
  ["time", "3 Apr 2025 12:00:00 PM", "03-Apr-25 12:00:01"],
  ["date,time", "2025-04-03,12:00", "2025-04-03,12:00:01"],
  ["date,time", "45750,0.5", "45750,0.500011574"],
  ['"Date Time, GMT-04:00"', "2025/04/03 8:00:00 AM", "2025/04/03 08:00:01"],
])("the time under %s as %s", async ([heading, first, second]) => {
  const log = await read(table(`${heading},AWS (m/s)`, `${first},5`, `${second},6`));
  expect(log.times).toEqual([NOON, NOON + 1000]);
});

test("elapsed time, midnight, and the hour that comes twice", async () => {
  expect((await read(table("elapsed (ms),AWS (m/s)", "0,5", "250,6"))).times).toEqual([0, 250]);
  expect((await read(table("time,AWS (m/s)", "23:59:59,5", "00:00:00,6"))).times).toEqual([86_399_000, 86_400_000]);
  const autumn = table("time,AWS (m/s)", "2025-10-26 02:59:59,5", "2025-10-26 02:00:00,6");
  const { times } = await read(autumn, { zone: "Europe/Oslo" });
  expect(times).toEqual([Date.parse("2025-10-26T00:59:59Z"), Date.parse("2025-10-26T01:00:00Z")]);
});

test("an ambiguous date is asked about, unless a row far down settles it", SLOW, async () => {
  const early = table("time,AWS (m/s)", ...Array(12_000).fill("03/04/2025 12:00:00,5"));
  await expect(read(early)).rejects.toThrow(/"time" holds 03\/04\/2025.*--date-order dmy or --date-order mdy/);
  expect((await read(`${early}13/04/2025 12:00:00,5`)).times[0]).toBe(NOON);
  const told = await read(table("time,AWS (m/s)", "04/03/2025 12:00:00,5"), { dateOrder: "mdy" });
  expect(told.times).toEqual([NOON]);
});

test.for([
  ["time,wind_speed\n12:00:00,5", {}, /"wind_speed" states no unit. Add --column wind_speed=apparentWindSpeedMps:UNIT/],
  ["time,ground_tether_force\n12:00:00,5", {}, /ground_tether_force=kite.tether.loadKN:UNIT.*kgf/],
  ["time,Wind (Bft)\n12:00:00,5", {}, /is in "Bft"/],
  ["time,heel\n12:00:00,0.2", {}, /deg or rad/],
  ["time,AWS (kn)\n100,5\n200,5", {}, /how it counts time/],
  ["time;AWS (kn)\n12:00:00;1,234", {}, /--decimal point or --decimal comma/],
  ["AWS (kn),AWA (deg)\n1,2", {}, /No column gives the time/],
  ["time,foo\n12:00:00,5", {}, /No column is known as a signal/],
  ["time,AWS (kn)\n", {}, /no row under them/],
  ["time,AWS (kn)\n12:00:00,NaN", {}, /holds no value/],
  ["time,wind\n12:00:00,5", { column: ["wnd=heelDeg:deg"] }, /no column "wnd". Did you mean wind/],
  ["time,wind\n12:00:00,5", { column: ["wind=heelDeg:kn"] }, /"kn" is not a unit of heelDeg/],
  [`time,AWS (kn)${",x".repeat(1000)}\n12:00:00,5`, {}, /1002 columns; the limit is 1000/],
])("is refused with its remedy: %#", async ([text, flags, message]) => {
  await expect(read(text, flags)).rejects.toThrow(message);
});

test.for([
  ["kN", 2],
  ["N", 0.002],
  ["kgf", 0.0196],
  ["t", 19.6133],
])("a load in %s", async ([unit, loadKN]) => {
  const { values } = await read("time,cell\n12:00:00,2", { column: [`cell=kite.tether.loadKN:${unit}`] });
  expect(values).toEqual([loadKN]);
});

test("a damaged row costs no other", async () => {
  const rows = ["12:00:00,1", '12:00:01,"2', "12:00:02,3,5", "soon,4", "9".repeat(70_000), "12:00:03,x", "12:00:04,7"];
  const log = await read(table("time,AWS (m/s)", ...rows));
  expect(log.values).toEqual([1, 7]);
  expect(log.rejectedByReason).toEqual({
    "unclosed-quote": 1,
    "more-cells-than-headings": 1,
    "no-time": 1,
    "line-too-long": 1,
  });
  expect(log.said).toMatch(/line 3 \(unclosed-quote\)[^]*"x" on line 7/);
});

test("rows out of order, repeated or wild are handled and counted", async () => {
  const log = await read(seconds([0, 2, 1, 1, 9e7, 3]));
  expect(log.times.map((timeMs) => timeMs - NOON)).toEqual([0, 1000, 1500, 2000, 3000]);
  expect(log.said).toMatch(/in order of time: 2[^]*up to the next: 1[^]*from any other: 1/);
  expect((await read(seconds([0, 60, 120]), { staleAfter: 15 })).said).toContain("Raise --stale-after");
});

test("a file too long to turn round must be oldest first", SLOW, async () => {
  await expect(read(seconds(Array.from({ length: 21_000 }, (_, at) => 30_000 - at)))).rejects.toThrow("oldest first");
});

test("gzip is told by content, and one cut short keeps its whole rows", SLOW, async () => {
  const packed = gzipSync(seconds(Array.from({ length: 4000 }, (_, at) => at)));
  const whole = await read(packed);
  const cut = await read(packed.subarray(0, packed.length >> 1));
  expect([whole.values.length, whole.said.includes("gzip")]).toEqual([4000, false]);
  expect(cut.values.length).toBeGreaterThan(1500);
  expect(cut.values).toEqual(whole.values.slice(0, cut.values.length));
  expect(cut.said).toContain("the gzip file is cut short");
  const padded = await read(Buffer.concat([packed, Buffer.alloc(10_000)]));
  expect(padded.values).toEqual(whole.values);
});

test("files of mixed kinds merge by time in any order", async () => {
  const files = [seconds([2, 3]), gzipSync("2025-04-03T12:00:01Z $HEHDT,90.0,T*16\n"), seconds([0, 4])];
  for (const given of [files, files.toReversed()]) expect((await read(given)).values).toEqual([0, 90, 2, 3, 4]);
});

test("the progress bar is drawn on a terminal alone, and erased", async () => {
  for (const isTTY of [true, false]) {
    const drawn = [];
    await read(seconds([0, 1]), {}, { isTTY, write: (text) => drawn.push(text) });
    expect(drawn).toEqual(isTTY ? [expect.stringContaining("#] 100%"), "\r\x1b[K"] : []);
  }
});

test("a mapping of format 1 opens", async () => {
  const map = fileURLToPath(new URL("../../formats/mapping-1.yaml", import.meta.url));
  const log = await read(table("Day;Clock;Mast;x", "03.04.2025;14:00:00;36,000;2", "03.04.2025;14:00:01;-9999;3"), {
    map,
  });
  expect([log.values, log.times[0]]).toEqual([[18.52, -2, -3], NOON]);
});

test.for([
  ["format: 2", /has format 2.*reads format 1/],
  ["format: 1\nzone: Mars", /:2:7 {2}zone/],
  ["format: 1\ncolumns:\n  - { column: a, signal: heelDg }", /:3:26 .*Did you mean heelDeg/],
])("a mapping is refused: %s", ([text, message]) => {
  expect(() => logOptions({ map: scratchFile("map.yaml", text) }, vessel)).toThrow(message);
});
