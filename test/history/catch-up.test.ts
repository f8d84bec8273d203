import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { CatchUp } from "../../src/history/catch-up.js";
import { keepPlace } from "../../src/history/place.js";
import { scratchFolder } from "../support/scratch.js";

function ship(completeToMs = 0) {
  const [recording, stored] = [[], new Set()];
  const state = { wallMs: 1e9, looks: 0, heard: true };
  const recorder = { hasRoom: true, lostEvents: 0, flush() {}, receive: (_, { sequence }) => stored.add(sequence) };
  async function* recorded(sinceMs) {
    state.looks++;
    yield* recording.filter(({ event }) => Date.parse(event.time) >= sinceMs);
  }
  const catchUp = new CatchUp({ recorder, recorded, wallMs: () => state.wallMs, warn() {} }, completeToMs);
  function happen(delivered) {
    const event = { time: new Date(state.wallMs).toISOString(), run: "a", sequence: recording.length + 1, type: "x" };
    recording.push({ role: "safety", event });
    if (!delivered) return;
    stored.add(event.sequence);
    catchUp.hear("events/safety", event);
  }
  async function pass(seconds) {
    for (let second = 0; second < seconds; second++) {
      state.wallMs += 1000;
      if (state.heard) for (const role of ["safety", "control", "monitor"]) catchUp.hear(`signals/${role}`, {});
      await catchUp.tick();
    }
  }
  return { state, recorder, catchUp, happen, pass, missing: () => recording.length - stored.size };
}

test.each([
  ["a gap in the sequence", ({ happen }) => happen(true)],
  ["a link made again", ({ catchUp }) => catchUp.hear("status/safety", { online: true })],
  ["a broker that stays away", ({ state }) => (state.heard = false)],
  ["a full queue", ({ recorder }) => recorder.lostEvents++],
])("an event missed is fetched after %s, and a sound link needs no reading", async (_, sign) => {
  const logger = ship();
  logger.happen(true);
  await logger.pass(30);
  const { looks } = logger.state;
  await logger.pass(300);
  logger.happen(false);
  expect([logger.state.looks, logger.catchUp.completeToMs]).toEqual([looks, logger.state.wallMs - 60_000]);
  sign(logger);
  logger.recorder.hasRoom = false;
  await logger.pass(300);
  expect(logger.missing()).toBe(1);
  logger.recorder.hasRoom = true;
  await logger.pass(1);
  expect(logger.missing()).toBe(0);
});

test.each([5e8, 2e9])("the start fetches what was missed, with the last run's clock at %d", async (completeToMs) => {
  const { happen, pass, missing, state } = ship(completeToMs);
  happen(false);
  state.wallMs += 3_600_000;
  await pass(1);
  expect(missing()).toBe(0);
});

test("history.json holds for its own store alone, and a newer one is refused by name", () => {
  const folder = scratchFolder();
  const from = (influx) => keepPlace(folder, { vessel: "rotor-bulker", influx }, () => {}).completeToMs;
  copyFileSync(new URL("../formats/history-1.json", import.meta.url), join(folder, "history.json"));
  expect([from(null), from("http://127.0.0.1:8086/reefline")]).toEqual([1_767_225_600_000, 0]);
  writeFileSync(join(folder, "history.json"), '{"format": 2}');
  expect(() => from(null)).toThrow(/history.json is in format 2/);
});
