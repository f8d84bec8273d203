import { fileURLToPath } from "node:url";
import { expect, test } from "vitest";
import { NOON, readAll } from "../support/segments.js";

test("segments of format 1 still open: a closed one, and one with a torn tail", async () => {
  const { segments, warnings } = await readAll(fileURLToPath(new URL("segments-1", import.meta.url)));
  expect(warnings).toEqual([]);
  const records = (from, length) => Array.from({ length }, (_, at) => `record ${from + at}`);
  const both = { role: "safety", run: "sample", header: { vessel: "Ærø" }, dropped: 0 };
  expect(segments).toMatchObject([
    {
      ...both,
      order: 1,
      firstWallMs: NOON,
      lastWallMs: NOON + 9000,
      closed: true,
      snapshot: "0",
      records: records(0, 10),
    },
    {
      ...both,
      order: 2,
      lastWallMs: NOON + 13_000,
      closed: false,
      continues: true,
      snapshot: "10",
      records: records(10, 4),
    },
  ]);
});
