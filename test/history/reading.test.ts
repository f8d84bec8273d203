import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { joined, lacking, stretchTo } from "../../src/display/trends/stretch.js";
import { queryAnswerer } from "../../src/history/answers.js";
import { Recorder } from "../../src/history/recorder.js";
import { openSqliteStore } from "../../src/history/sqlite-store.js";
import { controlSignals } from "../../src/history/state-signals.js";
import { QUERY_LIMITS } from "../../src/messages/history-queries.js";

const at = (seconds) => new Date(seconds * 1000).toISOString();

function history() {
  const folder = mkdtempSync(join(tmpdir(), "reefline-history-"));
  const recorder = new Recorder(() => openSqliteStore(folder));
  onTestFinished(() => {
    recorder.close();
    rmSync(folder, { recursive: true });
  });
  const stopping = new AbortController();
  const answer = queryAnswerer(() => recorder.reader, stopping.signal);
  const ask = (query) => answer({ id: "q", fromMs: 0, toMs: 3_600_000, ...query });
  /** `valueAt` gives null for a bad reading, and undefined for silence. */
  function record(seconds, valueAt) {
    for (let second = 0; second < seconds; second++) {
      const value = valueAt(second);
      const load = { value, quality: value === null ? "invalid" : "good" };
      if (value !== undefined) recorder.receive("signals/safety", { time: at(second), values: { load } });
    }
    recorder.tick();
    recorder.tick();
  }
  async function trend(fromS, toS, points, signals = ["load"]) {
    return (await ask({ kind: "series", signals, fromMs: 1000 * fromS, toMs: 1000 * toS, points })).result;
  }
  return { recorder, stopping, ask, record, trend };
}

test("thinning keeps a one-second peak and trough, and a steady signal has no holes", async () => {
  const { record, trend } = history();
  record(1000, (second) => ({ 290: 90, 611: -40 })[second] ?? 5);
  expect((await trend(0, 900, 3)).series.load).toEqual({
    last: [5, 5, 5],
    low: [5, 5, -40],
    high: [90, 5, 5],
    broken: [],
  });
  expect((await trend(3, 7, 100)).series.load.last).toEqual([5, 5, 5, 5]);
});

test("a bad reading and a silence, short or long, stay gaps at any thinning", async () => {
  const { record, trend } = history();
  const silent = (second) => (second >= 42 && second < 46) || (second >= 60 && second < 80);
  record(120, (second) => (silent(second) ? undefined : second === 25 ? null : 5));
  const fine = (await trend(0, 100, 100)).series.load;
  expect(fine.last).toEqual(fine.last.map((_, second) => (silent(second) || second === 25 ? null : 5)));
  expect((await trend(0, 100, 5)).series.load).toMatchObject({ high: [5, 5, 5, null, 5], broken: [1, 2] });
  expect((await trend(0, 100, 2, ["never'"])).series["never'"].last).toEqual([null, null]);
});

test("a live chart, filled from its end, equals one fetched whole and does not grow", async () => {
  const { record, trend } = history();
  record(2400, (second) => (second % 211 === 0 ? null : (second * 37) % 101));
  const fetched = ({ startS, stepS, count }) => trend(startS, startS + stepS * count, count);
  let held = null;
  for (const nowS of [1900, 1902, 1903.5, 1990, 2300]) {
    const wanted = stretchTo(nowS, 1800);
    const part = lacking(held, wanted);
    if (held) expect(part.count).toBeLessThan(120);
    held = joined(held, await fetched(part), wanted);
    expect(held).toEqual(await fetched(wanted));
    expect(held.series.load.high).toHaveLength(600);
  }
});

test("events come newest first, within the limit and the size of an answer", async () => {
  const { recorder, ask } = history();
  for (let sequence = 1; sequence <= 300; sequence++) {
    const type = sequence % 100 === 0 ? "mode" : "action";
    recorder.receive("events/safety", { time: at(sequence), run: "a", sequence, type, text: "x".repeat(2000) });
  }
  recorder.flush();
  expect((await ask({ kind: "events", types: ["mode"], limit: 2 })).result).toMatchObject({
    events: [{ sequence: 300, role: "safety" }, { sequence: 200 }],
    more: true,
  });
  expect((await ask({ kind: "events", types: ["mode"], limit: 3 })).result.more).toBe(false);
  const all = await ask({ kind: "events", types: [], limit: 1000 });
  expect(all.result.more).toBe(true);
  expect(JSON.stringify(all).length).toBeLessThanOrEqual(QUERY_LIMITS.answerBytes);
});

test("the logger refuses a query past its limits, and gives up those under way when it stops", async () => {
  const { ask, record, stopping } = history();
  record(5, () => 1);
  const query = { kind: "series", signals: ["load"], points: 10 };
  expect((await ask({ ...query, toMs: 1e9 })).fault).toMatch(/past a limit/);
  const underWay = Array.from({ length: QUERY_LIMITS.inFlight }, () => ask(query));
  expect((await ask(query)).fault).toMatch(/too many/);
  stopping.abort();
  for (const { fault } of await Promise.all(underWay)) expect(fault).toMatch(/abort/);
});

test("a total with one unit unknown is unknown", () => {
  const units = { a: { thrustKN: 10, netPowerKW: 50 }, b: { thrustKN: 5, netPowerKW: null } };
  expect(controlSignals({ time: at(0), units }).values).toMatchObject({
    thrustKN: { value: 15 },
    netPowerKW: { value: null, quality: "invalid" },
  });
});
