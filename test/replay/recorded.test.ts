import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import fc from "fast-check";
import { afterAll, beforeAll, expect, test } from "vitest";
import { givenTime } from "../../src/cli/replay-recording.js";
import { exampleNames } from "../../src/files/vessel-file.js";
import { listSegments, readSegment } from "../../src/recording/segments-reader.js";
import { openSegments } from "../../src/recording/segments-writer.js";
import { TickDecoder, TickEncoder } from "../../src/recording/ticks-record.js";
import { replayRecorded } from "../../src/replay/recorded-result.js";
import { openRecorded, recordedEvents } from "../../src/replay/recorded.js";
import { recordedSailing, recordVoyage, START_WALL_MS } from "../support/recorded.js";
import { example } from "../support/sailing.js";
import { reefline, scratchFolder } from "../support/scratch.js";

const voyage = mkdtempSync(join(tmpdir(), "reefline-test-"));
let published;
beforeAll(async () => void ({ published } = await recordVoyage(voyage)), 60_000);
afterAll(() => rmSync(voyage, { recursive: true }));

const at = (seconds) => START_WALL_MS + 1000 * seconds;
const replay = async (folder, span) => replayRecorded(await openRecorded(folder, span));
const safetySegments = async (folder) => (await listSegments(folder)).segments.filter(({ role }) => role === "safety");

/** The voyage's recording of `safety`, written again with changes. */
async function altered({ header = () => {}, tick = () => {} }) {
  const dataDir = scratchFolder();
  let writer, opening, run;
  for (const entry of await safetySegments(voyage)) {
    const segment = await readSegment(entry);
    header(segment.header);
    opening = { json: segment.header, snapshot: segment.snapshot };
    if (entry.run !== run) {
      await writer?.close();
      writer = openSegments({ dataDir, role: "safety", run: (run = entry.run), header: () => opening });
    }
    writer.begin(entry.firstWallMs);
    const [decoder, encoder] = [new TickDecoder(), new TickEncoder()];
    for (const bytes of segment.records()) {
      const record = decoder.decode(bytes);
      tick(record);
      writer.append(encoder.encode(record), record.wallMs);
    }
    await writer.flush();
  }
  await writer.close();
  return dataDir;
}

test("a voyage with a trip, orders and a restart replays with no difference", async () => {
  const { comparison, actions, durationS, warnings, wind } = await replay(join(voyage, "recordings"));
  expect(comparison).toMatchObject({ differences: 0, ticksNotCompared: 0 });
  expect(comparison.decisionsCompared).toBeGreaterThan(40_000);
  expect(actions.find(({ action }) => action === "secure").timeS).toBeCloseTo(16, 0);
  expect([Math.round(durationS), warnings]).toEqual([90, []]);
  expect(wind.maxApparentMps).toBeGreaterThan(35);
});

test("events come back exactly as they were published", async () => {
  const found = [];
  for await (const each of recordedEvents(voyage, at(30))) found.push(each);
  const texts = (events) => events.map((each) => JSON.stringify(each)).sort();
  expect(texts(found)).toEqual(texts(published.filter(({ event }) => Date.parse(event.time) >= at(30))));
  expect(found.length).toBeGreaterThan(10);
});

test("one changed limit shows as a difference, and the command exits 1", async () => {
  expect((await replay(await altered({}), { toMs: at(25) })).comparison.differences).toBe(0);
  const folder = await altered({
    header: ({ vessel }) => {
      for (const configuration of (vessel.units[0].manual ?? vessel.manual).configurations)
        configuration.maxGustMps /= 3;
    },
  });
  const { status, stdout } = reefline("replay", folder, "--to", "15");
  expect(stdout).toMatch(
    /2026-03-01T12:00:\S+ +safety +states\.rotor-1\.firstCause +recorded nothing, replayed "wind"/,
  );
  expect(status).toBe(1);
});

test("one changed input shows as a difference at its time", async () => {
  const stop = example()
    .devices.flatMap(({ signals }) => signals)
    .findIndex(({ measures }) => measures === "emergencyStopClosed");
  const folder = await altered({
    tick({ wallMs, frame }) {
      if (wallMs >= at(10) && wallMs < at(11)) frame.samples[stop].value = 0;
    },
  });
  const { first } = (await replay(folder, { toMs: at(12) })).comparison;
  expect(first[0].time).toMatch(/^2026-03-01T12:00:10/);
  expect(first).toContainEqual(
    expect.objectContaining({
      role: "safety",
      field: "states.rotor-1.firstCause",
      recorded: null,
      replayed: "emergency-stop",
    }),
  );
});

test("a damaged segment is named and skipped, and a span that does not need it never reads it", async () => {
  const folder = scratchFolder();
  cpSync(voyage, folder, { recursive: true });
  const { path } = (await safetySegments(folder))[1];
  const bytes = readFileSync(path);
  bytes[2000] ^= 1;
  writeFileSync(path, bytes);
  const whole = await replay(folder, { toMs: at(45) });
  expect(whole.warnings).toEqual([expect.stringContaining(path), expect.stringContaining("safety has a gap from")]);
  expect(whole.comparison).toMatchObject({ differences: 0, ticksNotCompared: 1 });

  const { status, stdout, stderr } = reefline(
    "replay",
    folder,
    "--from",
    "0:01:15",
    "--to",
    "2026-03-01T13:01:25+01:00",
    "--json",
  );
  expect([status, stderr]).toEqual([0, ""]);
  expect(JSON.parse(stdout)).toMatchObject({
    from: "2026-03-01T12:01:15.050Z",
    durationS: 9.95,
    comparison: { differences: 0 },
  });
});

test("another release's snapshot is not used: the run is replayed from its start, or else not compared", async () => {
  const folder = await altered({ header: (header) => (header.version = "0.0.1") });
  const span = { fromMs: at(42), toMs: at(45) };
  const fromStart = await replay(folder, span);
  expect(fromStart.warnings.join()).toMatch(/from Reefline 0\.0\.1, does not fit.*beginning of that run/);
  expect(fromStart.comparison).toMatchObject({ differences: 0, ticksNotCompared: 0 });
  expect(fromStart.comparison.decisionsCompared).toBeGreaterThan(0);

  rmSync((await safetySegments(folder))[0].path);
  const cold = await replay(folder, span);
  expect(cold.warnings.join()).toContain("not compared");
  expect(cold.comparison).toMatchObject({ decisionsCompared: 0, ticksNotCompared: 61 });
});

test("a newer format is refused by name, and nothing to compare is a failure", async () => {
  const newer = await altered({ header: (header) => header.ticksFormat++ });
  await expect(openRecorded(newer)).rejects.toThrow(/safety.*\.rec: its ticks have format 2/);
  await expect(openRecorded(voyage, { fromMs: at(500) })).rejects.toThrow("runs from 2026-03-01T12:00:00.050Z to");
  expect(reefline("replay", scratchFolder())).toMatchObject({
    status: 1,
    stderr: expect.stringContaining("no recording"),
  });
});

test("each run is replayed with the vessel file that it had", async () => {
  const folder = scratchFolder();
  for (const [hour, vessel] of ["kite-tanker", "wing-coaster"].entries()) {
    const ship = recordedSailing(folder, { vessel, startWallMs: at(3600 * hour) });
    await ship.run(3);
    await ship.close();
  }
  const { vessel, comparison, warnings } = await replay(folder);
  expect([vessel, comparison.differences, comparison.ticksNotCompared]).toEqual(["wing-coaster", 0, 0]);
  expect(warnings).toEqual([expect.stringContaining("vessel file changed")]);
});

test("a time is a date that exists, or a time from the start", () => {
  expect(["90", "1,5", "1:02:03.5"].map((text) => givenTime(text).afterMs)).toEqual([90_000, 1500, 3_723_500]);
  for (const text of ["2026-03-01T12:00:00Z", "2026-03-01 12:00", "2026-03-01T14:00+02:00"])
    expect(givenTime(text)).toEqual({ wallMs: at(0) });
  for (const text of ["", "-5", "12:00", "2026-02-30T12:00:00Z", "1/3/2026"])
    expect(() => givenTime(text)).toThrow("Use a time");
});

test.each(exampleNames())("snapshots of %s at random ticks lead to the same decisions", async (vessel) => {
  const cases = fc.record({
    seed: fc.nat(1000),
    ticks: fc.integer({ min: 100, max: 160 }),
    galeS: fc.integer({ min: 6, max: 14 }),
  });
  const property = fc.asyncProperty(cases, async ({ seed, ticks, galeS }) => {
    const folder = scratchFolder();
    const ship = recordedSailing(folder, { vessel, seed, segmentS: ticks / 20 });
    await ship.run(galeS);
    ship.plant.set({ trueWindMps: 38 });
    await ship.run(25 - galeS);
    await ship.close();
    const later = (await safetySegments(folder)).slice(1).filter(({ firstWallMs }) => firstWallMs < at(23));
    expect(later.length).toBeGreaterThan(1);
    for (const { firstWallMs } of later) {
      const { comparison, warnings } = await replay(folder, { fromMs: firstWallMs + 1000, toMs: firstWallMs + 8000 });
      expect([comparison.first, comparison.ticksNotCompared, warnings]).toEqual([[], 0, []]);
      expect(comparison.decisionsCompared).toBeGreaterThan(0);
    }
  });
  await fc.assert(property, { numRuns: 1, endOnFailure: true });
});
