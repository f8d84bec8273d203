import { expect, test } from "vitest";
import { outcomeOf } from "../../src/display/orders.js";
import { emptyPicture, receive, seenAt, signal, viewOf } from "../../src/display/picture.js";

const time = "2026-01-01T00:00:00.000Z";
const MESSAGES = {
  "signals/safety": {
    time,
    values: { heelDeg: { value: 0, quality: "good" }, pitchDeg: { value: 3, quality: "out-of-range" } },
  },
  "state/safety": { time, units: {}, heelLimitDeg: 17, disagreeing: [] },
  "state/control": { time, mode: "automatic", station: "bridge", units: {} },
  "state/alarms": { time, alarms: [] },
};

function hearAll(picture, nowMs, { except = "", retained = false } = {}) {
  for (const [topic, json] of Object.entries(MESSAGES)) {
    if (topic !== except) receive(picture, topic, json, retained, nowMs);
  }
  return picture;
}

test("a role that falls silent is lost within 2.5 s, and the others are not", () => {
  const picture = hearAll(hearAll(emptyPicture(), 0), 2000, { except: "state/alarms" });
  expect(viewOf(picture, true, 2000).lost).toEqual([]);
  expect(viewOf(picture, true, 2500)).toMatchObject({ lost: ["monitor"], alarms: null });
  expect(viewOf(picture, true, 4500).lost).toEqual(["hub"]);
  expect(viewOf(picture, false, 2000)).toMatchObject({ lost: ["hub"], safety: null });
});

test("a hub that falls silent is not taken for the role whose state is the first to go stale", () => {
  const picture = hearAll(hearAll(emptyPicture(), 0), 900, { except: "state/alarms" });
  expect(viewOf(picture, true, 2100).lost).toEqual([]);
  expect(viewOf(picture, true, 2300).lost).toEqual(["hub"]);
});

test("a retained or unreadable message is no proof of life", () => {
  const picture = hearAll(emptyPicture(), 0, { retained: true });
  expect(viewOf(picture, true, 0)).toMatchObject({ lost: ["hub"], safety: null });
  expect(seenAt(picture, "safety")).toBe(time);
  hearAll(picture, 0, { except: "state/safety" });
  receive(picture, "state/safety", { time }, false, 0);
  expect(viewOf(picture, true, 0).lost).toEqual(["safety"]);
});

test("a last will counts at once", () => {
  const picture = hearAll(emptyPicture(), 0);
  receive(picture, "status/safety", { online: false, version: "", vesselHash: "" }, false, 1);
  expect(viewOf(picture, true, 1)).toMatchObject({ lost: ["safety"], signals: null });
});

test("only a good, fresh value is a number", () => {
  const picture = hearAll(emptyPicture(), 0);
  expect(signal(viewOf(picture, true, 0), "heelDeg").value).toBe(0);
  expect(signal(viewOf(picture, true, 0), "pitchDeg")).toEqual({ value: null, why: "out of range" });
  expect(signal(viewOf(picture, true, 3000), "heelDeg")).toEqual({ value: null, why: "stale" });
});

test("a stop that gets no answer points to the emergency stop", () => {
  const order = { id: "1", command: { command: "stop", unit: "all" }, sentMs: 0 };
  expect(outcomeOf(order, 100).kind).toBe("waiting");
  expect(outcomeOf(order, 3000)).toEqual({ kind: "failed", text: "Stop all: no answer. Use the emergency stop." });
});
