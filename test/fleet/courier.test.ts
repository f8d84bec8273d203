import fc from "fast-check";
import { gunzipSync } from "node:zlib";
import { expect, test } from "vitest";
import { Courier } from "../../src/fleet/courier.js";
import { receiptFor } from "../../src/fleet/format.js";

/** A courier whose batches hold two lines at most, and whose broker takes a message at once unless it is slow. */
function ship({ slow = false } = {}) {
  const state = { nowMs: 0, queues: { events: [], signals: [] }, sent: [] };
  const courier = new Courier({
    nowMs: () => state.nowMs,
    oldest(lane) {
      const queue = state.queues[lane];
      const lines = queue.slice(0, 2);
      return lines.length ? { lines, done: () => queue.splice(0, lines.length) } : undefined;
    },
    send(lane, message, taken) {
      const lines = gunzipSync(message).toString().trim().split("\n");
      state.sent.push({ lane, lines, receipt: receiptFor(message), atMs: state.nowMs });
      if (!slow) taken();
    },
  });
  function pass(seconds) {
    for (let second = 0; second < seconds; second++, state.nowMs += 1000) courier.dispatch();
  }
  return { ...state, courier, pass };
}

test("a message that the broker took but the shore never answered is sent again, ever less often", () => {
  const { queues, sent, courier, pass } = ship();
  queues.events.push("trip");
  pass(1000);
  expect(sent.map(({ atMs }) => atMs / 1000)).toEqual([0, 3, 9, 21, 45, 93, 189, 381, 681, 981]);
  courier.takeReceipt('{"command":"stop"}');
  expect([queues.events, courier.overdue]).toEqual([["trip"], true]);
  courier.takeReceipt(sent[0].receipt);
  expect([queues.events, courier.overdue]).toEqual([[], false]);
});

test("a message still going up a slow link is not sent twice, but is after a reconnection", () => {
  const { queues, sent, courier, pass } = ship({ slow: true });
  queues.events.push("trip");
  pass(100);
  expect(sent).toHaveLength(1);
  courier.reconnected();
  pass(1);
  expect(sent).toHaveLength(2);
});

test("signals wait for events, but not for ever", () => {
  const { queues, sent, courier, pass } = ship();
  queues.signals.push("wind");
  queues.events.push("a", "b", "c");
  pass(1);
  courier.takeReceipt(sent[0].receipt);
  pass(1);
  expect(sent.map(({ lines }) => lines.join())).toEqual(["a,b", "c"]);
  pass(30);
  expect(sent.at(-1).lines).toEqual(["wind"]);
});

test("whatever is lost, repeated or late, a record leaves the queue only once it is stored [fault 20]", () => {
  const step = fc.tuple(fc.constantFrom("event", "wait", "reconnect", "store", "answer"), fc.nat());
  fc.assert(
    fc.property(fc.array(step, { maxLength: 80, size: "max" }), (steps) => {
      const { queues, sent, courier, pass } = ship();
      const [raised, stored] = [[], []];
      for (const [what, pick] of steps) {
        if (what === "event") queues.events.push(`event ${raised.push(`event ${raised.length + 1}`)}`);
        if (what === "reconnect") courier.reconnected();
        if (what === "store" && sent.length) stored.push(sent[pick % sent.length]);
        if (what === "answer" && stored.length) courier.takeReceipt(stored[pick % stored.length].receipt);
        pass(what === "wait" ? 10 : 1);
      }
      expect(new Set([...stored.flatMap(({ lines }) => lines), ...queues.events])).toEqual(new Set(raised));
    }),
    { numRuns: 50 },
  );
});
