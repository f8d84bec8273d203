import { LogClock } from "./clock.js";
import type { Layout } from "./csv/layout.js";
import { RowOrder } from "./csv/order.js";
import { CsvReader, type Row } from "./csv/reader.js";
import type { LogOptions, OpenedLog } from "./open.js";
import { type LineTally, LogReader } from "./reader.js";
import { type LoggedReading, Timeline } from "./timeline.js";

const BATCH_ROWS = 500;

/** One log of any kind, as readings whose times never decrease. */
export interface Source {
  readonly tally: LineTally;
  /** Some more readings, perhaps none. Undefined at the end. */
  next(): Promise<LoggedReading[] | undefined>;
  /** What the times count from, once there has been a reading. */
  basis(): Timeline["basis"];
  /** Of the file, for the readings given so far. */
  bytesUsed(): number;
  warnings(): string[];
  /** Why there was no reading at all, if that is known. */
  whyEmpty(): string | undefined;
}

function sentenceSource(log: OpenedLog, file: number, { rateHz, checksums = "required" }: LogOptions): Source {
  const { name } = log.file;
  const timeline = new Timeline(file, rateHz);
  const clock = new LogClock((shiftMs) => timeline.redate(shiftMs));
  const reader = new LogReader(name, checksums, clock, (readings, stamped) =>
    timeline.line(readings, stamped ? clock.timeMs : NaN),
  );
  let ended = false;
  return {
    tally: reader.tally,
    async next() {
      if (ended) return undefined;
      const text = await log.next();
      if (text === undefined) {
        ended = true;
        reader.end();
        timeline.flush();
      } else reader.push(text);
      return timeline.take();
    },
    basis: () => timeline.basis,
    bytesUsed: () => log.file.bytesRead,
    warnings: () => [reader.checksumWarning() ?? [], timeline.warnings().map((text) => `${name}: ${text}`)].flat(),
    whyEmpty: () => reader.checksumWarning(),
  };
}

function csvSource(
  log: OpenedLog,
  layout: Layout,
  file: number,
  { rateHz, staleAfterS = Infinity }: LogOptions,
): Source {
  const reader = new CsvReader(layout, rateHz);
  const order = new RowOrder(layout.name, 1000 * staleAfterS);
  let ready: Row[] = [];
  let [rowsUsed, ended] = [0, false];
  return {
    tally: reader.tally,
    async next() {
      if (ready.length === 0) {
        if (ended) return undefined;
        const text = await log.next();
        ended = text === undefined;
        ready =
          text === undefined
            ? [...order.add(reader.end(!!log.file.damage)), ...order.end()]
            : order.add(reader.push(text));
      }
      const rows = ready.splice(0, BATCH_ROWS);
      const lastRow = ended && ready.length === 0 ? rows.at(-1) : undefined;
      rowsUsed += rows.length;
      return rows.flatMap((row) =>
        reader.readings(row).map(({ signal, value, source, message, transducer }) => {
          const reading: LoggedReading = { timeMs: row.timeMs, signal, value, source, message, transducer, file };
          if (row === lastRow) reading.last = true;
          return reading;
        }),
      );
    },
    basis: () => layout.basis,
    bytesUsed: () => (log.file.bytesRead * rowsUsed) / Math.max(1, reader.tally.lines),
    warnings: () => [...reader.warnings(), ...order.warnings()],
    whyEmpty: () => [`${layout.name}: no row gives a reading.`, ...reader.warnings(), ...order.warnings()].join("\n"),
  };
}

export function sourceOf(log: OpenedLog, file: number, options: LogOptions): Source {
  return log.layout ? csvSource(log, log.layout, file, options) : sentenceSource(log, file, options);
}
