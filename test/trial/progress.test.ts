import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { openProgress, saveProgress } from "../../src/trial/progress.js";
import { scratchFile } from "../support/scratch.js";

const SAMPLE = readFileSync(new URL("../formats/trial-progress-1.json", import.meta.url), "utf8");
const subject = { vesselHash: "0123456789abcdef", release: "0.1.0", against: "ship" } as const;

test("format 1 is read, and written back whole", async () => {
  const path = scratchFile("progress.json", `\uFEFF${SAMPLE}`);
  await saveProgress(path, openProgress(path, subject));
  expect(JSON.parse(readFileSync(path, "utf8"))).toEqual(JSON.parse(SAMPLE));
});

test.each([
  [SAMPLE.replace('"format": 1', '"format": 2'), /format 2 is of a newer release/],
  [SAMPLE.replace("0123", "ffff"), /vessel file ffff/],
  [SAMPLE.replace('"ship"', '"rehearsal"'), /of a rehearsal/],
  [SAMPLE.slice(0, 200), /not the progress of a trial/],
])("progress that cannot count is refused (%#)", (text, why) => {
  expect(() => openProgress(scratchFile("progress.json", text), subject)).toThrow(why);
});
