import type { Owner } from "../vessel/schema.js";
import { yamlText } from "./starter-file.js";

/** What only the engineer knows about a device. */
export interface EntryChoices {
  id?: string;
  owner?: Owner;
  /** An anemometer's, in metres above the waterline. */
  height?: number;
}

export interface Probed {
  /** For the engineer. They may hold a device's own words. */
  findings: string[];
  /** An item for `devices`, unless nothing usable was found. */
  entry?: string[];
}

export interface Keys {
  [key: string]: string | number | Keys | undefined;
}

/** Wind, motion, the safety contacts and a unit's own sensors. */
const SAFETY_CHANNEL = /^(apparentWind|heel|pitch|heading|course|speed|emergencyStop|powerAvailable)|\./;

function inline(value: string | number | Keys): string {
  if (typeof value === "object") return `{ ${pairs(value).join(", ")} }`;
  return typeof value === "string" ? yamlText(value) : String(value);
}

function pairs(keys: Keys): string[] {
  return Object.entries(keys).flatMap(([key, value]) => (value === undefined ? [] : [`${key}: ${inline(value)}`]));
}

/** An item of `signals`. */
export const signalItem = (keys: Keys): string => `- ${inline(keys)}`;

export const figure = (value: number): string => String(Number(value.toPrecision(6)));

/** The lines of a device's entry that come before its signals. */
export function entryHead(protocol: string, link: Keys, channels: string[], choices: EntryChoices): string[] {
  const wind = channels.includes("apparentWindSpeedMps");
  const {
    id = wind ? "wind" : protocol,
    owner = channels.some((channel) => SAFETY_CHANNEL.test(channel)) ? "safety" : "monitor",
    height,
  } = choices;
  const lines = pairs({ owner, protocol, ...link });
  const unknown = " # PLACEHOLDER: its height above the waterline";
  if (wind) lines.push(`anemometer: { heightM: ${height ?? 10} }${height ? "" : unknown}`);
  return [`  - id: ${yamlText(id)}`, ...lines.map((line) => `    ${line}`)];
}

/** All of it is YAML: the findings are comments. No byte from a device can leave its line or steer a terminal. */
export function probedText({ findings, entry = [] }: Probed): string {
  const lines = [...findings.map((line) => `  # ${line}`.trimEnd()), ...entry];
  return lines.map((line) => line.replace(/\p{Cc}/gu, "?")).join("\n");
}
