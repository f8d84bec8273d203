import type { ShipState } from "../../simulators/ship.js";
import type { ControlState, SafetyState, Signals } from "../messages/payloads.js";
import type { Role } from "../messages/topics.js";

/** What can be seen at one moment. Whatever has not been heard of late is left out. */
export interface View {
  safety?: SafetyState | undefined;
  control?: ControlState | undefined;
  /** The ids of the alarms whose condition is present. */
  alarms?: string[] | undefined;
  values: Signals["values"];
  links: Signals["links"];
  silentS: Partial<Record<Role, number>>;
  /** The truth, which only the simulator can tell. */
  plant?: ShipState | undefined;
}

export type Path = readonly [keyof View, ...(string | number)[]];

/** One thing that can be seen to hold. `above` and `below` go by size, whatever the sign, unless `signed`. */
export interface Sign {
  words: string;
  at: Path;
  is?: readonly (string | number | boolean)[];
  /** A list holds one of these. */
  has?: readonly string[];
  /** A figure, or where the limit in force is published. */
  above?: number | Path;
  below?: number;
  signed?: true;
  /** It can be seen only this long after it began. */
  lagS?: number;
  /** It follows its sensor slowly. */
  averaged?: true;
}

export function lookUp(view: View, path: Path): unknown {
  return path.reduce<unknown>((found, key) => (found as Record<string, unknown> | null | undefined)?.[key], view);
}

/** Undefined while it cannot be told. */
export function holds({ at, is, has, above, below, signed }: Sign, view: View): boolean | undefined {
  const found = lookUp(view, at);
  if (found === undefined) return undefined;
  if (is) return is.includes(found as string);
  if (has) return has.some((each) => (found as string[]).includes(each));
  const least = typeof above === "object" ? lookUp(view, above) : (above ?? -Infinity);
  if (typeof found !== "number" || typeof least !== "number") return undefined;
  const value = signed ? found : Math.abs(found);
  return value > least && value < (below ?? Infinity);
}

/** What stands where the sign is looked for. */
export function shown({ at, has }: Sign, view: View): string {
  const found = lookUp(view, at);
  if (found === undefined || (found === null && at[0] === "values")) return "not known";
  if (has) return has.some((each) => (found as string[]).includes(each)) ? "present" : "absent";
  if (at.at(-1) === "value") return `it reads ${figure(found as number)}`;
  return `${String(at.at(-1))} is ${typeof found === "number" ? figure(found) : String(found ?? "none")}`;
}

export const figure = (value: number): number => Number(value.toPrecision(3));
export const ofPlant = ({ at }: Sign): boolean => at[0] === "plant";

/** Where a sign is seen, as a topic or the simulator's own state. */
export function sourceOf({ at: [source] }: Sign): string {
  if (source === "plant") return "the simulator's plant";
  return ["safety", "control", "alarms"].includes(source) ? `state/${source}` : "signals/+";
}

export const alarm = (...ids: string[]): Sign => ({ words: `alarm ${ids.join(" or ")}`, at: ["alarms"], has: ids });

export const reads = (channel: string, value: number): Sign => ({
  words: `${channel} reads ${value}`,
  at: ["values", channel, "value"],
  is: [value],
});

export const past = (channel: string, side: "above" | "below", limit: number): Sign => ({
  words: `${channel} ${side} ${figure(limit)}`,
  at: ["values", channel, "value"],
  [side]: limit,
  ...(side === "below" && { signed: true }),
});

export const silent = (role: Role): Sign => ({
  words: `${role} falls silent`,
  at: ["silentS", role],
  above: 1,
  lagS: 1,
});

export const guard = (unit: string, field: string, is: string | boolean, words: string): Sign => ({
  words: `${unit} ${words}`,
  at: ["safety", "units", unit, field],
  is: [is],
});

export const tripped = (unit: string, cause: string): Sign => guard(unit, "firstCause", cause, `latched by ${cause}`);

export const truly = (unit: string, field: string, is: boolean, words: string): Sign => ({
  words: `${unit} ${words} in the plant`,
  at: ["plant", "units", unit, field],
  is: [is],
});

export const controlShows = (field: keyof ControlState, is: string | boolean, words = `${field} ${is}`): Sign => ({
  words,
  at: ["control", field],
  is: [is],
});
