import Libsql from "libsql";

/** libsql aborts the whole process when given a boolean, and some other values, so only these reach it. */
export type SqlValue = string | number | null;

export interface Database {
  /** Runs statements that take no values. */
  script(sql: string): void;
  run(sql: string, values: readonly SqlValue[]): void;
  rows<Row = Record<string, SqlValue>>(sql: string, values?: readonly SqlValue[]): Row[];
  transaction(work: () => void): void;
  close(): void;
}

/** How long to wait for another program's lock. The wait blocks the process. */
const BUSY_MS = 100;

function checked(values: readonly SqlValue[]): SqlValue[] {
  return values.map((value) => {
    if (value === null || typeof value === "string" || Number.isFinite(value)) return value;
    throw new TypeError(`SQLite takes text, finite numbers and null, not ${String(value)}`);
  });
}

export function openDatabase(path: string): Database {
  const database = new Libsql(path);
  database.exec(`PRAGMA busy_timeout = ${BUSY_MS}`);
  const statements = new Map<string, Libsql.Statement<[SqlValue[]]>>();

  function prepared(sql: string): Libsql.Statement<[SqlValue[]]> {
    const statement = statements.get(sql) ?? database.prepare<[SqlValue[]]>(sql);
    statements.set(sql, statement);
    return statement;
  }

  return {
    script: (sql) => void database.exec(sql),
    run: (sql, values) => void prepared(sql).run(checked(values)),
    rows: <Row>(sql: string, values: readonly SqlValue[] = []) => prepared(sql).all(checked(values)) as Row[],
    transaction(work) {
      database.exec("BEGIN IMMEDIATE");
      try {
        work();
        database.exec("COMMIT");
      } catch (thrown) {
        // A full disk rolls back by itself, and a second rollback would hide that cause.
        if (database.inTransaction) database.exec("ROLLBACK");
        throw thrown;
      }
    },
    close() {
      statements.clear();
      database.close();
    },
  };
}
