import type { Database } from "./database.js";
import { REPEAT_S } from "./seconds.js";
import { readRollUps, readSeconds, SPANS_S } from "./sqlite-reader.js";
import { emptySummary, extend, goesRound, heldUntil, summaryOf, type Summary } from "./summary.js";

/** Each of these replaces rows by their summary, and belongs in a transaction. */

const PUT = "INSERT OR REPLACE INTO roll_ups VALUES (?, ?, ?, ?, ?, ?, ?, ?, ?, ?)";
const CARRY = `
  INSERT OR IGNORE INTO samples SELECT ?1, signal, last, low, high, quality FROM samples
  WHERE second = ?2 AND signal = ?3`;

/** The span may have been rolled up before, if the clock has passed through it twice. */
function store(database: Database, spanS: number, second: number, sums: Map<number, Summary>): void {
  const earlier = readRollUps(database, spanS, [second, second + spanS], null);
  for (const [signal, later] of sums) {
    const sum = earlier.get(signal)?.[0] ?? emptySummary();
    extend(sum, later);
    const { last, low, high, mean, meanSine, knownS, goodS } = sum;
    database.run(PUT, [spanS, second, signal, last, low, high, mean, meanSine, knownS, goodS]);
  }
}

export function rollUpMinute(database: Database, startS: number): void {
  const endS = startS + SPANS_S.minutes;
  const signals = database.rows<{ id: number; name: string }>("SELECT id, name FROM signals");
  const round = new Set(signals.filter(({ name }) => goesRound(name)).map(({ id }) => id));
  const sums = new Map<number, Summary>();
  for (const [signal, rows] of readSeconds(database, startS - REPEAT_S, endS + REPEAT_S, null)) {
    for (const [at, row] of rows.entries()) {
      const untilS = heldUntil(row, rows[at + 1]);
      const seconds = Math.min(untilS, endS) - Math.max(row.second, startS);
      if (seconds <= 0) continue;
      const sum = sums.get(signal) ?? emptySummary();
      const one = summaryOf(row, round.has(signal));
      extend(sum, { ...one, knownS: seconds * one.knownS, goodS: seconds * one.goodS });
      sums.set(signal, sum);
      // A steady signal's row also stands for the first seconds of the next minute.
      if (untilS > endS) database.run(CARRY, [endS, row.second, signal]);
    }
  }
  store(database, SPANS_S.minutes, startS, sums);
  database.run("DELETE FROM samples WHERE second >= ? AND second < ?", [startS, endS]);
}

export function rollUpHour(database: Database, startS: number): void {
  const endS = startS + SPANS_S.hours;
  const sums = new Map<number, Summary>();
  for (const [signal, minutes] of readRollUps(database, SPANS_S.minutes, [startS, endS], null)) {
    const sum = emptySummary();
    for (const minute of minutes) extend(sum, minute);
    sums.set(signal, sum);
  }
  store(database, SPANS_S.hours, startS, sums);
  database.run("DELETE FROM roll_ups WHERE span = ? AND second >= ? AND second < ?", [SPANS_S.minutes, startS, endS]);
}
