import { expect, test } from "vitest";
import { killRepeatedly, lostMs } from "../../bench/kills.js";
import { listSegments } from "../../src/recording/segments-reader.js";
import { scratchFolder } from "../support/scratch.js";

test("after each kill the recording and the history open, and hold an unbroken start of what was written", async () => {
  const folders = [scratchFolder(), scratchFolder()];
  const losses = await Promise.all(folders.map((folder, at) => killRepeatedly(folder, 2, at + 1)));
  expect(losses.flat()).toHaveLength(4);
  const lists = await Promise.all(folders.map((folder) => listSegments(folder)));
  expect(lists.flatMap(({ segments }) => segments).some(({ closed }) => !closed)).toBe(true);
});

test("the measure of loss counts a missing tail, and refuses a hole", () => {
  expect([[0, 50, 100], [0], []].map((kept) => lostMs([0, 50, 100], kept))).toEqual([0, 100, 150]);
  expect(() => lostMs([0, 50, 100], [0, 100])).toThrow("not what was written");
});
