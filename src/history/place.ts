import { existsSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import { durableFile } from "../files/durable.js";
import { readText } from "../files/text.js";
import { InputError, messageOf } from "../input-error.js";
import { influxUrl } from "../vessel/history-schema.js";

export const HISTORY_FILE = "history.sqlite";
export const PLACE_FILE = "history.json";
export const QUEUE_FOLDER = "influx-queue";
const PLACE_FORMAT = 1;
const SAVE_EVERY_MS = 60_000;

const placeSchema = z.object({
  vessel: z.string(),
  /** Null for SQLite. */
  influx: influxUrl.nullable(),
  /** Every recorded event before this time is in that store. */
  completeToMs: z.number(),
});

/** Where a data folder's history is kept, and how far it is known to be whole. */
export type Place = z.output<typeof placeSchema>;

/** A newer file is an InputError. */
export function readPlace(dataDir: string): Place | "missing" | "damaged" {
  const path = join(dataDir, PLACE_FILE);
  if (!existsSync(path)) return "missing";
  let json: { format?: unknown } | null;
  try {
    json = JSON.parse(readText(path, 65_536)) as typeof json;
  } catch {
    return "damaged";
  }
  if (Number(json?.format) > PLACE_FORMAT) {
    throw new InputError(
      `${path} is in format ${Number(json?.format)}, and this Reefline reads format ${PLACE_FORMAT}. Use the release that wrote it.`,
    );
  }
  return placeSchema.safeParse(json).data ?? "damaged";
}

export interface KeptPlace {
  /** As it was left. Zero for another store than the last, which is then filled from the oldest recording on. */
  completeToMs: number;
  /** Writes only a time that has gone back, or well on. */
  save(completeToMs: number): void;
  flush(): Promise<boolean>;
}

export function keepPlace(
  dataDir: string,
  place: Omit<Place, "completeToMs">,
  warn: (text: string) => void,
): KeptPlace {
  const last = readPlace(dataDir);
  const same = typeof last === "object" && last.vessel === place.vessel && last.influx === place.influx;
  const file = durableFile(join(dataDir, PLACE_FILE), (thrown) => warn(`${PLACE_FILE}: ${messageOf(thrown)}`));
  let savedMs = -Infinity;
  return {
    completeToMs: same ? last.completeToMs : 0,
    save(completeToMs) {
      if (completeToMs >= savedMs && completeToMs < savedMs + SAVE_EVERY_MS) return;
      savedMs = completeToMs;
      file.save(`${JSON.stringify({ format: PLACE_FORMAT, ...place, completeToMs }, null, 2)}\n`);
    },
    flush: () => file.flush(),
  };
}
