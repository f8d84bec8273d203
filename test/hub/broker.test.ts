import { writeFileSync } from "node:fs";
import { join } from "node:path";
import fc from "fast-check";
import { expect, onTestFinished, test, vi } from "vitest";
import { packetGauge } from "../../src/hub/bounded-connection.js";
import { changeUsers } from "../../src/hub/users.js";
import { PASSWORD, PREFIX, startHub } from "../support/hub.js";

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });
const dropped = (client) => until(() => expect(client.connected).toBe(false));
const on = (client, topic) => client.heard.filter((message) => message.topic === topic);

async function listener(hub, filter = "#", url = undefined) {
  const client = await hub.client({}, url);
  await client.subscribeAsync(PREFIX + filter);
  return client;
}

test("a user's request reaches a role over WebSocket, and the answer returns", async () => {
  const hub = await startHub();
  const [safety, user] = await Promise.all([hub.role("safety"), hub.user("operator", hub.socketUrl)]);
  await safety.subscribeAsync(`${PREFIX}request/+`);
  await user.subscribeAsync(`${PREFIX}response/operator`);
  user.publish(`${PREFIX}request/operator`, '{"id":1}');
  await until(() => expect(safety.heard).toEqual([{ topic: "request/operator", text: '{"id":1}', retain: false }]));
  safety.publish(`${PREFIX}response/operator`, "yes");
  await until(() => expect(user.heard[0].text).toBe("yes"));
});

test("nobody publishes on a topic that is not theirs", async () => {
  const hub = await startHub();
  const watcher = await listener(hub);
  for (const [connect, topic] of [
    [() => hub.client(), "request/operator"],
    [() => hub.user("operator"), "request/viewer"],
    [() => hub.user("operator"), "state/control"],
    [() => hub.user("operator"), "response/operator"],
    [() => hub.role("logger"), "state/safety"],
    [() => hub.role("control"), "request/operator"],
  ]) {
    const client = await connect();
    client.publish(PREFIX + topic, "{}");
    await dropped(client);
  }
  (await hub.role("monitor")).publish(`${PREFIX}state/alarms`, "{}");
  await until(() => expect(on(watcher, "state/alarms")).toHaveLength(1));
  expect(new Set(watcher.heard.map(({ topic }) => topic).filter((topic) => !topic.endsWith("/hub")))).toEqual(
    new Set(["state/alarms"]),
  );
});

test("a wrong password, an unknown name and a role's client id are refused", async () => {
  const hub = await startHub();
  const safety = await hub.role("safety");
  for (const username of ["operator", "nobody", "role-safety"]) {
    await expect(hub.client({ username, password: "mistyped" })).rejects.toMatchObject({ code: 4 });
  }
  const clientId = "reefline-rotor-bulker-safety";
  await expect(hub.client({ clientId })).rejects.toMatchObject({ code: 2 });
  await expect(hub.role("logger", { clientId })).rejects.toMatchObject({ code: 2 });
  expect(safety.connected).toBe(true);
});

test("a viewer's request is answered with a refusal, and no role sees it", async () => {
  const hub = await startHub();
  const watcher = await listener(hub);
  (await hub.user("viewer")).publish(`${PREFIX}request/viewer`, '{"id":7,"command":"deploy","unit":"all"}');
  await until(() => expect(JSON.parse(on(watcher, "response/viewer")[0].text)).toMatchObject({ id: 7, ok: false }));
  expect(on(watcher, "request/viewer")).toEqual([]);
});

test("a retained request is marked and not stored, and a user's last will is never sent", async () => {
  const hub = await startHub();
  const watcher = await listener(hub, "request/+");
  const topic = `${PREFIX}request/operator`;
  const leaver = await hub.client({ username: "operator", password: PASSWORD, will: { topic, payload: "will" } });
  leaver.stream.destroy();
  (await hub.user("operator")).publish(topic, '{"id":1,"retained":false}', { retain: true });
  await until(() => expect(watcher.heard.map(({ text }) => text)).toEqual(['{"id":1,"retained":true}']));
  const late = await listener(hub, "request/+");
  await late.subscribeAsync(`${PREFIX}status/hub`);
  await until(() => expect(on(late, "status/hub")).not.toEqual([]));
  expect(on(late, "request/operator")).toEqual([]);
});

test("a role's last will is published", async () => {
  const hub = await startHub();
  const watcher = await listener(hub, "status/safety");
  const will = { topic: `${PREFIX}status/safety`, payload: "gone", qos: 1, retain: true };
  (await hub.role("safety", { will })).stream.destroy();
  await until(() => expect(watcher.heard[0].text).toBe("gone"));
});

test("a burst of events, states and signals loses nothing", async () => {
  const hub = await startHub();
  const watcher = await listener(hub, "+/safety");
  const safety = await hub.role("safety");
  for (let count = 0; count < 50; count++) {
    safety.publish(`${PREFIX}events/safety`, `${count}`, { qos: 1 });
    safety.publish(`${PREFIX}state/safety`, `${count}`, { retain: true });
    safety.publish(`${PREFIX}signals/safety`, `${count}`);
  }
  await until(() => expect(watcher.heard).toHaveLength(150));
});

test("events wait for the logger while it is away, but requests wait for nobody", async () => {
  const hub = await startHub();
  for (const [role, filter] of [
    ["logger", "events/+"],
    ["control", "request/+"],
  ]) {
    const client = await hub.role(role, { clean: false });
    await client.subscribeAsync(PREFIX + filter, { qos: 1 });
    await client.endAsync();
  }
  await (await hub.user("operator")).publishAsync(`${PREFIX}request/operator`, "old", { qos: 1 });
  const safety = await hub.role("safety");
  await safety.publishAsync(`${PREFIX}events/safety`, "missed", { qos: 1 });
  const control = await hub.role("control", { clean: false });
  const logger = await hub.role("logger", { clean: false });
  await safety.publishAsync(`${PREFIX}events/safety`, "live", { qos: 1 });
  await until(() =>
    expect(
      on(logger, "events/safety")
        .map(({ text }) => text)
        .sort(),
    ).toEqual(["live", "missed"]),
  );
  expect(control.heard).toEqual([]);
});

test.each(["mqttUrl", "socketUrl"])("a stalled display is dropped and holds nobody up (%s)", async (url) => {
  const hub = await startHub();
  const stalled = await listener(hub, "signals/+", hub[url]);
  stalled.stream.unpipe();
  stalled.stream.pause();
  const watcher = await listener(hub, "signals/+");
  const safety = await hub.role("safety");
  const isDropped = () => hub.logged.some((line) => line.includes("stopped reading"));
  for (let sent = 0; sent < 200 && !isDropped(); sent++) {
    safety.publish(`${PREFIX}signals/safety`, "x".repeat(250_000));
    await until(() => expect(watcher.heard.splice(0)).toHaveLength(1));
  }
  expect(isDropped()).toBe(true);
  expect(watcher.connected).toBe(true);
});

test("too long a packet ends the connection", async () => {
  const hub = await startHub();
  const user = await hub.user("operator");
  user.publish(`${PREFIX}request/operator`, "x".repeat(20_000));
  await dropped(user);
  expect(hub.logged.join()).toContain("too long a packet");
});

test("packet lengths are judged alike however the stream is cut", () => {
  const packet = (length) => [
    0x30,
    ...(length < 128 ? [length] : [(length % 128) | 128, length >> 7]),
    ...Array(length).fill(0xff),
  ];
  fc.assert(
    fc.property(fc.array(fc.nat(330), { maxLength: 8 }), fc.integer({ min: 1, max: 50 }), (lengths, size) => {
      const bytes = Uint8Array.from(lengths.flatMap(packet));
      const fits = packetGauge(() => 300);
      let passed = true;
      for (let at = 0; passed && at < bytes.length; at += size) passed = fits(bytes.subarray(at, at + size));
      expect(passed).toBe(lengths.every((length) => length <= 300));
    }),
  );
});

test("a removed user is signed out, but a damaged users file signs nobody out", async () => {
  const hub = await startHub();
  const [operator, viewer] = await Promise.all([hub.user("operator"), hub.user("viewer")]);
  await changeUsers(hub.dataDir, (users) => users.filter(({ name }) => name !== "viewer"));
  await dropped(viewer);
  await expect(hub.user("viewer")).rejects.toMatchObject({ code: 4 });
  writeFileSync(join(hub.dataDir, "users.json"), "{");
  await until(() => expect(hub.logged.join()).toContain("users.json: this is not JSON"));
  await expect(hub.user("viewer")).rejects.toMatchObject({ code: 3 });
  expect((await hub.user("operator")).connected).toBe(true);
  expect(operator.connected).toBe(true);
});

test("a step forward of the clock publishes no last will of a role that is still there", async () => {
  vi.useFakeTimers({ toFake: ["Date", "setInterval", "clearInterval"] });
  onTestFinished(() => vi.useRealTimers());
  const hub = await startHub();
  const will = { topic: `${PREFIX}status/safety`, payload: "offline" };
  const safety = await hub.role("safety", { will, keepalive: 0 });
  await safety.subscribeAsync(`${PREFIX}status/safety`);
  vi.setSystemTime(Date.now() + 86_400_000);
  vi.advanceTimersByTime(240_000);
  for (const text of ["here", "still here"]) await safety.publishAsync(will.topic, text, { qos: 1 });
  await until(() => expect(safety.heard.map(({ text }) => text)).toEqual(["here", "still here"]));
  expect(safety.connected).toBe(true);
});
