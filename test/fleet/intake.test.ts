import { readFileSync } from "node:fs";
import { gzipSync } from "node:zlib";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { decodeMessage, encodeMessage, encodeRecord, receiptFor } from "../../src/fleet/format.js";
import { Intake, INTAKE_LIMITS } from "../../src/fleet/intake.js";

vi.mock("node:timers/promises", () => ({ setTimeout: (ms) => new Promise((resolve) => setTimeout(resolve, ms)) }));
beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

const event = (sequence, more = {}) => ({
  kind: "event",
  role: "safety",
  event: { time: "2026-03-01T00:00:00Z", run: "r", sequence, type: "action", ...more },
});
const message = (sequence, more) => encodeMessage([encodeRecord(event(sequence, more))]);

function shore(write = () => undefined) {
  const [stored, receipts, warnings] = [[], [], []];
  const intake = new Intake({
    lines: (vessel, records) => records.map(({ event }) => `${vessel} ${event.sequence}`),
    write: async (lines) => write(lines) ?? void stored.push(...lines),
    sendReceipt: (vessel, receipt) => receipts.push([vessel, receipt]),
    warn: (text) => warnings.push(text),
  });
  return { intake, stored, receipts, warnings };
}

test.each([
  ["it is not gzip", Buffer.from("{}")],
  ["a record is not JSON", gzipSync("{")],
  ["a record names no format", gzipSync("null")],
  ["a record is malformed at role", gzipSync('{"format":1,"kind":"event"}')],
  ["it is in fleet format 2, and this Reefline reads format 1", gzipSync('{"format":2}')],
  ["it has over 1048576 bytes", Buffer.alloc(1_100_000)],
  ["it has over 1048576 bytes unpacked", gzipSync(Buffer.alloc(5e6))],
])("a bad message is counted and named, gets no receipt, and stops nothing: %s", async (why, bad) => {
  const { intake, stored, receipts, warnings } = shore();
  intake.receive("reefline-fleet/anna/events", bad);
  intake.receive("reefline-fleet/berta/events", message(1, { vessel: "anna" }));
  await vi.runAllTimersAsync();
  expect(warnings).toEqual([`a message from anna was refused: ${why}`]);
  expect(intake.status().badBy).toEqual(new Map([["anna", 1]]));
  expect([stored, receipts.map(([vessel]) => vessel)]).toEqual([["berta 1"], ["berta"]]);
});

test("while the database is down there is no receipt, and one vessel's flood takes only its own room", async () => {
  let down = true;
  const { intake, stored, receipts } = shore(() => {
    if (down) throw new Error("refused");
  });
  for (let sequence = 1; sequence <= 100; sequence++) intake.receive("reefline-fleet/anna/events", message(sequence));
  intake.receive("reefline-fleet/berta/events", message(1));
  await vi.advanceTimersByTimeAsync(60_000);
  expect(receipts).toEqual([]);
  expect(intake.status()).toMatchObject({ deferred: 100 - INTAKE_LIMITS.waitingOfAVessel, writeFault: "refused" });
  down = false;
  await vi.runAllTimersAsync();
  expect(stored).toHaveLength(INTAKE_LIMITS.waitingOfAVessel + 1);
  expect(receipts).toContainEqual(["berta", receiptFor(message(1))]);
});

test("what waits is bounded in bytes, and signals leave room for events", () => {
  const { intake } = shore();
  const large = Buffer.alloc(500_000);
  for (let vessel = 0; vessel < 100; vessel++) intake.receive(`reefline-fleet/v${vessel}/signals`, large);
  intake.receive("reefline-fleet/anna/events", large);
  expect(intake.status()).toMatchObject({ waiting: 33, deferred: 68 });
});

test.each([true, false])(
  "refused points are laid to their own vessel, which keeps them unless expired: %s",
  async (expired) => {
    const { intake, stored, receipts, warnings } = shore((lines) =>
      lines.includes("anna 1") ? { why: "no", expired } : undefined,
    );
    for (const vessel of ["anna", "berta"]) intake.receive(`reefline-fleet/${vessel}/events`, message(1));
    await vi.runAllTimersAsync();
    expect(stored).toEqual(["berta 1"]);
    expect(warnings).toEqual(["a message from anna was refused: InfluxDB will not take all of it: no"]);
    expect(receipts.map(([vessel]) => vessel)).toEqual(expired ? ["anna", "berta"] : ["berta"]);
  },
);

test("a ship does not queue a record that the shore would refuse", () => {
  expect(() => encodeRecord(event(1, { time: "yesterday" }))).toThrow("malformed");
  expect(() => encodeRecord(event(1, { text: "x".repeat(300_000) }))).toThrow("over 262144 bytes");
});

test("a message in fleet format 1 still opens", () => {
  const records = decodeMessage(readFileSync(new URL("../formats/fleet-1.jsonl.gz", import.meta.url)));
  expect(records.map(({ kind }) => kind)).toEqual(["event", "signals", "units", "standing"]);
  expect(records[1].values[0]).toEqual(["apparentWindGustMps", 21.5, 18.2, 31.4]);
});
