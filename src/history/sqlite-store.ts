import { mkdirSync } from "node:fs";
import { join } from "node:path";
import { historySchema } from "../vessel/history-schema.js";
import type { Database } from "./database.js";
import { openHistoryFile, QUALITY_CODES } from "./format.js";
import type { AlarmReport, HistoryStore, LoggedEvent, SignalSecond } from "./history.js";
import { HISTORY_FILE } from "./place.js";
import { historyReader } from "./reader.js";
import { openRetention, type Ages } from "./retention.js";
import { sqliteSource } from "./sqlite-reader.js";

/** A second comes twice after a restart or a clock step. Its peaks must outlive that. */
const ADD_SAMPLE = `
  INSERT INTO samples VALUES (?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
    low = min(coalesce(low, last, excluded.last), coalesce(excluded.low, excluded.last, last)),
    high = max(coalesce(high, last, excluded.last), coalesce(excluded.high, excluded.last, last)),
    last = coalesce(excluded.last, last),
    quality = max(quality, excluded.quality)`;

/** Events and the alarm list can arrive in either order: the later word stands. */
const ADD_ALARM = `
  INSERT INTO alarms VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?, ?) ON CONFLICT DO UPDATE SET
    updated_at = excluded.updated_at, ended_at = coalesce(excluded.ended_at, ended_at),
    priority = excluded.priority, state = excluded.state, title = excluded.title, text = excluded.text
  WHERE excluded.updated_at >= updated_at`;

const END_UNLISTED_ALARMS = "UPDATE alarms SET ended_at = ? WHERE ended_at IS NULL AND updated_at < ?";

function addEvent(database: Database, { role, event }: LoggedEvent): void {
  const { run, sequence, time, type } = event;
  const values = [role, run, sequence, new Date(time).toISOString(), type, JSON.stringify(event)];
  database.run("INSERT OR IGNORE INTO events VALUES (?, ?, ?, ?, ?, ?)", values);
}

function addAlarms(database: Database, { timeMs, alarms, whole }: AlarmReport): void {
  const time = new Date(timeMs).toISOString();
  for (const { id, occurrence, raisedAt, priority, state, title, text, unit, clause } of alarms) {
    const endedAt = state === "normal" ? time : null;
    database.run(ADD_ALARM, [id, occurrence, raisedAt, time, endedAt, priority, state, title, text, unit, clause]);
  }
  if (whole) database.run(END_UNLISTED_ALARMS, [time, time]);
}

/** The history in a data folder. */
export function openSqliteStore(dataDir: string, ages: Ages = historySchema.parse({})): HistoryStore {
  mkdirSync(dataDir, { recursive: true });
  const database = openHistoryFile(join(dataDir, HISTORY_FILE));
  const retention = openRetention(database, ages);
  const signalIds = new Map<string, number>();

  function signalId(role: string, name: string): number {
    const known = signalIds.get(`${role}/${name}`);
    if (known !== undefined) return known;
    database.run("INSERT OR IGNORE INTO signals (role, name) VALUES (?, ?)", [role, name]);
    const [row] = database.rows<{ id: number }>("SELECT id FROM signals WHERE role = ? AND name = ?", [role, name]);
    if (!row) throw new Error(`the signal ${name} could not be stored`);
    signalIds.set(`${role}/${name}`, row.id);
    return row.id;
  }

  function addSecond({ role, name, second, last, low, high, quality }: SignalSecond): void {
    // A null takes no room, and the view `readings` fills it in.
    const peaks = [low === last ? null : low, high === last ? null : high];
    database.run(ADD_SAMPLE, [second, signalId(role, name), last, ...peaks, QUALITY_CODES[quality]]);
  }

  return {
    ...historyReader(sqliteSource(database)),
    tidy: retention.step,
    append(batch) {
      try {
        database.transaction(() => {
          for (const event of batch.events) addEvent(database, event);
          for (const report of batch.alarms) addAlarms(database, report);
          for (const second of batch.seconds) addSecond(second);
          retention.note(batch);
        });
      } catch (thrown) {
        // Ids made in the transaction went with it.
        signalIds.clear();
        throw thrown;
      }
    },
    close() {
      try {
        // libsql closes only once its statements are collected, so the file is made whole by hand.
        database.script("PRAGMA wal_checkpoint(TRUNCATE)");
      } finally {
        database.close();
      }
    },
  };
}
