import { copyFileSync, statSync } from "node:fs";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openDatabase } from "../../src/history/database.js";
import { signalTable } from "../../src/history/export-rows.js";
import { Recorder } from "../../src/history/recorder.js";
import { sqliteSource } from "../../src/history/sqlite-reader.js";
import { openSqliteStore } from "../../src/history/sqlite-store.js";
import { scratchFolder } from "../support/scratch.js";

const [T, DAY_S] = [Date.UTC(2026, 0, 1) / 1000, 86_400];
const AGES = { secondsDays: 1, minutesDays: 2, hoursDays: 3, eventsDays: 4, maxMB: 100 };
const iso = (second) => new Date(1000 * second).toISOString();

function history(folder = scratchFolder(), ages = AGES) {
  const recorder = new Recorder(() => openSqliteStore(folder, ages));
  onTestFinished(() => recorder.close());
  const database = openDatabase(join(folder, "history.sqlite"));
  return {
    folder,
    recorder,
    database,
    counts: () =>
      ["samples", "roll_ups", "events", "alarms"].map((table) => database.rows(`SELECT count(*) n FROM ${table}`)[0].n),
    record(second, figures) {
      const entries = Object.entries(figures).map(([name, value]) => [
        name,
        { value, quality: value === null ? "invalid" : "good" },
      ]);
      recorder.receive("signals/safety", { time: iso(second), values: Object.fromEntries(entries) });
    },
    runFor(days, steps = 12) {
      recorder.tick(days * DAY_S);
      for (let step = 0; step < steps; step++) recorder.tick();
    },
    async every(seconds, ...names) {
      const rows = [];
      const { pages } = signalTable(sqliteSource(database), names, { fromMs: 0, toMs: 1e13 }, seconds);
      for await (const page of pages) rows.push(...page.map((row) => Object.values(row).slice(1)));
      return rows;
    },
  };
}

test("roll-ups keep peaks, means, directions and gaps, and agree with the seconds at every step", async () => {
  const { record, runFor, every, recorder, counts } = history();
  for (let second = 3; second < 300; second++) {
    const load = second === 70 ? 65 : second >= 120 && second < 190 ? null : 5;
    record(T + second, { load, headingTrueDeg: second % 2 ? 340 : 10 });
  }
  runFor(0, 1);
  const [minutes, hours] = [await every(60, "load", "headingTrueDeg"), await every(3600, "load", "headingTrueDeg")];
  expect(minutes.slice(1, 3)).toEqual([
    [5, 6, 65, 10, 355, 340],
    [null, null, null, 10, 355, 340],
  ]);
  for (let step = 0; step < 5; step++) {
    runFor(step === 0 ? 1 : 0, 0);
    expect(await every(60, "load", "headingTrueDeg")).toEqual(minutes);
  }
  expect(counts()).toEqual([0, 10, 0, 0]);
  const query = { signals: ["load"], fromMs: 1000 * (T + 60), toMs: 1000 * (T + 240), points: 6 };
  const { load } = (await recorder.reader.series(query, new AbortController().signal)).series;
  expect(load).toMatchObject({ high: [65, 65, null, null, 5, 5], broken: [4, 5] });
  runFor(1);
  expect([counts()[1], await every(3600, "load", "headingTrueDeg")]).toEqual([2, hours]);
  runFor(1);
  expect(counts()).toEqual([0, 0, 0, 0]);
});

test("neither a clock far ahead nor a boot in 1970 ages anything, and age outlives a restart", () => {
  const first = history();
  first.record(T, { load: 1 });
  first.recorder.receive("events/safety", { time: iso(T), run: "a", sequence: 1, type: "started" });
  first.runFor(0);
  first.runFor(0.6);
  first.record(T + 3650 * DAY_S, { heelDeg: 2 });
  first.recorder.close();
  const { record, runFor, counts, database } = history(first.folder);
  record(20, { load: 3 });
  runFor(0);
  expect(counts()).toEqual([3, 0, 1, 0]);
  runFor(0.6);
  expect(database.rows("SELECT last FROM samples")).toEqual([{ last: 3 }, { last: 2 }]);
});

test("a full file gives up seconds, and keeps its events and its peak", async () => {
  const { record, recorder, counts, every, folder } = history(undefined, { ...AGES, maxMB: 0.3 });
  recorder.receive("events/safety", { time: iso(T), run: "a", sequence: 1, type: "started" });
  for (let second = 0; second < 3000; second++) {
    record(T + second, Object.fromEntries([..."abcdefgh"].map((name) => [name, second === 9 ? 99 : Math.sin(second)])));
    if (second % 30 === 0) recorder.tick(30);
  }
  recorder.close();
  expect(statSync(join(folder, "history.sqlite")).size).toBeLessThan(300_000);
  expect([counts()[2], (await every(3600, "a"))[0][2]]).toEqual([1, 99]);
});

test.each([1, 2])("the sample of format %i opens whole, and ages from then on", async (format) => {
  const folder = scratchFolder();
  copyFileSync(new URL(`../formats/history-${format}.sqlite`, import.meta.url), join(folder, "history.sqlite"));
  const { runFor, counts, every, database } = history(folder);
  runFor(0);
  expect(database.rows("PRAGMA user_version")).toEqual([{ user_version: 2 }]);
  expect(counts()).toEqual(format === 1 ? [200, 0, 3, 1] : [expect.any(Number), 2, 3, 1]);
  expect((await every(60, "heelDeg")).map((row) => row[2])).toEqual([19.5, -2, -2]);
  runFor(4.1);
  expect(counts()).toEqual([0, 0, 0, 0]);
});
