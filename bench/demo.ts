import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, readFileSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import type { ShipState } from "../simulators/ship.js";
import { PACKAGE_DIR } from "../src/files/package.js";
import type { Role } from "../src/messages/topics.js";

export const CLI = join(PACKAGE_DIR, "dist/src/cli/main.js");

export interface RunFile {
  vessel: string;
  displayUrl: string;
  mqttUrl: string;
  simulatorUrl: string;
  pids: Record<Role, number>;
  demoUser: { name: string; password: string };
}

/** The real `reefline demo`, as benchmarks and live tests drive it. */
export interface Demo {
  /** run.json as it stands. */
  readonly run: RunFile;
  dataDir: string;
  child: ChildProcess;
  /** All that it has printed. */
  output(): string;
  plant(): Promise<ShipState>;
  set(values: object): Promise<unknown>;
  fault(name: string, active?: boolean): Promise<unknown>;
  stop(): Promise<void>;
}

/** Polls until `look` finds something, and gives that. */
export async function until<T>(what: string, look: () => T | Promise<T>, withinMs = 60_000): Promise<NonNullable<T>> {
  for (const endMs = performance.now() + withinMs; performance.now() < endMs; await sleep(20)) {
    const found = await look();
    if (found) return found;
  }
  throw new Error(`Still waiting after ${withinMs} ms: ${what}`);
}

/** Starts on free ports and, unless `args` names one, in a data folder that `stop` removes. */
export async function startDemo(args: string[] = []): Promise<Demo> {
  const given = args.includes("--data") ? args[args.indexOf("--data") + 1] : undefined;
  const dataDir = given ?? mkdtempSync(join(tmpdir(), "reefline-live-"));
  const child = spawn(process.execPath, [CLI, "demo", "--port", "0", "--data", dataDir, ...args]);
  const ended = once(child, "close");
  let output = "";
  for (const stream of [child.stdout, child.stderr])
    stream.on("data", (text) => (output = (output + text).slice(-1e5)));
  await until("the demo's address", () => {
    if (child.exitCode !== null) throw new Error(`The demo ended: ${output}`);
    return output.includes("Bridge display");
  });

  const run = (): RunFile => JSON.parse(readFileSync(join(dataDir, "run.json"), "utf8")) as RunFile;
  const { simulatorUrl } = run();
  async function ask(path: string, body?: object): Promise<unknown> {
    const response = await fetch(simulatorUrl + path, body && { method: "POST", body: JSON.stringify(body) });
    if (!response.ok) throw new Error(await response.text());
    return response.json();
  }
  return {
    get run() {
      return run();
    },
    dataDir,
    child,
    output: () => output,
    plant: () => ask("state") as Promise<ShipState>,
    set: (values) => ask("set", values),
    fault: (name, active = true) => ask("fault", { name, active }),
    async stop() {
      child.kill("SIGINT");
      await ended;
      if (!given) rmSync(dataDir, { recursive: true, force: true });
    },
  };
}
