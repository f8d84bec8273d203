import { SHIP_QUANTITIES } from "../../../vessel/channels.js";
import { folded, isSignal, isUnit, unitNames, unitOf, withoutUnit } from "./units.js";

export interface Heading {
  index: number;
  text: string;
  /** The text without a unit in brackets. */
  name: string;
  /** From brackets, or from the row of units. Otherwise empty. */
  unit: string;
}

/** What a heading seems to mean. More than one signal is a doubt. */
export interface Meaning {
  signals: string[];
  unit: string;
  /** It does not say that the wind is apparent, and gives way to a column that does. */
  loose: boolean;
}

const APPARENT = "(?:apparent|app|relative|rel)";
const NAMES: readonly (readonly [signal: string, name: RegExp, loose?: true])[] = [
  ["apparentWindSpeedMps", new RegExp(`^aws$|${APPARENT}wind(?:speed|spd|velocity)?$|^windspeed${APPARENT}$`)],
  ["apparentWindAngleDeg", new RegExp(`^awa$|${APPARENT}wind(?:angle|dir|direction)$|^wind(?:angle|dir)${APPARENT}$`)],
  ["apparentWindSpeedMps", /^(?:ws|wspd|wind|wind(?:speed|spd|velocity))\d?$/, true],
  ["apparentWindAngleDeg", /^(?:wd|wdir|wind(?:angle|dir|direction))\d?$/, true],
  ["headingTrueDeg", /^(?:hdg|hdt|heading|trueheading|gyro|gyroheading)$/],
  ["courseOverGroundDeg", /^(?:cog|course|gpscourse)$/],
  ["speedOverGroundMps", /^(?:sog|gpsspeed|groundspeed)$/],
  ["speedThroughWaterMps", /^(?:stw|bsp|boatspeed|waterspeed|logspeed)$/],
  ["heelDeg", /^(?:heel|roll|list)(?:angle)?$/],
  ["pitchDeg", /^pitchangle$/],
  ["airTemperatureC", /^airtemp$/],
];
const TIME_NAME = /^(?:t|ts|secs?|seconds|zeit|datum|tijd)$|time|date|utc|epoch|unix|elapsed/;
const LOAD_WORD = /^(?:load|force|tension|pull|moment|loadcell)$/;
/** How a logger has sampled, which says nothing of what. */
const SAMPLING_WORD = /^(?:avg|mean|smp|wvc|wvt)$/;

export function headingsOf(cells: readonly string[], units: readonly string[] = []): Heading[] {
  return cells.map((cell, index) => {
    const text = cell.replace(/^#\s*/, "").replace(/\p{Cc}/gu, " ");
    const [, name = text, unit = ""] = /^([^([]+)[([]([^)\]]*)[)\]]$/.exec(text) ?? [];
    return { index, text, name: name.trim(), unit: unit.trim() || (units[index] ?? "").replace(/^[([]|[)\]]$/g, "") };
  });
}

const wordsOf = (name: string): string[] =>
  name
    .slice(0, 200)
    .split(/[^\p{L}\d%°]+/u)
    .map(folded)
    .filter((word) => word !== "" && !SAMPLING_WORD.test(word));

export const namesTime = ({ name }: Heading): boolean => TIME_NAME.test(folded(name));

/** By its whole heading, its heading without the unit, or its place, such as `#3`. */
export function answersTo({ index, text, name }: Heading, column: string): boolean {
  if (/^#\d+$/.test(column)) return Number(column.slice(1)) === index + 1;
  return folded(column) !== "" && [text, name].some((known) => folded(known) === folded(column));
}

/** The load cells of the parts that the words name, such as "tether force". */
function loadCells(words: string[], channels: readonly string[]): string[] {
  if (!words.some((word) => LOAD_WORD.test(word)) || words.some((word) => /^(?:min|std|limit|set)$/.test(word)))
    return [];
  const names = (step: string | undefined): boolean =>
    words.some((_, from) =>
      [1, 2, 3, 4].some((count) => words.slice(from, from + count).join("") === folded(step ?? "")),
    );
  const cells = channels.filter((channel) => /\.(?:loadKN|momentKNm)$/.test(channel));
  const ofPart = cells.filter((channel) => names(channel.split(".")[1]));
  const ofUnit = (ofPart.length > 0 ? ofPart : cells).filter((channel) => names(channel.split(".")[0]));
  return ofUnit.length > 0 ? ofUnit : ofPart;
}

function signalsNamed(words: string[], channels: readonly string[]): Omit<Meaning, "unit"> {
  const name = words.join("");
  const own = channels.filter((channel) => folded(withoutUnit(channel)) === name);
  if (own.length > 0) return { signals: own, loose: false };
  const [signal, , loose = false] = NAMES.find(([, pattern]) => pattern.test(name)) ?? [];
  return { signals: signal ? [signal] : loadCells(words, channels), loose };
}

/** The unit that a heading gives a signal: in brackets, in the row of units, or as its last words. */
export function unitIn(heading: Heading, signal: string): string {
  if (heading.unit !== "") return heading.unit;
  const words = wordsOf(heading.name);
  return [3, 2, 1].map((count) => words.slice(-count).join("")).find((ending) => unitOf(signal, ending)) ?? "";
}

/** `channels` are the vessel's. Without a vessel, a unit's signal is known only by its exact name. */
export function meaningOf(heading: Heading, channels: readonly string[] | undefined): Meaning | undefined {
  const known = channels ?? Object.keys(SHIP_QUANTITIES);
  const { name } = heading;
  if (channels ? channels.includes(name) : isSignal(name))
    return { signals: [name], unit: heading.unit || (unitNames(name)[0] ?? ""), loose: false };
  const words = wordsOf(name);
  for (const count of [3, 2, 1, 0]) {
    const ending = words.slice(words.length - count).join("");
    if (count >= words.length || (count > 0 && !isUnit(ending))) continue;
    const { signals, loose } = signalsNamed(words.slice(0, words.length - count), known);
    const fitting = signals.filter((signal) => count === 0 || unitOf(signal, ending));
    if (fitting.length > 0) return { signals: fitting, unit: heading.unit || ending, loose };
  }
  return undefined;
}
