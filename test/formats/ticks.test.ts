import { join } from "node:path";
import { expect, test } from "vitest";
import { PACKAGE_DIR } from "../../src/files/package.js";
import { openRecorded, recordedEvents } from "../../src/replay/recorded.js";

const SAMPLE = join(PACKAGE_DIR, "test/formats/ticks-1");

/** A later core may decide otherwise, so this asks only that all of it is read and compared. */
test("ticks of format 1 open: 12 s of kite-tanker, with a stop order at 11 s", async () => {
  const recorded = await openRecorded(SAMPLE);
  expect([recorded.vessel.id, recorded.vesselText]).toEqual([
    "kite-tanker",
    expect.stringContaining("id: kite-tanker"),
  ]);
  const [counts, requests, winds] = [{ safety: 0, control: 0, monitor: 0 }, [], []];
  for await (const [tick] of recorded.ticks()) {
    counts[tick.role]++;
    requests.push(...tick.requests);
    if (tick.role === "safety") winds.push(tick.frame.samples[0].value);
  }
  expect(counts).toEqual({ safety: 240, control: 60, monitor: 60 });
  expect(requests).toEqual([{ command: "stop", unit: "all", id: 1, user: "mate" }]);
  expect(winds.at(-1)).toBe(11.369);
  expect(recorded.comparison().ticksNotCompared).toBe(0);

  const events = [];
  for await (const { event } of recordedEvents(SAMPLE, 0)) events.push(event);
  expect(events).toContainEqual(
    expect.objectContaining({ time: "2026-03-01T12:00:11.050Z", action: "secure", cause: "stop-order" }),
  );
});
