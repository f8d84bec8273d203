import { expect, test } from "vitest";
import { requestGate } from "../../src/messages/request-gate.js";

function gateOf(role) {
  const time = { nowMs: 0, wallMs: Date.UTC(2026, 0, 1) };
  const gate = requestGate(role, { nowMs: () => time.nowMs, wallMs: () => time.wallMs + time.nowMs });
  time.nowMs = 60_000;
  const seenAt = new Date(time.wallMs + time.nowMs).toISOString();
  gate.stamp(seenAt);
  let id = 0;
  const send = (fields, retained = false) =>
    gate.admit("mate", { id: ++id, seenAt, unit: "all", ...fields }, { retained, bytes: 80 });
  return { time, gate, send };
}

test("fault 21: a retained, repeated or old request is refused, but a stop is never too old", () => {
  const { time, send } = gateOf("safety");
  expect(send({ command: "reset", id: "a" })).toEqual({ command: "reset", unit: "all", id: "a", user: "mate" });
  expect(send({ command: "reset", id: "a" }).refusal).toMatch(/repeats/);
  expect(send({ command: "reset" }, true).refusal).toMatch(/retained/);
  expect(send({ command: "reset", retained: true }).refusal).toMatch(/retained/);
  expect(send({ command: "reset", seenAt: undefined }).refusal).toMatch(/seenAt/);
  expect(send({ command: "reset", seenAt: "2031-01-01T00:00:00Z" }).refusal).toMatch(/too old/);
  time.nowMs += 5001;
  expect(send({ command: "reset" }).refusal).toMatch(/too old/);
  expect(send({ command: "stop" }).refusal).toBeUndefined();
});

test("a step of the wall clock does not age a request", () => {
  const { time, send } = gateOf("control");
  time.wallMs = 0;
  expect(send({ command: "deploy" }).refusal).toBeUndefined();
});

test("each request is answered by one role, and nonsense by the monitor", () => {
  expect(gateOf("control").send({ command: "stop" })).toBeNull();
  expect(gateOf("safety").send({ command: "dance" })).toBeNull();
  expect(gateOf("monitor").send({ command: "toString" }).refusal).toMatch(/stop, reset/);
  expect(gateOf("monitor").gate.admit("mate", undefined, { retained: false, bytes: 3 }).refusal).toMatch(/JSON/);
  expect(gateOf("control").send({ command: "deploy", unit: 7 }).refusal).toMatch(/unit is wrong/);
});

test("a clock that is set back makes no old request fresh, and no fresh one old", () => {
  const { time, gate, send } = gateOf("safety");
  const now = () => new Date(time.wallMs + time.nowMs).toISOString();
  for (let state = 0; state < 300; state++) {
    time.nowMs += 1000;
    gate.stamp(now(), true);
  }
  time.wallMs -= 300_000;
  expect(send({ command: "reset" }).refusal).toMatch(/too old/);
  time.wallMs += 200_000;
  gate.stamp(now(), true);
  expect(send({ command: "reset", seenAt: now() }).refusal).toBeUndefined();
});
