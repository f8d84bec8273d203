import { createWriteStream, existsSync, realpathSync, renameSync, rmSync, statSync } from "node:fs";
import { basename, dirname, resolve } from "node:path";
import { pipeline } from "node:stream/promises";
import { InvalidArgumentError, Option, type Command } from "commander";
import { fileError } from "../files/text.js";
import { alarmTable, eventTable, signalTable, type Table } from "../history/export-rows.js";
import { tableText, type ExportFormat } from "../history/export-text.js";
import type { HistorySource } from "../history/history.js";
import { openSource } from "../history/open-source.js";
import { InputError } from "../input-error.js";
import { LATEST_MS } from "../messages/history-queries.js";
import { wholeNumberFromTo } from "./options.js";
import { typedTimeMs } from "./typed-time.js";

interface ExportOptions {
  from?: number;
  to?: number;
  format?: ExportFormat;
  signals?: string[];
  events?: boolean;
  alarms?: boolean;
  every?: number;
  out?: string;
  sqlite?: boolean;
}

const NAMES_SUGGESTED = 12;

function timeMs(text: string): number {
  const ms = typedTimeMs(text);
  if (ms >= 0 && ms <= LATEST_MS) return ms;
  throw new InvalidArgumentError("Use a time from 1970 on, such as 2026-03-01T12:00:00Z. With no zone, it is UTC.");
}

async function chosenSignals(source: HistorySource, given: string[] | undefined): Promise<string[]> {
  const known = (await source.signalNames()).sort();
  // Each sensor's own reading, `<device>/<channel>`, goes after the voted channels.
  if (!given) return known.sort((a, b) => Number(a.includes("/")) - Number(b.includes("/")));
  const names = [...new Set(given.flatMap((list) => list.split(",")).map((name) => name.trim()))].filter(Boolean);
  const unknown = names.length === 0 ? "" : names.find((name) => !known.includes(name));
  if (unknown === undefined) return names;
  const alike = known.filter((name) => name.toLowerCase().includes(unknown.toLowerCase().slice(0, 4)));
  const offered = (alike.length > 0 ? alike : known).slice(0, NAMES_SUGGESTED).join(", ") || "none";
  throw new InputError(
    `--signals: the history has no signal "${unknown}". It has ${offered}. Without --signals, the heading lists all.`,
  );
}

async function chosenTable(source: HistorySource, options: ExportOptions, format: ExportFormat): Promise<Table> {
  const range = { fromMs: options.from ?? 0, toMs: options.to === undefined ? LATEST_MS : options.to - 1 };
  if (options.events) return eventTable(source, range, format === "csv");
  if (options.alarms) return alarmTable(source, range);
  return signalTable(source, await chosenSignals(source, options.signals), range, options.every);
}

/** A file appears only once it is whole. `mark` comes first in it. */
async function writeOut(path: string, dataDir: string, mark: string, text: AsyncIterable<string>): Promise<void> {
  const there = existsSync(path);
  const isFile = !there || statSync(path).isFile();
  const target = there && isFile ? realpathSync(path) : resolve(path);
  if (there && dirname(target) === realpathSync(dataDir) && !/\.(csv|jsonl)$/i.test(basename(target))) {
    throw new InputError(`--out: ${path} is one of the data folder's own files. Choose another.`);
  }
  const draft = isFile ? `${target}.${process.pid}.new` : target;
  try {
    const file = createWriteStream(draft);
    if (isFile) file.write(mark);
    await pipeline(text, file);
    if (isFile) renameSync(draft, target);
  } catch (thrown) {
    if (isFile && existsSync(draft)) rmSync(draft);
    throw (thrown as NodeJS.ErrnoException).syscall ? fileError(path, thrown) : thrown;
  }
}

async function exportHistory(dataDir: string, options: ExportOptions): Promise<void> {
  const { from = 0, to = Infinity, out } = options;
  if (from >= to) throw new InputError("--from: give a time before --to.");
  const format = options.format ?? (out && /\.(jsonl|ndjson)$/i.test(out) ? "jsonl" : "csv");
  const source = await openSource(dataDir, options.sqlite ?? false, console.error);
  const written = { rows: 0 };
  const text = tableText(await chosenTable(source, options, format), format, written);
  // Excel reads a file as UTF-8 only if it has a byte-order mark.
  if (out) await writeOut(out, dataDir, format === "csv" && (options.events ?? options.alarms) ? "\uFEFF" : "", text);
  else await pipeline(text, process.stdout, { end: false });
  if (written.rows === 0) console.error("The history holds nothing of that kind in that range.");
  else if (out) console.error(`Wrote ${written.rows} ${written.rows === 1 ? "row" : "rows"} to ${out}.`);
}

export function define(program: Command): void {
  program
    .command("export")
    .description("write a data folder's signals, events or alarms as CSV or JSON Lines")
    .argument("<data-dir>", "the data folder of a running ship, or a copy of it")
    .option("--from <time>", "the first time, such as 2026-03-01T12:00:00Z", timeMs)
    .option("--to <time>", "stop before this time", timeMs)
    .addOption(new Option("--format <format>", "csv, unless --out ends in .jsonl").choices(["csv", "jsonl"]))
    .option("--signals <names...>", "only these signals, parted by commas or spaces")
    .option("--every <seconds>", "a row of min, mean and max for each such step", wholeNumberFromTo(1, 31 * 86_400))
    .addOption(new Option("--events", "events in place of signals").conflicts(["alarms", "signals", "every"]))
    .addOption(new Option("--alarms", "alarms in place of signals").conflicts(["signals", "every"]))
    .option("--out <file>", "write to a file in place of the standard output")
    .option("--sqlite", "read history.sqlite although the ship has moved to InfluxDB")
    .action(exportHistory);
}
