import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError } from "../input-error.js";
import {
  columnOption,
  DECIMAL_MARKS,
  type Mapping,
  mappingText,
  readMapping,
  ZONE_REMEDY,
} from "../replay/logs/csv/mapping.js";
import { DATE_ORDERS, zoneOf } from "../replay/logs/csv/times.js";
import { layoutsOf, type LogOptions, openEach } from "../replay/logs/open.js";
import type { Vessel } from "../vessel/schema.js";

/** The options of every command that reads foreign logs. */
export interface LogFlags extends Pick<Mapping, "dateOrder" | "zone" | "decimal"> {
  rate?: number;
  staleAfter?: number;
  allowMissingChecksums?: boolean;
  map?: string;
  column?: string[];
  printMap?: boolean;
}

function zoneName(text: string): string {
  if (zoneOf(text)) return text;
  throw new InvalidArgumentError(ZONE_REMEDY);
}

export function addCsvOptions(command: Command): Command {
  const another = (text: string, earlier: string[] = []): string[] => [...earlier, text];
  return command
    .option("--map <file>", "CSV: a mapping of columns and units, in YAML")
    .option("--column <name=signal:unit>", "CSV: what one column holds; may be repeated", another)
    .addOption(new Option("--date-order <order>", "CSV: how a date such as 03/04/2025 is read").choices(DATE_ORDERS))
    .option("--zone <zone>", "CSV: the zone of times that state none, such as +02:00 or Europe/Oslo", zoneName)
    .addOption(
      new Option("--decimal <mark>", "CSV: how a number such as 1,234 is read").choices(Object.keys(DECIMAL_MARKS)),
    )
    .option("--print-map", "CSV: print the proposed mapping as a file for --map, and stop");
}

/** A flag overrides the mapping file. */
export function logOptions(flags: LogFlags, vessel?: Vessel): LogOptions {
  const channels = vessel && [
    ...new Set(vessel.devices.flatMap(({ signals }) => signals.map(({ measures }) => measures))),
  ];
  const file = flags.map === undefined ? undefined : readMapping(flags.map, channels);
  return {
    rateHz: flags.rate,
    staleAfterS: flags.staleAfter,
    checksums: flags.allowMissingChecksums ? "optional" : "required",
    csv: {
      channels,
      columns: [...(file?.columns ?? []), ...(flags.column ?? []).map((text) => columnOption(text, channels))],
      complete: file !== undefined && file.columns.length > 0,
      dateOrder: flags.dateOrder ?? file?.dateOrder,
      zone: flags.zone ?? file?.zone,
      decimal: flags.decimal ?? file?.decimal,
      unknown: file?.unknown,
    },
    onMapping: (description) => console.error(description),
    progress: process.stderr,
  };
}

export async function printMapping(paths: readonly string[], options: LogOptions): Promise<void> {
  const logs = await openEach(paths, options);
  for (const log of logs) await log.close();
  const layouts = layoutsOf(logs);
  if (layouts.length === 0) throw new InputError("--print-map: none of the logs is CSV.");
  for (const { name, doubts } of layouts) for (const doubt of doubts) console.error(`${name}: ${doubt}`);
  console.log(mappingText(layouts.map(({ mapping }) => mapping)));
}
