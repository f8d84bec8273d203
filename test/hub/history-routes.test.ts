import { pino } from "pino";
import { expect, onTestFinished, test, vi } from "vitest";
import { loadVessel } from "../../src/files/vessel-file.js";
import { loggerQueries } from "../../src/hub/logger-queries.js";
import { admit } from "../../src/hub/topic-rules.js";
import { QUERY_LIMITS } from "../../src/messages/history-queries.js";
import { ROLES } from "../../src/messages/topics.js";
import { start as startLogger } from "../../src/roles/logger.js";
import { PREFIX, startHub } from "../support/hub.js";

const PATIENTLY = { timeout: 20_000 };

async function get(hub, path) {
  const response = await fetch(`${hub.displayUrl}api/${path}`);
  return { status: response.status, ...(await response.json()) };
}

test("the hub gives the logger's signals, events and alarms, and says when the logger is gone", async () => {
  const hub = await startHub();
  const { vessel, hash } = loadVessel("rotor-bulker");
  vessel.network = { ...vessel.network, mqttPort: hub.mqttPort };
  const log = pino({ enabled: false });
  const logger = await startLogger({
    role: "logger",
    vessel,
    vesselHash: hash,
    version: "0",
    dataDir: hub.dataDir,
    log,
  });
  onTestFinished(() => logger.stop());
  await expect.poll(() => get(hub, "events?types=alarm"), PATIENTLY).toMatchObject({ status: 200, events: [] });

  const monitor = await hub.role("monitor");
  const time = "2020-03-01T12:00:01.000Z";
  const alarm = { id: "a", occurrence: 1, priority: "alarm", state: "normal", title: "<b>", text: "", unit: null };
  const event = { time, run: "r", sequence: 1, type: "alarm", ...alarm, advice: "", clause: "", raisedAt: time };
  monitor.publish(`${PREFIX}events/monitor`, JSON.stringify(event));
  monitor.publish(`${PREFIX}signals/monitor`, JSON.stringify({ time, values: { oil: { value: 7, quality: "good" } } }));
  await expect
    .poll(() => get(hub, "history?signals=oil&from=2020-03-01T13:00:00+01:00&to=2020-03-01T12:00:03Z"), PATIENTLY)
    .toMatchObject({ stepS: 1, series: { oil: { high: [null, 7, null] } } });
  expect((await get(hub, "alarms")).alarms).toEqual([{ ...alarm, clause: "", raisedAt: time, endedAt: time }]);
  expect((await get(hub, "events?types=alarm")).events).toEqual([{ ...event, role: "monitor" }]);

  await logger.stop();
  await expect
    .poll(() => get(hub, "alarms"), PATIENTLY)
    .toMatchObject({ status: 503, error: expect.stringMatching(/not running/) });
}, 60_000);

test("a bad query is refused by the name of its field", async () => {
  const hub = await startHub();
  const refusals = {
    history: /^signals:/,
    "history?signals=a&points=0": /^points:/,
    "history?signals=a,b,c,d,e&points=2000": /^points:.* 1600/,
    "history?signals=a&from=2020-01-01T00:00:00Z": /^from:.*24 hours/,
    "events?to=yesterday": /^to:/,
    "events?from=2020-02-30T00:00:00Z": /^from:/,
    "events?from=2020-01-02T00:00:00Z&to=2020-01-01T00:00:00Z": /^from:.*before/,
    "alarms?limit=1e9": /^limit:/,
  };
  for (const [path, words] of Object.entries(refusals)) {
    expect(await get(hub, path), path).toEqual({ status: 400, error: expect.stringMatching(words) });
  }
});

test("queries to a silent logger are bounded, time out, and free their places", async () => {
  vi.useFakeTimers();
  onTestFinished(() => void vi.useRealTimers());
  const [listeners, sent] = [{}, []];
  const ask = loggerQueries({
    subscribe: (topic, hear) => (listeners[topic] = hear),
    publish: (_, query) => sent.push(query),
  });
  listeners["status/logger"]("", { online: true });
  const asked = Array.from({ length: QUERY_LIMITS.inFlight + 1 }, () => ask({}).catch(({ status }) => status));
  await vi.advanceTimersByTimeAsync(QUERY_LIMITS.timeoutMs);
  expect(await Promise.all(asked)).toEqual([...Array(QUERY_LIMITS.inFlight).fill(504), 429]);
  const next = ask({});
  listeners["answer/logger"]("", { id: sent[0].id, result: "late" });
  listeners["answer/logger"]("", { id: sent.at(-1).id, result: "its own" });
  expect(await next).toBe("its own");
});

test("only the hub may query, and only the logger may answer", () => {
  const identities = [...ROLES.map((role) => ({ kind: "role", role })), { kind: "user", name: "e", role: "engineer" }];
  const publishers = (topic) =>
    identities.filter((who) => admit("rotor-bulker", who, { topic: PREFIX + topic, payload: "{}", retain: false }));
  expect(publishers("query/logger")).toEqual([{ kind: "role", role: "hub" }]);
  expect(publishers("answer/logger")).toEqual([{ kind: "role", role: "logger" }]);
});
