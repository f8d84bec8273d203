import { spawn } from "node:child_process";
import { once } from "node:events";
import { CLI, until } from "./demo.js";

/** The real `reefline shore`, as the benchmark and the live tests drive it. */
export interface RunningShore {
  pid: number | undefined;
  output(): string;
  /** Gives the exit status. */
  stop(signal?: NodeJS.Signals): Promise<number | null>;
}

export async function runShore(args: string[], env: Record<string, string> = {}): Promise<RunningShore> {
  const child = spawn(process.execPath, [CLI, "shore", ...args], { env: { ...process.env, ...env } });
  const ended = once(child, "close");
  let output = "";
  child.stderr.on("data", (text) => (output = (output + text).slice(-1e5)));
  await until("the shore logger", () => {
    if (child.exitCode !== null) throw new Error(`The shore logger ended: ${output}`);
    return output.includes("listening to the fleet");
  }).catch((thrown: unknown) => {
    child.kill("SIGKILL");
    throw thrown;
  });
  return {
    pid: child.pid,
    output: () => output,
    async stop(signal = "SIGTERM") {
      child.kill(signal);
      await ended;
      return child.exitCode;
    },
  };
}
