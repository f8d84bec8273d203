import { createHash } from "node:crypto";
import { readdirSync, statSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { realDisk } from "../../src/recording/segments-disk.js";
import { BACKLOG_BYTES, BEAT_MS, RETRY_MS, SLOW_MS } from "../../src/recording/segments-writer.js";
import { scratchFolder } from "../support/scratch.js";
import { NOON, readAll, recorder } from "../support/segments.js";

const noise = (length, seed = 0) => createHash("shake256", { outputLength: length }).update(String(seed)).digest();

function simulatedTime() {
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  onTestFinished(() => void vi.useRealTimers());
}

async function until(condition) {
  while (!condition()) await new Promise((resolve) => setTimeout(resolve, 1));
}

/** The real disk, which a test can watch, stall, fill or make refuse one operation. */
function faultyDisk() {
  const state = { done: [], inFlight: 0, mostInFlight: 0, stall: null, room: Infinity, refused: null };
  const files = [];
  onTestFinished(() => Promise.all(files.map((file) => file.close())));
  const failure = (code) => Object.assign(new Error(code), { code });
  const watched =
    (name, operation) =>
    async (...args) => {
      state.mostInFlight = Math.max(state.mostInFlight, ++state.inFlight);
      try {
        await state.stall;
        if (state.refused === name) throw failure("EIO");
        return await operation(...args);
      } finally {
        state.inFlight--;
        state.done.push(name);
      }
    };
  async function create(path) {
    const file = await realDisk.create(path);
    files.push(file);
    async function append(bytes) {
      const fits = Math.min(bytes.length, state.room);
      state.room -= fits;
      await file.append(bytes.subarray(0, fits));
      if (fits < bytes.length) throw failure("ENOSPC");
    }
    return watchAll({ ...file, append });
  }
  const watchAll = (operations) =>
    Object.fromEntries(Object.entries(operations).map(([name, operation]) => [name, watched(name, operation)]));
  function stall() {
    let resume;
    state.stall = new Promise((resolve) => (resume = resolve));
    return resume;
  }
  return { disk: watchAll({ ...realDisk, create }), state, stall };
}

test("records of any size and content come back as they were given, across blocks and segments", async () => {
  const step = fc.record({
    length: fc.oneof(fc.nat(300), fc.constantFrom(0, 127, 128, 16_383, 16_384, 70_000)),
    seed: fc.nat(2),
    flush: fc.boolean(),
  });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { minLength: 1, maxLength: 12 }), async (steps) => {
      const dataDir = scratchFolder();
      const { writer, tick } = recorder(dataDir, { settings: { segmentS: 5 } });
      for (const [at, { length, seed, flush }] of steps.entries()) {
        tick(NOON + 1000 * at, noise(length, seed));
        if (flush) await writer.flush();
      }
      await writer.close();
      const { records, warnings } = await readAll(dataDir, "hex");
      expect(warnings).toEqual([]);
      expect(records).toEqual(steps.map(({ length, seed }) => noise(length, seed).toString("hex")));
    }),
    { numRuns: 20 },
  );
});

test("each segment has its header and snapshot, and tells its times and whether it follows on", async () => {
  const dataDir = scratchFolder();
  for (const run of ["first", "second"]) {
    const { writer, tick } = recorder(dataDir, { run, settings: { segmentS: 10 } });
    for (let second = 0; second < 15; second++) tick(NOON + 1000 * second);
    await writer.close();
    expect(writer.health()).toEqual({ up: true, received: 15, errors: 0, lastFault: null });
  }
  expect((await readAll(dataDir)).segments).toMatchObject([
    { order: 1, run: "first", snapshot: "0", firstWallMs: NOON, lastWallMs: NOON + 9000, continues: false },
    { order: 2, run: "first", snapshot: "10", lastWallMs: NOON + 14_000, continues: true, closed: true },
    { order: 3, run: "second", snapshot: "0", header: { vessel: "Ærø" }, continues: false },
    { order: 4, run: "second", continues: true },
  ]);
});

test("a clock that starts in 1970 and steps both ways leaves the order right, and each segment's times true", async () => {
  const dataDir = scratchFolder();
  const { writer, tick } = recorder(dataDir);
  const stretches = [
    [5000, 5050],
    [NOON, NOON + 8000],
    [NOON + 2000, NOON + 2050],
    [NOON - 3_600_000, NOON - 3_599_000],
  ];
  for (const wallMs of stretches.flat()) tick(wallMs);
  await writer.close();
  const { segments } = await readAll(dataDir);
  expect(segments.map(({ firstWallMs, lastWallMs }) => [firstWallMs, lastWallMs])).toEqual(stretches);
  expect(segments.map(({ continues }) => continues)).toEqual([false, true, true, true]);
});

test("a small block draws on the blocks before it", async () => {
  const dataDir = scratchFolder();
  const { writer, tick } = recorder(dataDir);
  for (let at = 0; at < 20; at++) {
    tick(NOON + at, noise(1000));
    await writer.flush();
  }
  expect(statSync((await readAll(dataDir)).segments[0].path).size).toBeLessThan(2500);
});

test("a tick never calls the disk; a block is written at each beat and synced within the second", async () => {
  simulatedTime();
  const dataDir = scratchFolder();
  const { disk, state } = faultyDisk();
  const { writer, tick } = recorder(dataDir, { disk });
  tick(NOON);
  await writer.flush();
  state.done.length = 0;
  for (const expected of [["append"], ["append", "append", "sync"]]) {
    tick(NOON + 50);
    expect(state.inFlight).toBe(0);
    vi.advanceTimersByTime(BEAT_MS);
    await until(() => state.done.length >= expected.length);
    expect(state.done).toEqual(expected);
  }
  expect(2 * BEAT_MS).toBeLessThan(1000);
  expect((await readAll(dataDir)).segments).toMatchObject([{ closed: false, records: { length: 3 } }]);
});

test("a stall that the backlog rides out is reported, and loses nothing", async () => {
  simulatedTime();
  const dataDir = scratchFolder();
  const { disk, stall } = faultyDisk();
  const { writer, tick } = recorder(dataDir, { disk });
  const resume = stall();
  tick(NOON);
  vi.advanceTimersByTime(SLOW_MS);
  expect(writer.health().up).toBe(true);
  vi.advanceTimersByTime(1);
  expect(writer.health()).toMatchObject({ up: false, errors: 0, lastFault: "the disk is too slow" });
  tick(NOON + 2000);
  resume();
  await writer.flush();
  expect(writer.health()).toMatchObject({ up: true, errors: 0 });
  expect((await readAll(dataDir)).records).toEqual(["record 0", "record 1"]);
});

test("a long stall holds one operation and a bounded backlog, and recording resumes from a snapshot", async () => {
  simulatedTime();
  const dataDir = scratchFolder();
  const { disk, state, stall } = faultyDisk();
  const { writer, tick } = recorder(dataDir, { disk, settings: { segmentS: 10 } });
  const resume = stall();
  for (let at = 0; at < 1000; at++) {
    tick(NOON + 50 * at, Buffer.alloc(10_000));
    if (at % 300 === 0) writer.markTrip(NOON + 50 * at);
    await vi.advanceTimersByTimeAsync(50);
  }
  const { up, received, errors } = writer.health();
  expect([up, received, errors]).toEqual([false, Math.ceil(BACKLOG_BYTES / 10_002), 1000 - received]);
  resume();
  await writer.flush();
  expect(writer.health().up).toBe(false);
  tick(NOON + 50_000);
  await writer.flush();
  expect([writer.health().up, state.mostInFlight]).toEqual([true, 1]);
  const { segments, records } = await readAll(dataDir);
  expect(records).toHaveLength(received + 1);
  expect(segments.at(-1)).toMatchObject({ dropped: errors, continues: false, snapshot: "1000" });
});

test("a full disk is reported and leaves no litter, and recording resumes once there is room", async () => {
  simulatedTime();
  const dataDir = scratchFolder();
  const { disk, state } = faultyDisk();
  const { writer, tick } = recorder(dataDir, { disk });
  tick(NOON);
  await writer.flush();
  state.room = 7;
  for (let at = 1; at <= 3; at++) {
    tick(NOON + at * RETRY_MS);
    await writer.flush();
    expect(writer.due(NOON + at * RETRY_MS)).toBe(false);
    tick(NOON + at * RETRY_MS);
    expect(writer.health()).toMatchObject({ up: false, errors: 2 * at, lastFault: "the disk is full" });
    vi.advanceTimersByTime(RETRY_MS);
  }
  expect(readdirSync(join(dataDir, "recordings", "safety"))).toHaveLength(1);
  state.room = Infinity;
  tick(NOON + 4 * RETRY_MS);
  await writer.flush();
  expect(writer.health().up).toBe(true);
  expect(await readAll(dataDir)).toMatchObject({
    warnings: [],
    segments: [{ records: ["record 0"] }, { records: ["record 7"], snapshot: "7", dropped: 6, continues: false }],
  });
});

test.each(["makeFolder", "syncFolder", "list", "size", "create", "append", "sync", "close"])(
  "a disk that fails at %s is reported, and recording recovers",
  async (operation) => {
    simulatedTime();
    const dataDir = scratchFolder();
    const { disk, state } = faultyDisk();
    const { writer, tick } = recorder(dataDir, { disk, settings: { segmentS: 1 } });
    state.refused = operation;
    tick(NOON);
    tick(NOON + 1000);
    await writer.flush();
    expect(writer.health().lastFault).toContain("the disk is failing");
    state.refused = null;
    vi.advanceTimersByTime(RETRY_MS);
    await writer.flush();
    tick(NOON + 6000);
    await writer.flush();
    expect(writer.health().up).toBe(true);
    expect((await readAll(dataDir)).records.at(-1)).toBe("record 2");
  },
);

test("a state that cannot be saved, or a record too large, is a fault of the recording and not of the tick", () => {
  const failing = recorder(scratchFolder(), { header: () => ({ json: 1n }) });
  failing.tick(NOON);
  expect(failing.writer.health()).toMatchObject({
    up: false,
    errors: 1,
    lastFault: expect.stringContaining("the state cannot be saved"),
  });
  const large = recorder(scratchFolder());
  large.tick(NOON, Buffer.alloc(2e6));
  expect(large.writer.health()).toMatchObject({ up: false, errors: 1, lastFault: "a record is too large" });
});

test("closing gives up on a stalled disk", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const { disk, state, stall } = faultyDisk();
  const { writer, tick } = recorder(scratchFolder(), { disk });
  const resume = stall();
  tick(NOON);
  await Promise.all([writer.close(), vi.advanceTimersByTimeAsync(2000)]);
  vi.useRealTimers();
  expect(state.inFlight).toBe(1);
  resume();
});

test("safety sweeps only when no other role has begun a segment since its last", async () => {
  const dataDir = scratchFolder();
  const { disk, state } = faultyDisk();
  const safety = recorder(dataDir, { disk, settings: { segmentS: 1 } });
  const control = recorder(dataDir, { role: "control" });
  const swept = [];
  for (const [second, { writer, tick }] of [control, safety, safety].entries()) {
    tick(NOON + 1000 * second);
    await writer.flush();
    swept.push(state.done.includes("size"));
  }
  expect(swept).toEqual([false, false, true]);
});

test("a trip that could not be marked is reported, and marked with the next segment", async () => {
  const dataDir = scratchFolder();
  const { disk, state } = faultyDisk();
  const { writer, tick } = recorder(dataDir, { disk, settings: { segmentS: 1 } });
  tick(NOON);
  await writer.flush();
  state.refused = "create";
  writer.markTrip(NOON);
  await writer.flush();
  expect(writer.health()).toMatchObject({ up: false, errors: 0, lastFault: expect.stringContaining("a trip") });
  state.refused = null;
  tick(NOON + 1000);
  await writer.flush();
  expect(writer.health().up).toBe(true);
  expect(readdirSync(join(dataDir, "recordings", "trips"))).toEqual(["000000002_2026-03-01T120000Z.trip"]);
});

test("three roles stay within the one budget, and keep what lies around a trip", async () => {
  const dataDir = scratchFolder();
  const settings = { budgetMB: 1, segmentS: 10, aroundTripS: 10 };
  const roles = ["safety", "control", "monitor"].map((role) => recorder(dataDir, { role, settings }));
  const root = join(dataDir, "recordings");
  for (let second = 0; second < 200; second += 5) {
    for (const { tick } of roles) tick(NOON + 1000 * second, noise(12_000, second));
    if (second === 45) roles[0].writer.markTrip(NOON + 1000 * second);
    await Promise.all(roles.map(({ writer }) => writer.flush()));
    const sizes = readdirSync(root, { recursive: true }).map((name) => statSync(join(root, name)).size);
    expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(1e6);
  }
  const { segments } = await readAll(dataDir);
  for (const role of ["safety", "control", "monitor"]) {
    const startsS = segments.filter((one) => one.role === role).map(({ firstWallMs }) => (firstWallMs - NOON) / 1000);
    expect(startsS.filter((startS) => startS < 90)).toEqual([20, 30, 40, 50, 60]);
    expect(startsS.at(-1)).toBe(190);
  }
});
