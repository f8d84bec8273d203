import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { LineDecoder } from "../drivers/nmea0183/decoder.js";
import { LineSplitter } from "../drivers/transports/lines.js";
import { PACKAGE_DIR } from "../src/files/package.js";
import { openLogs } from "../src/replay/logs/index.js";

const LOG = "../shared/data/yachts/psaros33-20140822.nmea";
const RUNS = 7;

/** The median of several runs, of which the first also warm up the compiler. `run` returns its readings. */
async function measure(run: () => number | Promise<number>): Promise<{ seconds: number; readings: number }> {
  const seconds: number[] = [];
  let readings = 0;
  for (let turn = 0; turn < RUNS; turn++) {
    const startMs = performance.now();
    readings = await run();
    seconds.push((performance.now() - startMs) / 1000);
  }
  return { seconds: seconds.sort((a, b) => a - b)[RUNS >> 1] ?? NaN, readings };
}

export async function benchDecoding(): Promise<string[]> {
  const path = join(PACKAGE_DIR, LOG);
  if (!existsSync(path)) return [`Decoding: not measured, because ${LOG} is missing.`];
  const text = await readFile(path, "latin1");
  let lines = 0;

  const decoding = await measure(() => {
    let readings = 0;
    const decoder = new LineDecoder({ reading: () => void readings++ });
    new LineSplitter((chunk, start, end) => decoder.decode(chunk, start, end)).push(text);
    lines = decoder.tally.lines;
    return readings;
  });
  const reading = await measure(async () => {
    let readings = 0;
    for await (const batch of openLogs([path]).batches) readings += batch.length;
    return readings;
  });

  const figure = (value: number): string => Math.round(value).toLocaleString("en");
  const row = (title: string, { seconds, readings }: typeof decoding): string =>
    `${title}: ${figure(lines / seconds)} lines a second (${figure(lines)} lines, ${figure(readings)} readings)`;
  return [row("Decoding in memory, checksums verified", decoding), row("Reading from disk, with times", reading)];
}
