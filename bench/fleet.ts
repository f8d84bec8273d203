import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { connectAsync } from "mqtt";
import { createShip } from "../simulators/ship.js";
import { loadVessel } from "../src/files/vessel-file.js";
import { encodeMessage, encodeRecord, laneTopic, receiptFor, receiptTopic } from "../src/fleet/format.js";
import type { FleetRecord } from "../src/fleet/format.js";
import { messageLines } from "../src/fleet/points.js";
import { rollUps } from "../src/fleet/roll-ups.js";
import { alarmState } from "../src/messages/alarm-state.js";
import { controlState } from "../src/messages/control-state.js";
import { safetyState } from "../src/messages/safety-state.js";
import { signalValues } from "../src/messages/values.js";
import { ClosedLoop } from "../src/replay/closed-loop.js";
import { until } from "./demo.js";
import { percentile, residentMB, whole } from "./figures.js";
import { runShore } from "./fleet-shore.js";
import { runInfluxd, sparePort, type Influxd } from "./influxd.js";

const VESSELS = Array.from({ length: 200 }, (_, at) => `vessel-${at + 1}`);
const SECONDS = Number(process.env.REEFLINE_BENCH_S ?? 60);
/** The first seconds make every series in InfluxDB, which happens once in a fleet's life. */
const WARM_UP_S = 3;
const BATCH_LINES = 5000;

/** What rotor-bulker sends ashore for each interval. */
function sail(intervalS: number, intervals: number): FleetRecord[][] {
  const { vessel } = loadVessel("rotor-bulker");
  const loop = new ClosedLoop(vessel, createShip(vessel, { scenario: "squall", running: true }));
  const sent: FleetRecord[][] = Array.from({ length: intervals }, () => []);
  const firstMs = 60_000 * Math.ceil(Date.now() / 60_000);
  const folder = rollUps(intervalS, (record) => {
    if ("timeMs" in record) sent[Math.floor((record.timeMs - firstMs) / 1000 / intervalS) - 1]?.push(record);
  });
  while (loop.nowMs < 1000 * intervalS * (intervals + 1)) {
    loop.tick();
    if (loop.nowMs % 200 !== 0) continue;
    const time = new Date(firstMs + loop.nowMs).toISOString();
    for (const role of ["safety", "control", "monitor"] as const)
      folder.receive(`signals/${role}`, { time, values: signalValues(loop[role].board.readings) });
    const safety = safetyState(loop.safety, time);
    folder.receive("state/safety", safety);
    folder.receive("state/control", controlState(loop.control, safety, time));
    folder.receive("state/alarms", alarmState(loop.monitor, time));
  }
  folder.finishAll();
  return sent;
}

/** Processor time that a process has used, from Linux's /proc, which counts in hundredths of a second. */
function processorS(pid: number | undefined): number {
  const fields = readFileSync(`/proc/${pid}/stat`, "utf8").split(") ").at(-1)?.split(" ") ?? [];
  return (Number(fields[11]) + Number(fields[12])) / 100;
}

const packed = (records: FleetRecord[]): Buffer => encodeMessage(records.map(encodeRecord));

/** Every vessel sends the same voyage at a fixed pace, whether or not receipts keep up. Gives each receipt's lag. */
async function sendFleet(broker: string, seconds: FleetRecord[][]): Promise<number[]> {
  const clients = await Promise.all(VESSELS.map(() => connectAsync(broker, { reconnectPeriod: 0, writeCache: false })));
  const dueMs = new Map<string, number>();
  const lagsMs: number[] = [];
  for (const [at, client] of clients.entries()) {
    client.on("message", (topic, receipt) => {
      const sentMs = dueMs.get(topic + receipt.toString());
      if (sentMs !== undefined) lagsMs.push(performance.now() - sentMs);
    });
    await client.subscribeAsync(receiptTopic(VESSELS[at] ?? ""));
  }
  const messages = seconds.map(packed);
  const startMs = performance.now();
  for (const [second, message] of messages.entries()) {
    const receipt = receiptFor(message);
    for (const [at, vessel] of VESSELS.entries()) {
      const atMs = startMs + 1000 * (second + at / VESSELS.length);
      if (atMs > performance.now()) await sleep(atMs - performance.now());
      dueMs.set(receiptTopic(vessel) + receipt, atMs);
      clients[at]?.publish(laneTopic(vessel, "signals"), message, { qos: 1 });
    }
  }
  await until("every receipt", () => lagsMs.length >= dueMs.size, 10_000).catch(() => {});
  await Promise.all(clients.map((client) => client.endAsync(true)));
  return lagsMs;
}

/** The same points, ready made and sent without a pause. Gives points a second. */
async function writeDirectly(influx: Influxd, seconds: FleetRecord[][]): Promise<number> {
  await influx.query("CREATE DATABASE direct");
  let [points, tookMs] = [0, 0];
  for (const [second, records] of seconds.entries()) {
    const lines = VESSELS.flatMap((vessel) => messageLines(vessel, records, 0));
    while (lines.length > 0) {
      const batch = lines.splice(0, BATCH_LINES);
      const body = Buffer.from(batch.join("\n"));
      const startMs = performance.now();
      const response = await fetch(`${influx.url}/write?db=direct`, { method: "POST", body });
      if (!response.ok) throw new Error(await response.text());
      if (second < WARM_UP_S) continue;
      tookMs += performance.now() - startMs;
      points += batch.length;
    }
  }
  return (1000 * points) / tookMs;
}

async function measure(broker: string, influx: Influxd): Promise<string[]> {
  const seconds = sail(1, WARM_UP_S + SECONDS);
  const [sample = []] = seconds.slice(-1);
  const signals = sample.flatMap((record) => (record.kind === "signals" ? record.values : [])).length;
  const rate = VESSELS.length * messageLines("", sample, 0).length;
  const shore = await runShore(["--broker", broker, "--influx", `${influx.url}/fleet`]);
  const memoryMB: number[] = [];
  const watch = setInterval(() => memoryMB.push(residentMB(shore.pid)), 500);
  let lagsMs: number[];
  let usedS: number;
  try {
    await sendFleet(broker, seconds.slice(0, WARM_UP_S));
    memoryMB.length = 0;
    const beforeS = processorS(shore.pid);
    lagsMs = await sendFleet(broker, seconds.slice(WARM_UP_S));
    usedS = processorS(shore.pid) - beforeS;
  } finally {
    clearInterval(watch);
    await shore.stop();
  }
  const [counted] = await influx.query("SELECT count(quality) FROM signals", "fleet");
  const made = seconds.flat().flatMap((record) => (record.kind === "signals" ? record.values : [])).length;
  const ownRate = await writeDirectly(influx, seconds);
  const lag = (share: number): string => whole(percentile(lagsMs, share));
  const halves = [memoryMB.slice(0, memoryMB.length / 2), memoryMB.slice(memoryMB.length / 2)];
  const [early, late] = halves.map((half) => whole(Math.max(...half)));
  return [
    `One shore logger, ${VESSELS.length} vessels of ${signals} signals each second for ${SECONDS} s: ${whole(rate)} points a second`,
    `  receipts ${whole(lagsMs.length)} of ${whole(VESSELS.length * SECONDS)}; signal points stored ` +
      `${whole(Number(counted?.count))} of ${whole(VESSELS.length * made)}`,
    `  from sending to receipt: median ${lag(0.5)} ms, p99 ${lag(0.99)} ms, longest ${lag(1)} ms`,
    `  the logger's processor time: ${(usedS / (lagsMs.length / VESSELS.length)).toFixed(2)} s for each second of the fleet that it stored`,
    `  resident memory: at most ${early} MB in the first half, ${late} MB in the second`,
    `  InfluxDB alone takes the same points at ${whole(ownRate)} a second, one batch at a time; the fleet is ${(rate / ownRate).toFixed(2)} times that`,
    `  a message has ${whole(packed(sample).length)} bytes for one second, and ${whole(packed(sail(60, 1).flat()).length)} for the default minute`,
  ];
}

export async function benchFleet(): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), "reefline-fleet-"));
  const port = await sparePort();
  const config = join(folder, "mosquitto.conf");
  const settings = ["allow_anonymous true", "max_inflight_messages 200", "set_tcp_nodelay true"];
  writeFileSync(config, [`listener ${port} 127.0.0.1`, `user ${userInfo().username}`, ...settings, ""].join("\n"));
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  const mosquitto = spawn("mosquitto", ["-c", config], { stdio: "ignore", env });
  let influx: Influxd | undefined;
  try {
    await once(mosquitto, "spawn");
    influx = await runInfluxd(folder);
    return await measure(`mqtt://127.0.0.1:${port}`, influx);
  } catch (thrown) {
    if (influx || (thrown as NodeJS.ErrnoException).code !== "ENOENT") throw thrown;
    return ["The fleet was not measured: it needs the programs mosquitto and influxd."];
  } finally {
    mosquitto.kill();
    await influx?.stop("SIGKILL");
    rmSync(folder, { recursive: true, force: true });
  }
}
