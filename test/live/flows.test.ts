import { fork } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { createServer } from "node:http";
import { getPriority, tmpdir } from "node:os";
import { join } from "node:path";
import { connectAsync } from "mqtt";
import { pino } from "pino";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { PACKAGE_DIR } from "../../src/files/package.js";
import { loadVessel } from "../../src/files/vessel-file.js";
import { changeUsers, hashPassword } from "../../src/hub/users.js";
import { rolePassword } from "../../src/messages/credentials.js";
import { start as startHub } from "../../src/roles/hub.js";
import { stopChild } from "../../src/roles/supervisor.js";
import { basic, flowsAdmin } from "../support/flows.js";
import { freePorts, PASSWORD, PREFIX } from "../support/hub.js";
import { startDemo, station, until } from "../support/live.js";

// The tests of the shipped flows are one story, told to one Node-RED: each goes on from the one before.
const CHIEF = { name: "chief", password: PASSWORD };
const dataDir = mkdtempSync(join(tmpdir(), "reefline-flows-"));
const hook = { status: 200, taken: [] };
const roles = {};
const heard = [];
let launch, hub, child, url, admin;

const webhook = createServer(async (request, response) => {
  const body = JSON.parse(Buffer.concat(await request.toArray()).toString());
  if (hook.status === "hang up") return request.socket.destroy();
  if (hook.status === 200) hook.taken.push(body);
  response.writeHead(hook.status).end();
});

const at = (seconds) => new Date(Date.parse("2026-03-01T00:00:00Z") + 1000 * seconds).toISOString();
const say = (role, topic, payload) => roles[role].publishAsync(PREFIX + topic, JSON.stringify(payload), { qos: 1 });
const taken = (type) => hook.taken.filter((message) => message.type === type);
const told = (topic) => heard.filter((message) => message.topic === PREFIX + topic).map(({ payload }) => payload);
const ask = (path, body) =>
  fetch(`${url}api/${path}`, {
    headers: { ...basic(CHIEF), "Content-Type": "application/json" },
    ...(body && { method: "POST", body: JSON.stringify(body) }),
  });
const read = async (path) => (await ask(path)).json();
const job = async (id) => (await read("maintenance")).find((entry) => entry.job === id);
const drained = () => until("an empty queue", async () => (await read("webhook")).waiting === 0);

const alarm = (id, occurrence, seconds, more = {}) => ({
  ...{ id, occurrence, priority: "alarm", state: "unacknowledged", title: "Wind limit", text: "Gust 36 m/s." },
  ...{ raisedAt: at(seconds), ...more },
});
const raise = (seconds, fields) => say("monitor", "events/monitor", { time: at(seconds), type: "alarm", ...fields });
const list = (seconds, alarms) => say("monitor", "state/alarms", { time: at(seconds), alarms });
const life = (lifeUsed) =>
  say("monitor", "state/structure", {
    time: at(0),
    parts: { mast: { name: "Mast", lifeUsed }, pin: { lifeUsed: null } },
  });

/** A message every 10 s of a steady wind, with one rotor at work and one whose power is unknown. */
async function sail(fromS, toS, windMps) {
  for (let seconds = fromS; seconds <= toS; seconds += 10) {
    const wind = windMps === null ? { value: null, quality: "stale" } : { value: windMps, quality: "good" };
    const units = { one: { state: "running", netPowerKW: 300 }, two: { state: "stowed", netPowerKW: null } };
    await Promise.all([
      say("safety", "signals/safety", { time: at(seconds), values: { trueWindSpeedMps: wind } }),
      say("control", "state/control", { time: at(seconds), units }),
    ]);
  }
}

async function startFlows() {
  const env = { ...process.env, REEFLINE_SHORE_PASSWORD: "of-another-role" };
  child = fork(join(PACKAGE_DIR, "dist/src/roles/child.js"), { env, execArgv: [] });
  child.send({ ...launch, role: "flows" });
  expect(await once(child, "message")).toContainEqual({ ready: true });
  admin = await flowsAdmin(url, CHIEF);
  const probe = `probe-${child.pid}`;
  await until("the flows to listen", async () => {
    await say("monitor", "state/structure", { time: at(0), parts: { [probe]: { lifeUsed: 0 } } });
    return (await ask("maintenance")).ok && job(`fatigue/${probe}`);
  });
}

beforeAll(async () => {
  await once(webhook.listen(0, "127.0.0.1"), "listening");
  const scrypt = await hashPassword(PASSWORD);
  const ranks = { chief: "engineer", second: "engineer", mate: "operator" };
  await changeUsers(dataDir, () => Object.entries(ranks).map(([name, role]) => ({ name, role, scrypt })));
  const { vessel, hash } = loadVessel("rotor-bulker");
  const [webPort, mqttPort, port] = await freePorts(3);
  vessel.network = { host: "127.0.0.1", webPort, mqttPort };
  vessel.flows = { enabled: true, port, webhook: `http://127.0.0.1:${webhook.address().port}/in` };
  url = `http://127.0.0.1:${port}/`;
  launch = { vessel, vesselHash: hash, version: "0.0.0", dataDir };
  hub = await startHub({ ...launch, role: "hub", log: pino({ enabled: false }) });
  for (const role of ["safety", "control", "monitor", "logger"]) {
    const login = { username: `role-${role}`, password: rolePassword(dataDir, role) };
    roles[role] = await connectAsync(`mqtt://127.0.0.1:${mqttPort}`, login);
    roles[role].stream.setNoDelay(true);
  }
  roles.logger.on("message", (topic, bytes) => heard.push({ topic, payload: JSON.parse(bytes.toString()) }));
  await roles.logger.subscribeAsync(["request/+", "state/safety", "+/flows", "events/hub"].map((end) => PREFIX + end));
  await startFlows();
}, 120_000);

afterAll(async () => {
  await stopChild(child);
  await Promise.all(Object.values(roles).map((client) => client.endAsync(true)));
  await hub?.stop();
  webhook.close();
  rmSync(dataDir, { recursive: true, force: true });
});

test("the editor, the admin API and the flows' own pages let in engineers alone", async () => {
  const status = async (path, headers) => (await fetch(url + path, { headers })).status;
  const mate = { name: "mate", password: PASSWORD };
  for (const path of ["flows", "settings", "context/global", "api/reports"]) expect(await status(path), path).toBe(401);
  expect(await status("api/reports", basic({ ...CHIEF, password: "wrong" }))).toBe(401);
  expect(await status("api/reports", basic(mate))).toBe(403);
  expect(await status("api/reports", { ...basic(CHIEF), Origin: "http://elsewhere.example" })).toBe(403);
  expect(await flowsAdmin(url, mate)).toBeNull();

  const second = await flowsAdmin(url, { name: "second", password: PASSWORD });
  expect((await second("flows")).status).toBe(200);
  await changeUsers(dataDir, (users) => users.filter(({ name }) => name !== "second"));
  expect((await second("flows")).status).toBe(401);
});

test("no node reaches files, commands or raw sockets, nothing installs, and the role stands back", async () => {
  const types = (await (await admin("nodes")).json()).flatMap((set) => set.types);
  expect(types).toEqual(expect.arrayContaining(["function", "mqtt in", "http request"]));
  expect(types.filter((type) => /exec|file|watch|tcp|udp|websocket/.test(type))).toEqual([]);
  expect(await (await admin("settings")).json()).toMatchObject({
    telemetryEnabled: false,
    functionExternalModules: false,
    externalModules: { palette: { allowInstall: false } },
    editorTheme: { palette: { catalogues: [] } },
  });
  expect(getPriority(child.pid)).toBeGreaterThanOrEqual(10);
});

test("each occurrence of an alarm is forwarded once, in order, and its text stays text", async () => {
  const text = 'Mast "A" {{payload}} ${REEFLINE_MQTT_PASSWORD} <b>\\\n⚓';
  await raise(10, alarm("wind", 1, 10, { text }));
  await list(11, [alarm("wind", 1, 10, { text }), alarm("heel", 4, 5, { title: "Heel" })]);
  await raise(12, alarm("wind", 1, 10, { state: "acknowledged" }));
  await raise(13, alarm("wind", 1, 10, { state: "normal" }));
  await raise(20, alarm("wind", 2, 20));
  await list(19, [alarm("wind", 1, 10)]);
  await raise(30, alarm("wind", 3, 20));
  await until("the last alarm", () => taken("alarm").some((message) => message.alarm.occurrence === 3));
  await drained();
  expect(taken("alarm").map(({ alarm }) => `${alarm.id} ${alarm.occurrence} ${alarm.repeat}`)).toEqual([
    ...["wind 1 false", "heel 4 false", "wind 2 false", "wind 3 true"],
  ]);
  expect(taken("alarm")[0]).toMatchObject({ vessel: "rotor-bulker", text: `Rotor bulker: ALARM Wind limit: ${text}` });
});

test("a part's fatigue reminds once at each step, and again only when the part is renewed", async () => {
  for (const used of [0.1, 0.26, 0.249, 0.3, 0.8]) await life(used);
  await until("the second reminder", () => taken("maintenance").length >= 2);
  expect(await job("fatigue/mast")).toMatchObject({ due: true, lifeUsed: 0.8 });
  expect(await job("fatigue/pin")).toBeUndefined();
  expect((await ask("maintenance/done", { job: "fatigue/mast" })).status).toBe(200);
  expect((await ask("maintenance/done", { job: "constructor" })).status).toBe(404);
  expect(await job("fatigue/mast")).toMatchObject({ due: false, done: { user: "chief" } });
  for (const used of [0.81, 0, 0.25]) await life(used);
  await until("the third reminder", () => taken("maintenance").length >= 3);
  expect(taken("maintenance").map(({ threshold }) => threshold)).toEqual([0.25, 0.75, 0.25]);
});

test("an edit, the day's totals, the hours and the unsent messages all outlive a restart", async () => {
  const flows = await (await admin("flows")).json();
  flows.find(({ id }) => id === "maintenance").env.find(({ name }) => name === "SERVICE_HOURS").value = "0.4";
  hook.status = 503;
  await sail(3600, 5400, 10);
  await raise(5400, alarm("wind", 4, 5400));
  await until("a failed post", async () => (await read("webhook")).lastFault === "HTTP 503");
  await until("half an hour", async () => (await job("service/one"))?.totalHours === 0.5);
  expect((await admin("flows", flows)).ok).toBe(true);
  await stopChild(child);
  hook.status = 200;
  await startFlows();
  await list(5401, [alarm("wind", 4, 5400)]);
  await sail(7200, 8100, 16);
  await sail(8110, 9000, null);
  await until("a whole hour", async () => (await job("service/one")).totalHours === 1);
  await drained();
  expect(taken("alarm").filter(({ alarm }) => alarm.id === "wind" && alarm.occurrence === 4)).toHaveLength(1);
  expect(readFileSync(join(dataDir, "flows/flows.json"), "utf8")).toContain('"0.4"');
});

test("running hours remind once at each interval, and a service starts them afresh", async () => {
  const reminders = taken("maintenance").filter((message) => message.job.startsWith("service/"));
  expect(reminders.map(({ job, threshold }) => `${job} ${threshold}`)).toEqual(["service/one 0.4", "service/one 0.8"]);
  await ask("maintenance/done", { job: "service/one" });
  expect(await job("service/one")).toMatchObject({ due: false, hoursSinceService: 0, totalHours: 1 });
});

test("the daily report counts only the time that is known, up to midnight, and says how much that is", async () => {
  await sail(86_365, 86_465, null);
  const { report, text } = await until("the report", () => taken("daily-report")[0]);
  expect(report).toMatchObject({
    date: "2026-03-01",
    // 1,800 s of 10 m/s and 910 s of 16 m/s.
    wind: { meanTrueMps: 12, maxTrueMps: 16, coveragePercent: 3.1, maxApparentGustMps: null, gustCoveragePercent: 0 },
    // 3,635 s at 300 kW.
    units: {
      one: { runningHours: 1.01, netEnergyKWh: 302.9, coveragePercent: 4.2 },
      two: { runningHours: 0, netEnergyKWh: null, energyCoveragePercent: 0 },
    },
    alarms: { count: 4 },
  });
  expect(text).toContain("two net energy, estimated: unknown");
  expect((await read("reports")).map((kept) => kept.report)).toEqual([report]);
  expect((await read("reports/today")).report).toMatchObject({ date: "2026-03-02", wind: { meanTrueMps: null } });
});

test("a dead webhook fills a bounded queue, which is counted and then delivered", async () => {
  await drained();
  hook.status = "hang up";
  const flood = Array.from({ length: 520 }, (_, index) => alarm(`flood-${index}`, 1, 86_500));
  await list(86_500, flood);
  await until("a lost post", async () => (await read("webhook")).lastFault === "no answer");
  expect(await read("webhook")).toMatchObject({ waiting: 500, dropped: 20 });
  hook.status = 200;
  await drained();
  const delivered = taken("alarm").filter(({ alarm }) => alarm.id.startsWith("flood"));
  expect(delivered.map(({ alarm }) => alarm.id)).toEqual(flood.slice(20).map(({ id }) => id));
});

test("a flow sees no other role's secret and no login, and what it publishes never arrives", async () => {
  const func = `node.send([null, { topic: "${PREFIX}" + msg.payload.topic, payload: "{}" }]);
    msg.payload = { secret: env.get("REEFLINE_SHORE_PASSWORD"), login: msg.req.headers.authorization, require: typeof require };
    return [msg, null];`;
  const nodes = [
    { id: "in", type: "http in", method: "post", url: "/mine", wires: [["look"]] },
    { id: "look", type: "function", func, outputs: 2, wires: [["answer"], ["out"]] },
    { id: "answer", type: "http response" },
    { id: "out", type: "mqtt out", broker: "reefline-broker", qos: "0" },
  ];
  await admin("flow", { label: "Mine", nodes });
  await until("the flow", async () => (await ask("mine", { topic: "request/chief" })).ok);
  expect(await (await ask("mine", { topic: "request/chief" })).json()).toEqual({ require: "undefined" });
  for (const topic of ["request/chief", "state/safety"]) {
    await until(`the refusal of ${topic}`, async () => {
      await ask("mine", { topic });
      return told("events/hub").some((event) => event.type === "denied" && event.topic === PREFIX + topic);
    });
    expect(told(topic)).toEqual([]);
  }
  expect(told("status/flows").at(-1)).toMatchObject({ online: true });
  await stopChild(child);
});

test("a flow stuck in a loop raises a caution, delays no trip, and does not outlive the demo", async () => {
  const demo = await startDemo(["--scenario", "steady", "--flows"]);
  onTestFinished(() => demo.stop());
  const { flowsUrl, demoUser, pids } = demo.run;
  const bridge = await station(demo.run);
  onTestFinished(bridge.close);
  const permits = async () => Object.values((await demo.plant()).units).map(({ permit }) => permit);
  const caution = () => bridge.latest["state/alarms"]?.alarms.find(({ id }) => id === "flows-silent");
  await until("the flows", () => bridge.latest["signals/flows"]?.links["flows-runtime"].up);
  await until("every permit", async () => (await permits()).every(Boolean));
  expect(demo.output()).toContain(demoUser.password);
  expect(caution()).toBeUndefined();

  const editor = await flowsAdmin(flowsUrl, demoUser);
  const loop = { id: "loop", type: "function", func: "", initialize: "setTimeout(() => { while (true); }, 100);" };
  await editor("flow", { label: "Stuck", nodes: [loop] });
  expect(await until("the caution", caution)).toMatchObject({ priority: "caution" });
  expect(await permits()).not.toContain(false);

  // A requirement in the plant's own time, not a speed test.
  const { timeS } = await demo.plant();
  await demo.set({ loadFactor: 10 });
  await until("the permits to drop", async () => !(await permits()).includes(true));
  expect((await demo.plant()).timeS - timeS).toBeLessThan(1);
  expect(demo.run.pids).toEqual(pids);

  await demo.stop();
  for (const pid of Object.values(pids)) expect(() => process.kill(pid, 0)).toThrow("ESRCH");
});
