import { once } from "node:events";
import type { Command } from "commander";
import { LogClock } from "../replay/logs/clock.js";
import type { Layout } from "../replay/logs/csv/layout.js";
import { CsvReader, type Row } from "../replay/logs/csv/reader.js";
import { type LogOptions, type OpenedLog, openEach, settleMappings } from "../replay/logs/open.js";
import { ProgressBar } from "../replay/logs/progress.js";
import { type LineReading, type LineTally, LogReader } from "../replay/logs/reader.js";
import { addCsvOptions, type LogFlags, logOptions, printMapping } from "./log-options.js";

/** `timeMs` is NaN until the log has stated a date. */
type Print = (readings: readonly LineReading[], line: number, timeMs: number) => void;

interface Decoder {
  tally: LineTally;
  push(text: string): void;
  end(): void;
  warnings(): string[];
}

export function define(program: Command): void {
  const command = program
    .command("decode")
    .description("print each reading in NMEA 0183, NMEA 2000, Gill or CSV logs as JSON Lines")
    .argument("<FILE...>", "logs, plain or gzipped, or - for standard input")
    .option("--allow-missing-checksums", "accept sentences that have no checksum; a wrong one is still rejected")
    .option("--vessel <vessel>", "CSV: the vessel file or example whose signals the columns may hold");
  addCsvOptions(command).action(async (paths: string[], flags: LogFlags & { vessel?: string }) => {
    const file =
      flags.vessel === undefined ? undefined : (await import("../files/vessel-file.js")).loadVessel(flags.vessel);
    // Nothing here depends on the pace of the rows, so they need no time.
    const options = logOptions({ ...flags, rate: 1 }, file?.vessel);
    await (flags.printMap ? printMapping(paths, options) : decode(paths, options));
  });
}

function sentenceDecoder({ file }: OpenedLog, { checksums = "required" }: LogOptions, print: Print): Decoder {
  const clock = new LogClock();
  const reader: LogReader = new LogReader(file.name, checksums, clock, (readings) =>
    print(readings, reader.tally.lines, clock.dated ? clock.timeMs : NaN),
  );
  return {
    tally: reader.tally,
    push: (text) => reader.push(text),
    end: () => reader.end(),
    warnings: () => [reader.checksumWarning() ?? []].flat(),
  };
}

function csvDecoder({ file }: OpenedLog, layout: Layout, print: Print): Decoder {
  const reader = new CsvReader(layout);
  const printRows = (rows: Row[]): void => {
    for (const row of rows) print(reader.readings(row), row.line, layout.basis === "date" ? row.timeMs : NaN);
  };
  return {
    tally: reader.tally,
    push: (text) => printRows(reader.push(text)),
    end: () => printRows(reader.end(file.damage !== undefined)),
    warnings: () => reader.warnings(),
  };
}

/** Prints one log, and returns what there is to say of it. `file` names it in each row, when it is one of several. */
async function decodeLog(log: OpenedLog, options: LogOptions, file: string | undefined): Promise<string[]> {
  let output = "";
  let printed = 0;
  const print: Print = (readings, line, timeMs) => {
    if (readings.length === 0) return;
    const time = Number.isNaN(timeMs) ? null : new Date(timeMs).toISOString();
    for (const { message, source, signal, value, transducer } of readings) {
      // Nine decimals keep every digit that an instrument sends, and drop the noise of converting its unit.
      const rounded = Math.round(value * 1e9) / 1e9;
      const row = { file, line, time, message, source, signal, value: rounded, transducer: transducer || undefined };
      output += `${JSON.stringify(row)}\n`;
    }
    printed += readings.length;
  };
  async function flush(): Promise<void> {
    const text = output;
    output = "";
    if (text !== "" && !process.stdout.write(text)) await once(process.stdout, "drain");
  }

  const decoder = log.layout ? csvDecoder(log, log.layout, print) : sentenceDecoder(log, options, print);
  // A bar would tangle with readings on the same terminal.
  const progress = new ProgressBar(process.stdout.isTTY ? undefined : options.progress, [log.file]);
  try {
    for (let text = await log.next(); text !== undefined; text = await log.next()) {
      decoder.push(text);
      await flush();
      progress.show(log.file.bytesRead);
    }
    decoder.end();
    await flush();
  } finally {
    progress.clear();
  }
  const counts = (file ? `${file}: ` : "") + describe(decoder.tally, printed);
  return [counts, ...(log.file.damage ? [log.file.damage] : []), ...decoder.warnings()];
}

async function decode(paths: string[], options: LogOptions): Promise<void> {
  const logs = await openEach(paths, options);
  try {
    settleMappings(logs, options);
    for (const log of logs)
      for (const text of await decodeLog(log, options, logs.length > 1 ? log.file.name : undefined))
        console.error(text);
  } finally {
    for (const log of logs) await log.close();
  }
}

function describe({ lines, rejected, skipped }: LineTally, readings: number): string {
  const byReason = (counts: Map<string, number>): string =>
    [...counts].map(([reason, count]) => `${reason} ${count}`).join(", ");
  const linesRejected = [...rejected.values()].reduce((sum, count) => sum + count, 0);
  const report = [`Lines read: ${lines}. Lines rejected: ${linesRejected}. Readings: ${readings}.`];
  if (rejected.size > 0) report.push(`Rejected lines: ${byReason(rejected)}.`);
  if (skipped.size > 0) report.push(`Skipped in other lines: ${byReason(skipped)}.`);
  return report.join("\n");
}
