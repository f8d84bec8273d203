import { basename, dirname, join } from "node:path";
import fc from "fast-check";
import { expect, test } from "vitest";
import { MAX_SEGMENTS, sweep } from "../../src/recording/segments-budget.js";
import { nameOf, RECORDING_ROLES } from "../../src/recording/segments-format.js";
import { NOON } from "../support/segments.js";

const SEGMENT_BYTES = 4096 * 250;
const MINUTE = 60_000;

/** Sweeps files in memory, with a budget that has room for so many segments beside its reserve. */
async function swept(paths, room) {
  const files = new Set(paths);
  const disk = {
    list: async (folder) => [...files].filter((path) => dirname(path) === folder).map((path) => basename(path)),
    size: async (path) => (files.has(path) ? SEGMENT_BYTES : null),
    remove: async (path) => void files.delete(path),
  };
  await sweep(disk, "r", {
    budgetMB: ((room + 0.5) * SEGMENT_BYTES) / 1e6 / (27 / 32),
    segmentS: 600,
    aroundTripS: 900,
  });
  return [...files];
}

const segment = (role, order, wallMs) => join("r", role, nameOf(order, wallMs, "rec"));
const trip = (order, wallMs) => join("r", "trips", nameOf(order, wallMs, "trip"));
const everyTenMinutes = (count) => Array.from({ length: count }, (_, at) => NOON + 10 * MINUTE * at);
const ofSafety = (startsMs) => startsMs.map((wallMs, at) => segment("safety", at + 1, wallMs));
const orders = (paths) => paths.filter((path) => path.endsWith(".rec")).map((path) => parseInt(basename(path)));

test("the oldest go first, by order and not by the clock, and stray files stay", async () => {
  const paths = [...ofSafety([NOON, NOON + MINUTE, 0, 10 * MINUTE, 20 * MINUTE, 30 * MINUTE]), "r/safety/notes.txt"];
  expect(await swept(paths, 6)).toEqual(paths);
  expect(await swept(paths, 4)).toEqual(paths.slice(2));
});

test("segments around a trip outlast younger ones, but not the lead-up to the present, and the mark goes last", async () => {
  const mark = trip(6, NOON + 52 * MINUTE);
  const paths = [...ofSafety(everyTenMinutes(20)), mark];
  expect(orders(await swept(paths, 8))).toEqual([4, 5, 6, 7, 17, 18, 19, 20]);
  expect(orders(await swept(paths, 5))).toEqual([6, 7, 18, 19, 20]);
  const tailOnly = await swept(paths, 4);
  expect(await swept(tailOnly, 4)).toContain(mark);
  expect(await swept(await swept(tailOnly, 3), 3)).toEqual(paths.slice(17, 20));
});

test("a trip is kept across a step of the clock", async () => {
  const paths = [...ofSafety([0, 10 * MINUTE, 20 * MINUTE, ...everyTenMinutes(12)]), trip(3, 21 * MINUTE)];
  expect(orders(await swept(paths, 8))).toEqual([1, 2, 3, 4, 5, 13, 14, 15]);
});

test("whatever the trips and the clock, the budget holds and each role's open segment stays", async () => {
  const step = fc.record({ role: fc.constantFrom(...RECORDING_ROLES), minute: fc.nat(100), tripped: fc.boolean() });
  await fc.assert(
    fc.asyncProperty(fc.array(step, { maxLength: 40, size: "max" }), fc.nat(20), async (steps, room) => {
      const segments = steps.map(({ role, minute }, at) => segment(role, at + 1, minute * MINUTE));
      const trips = steps.flatMap(({ tripped, minute }, at) => (tripped ? trip(at + 1, minute * MINUTE) : []));
      const open = RECORDING_ROLES.flatMap((role) => segments.findLast((path) => path.includes(role)) ?? []);
      const left = await swept([...segments, ...trips], room);
      expect(left).toEqual(expect.arrayContaining(open));
      expect(orders(left)).toHaveLength(Math.max(open.length, Math.min(room, segments.length)));
    }),
  );
});

test("the number of segments is bounded, however small they are", async () => {
  expect(await swept(ofSafety(everyTenMinutes(MAX_SEGMENTS + 9)), 1e5)).toHaveLength(MAX_SEGMENTS + 1);
});
