import { deriveLimits } from "../vessel/limits.js";
import type { Vessel } from "../vessel/schema.js";
import { limitsText } from "./limits-text.js";
import { columns } from "./table.js";

const MAX_ROWS = 200;
const MAX_CELL = 40;

const isBranch = (value: unknown): value is object => typeof value === "object" && value !== null;

/** The entries of a list go by their ids where they have them, so that one put in between moves no other. */
function children(branch: object): Map<string, unknown> {
  if (!Array.isArray(branch)) return new Map(Object.entries(branch).map(([key, value]) => [`.${key}`, value]));
  const ids = branch.map((entry: unknown) => (isBranch(entry) && "id" in entry ? entry.id : undefined));
  const named = !ids.includes(undefined) && new Set(ids).size === ids.length;
  return new Map(branch.map((entry: unknown, at) => [`[${String(named ? ids[at] : at)}]`, entry]));
}

function cell(value: unknown): string {
  const text = value === undefined ? "(none)" : JSON.stringify(value);
  return text.length > MAX_CELL ? `${text.slice(0, MAX_CELL - 1)}…` : text;
}

function differences(before: unknown, after: unknown, path: string): string[][] {
  if (JSON.stringify(before) === JSON.stringify(after)) return [];
  if (!isBranch(before) || !isBranch(after)) return [[path.slice(1), cell(before), cell(after)]];
  const [was, is] = [children(before), children(after)];
  const keys = [...new Set([...was.keys(), ...is.keys()])];
  const rows = keys.flatMap((key) => differences(was.get(key), is.get(key), path + key));
  return rows.length > 0 ? rows : [[path.slice(1), "", "(in another order)"]];
}

/** What a vessel file changes, its tables included, and the derived limits before and after. For a terminal. */
export function changeText(before: Vessel | null, after: Vessel): string {
  const limits = limitsText(deriveLimits(after));
  if (!before) return `LIMITS AFTER\n${limits}`;
  const rows = differences(before, after, "");
  if (rows.length === 0) return "No value changes.";
  const more = rows.length > MAX_ROWS ? `\n${rows.length - MAX_ROWS} more values change.` : "";
  const values = columns([["value", "before", "after"], ...rows.slice(0, MAX_ROWS)]) + more;
  const earlier = limitsText(deriveLimits(before));
  if (earlier === limits) return `${values}\n\nLIMITS, THE SAME BEFORE AND AFTER\n${limits}`;
  const marked = (text: string, other: string): string => {
    const words = (line: string): string => line.replace(/ +/g, " ");
    const shared = new Set(other.split("\n").map(words));
    return text.replace(/^.+$/gm, (line) => `${shared.has(words(line)) ? " " : "*"} ${line}`);
  };
  return `${values}\n\nLIMITS BEFORE (* differs)\n${marked(earlier, limits)}\n\nLIMITS AFTER\n${marked(limits, earlier)}`;
}
