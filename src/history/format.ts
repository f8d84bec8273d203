import { existsSync, statSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "../input-error.js";
import { openDatabase, type Database } from "./database.js";

export const HISTORY_FORMAT = 2;
/** "REEF", in SQLite's field for telling one program's files from another's. */
const APPLICATION_ID = 0x52454546;
/** Checking every page of a larger file would hold up the start. Damage there shows as failing writes. */
const CHECKED_UP_TO_BYTES = 64e6;
const REMEDY = "It was left as it is. Move it away, with its -wal and -shm files, to begin an empty history.";

/** A quality is stored as its place here, so the order is part of the format. */
export const QUALITY_CODES = { good: 0, stale: 1, frozen: 2, "out-of-range": 3, invalid: 4 } as const;

const QUALITY_NAMES = Object.entries(QUALITY_CODES).map(([name, code]) => `WHEN ${code} THEN '${name}'`);

// Samples are keyed by time first: a second's rows then share a page, which spares flash memory.
const FORMAT_1 = `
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
  PRAGMA user_version = 1;`;

// `ages` says when each hour of the calendar was last written, in seconds of the logger's running. Hours that are
// already there count as having run one after the other.
const TO_FORMAT_2 = `
  CREATE TABLE roll_ups (
    span INTEGER NOT NULL, second INTEGER NOT NULL, signal INTEGER NOT NULL, last REAL, low REAL, high REAL,
    mean REAL, mean_sine REAL, known INTEGER NOT NULL, good INTEGER NOT NULL, PRIMARY KEY (span, second, signal)
  ) WITHOUT ROWID;
  CREATE TABLE ages (
    kind TEXT NOT NULL, hour INTEGER NOT NULL, written REAL NOT NULL, PRIMARY KEY (kind, hour)
  ) WITHOUT ROWID;
  CREATE INDEX oldest_first ON ages (kind, written);
  CREATE INDEX ended_alarms ON alarms (ended_at);
  WITH RECURSIVE sampled (hour) AS (
    SELECT min(second) / 3600 FROM samples UNION ALL
    SELECT (SELECT min(second) / 3600 FROM samples WHERE second >= 3600 * (hour + 1)) FROM sampled WHERE hour NOT NULL
  ), held (kind, hour) AS (
    SELECT 'seconds', hour FROM sampled UNION SELECT 'events', unixepoch(time) / 3600 FROM events
    UNION SELECT 'events', unixepoch(ended_at) / 3600 FROM alarms
  )
  INSERT INTO ages SELECT kind, hour, 3600 * dense_rank() OVER (ORDER BY hour) FROM held WHERE hour NOT NULL;
  PRAGMA user_version = 2;`;

/** Each takes a file from the format of its place here to the next. */
const MIGRATIONS = [FORMAT_1, TO_FORMAT_2];

export function pragma(database: Database, name: string): unknown {
  return Object.values(database.rows(`PRAGMA ${name}`)[0] ?? {})[0];
}

/** Only reads, so that a refused file is not changed. */
function checkFile(database: Database, path: string): void {
  if (pragma(database, "application_id") !== APPLICATION_ID) {
    throw new InputError(`${path} is a database, but not a Reefline history. ${REMEDY}`);
  }
  const format = Number(pragma(database, "user_version"));
  if (format < 1 || format > HISTORY_FORMAT) {
    throw new InputError(
      `${path} is in history format ${format}, and this Reefline reads up to format ${HISTORY_FORMAT}. Use the release that wrote it. ${REMEDY}`,
    );
  }
  if (statSync(path).size <= CHECKED_UP_TO_BYTES && pragma(database, "quick_check(1)") !== "ok") {
    throw new InputError(`${path} is damaged. ${REMEDY}`);
  }
}

function opening(path: string, address: string, prepare: (database: Database) => void): Database {
  let database: Database | undefined;
  try {
    database = openDatabase(address);
    prepare(database);
    return database;
  } catch (thrown) {
    database?.close();
    if (thrown instanceof InputError || !/not a database|malformed|unsupported file format/.test(messageOf(thrown))) {
      throw thrown;
    }
    throw new InputError(`${path} is damaged: ${messageOf(thrown)}. ${REMEDY}`);
  }
}

/** Opens a history file, makes it, or brings it up to date. One that is foreign, newer or damaged is an InputError. */
export function openHistoryFile(path: string): Database {
  return opening(path, path, (database) => {
    const format = Number(pragma(database, "user_version"));
    if (format !== 0 || database.rows("SELECT 1 FROM sqlite_schema LIMIT 1").length > 0) checkFile(database, path);
    database.script("PRAGMA journal_mode = WAL; PRAGMA synchronous = FULL; PRAGMA journal_size_limit = 8000000");
    if (format < HISTORY_FORMAT) database.transaction(() => database.script(MIGRATIONS.slice(format).join("")));
  });
}

/** Opens a history file of any known format without changing it, whether or not a logger is writing to it. */
export function readHistoryFile(path: string): Database {
  // With no log beside the file, SQLite would make one, which a read-only medium does not allow.
  const mode = existsSync(`${path}-wal`) ? "mode=ro" : "immutable=1";
  return opening(path, `${pathToFileURL(path).href}?${mode}`, (database) => {
    database.script("PRAGMA busy_timeout = 5000");
    checkFile(database, path);
  });
}
