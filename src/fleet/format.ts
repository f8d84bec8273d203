import { createHash } from "node:crypto";
import { gunzipSync, gzipSync } from "node:zlib";
import { z } from "zod";
import { eventSchema } from "../messages/payloads.js";
import { QUALITIES } from "../signals/reading.js";

/** What passes between a ship and the shore. A message is gzipped JSON Lines, with one record to a line. */

export const FLEET_FORMAT = 1;
/** Apart from `reefline/`, so that no role can hear the shore even where both use one broker. */
export const FLEET_ROOT = "reefline-fleet";
export const LANES = ["events", "signals"] as const;
export type Lane = (typeof LANES)[number];

/** A message is one file of the ship's queue, which holds about as much as the largest record. */
export const MAX_RECORD_BYTES = 256 * 1024;
export const MAX_MESSAGE_BYTES = 1024 * 1024;

export const laneTopic = (vessel: string, lane: Lane): string => `${FLEET_ROOT}/${vessel}/${lane}`;
export const receiptTopic = (vessel: string): string => `${FLEET_ROOT}/${vessel}/receipt`;

/** A receipt is a digest of the message that it answers, so it can say nothing else. */
export const receiptFor = (message: Uint8Array): string =>
  createHash("sha256").update(message).digest("hex").slice(0, 32);

/** InfluxDB's clock ends in the year 2262. */
const timeMs = z.int().min(0).max(9e12);
// A role is not checked against this release's list, as a ship may be newer than the shore.
const role = z.string().regex(/^[a-z][a-z-]{0,39}$/);
const name = z.string().min(1).max(200);
const figure = z.number().nullable();

/** Name, last, lowest and highest good sample, and the quality if any sample was not good. */
const rollUpSchema = z.tuple([name, figure, figure, figure, z.enum(QUALITIES).optional()]);

const recordSchema = z.discriminatedUnion("kind", [
  z.object({
    kind: z.literal("event"),
    role,
    event: eventSchema.refine(({ time }) => timeMs.safeParse(Date.parse(time)).success, "has no usable time"),
  }),
  z.object({ kind: z.literal("signals"), role, timeMs, values: z.array(rollUpSchema) }),
  z.object({
    kind: z.literal("units"),
    role,
    timeMs,
    units: z.array(z.object({ id: name, state: z.string(), configuration: z.string(), cause: z.string().nullish() })),
  }),
  z.object({
    kind: z.literal("standing"),
    timeMs,
    alarms: z.int(),
    warnings: z.int(),
    cautions: z.int(),
    titles: z.string(),
  }),
]);

class OtherFormat extends Error {}

export type RollUp = z.output<typeof rollUpSchema>;
export type FleetRecord = z.output<typeof recordSchema>;

/** Throws for a record that the shore would refuse, as that would hold up all behind it. */
export function encodeRecord(record: FleetRecord): string {
  const line = JSON.stringify({ format: FLEET_FORMAT, ...record });
  if (Buffer.byteLength(line) > MAX_RECORD_BYTES) throw new Error(`it has over ${MAX_RECORD_BYTES} bytes`);
  decodeRecord(line);
  return line;
}

export function encodeMessage(lines: string[]): Buffer {
  return gzipSync(`${lines.join("\n")}\n`);
}

export function decodeRecord(line: string): FleetRecord {
  let json: { format?: unknown } | null;
  try {
    json = JSON.parse(line) as typeof json;
  } catch {
    throw new Error("a record is not JSON");
  }
  const format = json?.format;
  if (typeof format !== "number") throw new Error("a record names no format");
  if (format !== FLEET_FORMAT) {
    throw new OtherFormat(`it is in fleet format ${format}, and this Reefline reads format ${FLEET_FORMAT}`);
  }
  const { data, error } = recordSchema.safeParse(json);
  if (!data) throw new Error(`a record is malformed at ${error.issues[0]?.path.join(".").slice(0, 80)}`);
  return data;
}

/** Throws with the reason if any part of the message cannot be read. */
export function decodeMessage(message: Uint8Array): FleetRecord[] {
  const tooLarge = `it has over ${MAX_MESSAGE_BYTES} bytes`;
  if (message.length > MAX_MESSAGE_BYTES) throw new Error(tooLarge);
  let text: string;
  try {
    text = gunzipSync(message, { maxOutputLength: MAX_MESSAGE_BYTES }).toString();
  } catch (thrown) {
    throw new Error(thrown instanceof RangeError ? `${tooLarge} unpacked` : "it is not gzip", { cause: thrown });
  }
  return text.trimEnd().split("\n").map(decodeRecord);
}

/** A record of a later format is not damaged: a later shore may read it. */
export function isDamaged(line: string): boolean {
  try {
    decodeRecord(line);
    return false;
  } catch (thrown) {
    return !(thrown instanceof OtherFormat);
  }
}
