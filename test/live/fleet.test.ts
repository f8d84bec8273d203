import { execFileSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { connectAsync } from "mqtt";
import { expect, onTestFinished, test } from "vitest";
import { runShore } from "../../bench/fleet-shore.js";
import { PACKAGE_DIR } from "../../src/files/package.js";
import { encodeMessage, encodeRecord } from "../../src/fleet/format.js";
import { hubCertificate } from "../../src/hub/certificate.js";
import { mosquittoHash } from "../../src/hub/users.js";
import { fleetShip } from "../support/fleet.js";
import { startInflux } from "../support/influx.js";
import { startDemo, station, until } from "../support/live.js";
import { freePort, startMosquitto } from "../support/mosquitto.js";
import { program } from "../support/requires.js";
import { reefline, scratchFolder } from "../support/scratch.js";
import { editedExample } from "../support/vessels.js";

const DEPLOY = join(PACKAGE_DIR, "deploy/shore");
const queued = ({ dataDir }) => readdirSync(join(dataDir, "shore-queue")).length;

async function shoreLogger(broker, influx, more = [], env = {}) {
  const logger = await runShore(["--broker", broker, "--influx", `${influx.url}/reefline`, ...more], env);
  onTestFinished(() => logger.stop("SIGKILL"));
  return logger;
}

async function client(url, options = {}) {
  const connected = await connectAsync(url, { protocolVersion: 5, reconnectPeriod: 0, ...options });
  onTestFinished(() => connected.endAsync(true));
  return connected;
}

test("two loggers store every event once, though Mosquitto, InfluxDB and a logger are killed under load [faults 18, 20]", async (context) => {
  // Without persistence, so the broker loses what it has acknowledged.
  const [broker, influx] = await Promise.all([startMosquitto(context), startInflux(context)]);
  const loggers = await Promise.all([1, 2].map(() => shoreLogger(broker.url, influx, ["--status", "1"])));
  const ships = ["anna", "berta", "clara"].map((id) => fleetShip(id, { broker: broker.url }));
  const load = setInterval(() => ships.forEach((ship) => ship.raise()), 10);
  onTestFinished(() => clearInterval(load));
  const said = (logger, words) => words.test(logger.output());
  await until("both to have a share", () => loggers.every((logger) => said(logger, /messages [1-9]/)));

  await influx.stop("SIGKILL");
  await until("a failed write", () => loggers.some((logger) => said(logger, /cannot write to InfluxDB/)));
  await broker.stop("SIGKILL");
  await ships[0].restart();
  await broker.start();
  await until("the first logger to return", () => said(loggers[0], /no link[^]*listening/));
  await loggers[0].stop("SIGKILL");
  await influx.start();
  const delivered = () => ships[0].uplink.health()["shore-link"].received;
  await until("deliveries to go on", () => delivered() > 3);
  await broker.stop("SIGKILL");
  await broker.start();
  clearInterval(load);

  for (const { uplink } of ships) uplink.save();
  await until("empty queues", () => ships.every((ship) => queued(ship) === 0));
  for (const { vesselId, raised } of ships) {
    const rows = await influx.query(`SELECT sequence FROM events WHERE vessel = '${vesselId}'`, "reefline");
    expect(raised).toBeGreaterThan(20);
    expect(rows.map(({ sequence }) => sequence).sort((a, b) => a - b)).toEqual(
      Array.from({ length: raised }, (_, at) => at + 1),
    );
  }
  expect(await loggers[1].stop()).toBe(0);
});

/** As Grafana fills them in. */
function substituted(query) {
  return query
    .replaceAll("$timeFilter", `time >= ${Date.now() - 600_000}ms and time <= ${Date.now()}ms`)
    .replaceAll("$__interval", "10s")
    .replaceAll("$vessel", "rotor-bulker");
}

test("a demo's trip reaches every panel of the dashboard, and no request from the shore gets aboard", async (context) => {
  // This broker allows everything, so the ship alone stands in the way.
  const [broker, influx] = await Promise.all([startMosquitto(context), startInflux(context)]);
  const setting = `shore: { broker: "${broker.url}", intervalS: 1 }\ndevices:`;
  const vessel = editedExample("rotor-bulker", [/^devices:/m, setting]);
  const starting = startDemo([vessel, "--scenario", "steady"]);
  onTestFinished(async () => (await starting).stop());
  const [demo] = await Promise.all([starting, shoreLogger(broker.url, influx)]);
  const bridge = await station(demo.run);
  onTestFinished(bridge.close);
  const { name, password } = demo.run.demoUser;
  const aboard = await client(demo.run.mqttUrl, { protocolVersion: 4, username: name, password });
  const heardAboard = [];
  aboard.on("message", (topic, payload) => heardAboard.push(`${topic} ${payload}`));
  await aboard.subscribeAsync("reefline/rotor-bulker/#");
  const receipts = () => bridge.latest["signals/logger"]?.links["shore-link"].received;
  await until("a receipt", receipts);
  await until("a permit", () => bridge.latest["state/safety"]?.units["rotor-1"].permit);

  const ashore = await client(broker.url);
  const stop = JSON.stringify({ id: "from-ashore", seenAt: new Date().toISOString(), command: "stop", unit: "all" });
  for (const root of ["reefline", "reefline-fleet"]) {
    for (const topic of ["request/bridge", "receipt"])
      await ashore.publishAsync(`${root}/rotor-bulker/${topic}`, stop, { qos: 1, retain: true });
  }
  const before = receipts();
  await until("later receipts, over the same link", () => receipts() > before + 1);
  expect(await bridge.order({ id: "from-aboard", command: "stop", unit: "rotor-2" })).toMatchObject({ ok: true });
  await until("the bridge's own request", () => heardAboard.some((text) => text.includes("from-aboard")));
  expect(heardAboard.filter((text) => text.includes("from-ashore"))).toEqual([]);
  expect(bridge.latest["state/safety"].units["rotor-1"].causes).not.toContain("stop-order");

  const dashboard = JSON.parse(readFileSync(join(DEPLOY, "grafana/dashboards/fleet.json"), "utf8"));
  const queries = [...dashboard.templating.list, ...dashboard.panels.flatMap(({ targets = [] }) => targets)];
  expect(queries.length).toBeGreaterThan(10);
  const filled = (row) => Object.values(row).every((value) => value !== null);
  for (const { query } of queries)
    await until(`rows of ${query}`, async () => (await influx.query(substituted(query), "reefline")).some(filled));
  const firstCause = `SELECT last(cause) FROM units WHERE unit = 'rotor-2' AND role = 'safety'`;
  await until("the first cause", async () => (await influx.query(firstCause, "reefline"))[0].last === "stop-order");

  // This event dies with the hub and the logger, so only the recordings can supply it.
  const { hub, logger } = demo.run.pids;
  process.kill(logger, "SIGSTOP");
  await bridge.order({ id: "unheard", command: "stop", unit: "rotor-3" }).finally(() => {
    for (const pid of [hub, logger]) process.kill(pid, "SIGKILL");
  });
  const unheard = `SELECT json FROM events WHERE role = 'safety' AND json =~ /unheard/`;
  await until("the event that was caught up", async () => (await influx.query(unheard, "reefline")).length === 1);
});

test("the shipped Mosquitto settings tie each vessel to its own topics, over TLS [fault 19]", async (context) => {
  const folder = scratchFolder();
  const { cert, key } = await hubCertificate({ host: "127.0.0.1" }, folder);
  const logins = ["anna", "berta", "shore.1"].map(async (user) => `${user}:${await mosquittoHash(user, 101)}\n`);
  const files = { "certificate.pem": cert, "key.pem": key, passwords: (await Promise.all(logins)).join("") };
  for (const [name, text] of Object.entries({ ...files, secret: "wrong" })) writeFileSync(join(folder, name), text);
  copyFileSync(join(DEPLOY, "mosquitto.acl"), join(folder, "mosquitto.acl"));
  const settings = readFileSync(join(DEPLOY, "mosquitto.conf"), "utf8")
    .replace("listener 8883", `persistence_location ${folder}/`)
    .replaceAll("/etc/mosquitto/reefline", folder);
  const [{ port }, influx] = await Promise.all([startMosquitto(context, settings), startInflux(context)]);
  const [broker, ca] = [`mqtts://127.0.0.1:${port}`, join(folder, "certificate.pem")];
  const logger = await shoreLogger(broker, influx, ["--ca", ca], { REEFLINE_SHORE_PASSWORD: "shore.1" });

  const berta = await client(broker, { ca: cert, username: "berta", password: "berta" });
  const heardByBerta = [];
  berta.on("message", (topic) => heardByBerta.push(topic));
  await berta.subscribeAsync("#");
  const event = { time: new Date().toISOString(), run: "r", sequence: 1, type: "state", vessel: "anna" };
  const message = encodeMessage([encodeRecord({ kind: "event", role: "safety", event, vessel: "anna" })]);
  for (const topic of ["anna/events", "anna/receipt", "berta/receipt"])
    await expect(berta.publishAsync(`reefline-fleet/${topic}`, message, { qos: 1 })).rejects.toThrow("Not authorized");
  await expect(client(broker, { ca: cert })).rejects.toThrow("Not authorized");

  const doubter = fleetShip("anna", { broker });
  const anna = fleetShip("anna", { broker, ca, passwordFile: "secret" }, folder);
  anna.raise();
  await until("a refusal", () => anna.warnings.join().includes("Not authorized"));
  await until("a certificate that is not trusted", () => doubter.warnings.join().includes("certificate"));
  writeFileSync(join(folder, "secret"), "\uFEFFanna\r\n");
  await until("a receipt", () => anna.uplink.health()["shore-link"].received > 0);
  await berta.publishAsync("reefline-fleet/berta/events", "not gzip");
  await berta.publishAsync("reefline-fleet/berta/events", message);
  await until("her own receipt", () => heardByBerta.length > 0);
  expect(heardByBerta).toEqual(["reefline-fleet/berta/receipt"]);
  expect(await influx.query("SELECT count(json) FROM events GROUP BY vessel", "reefline")).toMatchObject([
    { vessel: "anna", count: 1 },
    { vessel: "berta", count: 1 },
  ]);
  expect(await logger.stop()).toBe(0);
  expect(logger.output()).toMatch("refused 1 (berta 1)");
});

test("InfluxDB reads the shipped settings", (context) => {
  const args = ["config", "-config", join(DEPLOY, "influxdb.conf")];
  const read = execFileSync(program(context, "influxd"), args, { encoding: "utf8", stdio: "pipe" });
  expect(read).toMatch('bind-address = "127.0.0.1:8086"');
});

test.each([
  [["--broker", "http://127.0.0.1"], "is not a broker address"],
  [["--influx", "127.0.0.1"], "--influx"],
  [["--password-file", join(DEPLOY, "missing")], "there is no such file"],
])("shore %j is refused", async (args, why) => {
  const spare = `127.0.0.1:${await freePort()}`;
  const { status, stderr } = reefline("shore", "--broker", `mqtt://${spare}`, "--influx", `http://${spare}`, ...args);
  expect([status, stderr]).toEqual([2, expect.stringContaining(why)]);
});
