import { mkdtempSync, readFileSync, rmSync, symlinkSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, expect, test } from "vitest";
import { Watch } from "../../src/cli/replay-watch.js";
import { replayRecorded } from "../../src/replay/recorded-result.js";
import { openRecorded } from "../../src/replay/recorded.js";
import { Incident } from "../../src/replay/watch/incident.js";
import { JOURNAL_ROOM } from "../../src/replay/watch/journal.js";
import { timePlot } from "../../src/reports/html/time-plot.js";
import { incidentReport } from "../../src/reports/incident.js";
import { replayText } from "../../src/reports/replay-text.js";
import { MARKUP, recordIncident, watched } from "../support/incident.js";
import { recordedSailing, START_WALL_MS } from "../support/recorded.js";
import { reefline, scratchFile, scratchFolder } from "../support/scratch.js";
import { sentence } from "../support/sentences.js";

let folder, facts, incident, provenance, report;

/** As a reader sees it: one section, or all that comes before the first. */
function words(page, id) {
  const part = id ? page.split(`<section id="${id}">`)[1].split("</section>")[0] : page.split(/<\/?header>/)[1];
  const bare = part.replace(/<[^>]*>/g, " ").replace(/\s+/g, " ");
  return bare.replace(/&#(\d+);/g, (_, code) => String.fromCharCode(code));
}

beforeAll(async () => {
  folder = mkdtempSync(join(tmpdir(), "reefline-incident-"));
  facts = await recordIncident(folder);
  [incident, provenance] = await watched(folder, (opening) => new Incident(opening));
  report = incidentReport(incident, provenance);
});
afterAll(() => rmSync(folder, { recursive: true, force: true }));

test("it opens with the trip, and gives each first cause once with its value, limit and clause", () => {
  const { time, text, value, limit } = facts.trip;
  expect(words(report)).toContain(`tripped at ${time.slice(11, 21)} UTC. ${text}`);
  expect(words(report)).toMatch(/Every trip was reset.*The replay reproduced all \d+ recorded decisions/);
  const trips = words(report, "trips");
  expect(trips).toContain(
    `${(Math.ceil(100 * value) / 100).toFixed(2)} m/s ${limit.toFixed(2)} m/s NR206 Sec 1 [1.4.1] 12:01:15.0`,
  );
  expect(trips.match(/T\d+/g)).toEqual(["T1", "T2", "T3"]);
  expect(incident.closeUps).toHaveLength(1);
});

test("it says who acknowledged, who was refused, why an override was set, and when safety was down", () => {
  expect(words(report, "alarms")).toContain(`${facts.alarm.text} mate, 12:00:40.2`);
  expect(words(report, "orders")).toMatch(/mate bridge All units reset refused .*cannot be reset/);
  expect(words(report, "orders")).toContain(
    `chief bridge Rotor 2 override heel for 2 min 0 s. Reason given: “${MARKUP}”`,
  );
  expect(words(report, "evidence")).toMatch(/safety 12:00:50.0 12:00:55.0 .* 12:00:55.0 safety/);
  expect(words(report, "timeline").match(/Safety action: secure|Still latched/g)).toEqual([
    "Safety action: secure",
    "Still latched",
  ]);
  const [{ spentMs }] = incident.sensors.safety;
  expect(Object.values(spentMs).reduce((a, b) => a + b) / 1000).toBeCloseTo(75, 0);
});

test("users' text stays text, and the page loads and runs nothing", () => {
  expect(report).not.toMatch(/<img|<script|<link|href="[^#]|url\(/);
  expect(words(report, "trips")).toContain(MARKUP);
});

test("a report that starts after the trip says that the units were already latched", async () => {
  const span = { fromMs: START_WALL_MS + 42_000, toMs: START_WALL_MS + 48_000 };
  const late = incidentReport(...(await watched(folder, (opening) => new Incident(opening), span)));
  expect(words(late)).toMatch(/No unit tripped. Already latched at the start: Rotor 1/);
  expect(words(late, "alarms")).toContain("before this report begins");
});

test("a difference from the recording is told at the top", () => {
  const comparison = { ...provenance.comparison, differences: 2 };
  expect(words(incidentReport(incident, { ...provenance, comparison }))).toContain(
    "differs from the recording in 2 of",
  );
});

test("a flood of orders is cut to those near the trip, and the rest are counted", async () => {
  const [flooded] = await watched(folder, (opening) => new Incident(opening), { toMs: START_WALL_MS + 42_000 });
  const { requests } = flooded.journal;
  for (let more = 0; more < 2 * JOURNAL_ROOM; more++) {
    requests.add({
      time: new Date(START_WALL_MS + 1e5 + more).toISOString(),
      user: "bot",
      command: "silence",
      ok: true,
    });
  }
  const page = incidentReport(flooded, provenance);
  expect(requests.entries).toHaveLength(JOURNAL_ROOM);
  expect(words(page, "orders")).toMatch(/Left out: 39752 of 40002 rows.* reset refused/);
  expect(page.length).toBeLessThan(500_000);
});

test("a line is broken where its value is not known", () => {
  const step = (value) => ({ low: value, high: value, whole: true });
  const line = { name: "gust", colour: "red", steps: [step(1), step(2), null, step(2), step(1)] };
  const { source } = timePlot("Wind", [line], { startMs: 0, stepMs: 1000, count: 5, label: String, marks: [] });
  expect(/d="([^"]*)" fill="none"/.exec(source)[1].match(/[ML]/g)).toEqual(["M", "L", "M", "L"]);
});

test("a report is never written over an input, under any name, and that is known before the replay", () => {
  const log = scratchFile("log.html", "kept");
  const link = join(scratchFolder(), "report.html");
  symlinkSync(scratchFile("history.db", "kept"), link);
  for (const path of [log, link, folder]) expect(() => new Watch({ report: path }, [log])).toThrow("would overwrite");
  expect(() => new Watch({ report: join(folder, "none", "a.html") }, [log])).toThrow("no such file or folder");
});

test("reports of a log and of a what-if say that they are simulations, and what was logged", () => {
  const winds = Array.from({ length: 40 }, (_, at) =>
    sentence(`WIMWV,60,R,${Math.min(10 + at, 42) + (at % 2) / 10},M,A`),
  );
  const path = join(scratchFolder(), "report.html");
  const ofLog = reefline(
    "replay",
    scratchFile("wind.nmea", winds.join("\n")),
    "--rate",
    "1",
    "--report",
    path,
    "--json",
  );
  const { timeS, text } = JSON.parse(ofLog.stdout).actions.find(({ action }) => action === "secure");
  const page = readFileSync(path, "utf8");
  expect(words(page)).toContain(`0:00:${Math.floor(timeS)}`);
  expect(words(page)).toContain(`log time. ${text}`);
  expect(words(page, "evidence")).toMatch(/Logged: apparentWind.*Simulated: .*heelDeg/);

  expect(
    reefline("replay", folder, "--wind-scale", "0.3", "--to", "2026-03-01T12:00:45Z", "--report", path).status,
  ).toBe(0);
  expect(words(readFileSync(path, "utf8"))).toMatch(/No unit tripped.*This is a simulation.*scaled by 0.3/);
});

test("the text lists a trip once though safety restarts, and each part once", async () => {
  const result = await replayRecorded(await openRecorded(folder, {}));
  const secured = result.actions.filter(({ action }) => action === "secure");
  expect(secured.map(({ unit }) => unit)).toEqual(["rotor-1", "rotor-2", "rotor-3"]);
  expect(replayText(result).match(/rotor.1.* (tower|foundation)/gi)).toEqual(["rotor-1 tower", "Rotor 1 foundation"]);
});

test("units share a row of the timeline though their events are stamped a millisecond apart", () => {
  const entries = incident.journal.events.entries.map((event) =>
    event.unit === "rotor-2" ? { ...event, time: new Date(Date.parse(event.time) + 1).toISOString() } : event,
  );
  const journal = { ...incident.journal, events: { entries, total: entries.length } };
  const timeline = words(incidentReport({ ...incident, journal }, provenance), "timeline");
  expect(timeline).toContain(`Rotor 1, Rotor 2, ${MARKUP} Safety action: secure`);
});

test("a role that restarts at once has lost no sensor", async () => {
  const dataDir = scratchFolder();
  const ship = recordedSailing(dataDir);
  await ship.run(3);
  await ship.restart("safety", 0.5);
  await ship.run(3);
  await ship.close();
  expect(words(incidentReport(...(await watched(dataDir, (opening) => new Incident(opening)))))).toContain(
    "No sensor was lost.",
  );
});
