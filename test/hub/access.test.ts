import { once } from "node:events";
import { readFileSync, statSync, writeFileSync } from "node:fs";
import { get } from "node:https";
import { join } from "node:path";
import { expect, test, vi } from "vitest";
import { openAudit } from "../../src/hub/audit.js";
import { hubCertificate } from "../../src/hub/certificate.js";
import { isCrowdedOut } from "../../src/hub/listen.js";
import { logins } from "../../src/hub/logins.js";
import { changeUsers, hashPassword } from "../../src/hub/users.js";
import { isOwnPage } from "../../src/hub/web.js";
import { accessPolicy, roleBrokerUrl, webUrl } from "../../src/messages/addresses.js";
import { rolePassword } from "../../src/messages/credentials.js";
import { PASSWORD, PREFIX, startHub } from "../support/hub.js";
import { scratchFolder } from "../support/scratch.js";

const until = (check) => vi.waitFor(check, { timeout: 20_000, interval: 10 });
const basic = (name, password = PASSWORD) => ({ authorization: `Basic ${btoa(`${name}:${password}`)}` });
/** Only ever given to functions that open no socket. */
const SHIP = { host: "192.0.2.10", webPort: 8080, mqttPort: 1883 };

test("beyond loopback logins are required, and only tls: off does without TLS", () => {
  expect(accessPolicy({ host: "127.0.0.1" })).toEqual({ loginsRequired: false, tls: false });
  for (const host of [SHIP.host, "0.0.0.0", "bridge.example"]) {
    expect(accessPolicy({ host })).toEqual({ loginsRequired: true, tls: true });
    expect(accessPolicy({ host, tls: "off" })).toEqual({ loginsRequired: true, tls: false });
  }
  expect(webUrl({ network: SHIP })).toBe("https://192.0.2.10:8080/");
  expect(roleBrokerUrl({ network: SHIP })).toBe("mqtts://192.0.2.10:1883");
  expect(roleBrokerUrl({ network: { ...SHIP, host: "0.0.0.0" } })).toBe("mqtt://127.0.0.1:1883");
});

test("beyond loopback the hub answers to its own names and its own pages alone", () => {
  const network = { ...SHIP, names: ["Bridge.example"] };
  expect(isOwnPage(network, { host: "192.0.2.10:8080", origin: "https://192.0.2.10:8080" })).toBe(true);
  expect(isOwnPage(network, { host: "bridge.example:8080" })).toBe(true);
  expect(isOwnPage(network, { host: "other.example:8080" })).toBe(false);
  expect(isOwnPage(network, { host: "bridge.example", origin: "http://bridge.example" })).toBe(false);
  expect(isOwnPage(network, { host: "bridge.example", origin: "https://other.example" })).toBe(false);
  expect(isOwnPage({ host: "0.0.0.0" }, { host: "192.0.2.10:8080" })).toBe(true);
  expect(isOwnPage({ host: "0.0.0.0" }, { host: "other.example" })).toBe(false);
});

test("one machine cannot take the connections of the others", () => {
  const from = (remoteAddress) => ({ remoteAddress, localAddress: SHIP.host });
  const open = Array(64).fill(from("192.0.2.66"));
  expect(["192.0.2.66", "192.0.2.11", SHIP.host].map((at) => isCrowdedOut(from(at), open))).toEqual([
    true,
    false,
    false,
  ]);
});

test("where logins are required, nobody watches without one on MQTT, WebSocket or the api", async () => {
  const hub = await startHub({ network: { logins: "required" } });
  for (const url of [hub.mqttUrl, hub.socketUrl]) await expect(hub.client({}, url)).rejects.toMatchObject({ code: 5 });
  const ask = (path, headers) => fetch(`${hub.displayUrl}api/${path}`, { headers });
  expect((await ask("vessel")).status).toBe(401);
  expect((await ask("vessel", basic("viewer", "mistyped"))).status).toBe(401);
  expect(await (await ask("me", basic("viewer"))).json()).toEqual({ name: "viewer", role: "viewer" });
});

test("where logins are required, the relay to an open broker checks them", async () => {
  const external = await startHub();
  const hub = await startHub({ network: { broker: external.mqttUrl, logins: "required" } });
  await expect(hub.client({}, hub.socketUrl)).rejects.toMatchObject({ code: 5 });
  expect((await hub.user("operator", hub.socketUrl)).connected).toBe(true);
});

test("with TLS, users need it on both ports, and a role on this machine does not", async () => {
  const hub = await startHub({ network: { tls: "on", logins: "required" } });
  const ca = readFileSync(join(hub.dataDir, "tls/certificate.pem"));
  const login = { username: "operator", password: PASSWORD };
  const secureUrl = hub.mqttUrl.replace("mqtt:", "mqtts:");
  expect((await hub.client({ ...login, ca }, secureUrl)).connected).toBe(true);
  expect((await hub.client({ ...login, ca }, hub.socketUrl.replace("ws:", "wss:"))).connected).toBe(true);
  await expect(hub.client(login, secureUrl)).rejects.toThrow(/self-signed|verify/);
  await expect(hub.client(login)).rejects.toMatchObject({ code: 5 });
  expect((await hub.role("safety")).connected).toBe(true);
  const [response] = await once(get(`${webUrl(hub.vessel)}api/me`, { ca, headers: basic("viewer") }), "response");
  expect(response.resume().statusCode).toBe(200);
});

test("a made certificate is kept until a name is added, and the file's own is checked", async () => {
  const [dataDir, otherDir] = [scratchFolder(), scratchFolder()];
  const first = await hubCertificate(SHIP, dataDir);
  expect(await hubCertificate(SHIP, dataDir)).toEqual(first);
  expect(statSync(join(dataDir, "tls/key.pem")).mode & 0o077).toBe(0);
  const second = await hubCertificate({ ...SHIP, names: ["bridge.example"] }, dataDir);
  expect(second.cert).not.toBe(first.cert);

  const tls = { certificate: join(dataDir, "tls/certificate.pem"), key: "ship.key" };
  await expect(hubCertificate({ ...SHIP, tls }, otherDir)).rejects.toThrow(/ship\.key/);
  writeFileSync(join(otherDir, "ship.key"), first.key);
  await expect(hubCertificate({ ...SHIP, tls }, otherDir)).rejects.toThrow(
    /network\.tls: .*not a PEM certificate and its/,
  );
  writeFileSync(join(otherDir, "ship.key"), second.key);
  expect(await hubCertificate({ ...SHIP, tls }, otherDir)).toEqual(second);
});

test("failed logins bar an address for a while, but no signed-in station, role or other address", async () => {
  const dataDir = scratchFolder();
  const scrypt = await hashPassword(PASSWORD);
  await changeUsers(dataDir, () => ["mate", "master"].map((name) => ({ name, role: "operator", scrypt })));
  let nowMs = 0;
  const identify = logins({ vessel: { network: SHIP }, dataDir }, { record() {} }, () => nowMs);
  async function attempt(name, password, address = "192.0.2.11", encrypted = true) {
    const outcome = await identify(name, password, { address, encrypted, local: false, via: "mqtt" });
    return outcome.status ?? outcome.kind;
  }
  expect(await attempt("mate", PASSWORD)).toBe("user");
  const guesses = ["mate", "master"].map((name) =>
    Promise.all(Array.from({ length: 6 }, () => attempt(name, "mistyped"))),
  );
  expect(await Promise.all(guesses)).toEqual(Array(2).fill([401, 401, 401, 401, 401, 429]));
  const secret = rolePassword(dataDir, "safety");
  expect(
    await Promise.all([
      attempt("master", PASSWORD),
      attempt("mate", PASSWORD),
      attempt("master", PASSWORD, "192.0.2.12"),
      attempt("role-safety", secret),
      attempt("role-safety", secret, "192.0.2.12", false),
    ]),
  ).toEqual([429, "user", "user", "role", 403]);
  nowMs += 31_000;
  expect(await attempt("master", PASSWORD)).toBe("user");
});

test("a flood of requests is refused, but a stop behind it passes; an endless one ends the connection", async () => {
  const hub = await startHub();
  const [safety, user] = await Promise.all([hub.role("safety"), hub.user("operator")]);
  await safety.subscribeAsync(`${PREFIX}request/+`);
  await user.subscribeAsync(`${PREFIX}response/operator`);
  const send = (command, id) => user.publish(`${PREFIX}request/operator`, JSON.stringify({ id, command }));
  for (let id = 0; id < 600; id++) send("deploy", id);
  send("stop", "last");
  await until(() => expect(safety.heard.at(-1).text).toContain("stop"));
  await until(() => expect(user.heard[0].text).toContain("Too many requests"));
  expect(safety.heard.length).toBeLessThan(600);

  const PINGREQ = Buffer.from([0xc0, 0]);
  user.stream.write(Buffer.alloc(20_000, PINGREQ));
  await until(() => expect(hub.logged.join()).toContain("too many packets"));
});

test("logins, a viewer's order and a denied publish become events with who and when", async () => {
  const hub = await startHub();
  const logger = await hub.role("logger");
  await logger.subscribeAsync(`${PREFIX}events/hub`, { qos: 1 });
  await expect(hub.client({ username: "operator", password: "mistyped" })).rejects.toThrow();
  (await hub.user("viewer", hub.socketUrl)).publish(`${PREFIX}request/viewer`, '{"id":7,"command":"deploy"}');
  (await hub.user("operator")).publish(`${PREFIX}state/safety`, "{}");
  const stamped = { time: expect.stringMatching(/^\d{4}-.*Z$/), address: "127.0.0.1" };
  const expected = [
    { type: "login", user: "operator", ok: false, via: "mqtt" },
    { type: "login", user: "viewer", ok: true, via: "websocket" },
    { type: "request", user: "viewer", ok: false, command: "deploy", id: 7 },
    { type: "denied", user: "operator", topic: `${PREFIX}state/safety` },
  ].map((event) => expect.objectContaining({ ...event, ...stamped }));
  await until(() => expect(logger.heard.map(({ text }) => JSON.parse(text))).toEqual(expect.arrayContaining(expected)));
  expect(JSON.stringify(logger.heard)).not.toMatch(/mistyped|close-hauled/);
});

test("a flood of refusals is counted, and hides no other address", async () => {
  const events = [];
  const audit = openAudit({ log: { info() {} } }, { publish: (_, event) => events.push(event) });
  for (let count = 0; count < 500; count++) audit.record({ type: "login", user: "a", address: "one", ok: false });
  audit.record({ type: "login", user: "b", address: "two", ok: false });
  await audit.close();
  expect(events.at(-2).user).toBe("b");
  expect(events.at(-1)).toMatchObject({ type: "unrecorded", count: 502 - events.length });
});
