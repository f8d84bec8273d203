import { spawn, type ChildProcess } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import { tmpdir, userInfo } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { PACKAGE_DIR } from "../src/files/package.js";
import { QUEUE_FOLDER } from "../src/history/place.js";
import { startDemo, type Demo } from "./demo.js";
import { residentMB, whole } from "./figures.js";
import { runInfluxd, sparePort } from "./influxd.js";
import { outageSettings, underLoad, type Broker } from "./outage-run.js";

const ROUNDS = Number(process.env.OUTAGE_ROUNDS ?? 4);
const AWAY_MS = 5000;
const SETTLE_MS = 10_000;

function mosquitto(folder: string, port: number): Broker {
  const config = join(folder, "mosquitto.conf");
  writeFileSync(config, `listener ${port} 127.0.0.1\nuser ${userInfo().username}\nallow_anonymous true\n`);
  const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
  let child: ChildProcess | undefined;
  return {
    async start() {
      child = spawn("mosquitto", ["-c", config], { stdio: "ignore", env });
      await once(child, "spawn");
    },
    async stop(signal) {
      if (child?.kill(signal)) await once(child, "exit");
    },
  };
}

function queueBytes({ dataDir }: Demo): number {
  const folder = join(dataDir, QUEUE_FOLDER);
  const sizes = readdirSync(folder).map((name) => statSync(join(folder, name), { throwIfNoEntry: false })?.size ?? 0);
  return sizes.reduce((sum, size) => sum + size, 0);
}

function memory({ run }: Demo): string {
  const roles = Object.entries(run.pids).map(([role, pid]) => `${role} ${residentMB(pid).toFixed(1)}`);
  return `${roles.join(", ")} MB`;
}

export async function benchOutages(): Promise<string[]> {
  const folder = mkdtempSync(join(tmpdir(), "reefline-outages-"));
  const undo: (() => unknown)[] = [() => rmSync(folder, { recursive: true, force: true })];
  try {
    const influx = await runInfluxd(folder);
    undo.push(() => influx.stop("SIGKILL"));
    const port = await sparePort();
    const broker = mosquitto(folder, port);
    await broker.start();
    undo.push(() => broker.stop("SIGKILL"));
    cpSync(join(PACKAGE_DIR, "config"), join(folder, "config"), { recursive: true });
    const vessel = join(folder, "config", "rotor-bulker.yaml");
    writeFileSync(vessel, `${readFileSync(vessel, "utf8")}\n${outageSettings(`mqtt://127.0.0.1:${port}`, influx.url)}`);
    const demo = await startDemo([vessel, "--scenario", "steady"]);
    undo.push(() => demo.stop());
    const run = await underLoad(demo, broker, influx);
    undo.push(() => run.close());

    await run.round(0, "SIGKILL");
    await sleep(SETTLE_MS);
    const before = memory(demo);
    let mostBytes = 0;
    const watching = setInterval(() => (mostBytes = Math.max(mostBytes, queueBytes(demo))), 250);
    undo.push(() => clearInterval(watching));
    for (let round = 0; round < ROUNDS; round++) await run.round(AWAY_MS, "SIGCONT");
    const { recorded, stored } = await run.finish();
    const distinct = new Set(stored);
    const lost = recorded.filter((event) => !distinct.has(event)).length;
    if (lost > 0 || distinct.size < stored.length) process.exitCode = 1;
    return [
      `InfluxDB and Mosquitto, each killed ${ROUNDS + 1} times under load, and the logger once (aim: every event once)`,
      `  ${whole(recorded.length)} events recorded, ${lost} lost, ${stored.length - distinct.size} stored twice`,
      `  queue on disk ${(mostBytes / 1e6).toFixed(2)} MB at most, ${(queueBytes(demo) / 1e6).toFixed(2)} MB at the end`,
      `  memory before the last ${ROUNDS}: ${before}`,
      `  memory after: ${memory(demo)}`,
    ];
  } finally {
    for (const step of undo.reverse()) await step();
  }
}
