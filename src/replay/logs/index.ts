import type { Checksums } from "../../../drivers/nmea0183/framing.js";
import { InputError } from "../../input-error.js";
import { DAY_MS } from "./clock.js";
import { TimedLog } from "./timed-log.js";
import type { LoggedReading } from "./timeline.js";

export type { LoggedReading };

export interface LogOptions {
  /** Lines a second, for a log that states no time. */
  rateHz?: number;
  checksums?: Checksums;
}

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

/** Opens NMEA 0183, NMEA 2000 and Gill logs as one stream, merged by time. */
export function openLogs(paths: string[], { rateHz, checksums = "required" }: LogOptions = {}): OpenLogs {
  if (paths.length === 0) throw new InputError("Name at least one log.");
  if (rateHz !== undefined && !(rateHz > 0 && Number.isFinite(rateHz)))
    throw new InputError(`--rate: ${rateHz} is not a number of lines a second above 0.`);
  const logs = paths.map((path, file) => new TimedLog(path, file, checksums, rateHz));
  const warnings: string[] = [];
  return { batches: merge(logs, warnings), summary: () => summarise(logs, warnings) };
}

async function* merge(logs: TimedLog[], warnings: string[]): AsyncGenerator<LoggedReading[]> {
  try {
    for (const log of logs) await log.fill();
    warnings.push(...align(logs));
    let reachedMs = Math.min(...logs.map((log) => log.firstMs));
    for (;;) {
      if (logs.every((log) => log.firstMs === Infinity)) return;
      warnings.push(...closeGap(logs, reachedMs));
      reachedMs = Math.min(...logs.map((log) => log.lastMs));
      const parts = logs.map((log) => log.takeUntil(reachedMs));
      yield parts.length === 1 && parts[0] ? parts[0] : parts.flat().sort((a, b) => a.timeMs - b.timeMs);
      for (const log of logs) await log.fill();
    }
  } finally {
    for (const log of logs) await log.close();
  }
}

/** A log without a date goes on the nearest day of the others, and one without any time starts when they do. */
function align(logs: TimedLog[]): string[] {
  const withBasis = (basis: string): TimedLog[] => logs.filter((log) => log.timeline.basis === basis);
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
  for (const { name, reader, timeline } of logs) {
    summary.linesRead += reader.tally.lines;
    for (const [reason, lines] of reader.tally.rejected) {
      summary.linesRejected += lines;
      summary.rejectedByReason[reason] = (summary.rejectedByReason[reason] ?? 0) + lines;
    }
    const checksums = reader.checksumWarning();
    if (checksums) summary.warnings.push(checksums);
    summary.warnings.push(...timeline.warnings().map((warning) => `${name}: ${warning}`));
  }
  summary.warnings.push(...warnings);
  return summary;
}
