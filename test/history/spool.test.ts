import { appendFileSync, cpSync, readdirSync, readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect, test } from "vitest";
import { openSpool } from "../../src/history/spool.js";
import { scratchFolder } from "../support/scratch.js";

const numbered = (kind, count) => Array.from({ length: count }, (_, at) => `${kind} ${at}`.padEnd(99));

function emptied(spool) {
  const lines = [];
  for (let batch; (batch = spool.next()); batch.done()) lines.push(...batch.lines);
  return lines;
}

test("lines outlive a crash until they are done, and half a line is counted", () => {
  const folder = scratchFolder();
  const crashed = openSpool(folder, 1e6);
  crashed.add("signals", ["s"]);
  crashed.add("events", ["a", "b"]);
  expect(crashed.next().lines).toEqual(["a", "b"]);
  appendFileSync(join(folder, readdirSync(folder)[1]), "hal");
  const spool = openSpool(folder, 1e6);
  spool.add("events", ["c"]);
  expect([emptied(spool), spool.dropped, spool.bytes()]).toEqual([["a", "b", "c", "s"], { events: 1, signals: 0 }, 0]);
});

test("a full spool drops signals before events, then the newest events, and counts them", () => {
  const folder = scratchFolder();
  const spool = openSpool(folder, 100_000);
  spool.add("signals", numbered("signal", 2000));
  expect(spool.add("events", numbered("event", 500))).toBe(0);
  const refused = spool.add("events", numbered("late", 1000));
  const bytes = readdirSync(folder).reduce((sum, name) => sum + statSync(join(folder, name)).size, 0);
  expect(bytes).toBeLessThanOrEqual(100_000);
  const lines = emptied(spool);
  expect(lines.slice(0, 501)).toEqual([...numbered("event", 500), ...numbered("late", 1)]);
  expect([spool.dropped.events, lines.length + refused + spool.dropped.signals]).toEqual([refused, 3500]);
});

test("the sample of format 1 opens, and a newer one is refused by name", () => {
  const folder = scratchFolder();
  cpSync(new URL("../formats/spool-1", import.meta.url), folder, { recursive: true });
  expect(emptied(openSpool(folder, 1e6))).toEqual([expect.stringMatching(/^events,role=safety/)]);
  const path = join(folder, "000000000007.events");
  writeFileSync(path, "reefline-spool 2\n?");
  expect(() => openSpool(folder, 1e6)).toThrow(/000000000007.events is in queue format 2/);
  expect(readFileSync(path, "utf8")).toBe("reefline-spool 2\n?");
});
