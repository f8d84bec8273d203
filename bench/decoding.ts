import { existsSync } from "node:fs";
import { readFile } from "node:fs/promises";
import { createRequire } from "node:module";
import { join } from "node:path";
import { LineDecoder } from "../drivers/nmea0183/decoder.js";
import { LineSplitter } from "../drivers/transports/lines.js";
import { PACKAGE_DIR } from "../src/files/package.js";
import { openLogs } from "../src/replay/logs/index.js";
import { percentile, whole } from "./figures.js";

const LOG = "../shared/data/yachts/psaros33-20140822.nmea";
const RUNS = 7;

/** Decodes the text of a log, and returns how many apparent wind speeds it found. */
type Decode = (text: string) => number;

const require = createRequire(import.meta.url);

function reefline(text: string): number {
  let winds = 0;
  const decoder = new LineDecoder({
    reading(signal, _, { message }) {
      if (signal === "apparentWindSpeedMps" && message === "MWV") winds++;
    },
  });
  new LineSplitter((chunk, start, end) => decoder.decode(chunk, start, end)).push(text);
  return winds;
}

/** The peers take single lines, and throw on a wrong checksum. */
function peer(isWind: (line: string) => boolean): Decode {
  return (text) => {
    let winds = 0;
    for (const line of text.split(/\r?\n/)) {
      try {
        if (isWind(line)) winds++;
      } catch {
        // A line that the peer refuses gives no reading.
      }
    }
    return winds;
  };
}

function peers(): [string, Decode][] {
  const simple = require("nmea-simple") as { parseUnsafeNmeaSentence(line: string): Record<string, unknown> };
  const SignalK = require("@signalk/nmea0183-signalk") as new (options: object) => {
    parse(line: string): { updates: { source: { sentence: string }; values: { path: string }[] }[] } | null;
  };
  const signalK = new SignalK({ validateChecksum: true });
  const simpleWind = (line: string): boolean => {
    // This entry verifies the checksum too, and spares the peer an exception for each sentence type that it lacks.
    const { chxOk, sentenceId, reference } = simple.parseUnsafeNmeaSentence(line);
    return chxOk === true && sentenceId === "MWV" && reference === "relative";
  };
  const signalKWind = (line: string): boolean => {
    const update = signalK.parse(line)?.updates[0];
    return update?.source.sentence === "MWV" && update.values.some(({ path }) => path.endsWith("speedApparent"));
  };
  return [
    ["nmea-simple", peer(simpleWind)],
    ["@signalk/nmea0183-signalk", peer(signalKWind)],
  ];
}

/** A decoder that skipped the checksum would have an easier job than the others. */
function verifiesChecksums(decode: Decode): boolean {
  return decode("$WIMWV,045.0,R,28.0,N,A*18\n") === 1 && decode("$WIMWV,045.0,R,29.0,N,A*18\n") === 0;
}

async function readFromDisk(path: string): Promise<number> {
  let winds = 0;
  for await (const batch of openLogs([path]).batches)
    for (const { signal, message } of batch) if (signal === "apparentWindSpeedMps" && message === "MWV") winds++;
  return winds;
}

export async function benchDecoding(): Promise<string[]> {
  const path = join(PACKAGE_DIR, LOG);
  if (!existsSync(path)) return [`Decoding: not measured, because ${LOG} is missing.`];
  const text = await readFile(path, "latin1");
  const lines = text.trimEnd().split("\n").length;
  const decoders: [string, Decode][] = [["Reefline", reefline], ...peers()];
  for (const [name, decode] of decoders)
    if (!verifiesChecksums(decode)) throw new Error(`${name} does not verify checksums`);

  const runs = [
    ...decoders.map(([name, decode]) => ({ name, run: () => decode(text) })),
    { name: "Reefline from disk, with times", run: () => readFromDisk(path) },
  ].map((entry) => ({ ...entry, seconds: [] as number[], winds: 0 }));
  // They take turns, so that a busy spell of the machine falls on all alike.
  for (let turn = 0; turn < RUNS; turn++) {
    for (const entry of runs) {
      const startMs = performance.now();
      entry.winds = await entry.run();
      entry.seconds.push((performance.now() - startMs) / 1000);
    }
  }

  const oursS = percentile(runs[0]?.seconds ?? [], 0.5);
  const rows = runs.map(({ name, seconds, winds }) => {
    const medianS = percentile(seconds, 0.5);
    const ratio = name.startsWith("Reefline") ? "" : `; Reefline is ${(medianS / oursS).toFixed(1)} times as fast`;
    return `  ${name}: ${whole(lines / medianS)} lines a second, ${whole(winds)} winds${ratio}`;
  });
  return [`Decoding ${whole(lines)} lines of NMEA 0183, checksums verified, median of ${RUNS} runs`, ...rows];
}
