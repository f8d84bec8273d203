import { statSync } from "node:fs";
import { InputError, messageOf } from "../input-error.js";
import { openDatabase, type Database } from "./database.js";

export const HISTORY_FORMAT = 1;
/** "REEF", in SQLite's field for telling one program's files from another's. */
const APPLICATION_ID = 0x52454546;
/** Checking every page of a larger file would hold up the start. Damage there shows as failing writes. */
const CHECKED_UP_TO_BYTES = 64e6;
const REMEDY = "It was left as it is. Move it away, with its -wal and -shm files, to begin an empty history.";

/** A quality is stored as its place here, so the order is part of the format. */
export const QUALITY_CODES = { good: 0, stale: 1, frozen: 2, "out-of-range": 3, invalid: 4 } as const;

const QUALITY_NAMES = Object.entries(QUALITY_CODES).map(([name, code]) => `WHEN ${code} THEN '${name}'`);

// Samples are keyed by time first: a second's rows then share a page, which spares flash memory.
const TABLES = `
  CREATE TABLE signals (id INTEGER PRIMARY KEY, role TEXT NOT NULL, name TEXT NOT NULL, UNIQUE (role, name));
  CREATE TABLE samples (
    second INTEGER NOT NULL, signal INTEGER NOT NULL, last REAL, low REAL, high REAL, quality INTEGER NOT NULL,
    PRIMARY KEY (second, signal)
  ) WITHOUT ROWID;
  CREATE VIEW readings AS
    SELECT second, role, name, last, coalesce(low, last) AS low, coalesce(high, last) AS high,
      CASE quality ${QUALITY_NAMES.join(" ")} END AS quality
    FROM samples JOIN signals ON signals.id = samples.signal;
  CREATE TABLE events (
    role TEXT NOT NULL, run TEXT NOT NULL, sequence INTEGER NOT NULL, time TEXT NOT NULL, type TEXT NOT NULL,
    json TEXT NOT NULL, UNIQUE (role, run, sequence)
  );
  CREATE INDEX events_by_time ON events (time);
  CREATE TABLE alarms (
    id TEXT NOT NULL, occurrence INTEGER NOT NULL, raised_at TEXT NOT NULL, updated_at TEXT NOT NULL, ended_at TEXT,
    priority TEXT NOT NULL, state TEXT NOT NULL, title TEXT NOT NULL, text TEXT NOT NULL, unit TEXT,
    clause TEXT NOT NULL, UNIQUE (raised_at, id, occurrence)
  );
  CREATE INDEX standing_alarms ON alarms (updated_at) WHERE ended_at IS NULL;
  PRAGMA application_id = ${APPLICATION_ID};
  PRAGMA user_version = ${HISTORY_FORMAT};`;

function pragma(database: Database, name: string): unknown {
  return Object.values(database.rows(`PRAGMA ${name}`)[0] ?? {})[0];
}

/** Only reads, so that a refused file is not changed. */
function checkFile(database: Database, path: string): void {
  if (pragma(database, "application_id") !== APPLICATION_ID) {
    throw new InputError(`${path} is a database, but not a Reefline history. ${REMEDY}`);
  }
  const format = Number(pragma(database, "user_version"));
  if (format !== HISTORY_FORMAT) {
    throw new InputError(
      `${path} is in history format ${format}, and this Reefline reads format ${HISTORY_FORMAT}. Use the release that wrote it. ${REMEDY}`,
    );
  }
  if (statSync(path).size <= CHECKED_UP_TO_BYTES && pragma(database, "quick_check(1)") !== "ok") {
    throw new InputError(`${path} is damaged. ${REMEDY}`);
  }
}

/** Opens a history file, or makes it. One that is foreign, newer or damaged is an InputError. */
export function openHistoryFile(path: string): Database {
  let database: Database | undefined;
  try {
    const opened = (database = openDatabase(path));
    const empty = opened.rows("SELECT 1 FROM sqlite_schema LIMIT 1").length === 0 && !pragma(opened, "user_version");
    if (!empty) checkFile(opened, path);
    opened.script("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 8000000");
    if (empty) opened.transaction(() => opened.script(TABLES));
    return opened;
  } catch (thrown) {
    database?.close();
    if (thrown instanceof InputError || !/not a database|malformed|unsupported file format/.test(messageOf(thrown))) {
      throw thrown;
    }
    throw new InputError(`${path} is damaged: ${messageOf(thrown)}. ${REMEDY}`);
  }
}
