import type { Checksums } from "../../../drivers/nmea0183/framing.js";
import { InputError } from "../../input-error.js";
import { suggestion } from "../../vessel/problems.js";
import { LogClock } from "./clock.js";
import { answersTo } from "./csv/headings.js";
import { type Layout, layoutOf } from "./csv/layout.js";
import type { CsvOptions } from "./csv/mapping.js";
import { RecordSplitter } from "./csv/records.js";
import { findTable } from "./csv/table.js";
import { LogFile } from "./log-file.js";
import { LogReader } from "./reader.js";

/** This much of a file is searched for a sentence, and failing that this much for a table. */
const PROBE_CHARACTERS = 16_384;
const HEAD_CHARACTERS = 262_144;

export interface LogOptions {
  /** Lines a second, for a log that states no time. */
  rateHz?: number;
  checksums?: Checksums;
  csv?: CsvOptions;
  /** Warns of a CSV file whose rows are further apart. */
  staleAfterS?: number;
  /** Is told how each CSV file is read, before any reading is given. */
  onMapping?(description: string): void;
  /** Gets a progress bar, if it is a terminal. */
  progress?: NodeJS.WriteStream;
}

/** A log whose kind is known, with all its text still to come. Only CSV has a layout. */
export interface OpenedLog {
  file: LogFile;
  layout: Layout | undefined;
  next(): Promise<string | undefined>;
  close(): Promise<void>;
}

/** Mostly sentences, even if none passes its checksum. */
function holdsSentences({ tally }: LogReader): boolean {
  const others = (tally.rejected.get("no-sentence") ?? 0) + (tally.rejected.get("line-too-long") ?? 0);
  return tally.frames > 0 || (tally.rejected.get("bad-checksum") ?? 0) > others / 4;
}

async function openLog(path: string, { csv = {}, rateHz }: LogOptions): Promise<OpenedLog> {
  const file = new LogFile(path);
  const chunks = file.chunks();
  const probe = new LogReader(file.name, "optional", new LogClock(), () => undefined);
  const head: string[] = [];
  const next = async (): Promise<string | undefined> => head.shift() ?? (await chunks.next()).value ?? undefined;
  const close = async (): Promise<void> => void (await chunks.return());
  try {
    let [characters, ended] = [0, false];
    // A live talker on standard input is known by its first sentence, and is not kept waiting.
    while (characters < HEAD_CHARACTERS && !ended && probe.tally.frames === 0) {
      const { done = false, value } = await chunks.next();
      const text = value ?? "";
      probe.push(text.slice(0, Math.max(0, PROBE_CHARACTERS - characters)));
      head.push(text);
      [characters, ended] = [characters + text.length, done];
    }
    if (holdsSentences(probe) || probe.binary) return { file, layout: undefined, next, close };
    const splitter = new RecordSplitter();
    const records = [...head.flatMap((text) => splitter.push(text)), ...(ended ? splitter.end(!!file.damage) : [])];
    const table = findTable(file.name, records, csv);
    return { file, layout: table && (await layoutOf(file, table, csv, rateHz !== undefined)), next, close };
  } catch (thrown) {
    await close();
    throw thrown;
  }
}

/** A column that the user has named, and no log has, is a slip. One file of several may well lack it. */
function checkNamedColumns(layouts: Layout[], { columns = [] }: CsvOptions): void {
  const headings = layouts.flatMap((layout) => layout.headings);
  const missing = columns.find(
    ({ column, signal }) => signal !== "ignore" && !headings.some((at) => answersTo(at, column)),
  );
  if (!missing) return;
  const remedy =
    headings.length > 0
      ? suggestion(
          missing.column,
          headings.map(({ text }) => text),
        )
      : "None of them is CSV.";
  throw new InputError(`The logs have no column "${missing.column}". ${remedy}`);
}

/** Opens each log and tells its kind by its content. The caller closes them. */
export async function openEach(paths: readonly string[], options: LogOptions): Promise<OpenedLog[]> {
  const logs: OpenedLog[] = [];
  try {
    for (const path of paths) logs.push(await openLog(path, options));
    checkNamedColumns(layoutsOf(logs), options.csv ?? {});
    return logs;
  } catch (thrown) {
    for (const log of logs) await log.close();
    throw thrown;
  }
}

export const layoutsOf = (logs: readonly OpenedLog[]): Layout[] => logs.flatMap(({ layout }) => layout ?? []);

/** Shows how each CSV file would be read, and refuses to go on while anything is in doubt. */
export function settleMappings(logs: readonly OpenedLog[], { onMapping }: LogOptions): void {
  const layouts = layoutsOf(logs);
  for (const { description } of layouts) onMapping?.(description);
  const doubts = new Map<string, string>();
  for (const { name, doubts: own } of layouts) for (const doubt of own) if (!doubts.has(doubt)) doubts.set(doubt, name);
  if (doubts.size === 0) return;
  const remedy = "Or write the mapping to a file with --print-map, fill in each ?, and give it with --map.";
  throw new InputError([...[...doubts].map(([doubt, name]) => `${name}: ${doubt}`), remedy].join("\n"));
}
