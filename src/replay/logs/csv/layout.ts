import type { NumberStyle } from "../../../files/csv-dialect.js";
import { columns as aligned } from "../../../reports/table.js";
import { LogFile } from "../log-file.js";
import { type CsvOptions, type Mapping, OPEN } from "./mapping.js";
import { Notation } from "./notation.js";
import { columnName, type Proposal, propose } from "./proposal.js";
import { RecordSplitter } from "./records.js";
import { rowsOf, type Table } from "./table.js";
import { sampleOf } from "./time-columns.js";
import { type DateOrder, ELAPSED_MS, offsetMs, written } from "./times.js";

const MAX_UNUSED_SHOWN = 8;
const TIME_WORDS: Record<string, string> = {
  "unix-s": "Unix seconds",
  "unix-ms": "Unix milliseconds",
  serial: "spreadsheet days",
  clock: "as written",
};

/** All that is needed to read the rows of one CSV file. */
export interface Layout extends Proposal, Omit<Table, "rows"> {
  name: string;
  basis: "date" | "time-of-day" | "start";
  dateOrder: DateOrder | undefined;
  /** For times that state none. */
  zone: string;
  style: NumberStyle;
  unknown: readonly number[];
  /** As a mapping file would say it, and as a person reads it. */
  mapping: Mapping;
  description: string;
}

/** Reads a file through on its own, but only as far as the row that settles what its first rows leave open. */
async function readAhead(file: LogFile, table: Table, notation: Notation): Promise<void> {
  if (notation.settled || file.sizeBytes === undefined) return;
  const again = new LogFile(file.path);
  const splitter = new RecordSplitter();
  for await (const text of again.chunks()) {
    notation.see(rowsOf(splitter.push(text), table));
    if (notation.settled) return;
  }
  notation.see(rowsOf(splitter.end(again.damage !== undefined), table));
}

function describe({ name, time, columns, headings }: Omit<Layout, "description">, timeNotes: string[]): string {
  const rows = columns.map(({ heading, signal, unit, scale, loose }) => {
    const notes = [unit, scale !== undefined && `times ${scale}`, loose && "taken as apparent, on the ship"];
    return [heading.text, signal, notes.filter(Boolean).join(", ")];
  });
  if (time) rows.unshift([time.time.text, "time", timeNotes.join(", ")]);
  if (time?.date) rows.unshift([time.date.text, "date", ""]);
  const used = [time?.time, time?.date, ...columns.map(({ heading }) => heading)];
  const unused = headings.filter((heading) => heading.text !== "" && !used.includes(heading)).map(({ text }) => text);
  const more = unused.length > MAX_UNUSED_SHOWN ? ` and ${unused.length - MAX_UNUSED_SHOWN} more` : "";
  const rest = unused.length > 0 ? [`  Not used: ${unused.slice(0, MAX_UNUSED_SHOWN).join(", ")}${more}.`] : [];
  return [`Columns of ${name}`, aligned(rows), ...rest].filter(Boolean).join("\n");
}

export async function layoutOf(file: LogFile, table: Table, options: CsvOptions, paced: boolean): Promise<Layout> {
  const proposal = propose(table, options, paced);
  const { time, columns } = proposal;
  const { rows, ...place } = table;
  const notation = new Notation(proposal, table.delimiter, options);
  notation.see(rows);
  await readAhead(file, table, notation);

  const clocks = time?.unit === "clock" ? sampleOf(rows, time.time).map(written) : [];
  const dated = time?.date !== undefined || clocks.filter(({ date }) => date !== "").length > clocks.length / 2;
  const elapsed = !time || time.unit in ELAPSED_MS;
  const zoneless =
    time?.unit === "serial" || clocks.some((at) => !Number.isNaN(at.timeOfDayMs) && Number.isNaN(at.offsetMs));
  const inHeading = /(?:UTC|GMT) ?[+-][\d:]+/i.exec(time?.time.text ?? "")?.[0] ?? "";
  const zone = options.zone ?? (Number.isNaN(offsetMs(inHeading)) ? "UTC" : inHeading);
  const dateOrder = notation.datesInDoubt ? (OPEN as DateOrder) : notation.dateOrder;
  const layout = {
    ...proposal,
    ...place,
    name: file.name,
    basis: elapsed ? "start" : time.unit === "clock" && !dated ? "time-of-day" : "date",
    dateOrder,
    zone,
    style: notation.style,
    unknown: options.unknown ?? [],
    doubts: [...proposal.doubts, ...notation.doubts()],
    mapping: {
      dateOrder,
      zone: zoneless ? zone : undefined,
      decimal: notation.numbersInDoubt ? (OPEN as "point") : options.decimal,
      unknown: options.unknown,
      columns: [
        ...(time?.date ? [{ column: columnName(time.date, table), signal: "date" }] : []),
        ...(time ? [{ column: columnName(time.time, table), signal: "time", unit: time.unit }] : []),
        ...columns.map(({ column, signal, unit, scale }) => ({ column, signal, unit, scale })),
      ],
    },
  } satisfies Omit<Layout, "description">;
  const timeNotes = [
    elapsed ? `elapsed ${time?.unit}` : (TIME_WORDS[time.unit] ?? OPEN),
    ...(dateOrder ? [`date order ${dateOrder}`] : []),
    ...(zoneless ? [`no zone stated: taken as ${zone}${options.zone ? "" : " (--zone sets another)"}`] : []),
  ];
  return { ...layout, description: describe(layout, timeNotes) };
}
