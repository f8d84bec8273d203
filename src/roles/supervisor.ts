import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { constants, setPriority } from "node:os";
import { durableFile } from "../files/durable.js";
import { InputError, messageOf } from "../input-error.js";
import { ALL_ROLES, type Role, ROLES } from "../messages/topics.js";
import type { ChildReport } from "./child.js";
import type { Launch } from "./context.js";
import { FLOWS_HEAP_FLAG, flowsEnvironment, KILL_FLOWS_AFTER_MS } from "./flows-process.js";
import { openLog } from "./log.js";
import { runFilePath, runFileText } from "./run-file.js";

const RESTART_MS = { first: 200, longest: 10_000 };
/** A role that has lived this long is restarted at once. */
const SETTLED_MS = 10_000;
const KILL_AFTER_MS = 4000;
/** A role does little work, so it trades speed for memory: a small heap, and no optimising compiler. */
export const ROLE_NODE_FLAGS = ["--max-semi-space-size=1", "--optimize-for-size", "--no-opt", "--v8-pool-size=1"];

/** Puts a process ahead of browsers and the like, where the user has the right to. */
export function favour({ pid }: ChildProcess): void {
  try {
    if (pid) setPriority(pid, constants.priority.PRIORITY_HIGH);
  } catch {
    // It runs at the usual priority.
  }
}

/** Asks a child to stop, waking it if it is frozen, and kills it if it will not. */
export async function stopChild(child: ChildProcess | undefined, killAfterMs = KILL_AFTER_MS): Promise<void> {
  if (!child || child.exitCode !== null || child.signalCode !== null) return;
  const killer = setTimeout(() => child.kill("SIGKILL"), killAfterMs);
  child.kill("SIGTERM");
  if (process.platform !== "win32") child.kill("SIGCONT");
  await once(child, "exit");
  clearTimeout(killer);
}

export interface Supervisor {
  /** Settles when every role has reported. Rejects where `safety` or the hub cannot start as configured. */
  ready: Promise<void>;
  stop(): Promise<void>;
}

/** Runs each role as a process, and starts again any that ends. It decides nothing: a frozen role is left to the watchdogs. */
export function supervise(system: Omit<Launch, "role">): Supervisor {
  const { log } = openLog("run");
  const children = new Map<Role, ChildProcess>();
  const timers = new Map<Role, NodeJS.Timeout>();
  const runFile = durableFile(runFilePath(system.dataDir), (thrown) => log.error(`run.json: ${messageOf(thrown)}`));
  let allStarted = false;
  let stopping = false;

  function saveRunFile(): void {
    if (allStarted)
      runFile.save(runFileText(system, Object.fromEntries([...children].map(([role, { pid }]) => [role, pid]))));
  }

  function start(role: Role, lastDelayMs: number): Promise<ChildReport> {
    const startedMs = performance.now();
    const confined = role === "flows" && {
      execArgv: [...ROLE_NODE_FLAGS, FLOWS_HEAP_FLAG],
      env: flowsEnvironment(process.env),
    };
    const child = fork(new URL("./child.js", import.meta.url), [role], { execArgv: ROLE_NODE_FLAGS, ...confined });
    children.set(role, child);
    if (role === "safety") favour(child);
    // Only the first `control` of a demo stands in for the crew's order to deploy.
    const demo = system.demo && { ...system.demo, deployAtStart: system.demo.deployAtStart && !allStarted };
    child.send({ ...system, role, demo } satisfies Launch, () => {});
    child.on("error", (thrown) => log.error(`${role}: ${messageOf(thrown)}`));
    saveRunFile();

    return new Promise((resolve) => {
      child.once("message", (report: ChildReport) => {
        if ("error" in report && (allStarted || !["safety", "hub"].includes(role)))
          log.error(`${role}: ${report.error}`);
        resolve(report);
      });
      child.once("close", (code, signal) => {
        resolve({ error: `${role} ended while starting`, lasting: false });
        if (stopping) return;
        const settled = performance.now() - startedMs > SETTLED_MS;
        const delayMs = settled ? RESTART_MS.first : Math.min(RESTART_MS.longest, 2 * lastDelayMs);
        log.warn(`${role} ended (${signal ?? `status ${code}`}), and starts again in ${delayMs} ms`);
        timers.set(
          role,
          setTimeout(() => void start(role, delayMs), delayMs),
        );
      });
    });
  }

  async function startAll(): Promise<void> {
    const firstStart = async (role: Role): Promise<void> => {
      const report = await start(role, RESTART_MS.first / 2);
      if (!("error" in report) || !["safety", "hub"].includes(role)) return;
      if (!report.lasting) return log.error(report.error);
      stopping = true;
      throw new InputError(report.error);
    };
    await Promise.all(ROLES.map(firstStart));
    // Last, and not waited for: Node-RED is slow to load, and a flow may hang at its start.
    if (system.vessel.flows?.enabled && !stopping) void start("flows", RESTART_MS.first / 2);
    allStarted = true;
    saveRunFile();
    await runFile.flush();
  }

  return {
    ready: startAll(),
    async stop() {
      stopping = true;
      for (const timer of timers.values()) clearTimeout(timer);
      // Together, so that no role sees another vanish and takes that for a fault. The hub carries their last words.
      const stopRole = (role: Role): Promise<void> =>
        stopChild(children.get(role), role === "flows" ? KILL_FLOWS_AFTER_MS : KILL_AFTER_MS);
      await Promise.all(ALL_ROLES.filter((role) => role !== "hub").map(stopRole));
      await stopChild(children.get("hub"));
    },
  };
}
