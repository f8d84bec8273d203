import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { openDatabase } from "../../src/history/database.js";
import { BACKLOG_LIMITS, Recorder } from "../../src/history/recorder.js";
import { openSqliteStore } from "../../src/history/sqlite-store.js";
import { InputError } from "../../src/input-error.js";

const at = (seconds) => new Date(seconds * 1000).toISOString();
const event = (sequence, more = {}) => ({ time: at(sequence), run: "a", sequence, type: "action", ...more });
const load = (seconds, value, quality = "good") => ({ time: at(seconds), values: { load: { value, quality } } });
const alarm = (id, state) => ({
  ...{ id, state, occurrence: 1, priority: "alarm", raisedAt: at(1), unit: null },
  ...{ title: "'); DROP TABLE alarms; --", text: "", advice: "", clause: "" },
});

function history() {
  const folder = mkdtempSync(join(tmpdir(), "reefline-history-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const path = join(folder, "history.sqlite");
  const open = () => new Recorder(() => openSqliteStore(folder));
  return { path, open, recorder: open(), query: (sql) => openDatabase(path).rows(sql).map(Object.values) };
}

test("a second keeps its peaks, also across a restart, and unknown is not zero", () => {
  const { recorder, open, query } = history();
  for (const [index, value] of [5, 90, -3, 6].entries()) recorder.receive("signals/safety", load(index / 5, value));
  recorder.receive("signals/safety", load(1, 7));
  recorder.receive("signals/safety", load(1.2, null, "out-of-range"));
  recorder.receive("signals/safety", load(2, null, "stale"));
  recorder.close();
  const restarted = open();
  restarted.receive("signals/safety", load(0.9, 8));
  restarted.close();
  expect(query("SELECT second, last, low, high, quality FROM readings")).toEqual([
    [0, 8, -3, 90, "good"],
    [1, 7, 7, 7, "out-of-range"],
    [2, null, null, null, "stale"],
  ]);
});

test("a steady signal is stored every ten seconds, and a silent one's last second is not held back", () => {
  const { recorder, query } = history();
  for (let second = 0; second <= 25; second++) recorder.receive("signals/safety", load(second, second < 25 ? 1 : 2));
  recorder.tick();
  recorder.tick();
  expect(query("SELECT second FROM readings").flat()).toEqual([0, 10, 20, 25]);
});

test("an event is stored once by role, run and sequence, and malformed messages are counted", () => {
  const { recorder, query } = history();
  const payloads = [event(1, { latched: true }), event(1), event(1, { run: "b" }), event(2, { time: "soon" }), null];
  for (const payload of payloads) recorder.receive("events/safety", payload);
  recorder.receive("events/control", event(1));
  recorder.flush();
  expect(query("SELECT role, run, json ->> 'latched' FROM events ORDER BY rowid")).toEqual([
    ["safety", "a", 1],
    ["safety", "b", null],
    ["control", "a", null],
  ]);
  expect(recorder.health).toMatchObject({ up: true, errors: 2 });
});

test("an alarm has one row, whatever the order in which its events and the list arrive", () => {
  const { recorder, query } = history();
  recorder.receive("state/alarms", { time: at(2), alarms: [alarm("a", "acknowledged"), alarm("b", "rectified")] });
  recorder.receive("events/monitor", event(1, { type: "alarm", ...alarm("a", "unacknowledged") }));
  recorder.receive("events/monitor", event(3, { type: "alarm", ...alarm("c", "normal") }));
  recorder.flush();
  expect(query("SELECT state FROM alarms WHERE id = 'a'")).toEqual([["acknowledged"]]);
  recorder.receive("state/alarms", { time: at(4), alarms: [alarm("a", "acknowledged")] });
  recorder.flush();
  expect(query("SELECT ended_at FROM alarms ORDER BY id").flat()).toEqual([null, at(4), at(3)]);
});

test.each([
  ["locked", "BEGIN IMMEDIATE", "ROLLBACK"],
  [
    "no room",
    "CREATE TRIGGER t BEFORE INSERT ON samples BEGIN SELECT RAISE(ROLLBACK, 'no room'); END",
    "DROP TRIGGER t",
  ],
])("a file that fails with '%s' shows as down, and nothing is lost once it recovers", (cause, fail, mend) => {
  const { recorder, path, query } = history();
  const other = openDatabase(path);
  other.script(fail);
  recorder.receive("events/safety", event(1));
  recorder.receive("signals/safety", load(1, 4));
  recorder.tick();
  recorder.tick();
  expect(recorder.health).toMatchObject({ up: false, lastFault: expect.stringContaining(cause) });
  other.script(mend);
  recorder.tick();
  expect(recorder.health.up).toBe(true);
  expect([query("SELECT sequence FROM events"), query("SELECT last FROM readings")]).toEqual([[[1]], [[4]]]);
});

test("the backlog is bounded, and what it drops is counted", () => {
  let stored;
  let disk = () => {
    throw new Error("read-only");
  };
  const recorder = new Recorder(() => disk());
  for (let sequence = 1; sequence <= BACKLOG_LIMITS.events + 5; sequence++)
    recorder.receive("events/hub", event(sequence));
  disk = () => ({ append: (batch) => (stored = batch) });
  recorder.tick();
  expect([stored.events.length, recorder.health.errors]).toEqual([BACKLOG_LIMITS.events, 1 + 5]);
});

const altered = (sql) => (path) => openDatabase(path).script(`${sql}; PRAGMA wal_checkpoint(TRUNCATE)`);

test.each([
  ["newer", altered("PRAGMA user_version = 3"), "format 3"],
  ["foreign", altered("PRAGMA application_id = 0"), "not a Reefline history"],
  ["text", (path) => writeFileSync(path, "a list of stores\n".repeat(99)), "damaged"],
  ["cut-off", (path) => writeFileSync(path, readFileSync(path).subarray(0, 9000)), "damaged"],
  ["overwritten", (path) => writeFileSync(path, readFileSync(path).fill(0xab, 12_288, 16_384)), "damaged"],
])("a %s file is refused by name and left as it is", (_, spoil, cause) => {
  const { recorder, path } = history();
  recorder.close();
  const folder = mkdtempSync(join(path, "..", "copy-"));
  const copy = join(folder, "history.sqlite");
  writeFileSync(copy, readFileSync(path));
  spoil(copy);
  const before = readFileSync(copy);
  const open = () => new Recorder(() => openSqliteStore(folder));
  expect(open).toThrow(InputError);
  expect(open).toThrow(new RegExp(`history.sqlite .*${cause}`));
  expect(readFileSync(copy).equals(before)).toBe(true);
});

test("a boolean never reaches libsql", () => {
  expect(() => openDatabase(":memory:").rows("SELECT ?", [true])).toThrow(TypeError);
});

test("each tick stores the unfinished second too, and its end follows even if it repeats the last", () => {
  const { recorder, query } = history();
  for (const [index, value] of [1, 3, 2].entries()) recorder.receive("signals/safety", load(index / 5, value));
  recorder.receive("signals/safety", load(1, 2));
  recorder.tick();
  expect(query("SELECT second, low, high FROM readings").at(-1)).toEqual([1, 2, 2]);
  for (const [index, value] of [1, 3, 2].entries()) recorder.receive("signals/safety", load(1.2 + index / 5, value));
  recorder.close();
  expect(query("SELECT second, low, high FROM readings").at(-1)).toEqual([1, 1, 3]);
});
