import { readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { alarmTable, eventTable, signalTable } from "../../src/history/export-rows.js";
import { connectInflux } from "../../src/history/influx-client.js";
import { eventLines } from "../../src/history/influx-lines.js";
import { openInfluxStore } from "../../src/history/influx-store.js";
import { openSource } from "../../src/history/open-source.js";
import { keepPlace } from "../../src/history/place.js";
import { Recorder } from "../../src/history/recorder.js";
import { openSpool } from "../../src/history/spool.js";
import { openSqliteStore } from "../../src/history/sqlite-store.js";
import { startInflux } from "../support/influx.js";
import { scratchFolder } from "../support/scratch.js";

const T = Date.UTC(2026, 0, 1) / 1000;
const at = (seconds) => new Date((T + seconds) * 1000).toISOString();
const ALL = { fromMs: 0, toMs: 253_402_300_799_999 };
const { signal } = new AbortController();
const until = (condition) => vi.waitUntil(condition, { timeout: 30_000, interval: 20 });
const sent = (folder) => until(() => readdirSync(join(folder, "influx-queue")).length === 0);
const ODD = ["' OR 1=1; DROP DATABASE ship --", 'a "b", c=d\\', "line\nend", "%41 °", '\\\\" x=1'];
const event = (sequence, more = {}) => ({ time: at(5), run: "a", sequence, type: "action", ...more });
const alarm = (id, state, occurrence = 1) => ({
  ...{ id, state, occurrence, priority: "alarm", raisedAt: at(1), unit: null },
  ...{ title: ODD[1], text: ODD[2], advice: "", clause: "" },
});

function voyage(recorder, texts) {
  const value = (name, second, figure, role = "safety") => {
    const values = { [name]: { value: figure, quality: figure === null ? "invalid" : "good" } };
    recorder.receive(`signals/${role}`, { time: at(second), values });
  };
  for (let second = 0; second < 700; second++) {
    if (second < 400 || second > 430) value("load", second, second === 50 ? null : second === 299 ? 90 : -5);
    value("load", second, 1e21, "control");
  }
  // The clock goes back over the peak.
  value("load", 299, 7);
  for (const name of ODD) value(name, 3, 1e-7);
  for (let pass = 0; pass < 2; pass++) {
    for (let sequence = 1; sequence <= 600; sequence++) {
      recorder.receive("events/safety", event(sequence, { time: at(sequence < 300 ? 5 : sequence) }));
    }
    recorder.receive("events/safety", event(1, { run: "b" }));
    for (const [index, type] of [...ODD, ...texts].entries()) {
      recorder.receive("events/control", event(index, { type, run: type, text: type }));
    }
  }
  recorder.receive("state/alarms", { time: at(2), alarms: [alarm("a", "acknowledged"), alarm(ODD[0], "rectified")] });
  recorder.receive("state/alarms", { time: at(4), alarms: [alarm("a", "acknowledged"), alarm("c", "active", 2)] });
  recorder.receive("events/monitor", event(1, { time: at(1), type: "alarm", ...alarm("a", "unacknowledged") }));
  recorder.receive("events/monitor", event(2, { time: at(3), type: "alarm", ...alarm("c", "normal") }));
  recorder.tick();
  recorder.tick();
}

async function rowsOf({ pages }) {
  const rows = [];
  for await (const page of pages) rows.push(...page);
  return rows;
}

async function answers({ reader }, folder) {
  const source = await openSource(folder, false, () => {});
  const trend = { signals: ["load", "never", ...ODD], fromMs: 1000 * T, toMs: 1000 * (T + 600), points: 6 };
  return {
    trend: await reader.series(trend, signal),
    newest: await reader.events({ ...ALL, types: [], limit: 400 }, signal),
    odd: await reader.events({ ...ALL, types: ODD, limit: 99 }, signal),
    instant: await reader.events({ fromMs: 1000 * (T + 300), toMs: 1000 * (T + 300), types: [], limit: 9 }, signal),
    alarms: await reader.alarms({ ...ALL, limit: 99 }, signal),
    names: (await source.signalNames()).sort(),
    seconds: await rowsOf(signalTable(source, ["load", ODD[1]], ALL)),
    events: await rowsOf(eventTable(source, ALL, false)),
    pastAlarms: await rowsOf(alarmTable(source, ALL)),
  };
}

function recording(open) {
  const recorder = new Recorder(open);
  onTestFinished(() => recorder.close());
  return recorder;
}

test("SQLite and InfluxDB give the same answers", async (context) => {
  const url = `${(await startInflux(context)).url}/ship`;
  const [local, remote] = [scratchFolder(), scratchFolder()];
  const place = keepPlace(remote, { vessel: "v", influx: url }, () => {});
  place.save(0);
  await place.flush();
  const sqlite = recording(() => openSqliteStore(local));
  const influx = recording(() => openInfluxStore(remote, "v", url, 10));
  const texts = fc.sample(fc.string({ unit: fc.constantFrom(..."\\\"', =\n\t%#a") }), 200);
  for (const recorder of [sqlite, influx]) voyage(recorder, texts);
  await sent(remote);
  expect(influx.link).toMatchObject({ up: true, errors: 0 });

  const expected = await answers(sqlite, local);
  expect(expected.trend.series.load).toMatchObject({ high: [-5, -5, 90, -5, -5, -5], broken: [0, 4] });
  expect([expected.events.length, expected.odd.length, expected.instant.length]).toEqual([808, 5, 1]);
  expect(expected.alarms.map(({ state, endedAt }) => [state, endedAt])).toEqual([
    ["active", null],
    ["normal", at(3)],
    ["acknowledged", null],
    ["rectified", at(4)],
  ]);
  expect(await answers(influx, remote)).toEqual(expected);
});

test("InfluxDB: a wrong login, a poison line, a full queue and a newer format", async (context) => {
  const admin = { user: "chief", password: "s3cret:word" };
  const server = await startInflux(context, { admin });
  const [folder, url] = [scratchFolder(), `${server.url}/ship`];
  const count = async () => (await server.query('SELECT count("json") FROM "events"', "ship"))[0].count;
  const spool = openSpool(join(folder, "influx-queue"), 1e6);
  const line = (sequence) => eventLines("v", { role: "hub", event: event(sequence) });
  spool.add("events", [...line(1), "not a line", ...line(2), 'events,vessel=v sequence="text" 1767225605000000000']);
  spool.close();

  writeFileSync(join(folder, "influx-login.txt"), "chief:s3cret");
  const refused = recording(() => openInfluxStore(folder, "v", url, 0.1));
  refused.receive("events/safety", event(1));
  for (let second = 0; second < 2000; second++) {
    refused.receive("signals/safety", { time: at(second), values: { load: { value: second, quality: "good" } } });
  }
  refused.tick();
  await until(() => /login/.test(refused.link.lastFault));
  expect(refused.link.up).toBe(false);
  expect(refused.link.lastFault).toMatch(/dropped [1-9]\d+ signal rows and 0 events/);
  expect(refused.link.lastFault).not.toMatch(/s3cret/);
  refused.close();

  writeFileSync(join(folder, "influx-login.txt"), "\uFEFFchief:s3cret:word\r\n");
  const recorder = recording(() => openInfluxStore(folder, "v", url, 0.1));
  await sent(folder);
  expect(await count()).toBe(3);
  expect(recorder.link).toMatchObject({
    up: false,
    errors: 2,
    lastFault: expect.stringMatching(/2 rows were refused/),
  });
  for (let second = 0; second <= 30; second++) recorder.tick();
  expect(recorder.link.up).toBe(true);
  recorder.close();

  await connectInflux(url, { username: admin.user, password: admin.password }).write(["reefline,vessel=v format=2 0"]);
  const older = recording(() => openInfluxStore(folder, "v", url, 1));
  older.receive("events/safety", event(2));
  older.flush();
  await until(() => !older.link.up);
  expect(older.link.lastFault).toMatch(/ship is in history format 2/);
  expect(await count()).toBe(3);
});
