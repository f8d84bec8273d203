import { existsSync, readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import { fileError } from "../files/text.js";
import { InputError } from "../input-error.js";
import type { HistorySource } from "./history.js";
import { HISTORY_FILE, PLACE_FILE, QUEUE_FOLDER, readPlace } from "./place.js";

/** A queue that is being sent holds a file of each kind for a moment. */
const PASSING_FILES = 2;

/** A data folder's history, for reading alone. `sqlite` takes the file even if the logger last wrote to InfluxDB. */
export async function openSource(
  dataDir: string,
  sqlite: boolean,
  warn: (text: string) => void,
): Promise<HistorySource> {
  try {
    if (!statSync(dataDir).isDirectory()) throw new InputError(`${dataDir} is a file. Give the data folder.`);
  } catch (thrown) {
    throw fileError(dataDir, thrown);
  }
  const place = sqlite ? "missing" : readPlace(dataDir);
  if (place === "damaged") warn(`${join(dataDir, PLACE_FILE)} is damaged, so the history is taken to be in SQLite.`);
  if (typeof place === "object" && place.influx) {
    const { connectInflux, influxLogin } = await import("./influx-client.js");
    const { checkInfluxFormat, influxSource } = await import("./influx-reader.js");
    const client = connectInflux(place.influx, influxLogin(dataDir));
    await checkInfluxFormat(client, place.vessel);
    const queue = join(dataDir, QUEUE_FOLDER);
    if (existsSync(queue) && readdirSync(queue).length > PASSING_FILES) {
      warn(`${queue} holds rows that have not reached InfluxDB. They are missing from this export.`);
    }
    return influxSource(client, place.vessel);
  }
  const path = join(dataDir, HISTORY_FILE);
  if (!existsSync(path)) throw new InputError(`${dataDir} holds no ${HISTORY_FILE}. Give a ship's data folder.`);
  const { readHistoryFile } = await import("./format.js");
  const { sqliteSource } = await import("./sqlite-reader.js");
  return sqliteSource(readHistoryFile(path));
}
