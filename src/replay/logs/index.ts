import { InputError } from "../../input-error.js";
import { DAY_MS } from "./clock.js";
import { type LogOptions, openEach, settleMappings } from "./open.js";
import { ProgressBar } from "./progress.js";
import { sourceOf } from "./sources.js";
import { TimedLog } from "./timed-log.js";
import type { LoggedReading } from "./timeline.js";

export type { LoggedReading, LogOptions };

export interface LogSummary {
  linesRead: number;
  linesRejected: number;
  rejectedByReason: Record<string, number>;
  warnings: string[];
}

export interface OpenLogs {
  /** Readings in order of time. A log that cannot be used throws `InputError` before the first batch. */
  batches: AsyncIterable<LoggedReading[]>;
  /** Of what has been read so far. */
  summary(): LogSummary;
}

/** Opens NMEA 0183, NMEA 2000, Gill and CSV logs, plain or gzipped, as one stream, merged by time. */
export function openLogs(paths: string[], options: LogOptions = {}): OpenLogs {
  const { rateHz } = options;
  if (paths.length === 0) throw new InputError("Name at least one log.");
  if (rateHz !== undefined && !(rateHz > 0 && Number.isFinite(rateHz)))
    throw new InputError(`--rate: ${rateHz} is not a number of lines a second above 0.`);
  const logs: TimedLog[] = [];
  const warnings: string[] = [];
  return { batches: merge(paths, options, logs, warnings), summary: () => summarise(logs, warnings) };
}

async function* merge(
  paths: string[],
  options: LogOptions,
  logs: TimedLog[],
  warnings: string[],
): AsyncGenerator<LoggedReading[]> {
  const opened = await openEach(paths, options);
  const progress = new ProgressBar(
    options.progress,
    opened.map(({ file }) => file),
  );
  try {
    settleMappings(opened, options);
    logs.push(...opened.map((log, at) => new TimedLog(log.file, sourceOf(log, at, options))));
    for (const log of logs) await log.fill();
    warnings.push(...align(logs));
    let reachedMs = Math.min(...logs.map((log) => log.firstMs));
    for (;;) {
      if (logs.every((log) => log.firstMs === Infinity)) return;
      warnings.push(...closeGap(logs, reachedMs));
      reachedMs = Math.min(...logs.map((log) => log.lastMs));
      progress.show(logs.reduce((bytes, { source }) => bytes + source.bytesUsed(), 0));
      const parts = logs.map((log) => log.takeUntil(reachedMs));
      yield parts.length === 1 && parts[0] ? parts[0] : parts.flat().sort((a, b) => a.timeMs - b.timeMs);
      for (const log of logs) await log.fill();
    }
  } finally {
    progress.clear();
    for (const log of opened) await log.close();
  }
}

/** A log without a date goes on the nearest day of the others, and one without any time starts when they do. */
function align(logs: TimedLog[]): string[] {
  const withBasis = (basis: string): TimedLog[] => logs.filter((log) => log.source.basis() === basis);
  const dated = withBasis("date");
  const leaders = dated.length > 0 ? dated : withBasis("time-of-day").slice(0, 1);
  if (leaders.length === 0) return [];
  const startMs = Math.min(...leaders.map((log) => log.firstMs));
  for (const log of withBasis("time-of-day")) log.shift(Math.round((startMs - log.firstMs) / DAY_MS) * DAY_MS);
  return withBasis("start").map((log) => {
    log.shift(startMs - log.firstMs);
    return `${log.name}: it states no time, so it is taken to start with the other logs.`;
  });
}

/** Logs recorded months apart follow each other directly, since replaying the silence between would take hours. */
function closeGap(logs: TimedLog[], reachedMs: number): string[] {
  const next = logs.reduce((a, b) => (b.firstMs < a.firstMs ? b : a));
  const gapMs = next.firstMs - reachedMs;
  if (gapMs <= DAY_MS) return [];
  for (const log of logs) log.shift(-gapMs);
  return [`${next.name}: it starts ${Math.round(gapMs / DAY_MS)} days after the log before it; the gap is closed up.`];
}

function summarise(logs: TimedLog[], warnings: string[]): LogSummary {
  const summary: LogSummary = { linesRead: 0, linesRejected: 0, rejectedByReason: {}, warnings: [] };
  for (const { file, source } of logs) {
    summary.linesRead += source.tally.lines;
    for (const [reason, lines] of source.tally.rejected) {
      summary.linesRejected += lines;
      summary.rejectedByReason[reason] = (summary.rejectedByReason[reason] ?? 0) + lines;
    }
    if (file.damage) summary.warnings.push(file.damage);
    summary.warnings.push(...source.warnings());
  }
  summary.warnings.push(...warnings);
  return summary;
}
