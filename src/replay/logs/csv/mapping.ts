import { z } from "zod";
import { readText } from "../../../files/text.js";
import { InputError } from "../../../input-error.js";
import { SHIP_QUANTITIES } from "../../../vessel/channels.js";
import { readCheckedYaml } from "../../../vessel/checked-yaml.js";
import { listed, type Problem, suggestion } from "../../../vessel/problems.js";
import { MAX_COLUMNS } from "./records.js";
import { DATE_ORDERS, TIME_UNITS, zoneOf } from "./times.js";
import { isSignal, unitNames, unitOf } from "./units.js";

const MAPPING_FORMAT = 1;
const MAX_MAPPING_BYTES = 200_000;
/** Stands in a printed proposal for what the user must fill in. */
export const OPEN = "?";
export const DECIMAL_MARKS = { point: ".", comma: "," } as const;
export const ZONE_REMEDY = "Use UTC, an offset such as +02:00, or a name such as Europe/Oslo.";
const ROLES = ["time", "date", "ignore"];

const columnSchema = z.strictObject({
  column: z.string().min(1),
  /** A signal, or `time`, `date` or `ignore`. */
  signal: z.string(),
  unit: z.string().optional(),
  scale: z.number().optional(),
});

const mappingSchema = z.strictObject({
  format: z.literal(MAPPING_FORMAT),
  dateOrder: z.enum(DATE_ORDERS).optional(),
  zone: z.string().optional(),
  decimal: z.enum(["point", "comma"]).optional(),
  /** Numbers that a logger writes when it has no value. */
  unknown: z.array(z.number()).max(20).optional(),
  columns: z.array(columnSchema).max(MAX_COLUMNS).default([]),
});

export type ColumnMapping = z.output<typeof columnSchema>;
export type Mapping = Omit<z.output<typeof mappingSchema>, "format">;

/** What the user has said of the CSV logs. */
export interface CsvOptions extends Partial<Mapping> {
  /** The columns given are all that is read, besides the time. */
  complete?: boolean;
  /** What the vessel measures. */
  channels?: readonly string[];
}

function columnProblem({ signal, unit }: ColumnMapping, channels?: readonly string[]): [string, string] | undefined {
  const known = [...new Set([...(channels ?? Object.keys(SHIP_QUANTITIES)), ...ROLES])];
  if (!known.includes(signal) && (channels || !isSignal(signal)))
    return ["signal", `"${signal}" is not a signal${channels ? " of this vessel" : ""}. ${suggestion(signal, known)}`];
  if (unit === undefined || (signal === "time" ? TIME_UNITS.includes(unit) : unitOf(signal, unit))) return undefined;
  const units = signal === "time" ? TIME_UNITS : unitNames(signal);
  const remedy = units.length > 0 ? `Use ${listed(units)}.` : "Give it none.";
  return ["unit", `"${unit}" is not a unit of ${signal}. ${remedy}`];
}

export function readMapping(path: string, channels?: readonly string[]): Mapping {
  const text = readText(path, MAX_MAPPING_BYTES);
  const format = Number(/^format: *(\d+)/m.exec(text)?.[1]);
  if (format > MAPPING_FORMAT)
    throw new InputError(
      `${path}: this mapping has format ${format}, and this Reefline reads format ${MAPPING_FORMAT}. Use a newer Reefline.`,
    );
  return readCheckedYaml(text, path, mappingSchema, ({ columns, zone }) => {
    const problems = columns.flatMap((column, at): Problem[] => {
      const [key, message] = columnProblem(column, channels) ?? [];
      if (key && message) return [{ path: ["columns", at, key], message }];
      if (columns.findIndex((other) => other.column === column.column) === at) return [];
      return [{ path: ["columns", at, "column"], message: "this column is mapped twice. Remove one of the two." }];
    });
    if (zone !== undefined && !zoneOf(zone))
      problems.push({ path: ["zone"], message: `"${zone}" is not a time zone. ${ZONE_REMEDY}` });
    return problems;
  });
}

/** Reads `NAME=SIGNAL` or `NAME=SIGNAL:UNIT`. */
export function columnOption(text: string, channels?: readonly string[]): ColumnMapping {
  const [, column, signal, unit] = /^(.+)=([^=:]+)(?::([^=]+))?$/.exec(text) ?? [];
  if (!column || !signal)
    throw new InputError(`--column ${text}: write NAME=SIGNAL:UNIT, such as wind_speed=apparentWindSpeedMps:kn.`);
  const mapping = { column: column.trim(), signal: signal.trim(), unit: unit?.trim() };
  const problem = columnProblem(mapping, channels);
  if (problem) throw new InputError(`--column ${text}: ${problem[1]}`);
  return mapping;
}

/** One mapping file for all the logs. */
export function mappingText(mappings: readonly Mapping[]): string {
  const scalar = (value: unknown): string =>
    typeof value === "string" && /^[a-z][\w./-]*$/i.test(value) && !/^(?:true|false|null)$/i.test(value)
      ? value
      : JSON.stringify(value);
  const lines = [`format: ${MAPPING_FORMAT}`];
  for (const key of ["dateOrder", "zone", "decimal", "unknown"] as const) {
    const value = mappings.find((mapping) => mapping[key] !== undefined)?.[key];
    if (value !== undefined) lines.push(`${key}: ${scalar(value)}`);
  }
  const entries = mappings.flatMap(({ columns }) => columns);
  const rows = [...new Set(entries.map(({ column }) => column))].map((name) => {
    const [entry, ...others] = entries.filter(({ column }) => column === name) as [ColumnMapping, ...ColumnMapping[]];
    // Where the logs differ in a column's unit, each heading goes on speaking for itself.
    const unit = others.every((other) => other.unit === entry.unit) ? entry.unit : undefined;
    const pairs = Object.entries({ ...entry, unit }).filter(([, value]) => value !== undefined);
    const choices = entry.signal === "time" ? TIME_UNITS : unitNames(entry.signal);
    const hint = unit === OPEN && choices.length > 0 ? ` # ${listed(choices)}` : "";
    return `  - { ${pairs.map(([key, value]) => `${key}: ${scalar(value)}`).join(", ")} }${hint}`;
  });
  return [...lines, rows.length > 0 ? "columns:" : "columns: []", ...rows].join("\n");
}
